/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_VALUES_H
#define CCBD_VALUES_H

#include <stdbool.h>

bool value_is_one_of(const char *text, const char *words);
bool value_number(const char *text, double *number, const char **unit);
bool value_duration(const char *text, int default_unit, int *seconds);
bool value_time_of_day(const char *text, int *seconds);
bool value_days(const char *text, int *days);
char *value_unquote(char *text);
char *value_strip_comment(char *text);

#endif
