// SPDX-License-Identifier: GPL-2.0
/* Prints a segment map, which lists the segments of each digit and icon, as device-tree source. */

#include "write.h"

#define TABS	"\t\t\t\t\t"

/* Print @text as a quoted string. Quotes, backslashes and unprintable bytes are escaped. */
void dts_string(FILE *out, const char *text)
{
	const unsigned char *c;

	fputc('"', out);
	for (c = (const unsigned char *)text; *c; c++) {
		if (*c == '"' || *c == '\\')
			fprintf(out, "\\%c", *c);
		else if (*c < ' ' || *c > '~')
			fprintf(out, "\\%03o", *c);
		else
			fputc(*c, out);
	}
	fputc('"', out);
}

/* Print the property @name with @count numbers, or nothing if @count is 0. */
static void print_cells(FILE *out, const char *name, const uint32_t *cells, int count)
{
	int i;

	for (i = 0; i < count; i++) {
		if (i)
			fprintf(out, " %u", cells[i]);
		else
			fprintf(out, " %s = <%u", name, cells[i]);
	}
	if (count)
		fputs(">;", out);
}

/* Print the property "dots" of a 5 x 7 digit, with one row of the matrix on each source line. */
static void print_pixels(FILE *out, const uint16_t *pixels)
{
	int i;

	for (i = 0; i < NUM_PIXELS; i++)
		fprintf(out, i % PIXEL_COLUMNS ? " %u" : i ? ">,\n" TABS "       <%u" :
			"\n" TABS "dots = <%u", pixels[i]);
	fputs(">;", out);
}

static void print_digit(FILE *out, const struct digit *digit, int reg)
{
	uint32_t cells[DOT], pairs[MAX_ALSO_LIT][2];
	int i, count = digit_also_lit(digit, pairs);

	fprintf(out, "\t\t\t\tdigit@%x { reg = <%d>;", reg, reg);
	if (parts_wired(digit->parts) & PIXELS)
		print_pixels(out, digit->parts + PIXEL);
	else
		print_cells(out, "segments", cells, digit_to_cells(digit, cells));
	for (i = 0; i < count && i < MAX_ALSO_LIT; i++)
		fprintf(out, "%s<%u %u>", i ? ", " : " also-lit = ", pairs[i][0], pairs[i][1]);
	if (count)
		fputc(';', out);
	print_cells(out, "dot", cells, digit_mark(digit, DOT, cells));
	print_cells(out, "colon", cells, digit_mark(digit, COLON, cells));
	fputs(" };\n", out);
}

static void print_lines(FILE *out, const struct panel *panel)
{
	const struct line *line;
	int i, reg = 0;

	fputs("\n\t\tlines {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;\n", out);
	for (line = panel->lines; line < panel->lines + panel->num_lines; line++) {
		if (!line->num_digits)
			continue;

		fprintf(out, "\n\t\t\tline@%x {\n\t\t\t\treg = <%d>;\n", reg, reg);
		reg++;
		if (*line->label) {
			fputs("\t\t\t\tlabel = ", out);
			dts_string(out, line->label);
			fputs(";\n", out);
		}
		fputs("\t\t\t\talign = \"auto\";\n\t\t\t\tscroll-gap = <3>;\n", out);
		fputs("\t\t\t\tcapitals;\n", out);
		fputs("\t\t\t\t#address-cells = <1>;\n\t\t\t\t#size-cells = <0>;\n\n", out);
		for (i = 0; i < line->num_digits; i++)
			print_digit(out, &line->digits[i], i);
		fputs("\t\t\t};\n", out);
	}
	fputs("\t\t};\n", out);
}

static void print_icons(FILE *out, const struct panel *panel)
{
	uint32_t cells[MAX_ICON_SEGMENTS];
	const struct icon *icon;
	int i, j;

	fputs("\n\t\tleds {\n", out);
	for (i = 0; i < panel->num_icons; i++) {
		icon = &panel->icons[i];
		fprintf(out, "\t\t\tled-%d { label = ", i);
		dts_string(out, icon->label);
		fputc(';', out);
		for (j = 0; j < icon->num_segments; j++)
			cells[j] = icon->segments[j];
		print_cells(out, icon->meter ? "steps" : "segments", cells, icon->num_segments);
		fputs(" };\n", out);
	}
	fputs("\t\t};\n", out);
}

/*
 * Print the two children of a chip's node that hold its segment map: "lines" for the rows of
 * characters, and "leds" for the icons. A node that would be empty is left out.
 */
void panel_write(FILE *out, const struct panel *panel)
{
	int i;

	for (i = 0; i < panel->num_lines && !panel->lines[i].num_digits; i++)
		;
	if (i < panel->num_lines)
		print_lines(out, panel);
	if (panel->num_icons)
		print_icons(out, panel);
}
