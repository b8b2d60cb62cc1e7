/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdint.h>

#include "error.h"

/* The byte order mark that some editors put at the start of a UTF-8 file. */
#define BOM		"\xef\xbb\xbf"
#define BAD_UTF8	0xfffd

__printf(1, 2) char *format(const char *fmt, ...);
const char *base_name(const char *path);
char *trim(char *text);
char *lower_case(char *text);
char *shell_word(const char *text);
const char *skip_prefix(const char *text, const char *prefix);
int take_number(const char **text, int max);
uint32_t utf8_next(const char **text);
void json_string(const char *before, const char *text);

#endif
