// SPDX-License-Identifier: GPL-2.0
/* ccbctl show: once, as a picture, or for as long as the glass changes. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/text.h"
#include "../device/chip.h"
#include "../device/picture.h"
#include "../draw/draw.h"
#include "commands.h"

#define WATCH_US	50000

static struct panel panel;
static struct segments lit;

static void read_glass(const char *chip)
{
	char buf[FILE_SIZE], *node = chip_node(chip);

	panel_read_directory(&panel, node);
	chip_lit(chip, &lit, buf);
	if (*buf)
		tube_spell(panel.lines, buf, &lit);
	free(node);
}

static void print_heading(FILE *out, const char *chip)
{
	const char *darkness = chip_darkness(chip);
	char buf[FILE_SIZE];

	fputs(base_name(chip), out);
	if (darkness)
		fprintf(out, " (dark, because %s is %s)", darkness, file_line(chip, darkness, buf));
	fputc('\n', out);
}

static void print_drawing(FILE *out, const char *chip)
{
	print_heading(out, chip);
	read_glass(chip);
	panel_draw(out, &panel, &lit);
}

/* All that a drawing depends on, without the walk through the device tree. */
static void print_state(FILE *out, const char *chip)
{
	char buf[FILE_SIZE], *list;

	print_heading(out, chip);
	chip_lit(chip, &lit, buf);
	list = segments_format(&lit);
	fprintf(out, "%s\n%s", list, buf);
	free(list);
}

/* What @print makes of each chip that @name stands for, to free(). */
static char *describe(const char *name, void (*print)(FILE *out, const char *chip))
{
	struct strings chips = chips_called(name);
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);
	int i;

	for (i = 0; i < chips.count; i++)
		print(out, chips.list[i]);
	strings_free(&chips);
	fclose(out);

	return text;
}

/* Over the last drawing, so that nothing flickers. */
static void redraw(const char *text)
{
	int len;

	for (fputs("\033[H", stdout); *text; text += len + 1) {
		len = strcspn(text, "\n");
		printf("\033[K%.*s\n", len, text);
	}
	fputs("\033[J", stdout);
}

/* A chip that is unbound meanwhile is waited for. */
static __noreturn void watch_chips(const char *name)
{
	char *state, *drawing, *shown = NULL;
	const char *text;

	setvbuf(stdout, NULL, _IOFBF, 1 << 16);
	for (; !fflush(stdout); usleep(WATCH_US)) {
		state = describe(name, print_state);
		if (!shown && !*state)
			chip_not_found(name);

		if (!shown || strcmp(state, shown)) {
			drawing = describe(name, print_drawing);
			text = *drawing ? drawing : "The chip has gone.\n";
			if (terminal_has_cursor())
				redraw(text);
			else
				fputs(text, stdout);
			free(drawing);
		}
		free(shown);
		shown = state;
	}
	die("cannot write: %m");
}

int show_command(const char *name, bool svg, bool watch)
{
	char buf[FILE_SIZE], *text;

	if (svg && watch)
		die_usage("show", "--svg and --watch cannot be used together");
	if (watch)
		watch_chips(name);

	if (svg) {
		text = chip_find(name);
		read_glass(text);
		svg_panel(stdout, chip_compatible(text, buf), &panel, &lit);
	} else {
		text = describe(name, print_drawing);
		if (!*text)
			chip_not_found(name);
		fputs(text, stdout);
	}
	free(text);

	return 0;
}
