// SPDX-License-Identifier: GPL-2.0
/* ccbctl show: draws the display once, as SVG, or again after each change. */

#include "../device/chip.h"
#include "../device/display-data.h"
#include "../draw/draw.h"
#include "commands.h"

#define WATCH_US	50000

static struct panel panel;
static struct segments lit;

/* Read the chip's segment map into @panel, and its lit segments into @lit. */
static void read_display(const char *chip)
{
	char buf[FILE_SIZE], *node __autofree = chip_node(chip);

	panel_read_directory(&panel, node);
	chip_lit(chip, &lit, buf);
	if (*buf)
		dot_matrix_render(panel.lines, buf, &lit);
}

static void print_heading(FILE *out, const char *chip)
{
	const char *cause = chip_dark_cause(chip);
	char buf[FILE_SIZE];

	fputs(base_name(chip), out);
	if (cause)
		fprintf(out, " (dark, because its attribute %s is %s)", cause,
			file_line(chip, cause, buf));
	fputc('\n', out);
}

static void print_drawing(FILE *out, const char *chip)
{
	print_heading(out, chip);
	read_display(chip);
	panel_draw(out, &panel, &lit);
}

/*
 * Print the chip's heading, lit segments and text to @out. --watch calls this function repeatedly,
 * and draws the display again only when the output changes. Comparing the drawings themselves would
 * be much slower, because each drawing reads the segment map from the device tree.
 */
static void print_state(FILE *out, const char *chip)
{
	char buf[FILE_SIZE], *list __autofree = NULL;

	print_heading(out, chip);
	chip_lit(chip, &lit, buf);
	list = segments_format(&lit);
	fprintf(out, "%s\n%s", list, buf);
}

/* Call @print for each chip that @name matches, and return the output for the caller to free. */
static char *describe(const char *name, void (*print)(FILE *out, const char *chip))
{
	struct strings chips __cleanup(strings_free) = chips_called(name);
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);
	int i;

	for (i = 0; i < chips.count; i++)
		print(out, chips.list[i]);
	fclose(out);

	return text;
}

/*
 * Print @text over the previous drawing, or below that drawing if the terminal cannot move its
 * cursor. The screen is not cleared first, because that would cause flicker.
 */
static void redraw(const char *text)
{
	int len;

	if (!terminal_has_cursor()) {
		fputs(text, stdout);
		return;
	}

	for (fputs("\033[H", stdout); *text; text += len + 1) {
		len = strcspn(text, "\n");
		printf("\033[K%.*s\n", len, text);
	}
	fputs("\033[J", stdout);
}

/*
 * Draw the display of each chip that @name matches, and draw it again after every change. If a
 * chip's driver is unbound, keep running, and draw the display again once the driver is bound.
 */
static __noreturn void watch_chips(const char *name)
{
	char *state, *shown = NULL;

	setvbuf(stdout, NULL, _IOFBF, 1 << 16);
	for (; !fflush(stdout); usleep(WATCH_US)) {
		state = describe(name, print_state);
		if (!shown && !*state)
			chip_not_found(name);

		if (!shown || strcmp(state, shown)) {
			char *drawing __autofree = describe(name, print_drawing);

			redraw(*drawing ? drawing : "The chip has gone; waiting for it.\n");
		}
		free(shown);
		shown = state;
	}
	die("cannot write to standard output: %m");
}

int show_command(const char *name, bool svg, bool watch)
{
	char buf[FILE_SIZE], *text __autofree = NULL;

	if (svg && watch)
		die_usage("show", "--svg and --watch cannot be used together");
	if (watch)
		watch_chips(name);

	if (svg) {
		text = chip_find(name);
		read_display(text);
		svg_panel(stdout, chip_compatible(text, buf), &panel, &lit);
	} else {
		text = describe(name, print_drawing);
		if (!*text)
			chip_not_found(name);
		fputs(text, stdout);
	}

	return 0;
}
