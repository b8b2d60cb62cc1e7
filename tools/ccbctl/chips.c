// SPDX-License-Identifier: GPL-2.0
/* Finds chips in sysfs, and lists and shows them. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ccbctl.h"
#include "panel.h"
#include "util.h"

#define NO_CHIP		"no chip is working; 'ccbctl doctor' says why"

static bool chip_is_called(const char *chip, const char *name)
{
	glob_t lines = file_find(chip, "misc/*");
	bool match = !strcmp(base_name(chip), base_name(name));
	char buf[FILE_SIZE];
	size_t i;

	for (i = 0; i < lines.gl_pathc; i++) {
		match |= !strcmp(file_line(lines.gl_pathv[i], "label", buf), name) ||
			 !strcmp(base_name(lines.gl_pathv[i]), base_name(name));
	}
	globfree(&lines);

	return match;
}

static bool chip_matches(const char *chip, const char *name)
{
	return file_exists(chip, "lit_segments") && (!name || chip_is_called(chip, name));
}

static __noreturn void no_match(const char *name)
{
	if (name)
		die("no working chip or line is called '%s'; see 'ccbctl list'", name);
	die(NO_CHIP);
}

/* The one chip that @name, which may be NULL, stands for. */
char *chip_find(const char *name)
{
	glob_t chips = file_find(CHIPS, "*");
	char *found = NULL;
	size_t i;

	for (i = 0; i < chips.gl_pathc; i++) {
		if (!chip_matches(chips.gl_pathv[i], name))
			continue;
		if (found)
			die("name a chip: there are %s and %s", base_name(found),
			    base_name(chips.gl_pathv[i]));
		found = format("%s", chips.gl_pathv[i]);
	}
	globfree(&chips);
	if (!found)
		no_match(name);

	return found;
}

/* The path of the chip's keys under /dev, or NULL. */
char *chip_input(const char *chip)
{
	glob_t found = file_find(chip, "input/input*/event*");
	char *path = found.gl_pathc ? format("/dev/input/%s", base_name(found.gl_pathv[0])) : NULL;

	globfree(&found);

	return path;
}

/* The attribute whose value keeps the glass dark, or NULL. */
const char *chip_darkness(const char *chip)
{
	char buf[FILE_SIZE];

	if (!strcmp(file_line(chip, "sleep", buf), "1"))
		return "sleep";
	if (!strcmp(file_line(chip, "blank", buf), "1"))
		return "blank";
	if (strcmp(file_line(chip, "dimmer_mode", buf), "analog") &&
	    !strcmp(file_line(chip, "dimmer", buf), "0"))
		return "dimmer";

	return NULL;
}

/* It has a provisional one, or a picture that "ccbctl detect" has left when it was killed. */
bool chip_lacks_layout(const char *chip)
{
	char buf[FILE_SIZE], source[FILE_SIZE];
	const char *frames = file_line(chip, "frames", buf);

	return !strcmp(file_line(chip, "layout_source", source), "provisional") ||
	       (file_exists(chip, "dimmer") && skip_prefix(frames, "0*") && !strstr(frames, "DM"));
}

static void write_each(const char *chip, const char *pattern, const char *name, const char *text)
{
	glob_t found = file_find(chip, pattern);
	size_t i;

	for (i = 0; i < found.gl_pathc; i++) {
		if (!strstr(base_name(found.gl_pathv[i]), "::backlight"))
			file_write(found.gl_pathv[i], name, text);
	}
	globfree(&found);
}

void chip_clear(const char *chip)
{
	file_write(chip, "raw_segments", "\n");
	write_each(chip, "linedisp.*", "message", "\n");
	write_each(chip, "leds/*", "brightness", "0");
}

static void list_chip(const char *chip)
{
	glob_t lines = file_find(chip, "linedisp.*"), leds = file_find(chip, "leds/*");
	char buf[FILE_SIZE], *path;
	const char *id;
	size_t i;

	printf("%s  %s", base_name(chip), file_line(chip, "of_node/compatible", buf));
	if (file_exists(chip, "layout_source"))
		printf("  %s layout\n", file_line(chip, "layout_source", buf));
	else if (file_exists(chip, "lit_text"))
		printf("  dot matrix\n");
	else
		printf("  no driver; 'ccbctl doctor' says why\n");

	for (i = 0; i < lines.gl_pathc; i++) {
		id = strrchr(lines.gl_pathv[i], '.') + 1;
		printf("  line   /dev/ccbdisp%s  %s digits", id,
		       file_line(lines.gl_pathv[i], "num_chars", buf));
		path = format("misc/ccbdisp%s/label", id);
		printf("  %s\n", file_line(chip, path, buf));
		free(path);
	}
	for (i = 0; i < leds.gl_pathc; i++)
		printf("  led    /sys/class/leds/%s\n", base_name(leds.gl_pathv[i]));
	globfree(&lines);
	globfree(&leds);

	lines = file_find(chip, "gpiochip*");
	if (lines.gl_pathc)
		printf("  ports  /dev/%s\n", base_name(lines.gl_pathv[0]));
	globfree(&lines);

	path = chip_input(chip);
	if (path)
		printf("  keys   %s\n", path);
	free(path);
}

int list_command(void)
{
	glob_t chips = file_find(CHIPS, "*");
	size_t i;

	if (!chips.gl_pathc)
		die(NO_CHIP);
	for (i = 0; i < chips.gl_pathc; i++)
		list_chip(chips.gl_pathv[i]);
	globfree(&chips);

	return 0;
}

static void show_chip(const char *chip)
{
	char buf[FILE_SIZE], *node = format("%s/of_node", chip);
	const char *darkness = chip_darkness(chip);
	static struct panel panel;
	struct segments lit;

	printf("%s", base_name(chip));
	if (darkness)
		printf(" (dark, because %s is %s)", darkness, file_line(chip, darkness, buf));
	putchar('\n');

	panel_read(&panel, node);
	segments_parse(&lit, file_line(chip, "lit_segments", buf));
	if (file_read(chip, "lit_text", buf, sizeof(buf)) > 0)
		tube_spell(panel.lines, buf, &lit);
	panel_draw(&panel, &lit);
	free(node);
}

int show_command(const char *name)
{
	glob_t chips = file_find(CHIPS, "*");
	bool found = false;
	size_t i;

	for (i = 0; i < chips.gl_pathc; i++) {
		if (chip_matches(chips.gl_pathv[i], name)) {
			show_chip(chips.gl_pathv[i]);
			found = true;
		}
	}
	globfree(&chips);
	if (!found)
		no_match(name);

	return 0;
}
