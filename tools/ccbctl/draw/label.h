/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DRAW_LABEL_H
#define DRAW_LABEL_H

#include <stdio.h>

#define SCREEN_COLUMNS	80

int label_columns(const char *label);
void label_puts(FILE *out, const char *before, const char *label, const char *after);
void label_print(FILE *out, const char *label, const char *special, const char *escape);

#endif
