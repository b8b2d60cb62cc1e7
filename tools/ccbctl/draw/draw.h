/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DRAW_DRAW_H
#define DRAW_DRAW_H

#include "../panel/panel.h"

/*
 * line_draw() and panel_draw() decide whether to use colour by examining standard output, and not
 * @out. So @out has to be stdout, or a buffer that the caller then prints to stdout.
 */
void line_draw(FILE *out, const struct line *line, const struct segments *lit);
void panel_draw(FILE *out, const struct panel *panel, const struct segments *lit);
void draw_in_colour(FILE *out, const struct line *lines, int num_lines, const struct icon *icons,
		    int num_icons, const struct segments *lit);
void svg_panel(FILE *out, const char *title, const struct panel *panel, const struct segments *lit);
bool terminal_has_cursor(void);

/* The width that the terminal is assumed to have. */
#define SCREEN_COLUMNS	80

int label_columns(const char *label);
void label_puts(FILE *out, const char *before, const char *label, const char *after);
void label_print(FILE *out, const char *label, const char *special, const char *escape);

#endif
