// SPDX-License-Identifier: GPL-2.0
/* Draws a display in the terminal: in plain ASCII here, or in colour through colour.c. */

#include "draw.h"

/* The height of a digit in a plain drawing, in characters. */
#define ROWS		5
/* The width of a digit in a plain drawing, including its dot and the space after it. */
#define COLUMNS		7
/* The greatest width of an ASCII drawing, in columns, not counting its border. */
#define WIDTH		77

/*
 * The ASCII characters that draw a digit. An entry's character @ascii appears at @row and @column
 * if the segments @part and @other are both lit. Only the middle of a horizontal bar depends on two
 * segments, the bar's left and right halves. In every other entry, @part and @other are the same.
 */
static const struct {
	unsigned char row, column, part, other;
	char ascii;
} symbols[] = {
	{ 0, 1, A1, A1, '-' }, { 0, 2, A1, A2, '-' }, { 0, 3, A2, A2, '-' },
	{ 1, 0, F, F, '|' }, { 1, 1, H, H, '\\' }, { 1, 2, I, I, '|' }, { 1, 3, J, J, '/' },
	{ 1, 4, B, B, '|' }, { 1, 5, COLON, COLON, 'o' },
	{ 2, 1, G1, G1, '-' }, { 2, 2, G1, G2, '-' }, { 2, 3, G2, G2, '-' },
	{ 3, 0, E, E, '|' }, { 3, 1, K, K, '/' }, { 3, 2, L, L, '|' }, { 3, 3, M, M, '\\' },
	{ 3, 4, C, C, '|' }, { 3, 5, COLON, COLON, 'o' },
	{ 4, 1, D1, D1, '-' }, { 4, 2, D1, D2, '-' }, { 4, 3, D2, D2, '-' },
	{ 4, 5, DOT, DOT, 'o' },
};

static void draw_border(FILE *out, int width)
{
	fputc('+', out);
	while (width-- >= 0)
		fputc('-', out);
	fputs("+\n", out);
}

static void draw_digit(char canvas[][WIDTH], int column, int top, const struct digit *digit,
		       const struct segments *lit)
{
	uint64_t parts = digit_lit(digit, lit);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(symbols); i++) {
		if ((parts >> symbols[i].part) & (parts >> symbols[i].other) & 1)
			canvas[top + symbols[i].row][column + symbols[i].column] = symbols[i].ascii;
	}
	for (i = 0; i < NUM_PIXELS; i++) {
		if (digit->parts[PIXEL + i])
			canvas[i / PIXEL_COLUMNS][column + i % PIXEL_COLUMNS] =
				parts & P(PIXEL + i) ? '#' : '.';
	}
}

/*
 * Draw @line in ASCII inside a border, and wrap it if it is too wide. Unlit segments are omitted.
 */
static void plain_line(FILE *out, const struct line *line, const struct segments *lit)
{
	int i, first, count, rows = ROWS, columns = COLUMNS;
	char canvas[PIXEL_ROWS][WIDTH];
	uint64_t wired = line_parts(line);

	if (wired & PIXELS) {
		rows = PIXEL_ROWS;
		columns -= !(wired & MARKS);
	}

	for (first = 0; first < line->num_digits; first += count) {
		memset(canvas, ' ', sizeof(canvas));
		for (count = 0; count < WIDTH / columns && first + count < line->num_digits;
		     count++)
			draw_digit(canvas, count * columns, rows - ROWS,
				   &line->digits[first + count], lit);

		draw_border(out, count * columns);
		for (i = 0; i < rows; i++)
			fprintf(out, ": %.*s:\n", count * columns, canvas[i]);
		draw_border(out, count * columns);
	}
	if (*line->caption)
		label_puts(out, "", line->caption, "\n");
}

/*
 * Print an icon's name in brackets. The cursor is at @column, and a new row is started if the icon
 * does not fit there. Returns the cursor's new column.
 */
static int draw_icon(FILE *out, int column, const struct icon *icon, const struct segments *lit)
{
	int i, steps = icon->meter ? icon->num_segments : 0;
	int width = label_columns(icon->label) + icon->meter + 2;

	if (column) {
		column = column + width + steps < SCREEN_COLUMNS ? column + 1 : 0;
		fputc(column ? ' ' : '\n', out);
	}

	label_puts(out, "[", icon->label, icon->meter ? " " : "");
	if (width + steps > SCREEN_COLUMNS) {
		fputc('\n', out);
		width = 1;
	}
	for (i = 0; i < steps; i++)
		fputc(lit->has[icon->segments[i]] ? '#' : '.', out);
	fputc(']', out);

	return column + width + steps;
}

static void plain_panel(FILE *out, const struct panel *panel, const struct segments *lit)
{
	int i, column = 0;

	for (i = 0; i < panel->num_lines; i++) {
		if (*panel->lines[i].label)
			label_puts(out, "", panel->lines[i].label, "\n");
		plain_line(out, &panel->lines[i], lit);
	}
	for (i = 0; i < panel->num_icons; i++) {
		if (icon_is_lit(&panel->icons[i], lit))
			column = draw_icon(out, column, &panel->icons[i], lit);
	}
	if (column)
		fputc('\n', out);
}

/* Return the value of an environment variable, or NULL if it is unset or empty. */
static const char *env_text(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}

/* Return whether standard output is a terminal that understands escape sequences. */
bool terminal_has_cursor(void)
{
	return isatty(STDOUT_FILENO) && strcmp(env_text("TERM") ?: "dumb", "dumb");
}

/*
 * Return whether to draw in colour. The colour drawing uses Unicode block characters, so the
 * terminal has to show UTF-8. This is judged from the name of the locale, without calling
 * setlocale(). That call could fail, because ssh often passes on the name of a locale that is not
 * installed on the Pi.
 */
static bool use_colour(void)
{
	const char *locale = env_text("LC_ALL") ?: env_text("LC_CTYPE") ?: env_text("LANG") ?: "";

	return terminal_has_cursor() && !env_text("NO_COLOR") &&
	       (strcasestr(locale, "UTF-8") || strcasestr(locale, "UTF8"));
}

void line_draw(FILE *out, const struct line *line, const struct segments *lit)
{
	if (use_colour())
		draw_in_colour(out, line, 1, NULL, 0, lit);
	else
		plain_line(out, line, lit);
}

/*
 * Print the comma-separated @list of the segment numbers that are lit but belong to no digit or
 * icon. Long lists are wrapped after a comma.
 */
static void print_unmapped(FILE *out, char *list)
{
	int column = fprintf(out, "Lit, but not in the segment map: ");
	const char *run;

	while ((run = strsep(&list, ","))) {
		if (column + strlen(run) >= SCREEN_COLUMNS)
			column = fprintf(out, "\n  ") - 1;
		column += fprintf(out, "%s%c", run, list ? ',' : '\n');
	}
}

void panel_draw(FILE *out, const struct panel *panel, const struct segments *lit)
{
	char *unmapped __autofree = panel_unmapped(panel, lit);

	if (use_colour())
		draw_in_colour(out, panel->lines, panel->num_lines, panel->icons, panel->num_icons,
			       lit);
	else
		plain_panel(out, panel, lit);

	if (*unmapped)
		print_unmapped(out, unmapped);
	else if (!panel->num_lines && !panel->num_icons)
		fputs("Nothing is lit, and there is no segment map; run 'ccbctl map'.\n", out);
}
