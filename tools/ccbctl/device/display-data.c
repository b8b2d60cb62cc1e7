// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and changes what a chip shows, through its attributes in sysfs. A "D number" is the
 * datasheet's number for the data bit that lights one segment: D1, D2 and so on.
 */

#include "../base/file.h"
#include "display-data.h"

/*
 * Return the name of the sysfs attribute that is keeping the whole display dark: "sleep" or "blank"
 * if it is 1, or "dimmer" if it is 0. Returns NULL if none of them is doing so.
 */
const char *chip_dark_cause(const char *chip)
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

/*
 * Write @text to the attribute @name in each directory below @chip that matches @pattern. The
 * directory of the backlight's LED is skipped.
 */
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

/*
 * Switch off all of the chip's segments. Segments can be lit in three ways, and each is cleared:
 * through the attribute "raw_segments", by text, and through the LED devices of the icons.
 */
void chip_clear(const char *chip)
{
	file_write(chip, "raw_segments", "\n");
	write_each(chip, "linedisp.*", "message", "\n");
	write_each(chip, "leds/*", "brightness", "0");
}

/* Make the display visible: clear "blank" and "sleep", and if "dimmer" is 0, set it to maximum. */
void chip_wake(const char *chip)
{
	char buf[FILE_SIZE];

	file_write(chip, "blank", "0");
	file_write(chip, "sleep", "0");
	if (!strcmp(file_line(chip, "dimmer", buf), "0"))
		file_write(chip, "dimmer", file_line(chip, "dimmer_max", buf));
}

/*
 * Light the segments in @lit, and wait until the data has been sent to the chip. To wait, this
 * function writes 0 to the attribute "blank", because a write to that attribute returns only after
 * the transfer. Returns 0 or an errno value.
 */
int chip_light(const char *chip, const struct segments *lit)
{
	char *list __autofree = segments_format(lit), *text __autofree = format("%s\n", list);

	return file_write(chip, "raw_segments", text) ?: file_write(chip, "blank", "0");
}

/*
 * Store in @usable the D numbers that the chip can light. They are found by writing "all" to the
 * attribute "raw_segments" and reading back the list. Returns 0 or an errno value.
 *
 * The display is blanked first, and is left blanked. On a VFD chip, the driver might mistake the
 * factory test bit for a segment, and "all" would then start the chip's test mode. Blanking
 * prevents that, because the driver then sends 0 for every segment.
 */
int chip_usable(const char *chip, struct segments *usable)
{
	int error = file_write(chip, "blank", "1") ?: file_write(chip, "raw_segments", "all");
	char buf[FILE_SIZE];

	segments_parse(usable, file_line(chip, "raw_segments", buf));

	return error ?: file_write(chip, "raw_segments", "\n");
}

/*
 * Store in @lit the D numbers of the segments that are lit now. If the chip drives a dot-matrix
 * VFD, also store the displayed text in @text; otherwise store "". @text has FILE_SIZE bytes.
 */
void chip_lit(const char *chip, struct segments *lit, char *text)
{
	segments_parse(lit, file_line(chip, "lit_segments", text));
	file_read(chip, "lit_text", text, FILE_SIZE);
}

/*
 * Return the path of the attribute that chip_light() writes, so that the caller can check for
 * permission to write it. The caller frees the path.
 */
char *chip_light_file(const char *chip)
{
	return format("%s/raw_segments", chip);
}

/* Return 1 if the chip uses 1/2 bias, 0 for 1/3 bias, and -1 if its bias cannot be set. */
int chip_half_bias(const char *chip)
{
	char buf[FILE_SIZE];

	return file_exists(chip, "bias") ? !strcmp(file_line(chip, "bias", buf), "1/2") : -1;
}

void chip_set_half_bias(const char *chip, bool half)
{
	file_write(chip, "bias", half ? "1/2" : "1/3");
}

/* Show @text on each row of characters that the chip drives. */
void chip_write(const char *chip, const char *text)
{
	write_each(chip, "linedisp.*", "message", text);
	file_write(chip, "blank", "0");
}
