// SPDX-License-Identifier: GPL-2.0
/* Draws a panel in the terminal. */

#include <stdlib.h>
#include <string.h>

#include "panel.h"
#include "util.h"

#define ROWS		5
#define COLUMNS		7
/* Inside the frame. */
#define WIDTH		77

/* Each stroke shows if all of its parts are lit. */
static const struct {
	unsigned char row, column, part, other;
	char ink;
} strokes[] = {
	{ 0, 1, A1, A1, '-' }, { 0, 2, A1, A2, '-' }, { 0, 3, A2, A2, '-' },
	{ 1, 0, F, F, '|' }, { 1, 1, H, H, '\\' }, { 1, 2, I, I, '|' }, { 1, 3, J, J, '/' },
	{ 1, 4, B, B, '|' }, { 1, 5, COLON, COLON, 'o' },
	{ 2, 1, G1, G1, '-' }, { 2, 2, G1, G2, '-' }, { 2, 3, G2, G2, '-' },
	{ 3, 0, E, E, '|' }, { 3, 1, K, K, '/' }, { 3, 2, L, L, '|' }, { 3, 3, M, M, '\\' },
	{ 3, 4, C, C, '|' }, { 3, 5, COLON, COLON, 'o' },
	{ 4, 1, D1, D1, '-' }, { 4, 2, D1, D2, '-' }, { 4, 3, D2, D2, '-' },
	{ 4, 5, DOT, DOT, 'o' },
};

static void draw_border(int width)
{
	putchar('+');
	while (width-- >= 0)
		putchar('-');
	puts("+");
}

static void draw_digit(char canvas[][WIDTH], int column, int top, const struct digit *digit,
		       const struct segments *lit)
{
	uint64_t parts = digit_lit(digit, lit);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(strokes); i++) {
		if ((parts >> strokes[i].part) & (parts >> strokes[i].other) & 1)
			canvas[top + strokes[i].row][column + strokes[i].column] = strokes[i].ink;
	}
	for (i = 0; i < NUM_PIXELS; i++) {
		if (digit->parts[PIXEL + i])
			canvas[i / PIXEL_COLUMNS][column + i % PIXEL_COLUMNS] =
				parts & P(PIXEL + i) ? '#' : '.';
	}
}

void line_draw(const struct line *line, const struct segments *lit)
{
	int i, first, count, rows = ROWS, columns = COLUMNS;
	char canvas[PIXEL_ROWS][WIDTH];
	uint64_t wired = 0;

	for (i = 0; i < line->num_digits; i++)
		wired |= parts_wired(line->digits[i].parts);
	if (wired & PIXELS) {
		rows = PIXEL_ROWS;
		columns -= !(wired & MARKS);
	}

	for (first = 0; first < line->num_digits; first += count) {
		memset(canvas, ' ', sizeof(canvas));
		for (count = 0; count < WIDTH / columns && first + count < line->num_digits; count++)
			draw_digit(canvas, count * columns, rows - ROWS, &line->digits[first + count],
				   lit);

		draw_border(count * columns);
		for (i = 0; i < rows; i++)
			printf(": %.*s:\n", count * columns, canvas[i]);
		draw_border(count * columns);
	}
	if (*line->caption)
		puts(line->caption);
}

static void draw_icon(const struct icon *icon, const struct segments *lit)
{
	int i;

	printf("[%s%s", icon->label, icon->meter ? " " : "");
	for (i = 0; icon->meter && i < icon->num_segments; i++)
		putchar(lit->has[icon->segments[i]] ? '#' : '.');
	putchar(']');
}

static void draw_icons(const struct panel *panel, const struct segments *lit,
		       struct segments *unmapped)
{
	const struct icon *icon;
	bool on, any = false;
	int i;

	for (icon = panel->icons; icon < panel->icons + panel->num_icons; icon++) {
		on = false;
		for (i = 0; i < icon->num_segments; i++) {
			on |= lit->has[icon->segments[i]];
			unmapped->has[icon->segments[i]] = false;
		}
		if (on && any)
			putchar(' ');
		if (on)
			draw_icon(icon, lit);
		any |= on;
	}
	if (any)
		putchar('\n');
}

void panel_draw(const struct panel *panel, const struct segments *lit)
{
	struct segments unmapped = *lit;
	const struct line *line;
	char *list;
	int digit;

	for (line = panel->lines; line < panel->lines + panel->num_lines; line++) {
		if (*line->label)
			puts(line->label);
		line_draw(line, lit);
		for (digit = 0; digit < line->num_digits; digit++)
			digit_segments(&line->digits[digit], &unmapped, false);
	}
	draw_icons(panel, lit, &unmapped);

	list = segments_format(&unmapped);
	if (*list)
		printf("Lit, but not in the panel map: %s\n", list);
	else if (!panel->num_lines && !panel->num_icons)
		puts("Nothing is lit, and there is no panel map.");
	free(list);
}
