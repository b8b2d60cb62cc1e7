// SPDX-License-Identifier: GPL-2.0
/*
 * Finds display chips in sysfs, and reads their properties.
 *
 * An argument @chip is a chip's sysfs directory. A "text line" is a row of characters on the
 * display, with its own /dev/ccbdispN. A "frame" is one write transfer to the chip, and the "frame
 * layout" says what each bit of the frames means. A "provisional" layout is an unverified guess.
 */

#include "../driver/trial.h"
#include "chip.h"

/*
 * Return whether @name is the chip's name in sysfs, or the label or /dev/ccbdispN of one of the
 * chip's rows of characters. If @loosely is set, letter case is ignored, and @name may also be the
 * chip's part number.
 */
static bool chip_is_called(const char *chip, const char *name, bool loosely)
{
	glob_t lines __cleanup(globfree) = file_find(chip, "misc/*");
	int (*compare)(const char *a, const char *b) = loosely ? strcasecmp : strcmp;
	const struct chip_type *type = loosely ? chip_type_printed(name) : NULL;
	bool match = !compare(base_name(chip), base_name(name));
	char buf[FILE_SIZE];
	size_t i;

	for (i = 0; i < lines.gl_pathc; i++) {
		match |= !compare(file_line(lines.gl_pathv[i], "label", buf),
				  skip_prefix(name, "/dev/ccb/by-label/") ?: name) ||
			 !compare(base_name(lines.gl_pathv[i]), base_name(name));
	}

	return match || (type && type == chip_type_of(chip));
}

/* Return whether the chip is bound to a display driver that ccbctl can use. */
bool chip_works(const char *chip)
{
	return file_exists(chip, "lit_segments");
}

/*
 * Return whether the chip's driver was built without CONFIG_CCB_DISPLAY_TEXT or
 * CONFIG_CCB_DISPLAY_EXTRAS, and so lacks files that ccbctl needs.
 */
bool chip_driver_is_reduced(const char *chip)
{
	glob_t lines __cleanup(globfree) = file_find(chip, "linedisp.*");
	bool lacks_text = lines.gl_pathc && !file_exists(chip, "misc");

	return lacks_text || (file_exists(chip, "sleep") && !chip_works(chip));
}

/*
 * Return the working chips that @name matches, or all working chips if @name is NULL. If nothing
 * matches exactly, try again ignoring letter case and accepting part numbers such as LC75874.
 */
struct strings chips_called(const char *name)
{
	glob_t chips __cleanup(globfree) = file_find(CHIPS, "*");
	struct strings found = { };
	size_t i, pass;

	/* Pass 0 needs an exact match. Pass 1 ignores letter case and accepts part numbers. */
	for (pass = 0; pass < 2 && !found.count; pass++) {
		for (i = 0; i < chips.gl_pathc; i++) {
			if (chip_works(chips.gl_pathv[i]) &&
			    (!name || chip_is_called(chips.gl_pathv[i], name, pass)))
				strings_add(&found, chips.gl_pathv[i]);
		}
	}

	return found;
}

/* Exit with the error that no working chip matches @name, which may be NULL. */
void chip_not_found(const char *name)
{
	if (name)
		die("no working chip or row of characters is called '%s'; see 'ccbctl list'", name);
	die("no display chip is working; run 'ccbctl doctor' to find out why");
}

/*
 * Return the sysfs directory of the one working chip that @name matches, for the caller to free.
 * Exits with an error if no chip matches, or if several do.
 */
char *chip_find(const char *name)
{
	struct strings chips __cleanup(strings_free) = chips_called(name);

	if (!chips.count)
		chip_not_found(name);
	if (chips.count > 1)
		die("there are several chips; name a chip as an argument, such as %s or %s",
		    base_name(chips.list[0]), base_name(chips.list[1]));

	return format("%s", chips.list[0]);
}

/*
 * Return the path in /dev of one of the chip's devices, for the caller to free, or NULL if there is
 * no such device. The path is @prefix followed by the name of the first entry below @chip that
 * matches @pattern. For example, "gpiochip*" and "/dev/" may give "/dev/gpiochip2".
 */
static char *device_file(const char *chip, const char *pattern, const char *prefix)
{
	glob_t found = file_find(chip, pattern);
	char *path = found.gl_pathc ? format("%s%s", prefix, base_name(found.gl_pathv[0])) : NULL;

	globfree(&found);

	return path;
}

/*
 * Return the /dev/input/eventN that reports the chip's keys, for the caller to free, or NULL if the
 * chip has no such device.
 */
char *chip_input(const char *chip)
{
	return device_file(chip, "input/input*/event*", "/dev/input/");
}

/*
 * Return whether the chip's real frame layout is still unknown. In that case, the driver has either
 * a provisional layout, or a test pattern that a killed "ccbctl detect" has left as the layout.
 *
 * A test pattern starts with a run of zero bits, such as "0*5" for five zeros, and lacks the dimmer
 * field, DM.
 */
bool chip_lacks_layout(const char *chip)
{
	char buf[FILE_SIZE], source[FILE_SIZE];
	const char *frames = chip_frames(chip, buf);

	return !strcmp(chip_layout_source(chip, source), "provisional") ||
	       (chip_drives_vfd(chip) && skip_prefix(frames, "0*") && !strstr(frames, "DM"));
}

/*
 * Return whether the chip's device-tree node has the "idle" frame layout from frames_idle().
 * "ccbctl setup" uses that layout until it knows the chip's model and how the LCD is wired. With
 * the wrong model or wiring, the driver's built-in layout could damage the LCD with a DC voltage.
 */
bool chip_has_idle_layout(const char *chip)
{
	char buf[FILE_SIZE];
	const struct chip_type *type = chip_type_of(chip);

	char *idle __autofree = type ? frames_idle(type) : NULL;

	return idle && !strcmp(idle, file_line(chip, "of_node/onnn,frames", buf));
}

/*
 * Return whether the chip is an LC75826 whose device-tree node has the idle frame layout. That
 * layout sends 0 in the control bit DN, which disables the segments D201 to D208.
 */
bool chip_idles_without_dn(const char *chip)
{
	char buf[FILE_SIZE];

	return chip_has_idle_layout(chip) && !strcmp(chip_compatible(chip, buf), "onnn,lc75826");
}

/* Return the chip's first compatible string, stored in @buf of FILE_SIZE bytes. */
const char *chip_compatible(const char *chip, char *buf)
{
	return file_line(chip, "of_node/compatible", buf);
}

/*
 * Return the chip's frame layout, stored in @buf of FILE_SIZE bytes. Newlines separate the frames.
 */
const char *chip_frames(const char *chip, char *buf)
{
	return file_line(chip, "frames", buf);
}

/*
 * Return where the chip's frame layout comes from: "confirmed" or "provisional" if it is built in,
 * "custom" if the user has supplied it, or "" if the chip has none. The text is stored in @buf of
 * FILE_SIZE bytes.
 */
const char *chip_layout_source(const char *chip, char *buf)
{
	return file_line(chip, "layout_source", buf);
}

/* Give the chip the frame layout @frames. Returns 0 or an errno value. */
int chip_set_frames(const char *chip, const char *frames)
{
	return file_write(chip, "frames", frames);
}

/* Return the path of the device-tree node of a chip or a bus, for the caller to free. */
char *chip_node(const char *chip)
{
	return format("%s/of_node", chip);
}

/* Return a copy of the device-tree node of a chip or a bus. The caller frees it with dt_free(). */
struct dt_node *chip_tree(const char *chip)
{
	char *node __autofree = chip_node(chip);

	return node_load(node);
}

/*
 * Return the chip's entry in the table of supported chips, or NULL if the drivers have no built-in
 * description of this chip.
 */
const struct chip_type *chip_type_of(const char *chip)
{
	char buf[FILE_SIZE];

	return chip_type_find(chip_compatible(chip, buf));
}

/* Return whether the chip drives a VFD. Only such chips have the attribute "dimmer". */
bool chip_drives_vfd(const char *chip)
{
	return file_exists(chip, "dimmer");
}

/* Return whether the chip drives a dot-matrix VFD, as the LC75710 family does. */
bool chip_is_matrix(const char *chip)
{
	return file_exists(chip, "lit_text");
}

/* Return whether a chip or a bus is bound to a driver. */
bool chip_has_driver(const char *chip)
{
	return file_exists(chip, "driver");
}

/* Return a copy of the text in the sysfs file @dir/@name, or NULL if there is no such file. */
static char *copy_line(const char *dir, const char *name)
{
	char buf[FILE_SIZE];

	return file_exists(dir, name) ? format("%s", file_line(dir, name, buf)) : NULL;
}

/* Return a summary of @chip. The caller frees the summary with summary_free(). */
struct chip_summary summary_read(const char *chip)
{
	return (struct chip_summary) {
		.chip = chip,
		.lines = file_find(chip, "linedisp.*"),
		.leds = file_find(chip, "leds/*"),
		.compatible = copy_line(chip, "of_node/compatible"),
		.layout = copy_line(chip, "layout_source"),
		.ports = device_file(chip, "gpiochip*", "/dev/"),
		.keys = chip_input(chip),
		.working = chip_works(chip),
	};
}

void summary_free(struct chip_summary *summary)
{
	globfree(&summary->lines);
	globfree(&summary->leds);
	free(summary->compatible);
	free(summary->layout);
	free(summary->ports);
	free(summary->keys);
}

/* Fill @line with a summary of the chip's text line number @i, counted from 0. */
void summary_line(const struct chip_summary *summary, size_t i, struct line_summary *line)
{
	const char *id = strrchr(summary->lines.gl_pathv[i], '.') + 1;
	char buf[FILE_SIZE], *path __autofree = format("misc/ccbdisp%s/label", id);

	line->device = format("/dev/ccbdisp%s", id);
	line->digits = atoi(file_line(summary->lines.gl_pathv[i], "num_chars", buf));
	strcpy(line->label, file_line(summary->chip, path, buf));
}
