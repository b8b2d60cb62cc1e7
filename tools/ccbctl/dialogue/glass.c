// SPDX-License-Identifier: GPL-2.0
/*
 * Lights the display (the "glass") for a question, and draws in the terminal what the user should
 * see. A "timed pattern" is a test pattern that is switched off after a few seconds, because it
 * could put a DC voltage on an LCD; see timed.h.
 */

#include "../device/chip.h"
#include "../device/display-data.h"
#include "../draw/draw.h"
#include "../driver/trial.h"
#include "glass.h"
#include "timed.h"

/* The data that show_brief_pattern() and clear_brief_pattern() need for a timed pattern. */
struct brief_pattern {
	const char *chip;
	struct segments lit;
	/* The LCD bias during the pattern: 1 for 1/2 bias, 0 for 1/3, or -1 to leave it alone. */
	int half_bias;
	/*
	 * The LCD bias to restore after the pattern: 1 for 1/2 bias, 0 for 1/3 bias, or -1 if the
	 * chip has no bias setting.
	 */
	int old_half_bias;
};

/*
 * Light the segments in @lit on @chip, for a test pattern that glass_clear() will end after a few
 * seconds. Returns 0 or an errno value.
 *
 * An LC75826 lights the segments D201 to D208 only if its control bit DN is 1. But the chip may
 * really be an LC75824, on which that bit puts a DC voltage on some segments. While the model is
 * uncertain, the driver therefore sends DN as 0. This function sets DN to 1 for the pattern, by
 * giving the driver the LC75826's normal "frame layout" (the list of bits to send).
 */
int glass_send(const char *chip, const struct segments *lit)
{
	int error = 0;

	if (chip_idles_without_dn(chip))
		error = chip_set_frames(chip, chip_type_of(chip)->frames);

	return error ?: chip_light(chip, lit);
}

/*
 * Switch all segments off. If glass_send() has set an LC75826's control bit DN, set DN back to 0,
 * because DN = 1 harms the LCD if the chip is really an LC75824.
 */
void glass_clear(const char *chip)
{
	chip_light(chip, &(struct segments) { });
	if (chip_idles_without_dn(chip)) {
		char *idle __autofree = frames_idle(chip_type_of(chip));

		chip_set_frames(chip, idle);
	}
}

static int show_brief_pattern(const void *data)
{
	const struct brief_pattern *pattern = data;

	if (pattern->half_bias >= 0)
		chip_set_half_bias(pattern->chip, pattern->half_bias);

	return glass_send(pattern->chip, &pattern->lit);
}

static void clear_brief_pattern(const void *data)
{
	const struct brief_pattern *pattern = data;

	/*
	 * Restore the LCD bias that was set before the pattern. Leaving 1/2 bias selected is
	 * unsafe, because a chip that is taken for an LC75824 may really be an LC75826. The bit
	 * that selects 1/2 bias on an LC75824 stops the oscillator of an LC75826.
	 */
	if (pattern->old_half_bias >= 0)
		chip_set_half_bias(pattern->chip, pattern->old_half_bias);
	glass_clear(pattern->chip);
}

/*
 * Light the segments in @lit for a few seconds. @half_bias selects the LCD bias during that time: 1
 * for 1/2 bias, 0 for 1/3 bias, or -1 to leave the bias unchanged.
 */
void glass_light_briefly(const char *chip, const struct segments *lit, int half_bias)
{
	static struct brief_pattern pattern;

	pattern = (struct brief_pattern) { chip, *lit, half_bias, chip_half_bias(chip) };
	timed_pattern_start((struct timed_pattern) {
		show_brief_pattern, clear_brief_pattern, &pattern
	});
}

/*
 * Light the segments in @lit for the next question. They normally stay lit. But the chip may really
 * be a similar model that reads some segment bits as control bits, and then puts a harmful DC
 * voltage on the LCD. If @lit contains such bits, the segments are lit for a few seconds only.
 */
void glass_light(const char *chip, const struct segments *lit)
{
	const struct chip_type *type = chip_type_of(chip);
	int error;

	if (type && frames_may_be_misread(type, lit)) {
		glass_light_briefly(chip, lit, -1);
		return;
	}

	error = chip_light(chip, lit);
	if (error == ERANGE)
		die("cannot light some segments, which the chip is not set up to drive; your\n"
		    "answers are saved. On an LC75725, add grids=11 to the faceplate's dtoverlay\n"
		    "line in config.txt. On other chips, lower keys= or ports= on that line,\n"
		    "which frees pins for segments. Then reboot, and run this command again");
	if (error)
		die("cannot light the display: %s; your answers are saved; try 'ccbctl doctor'",
		    strerror(error));
}

/*
 * Return the D numbers (bits of the display data) that are known to light something. D numbers that
 * the user has reported as dark are left out. An attempt to light them could fail, because "ccbctl
 * setup" may have turned their pins into general-purpose outputs.
 */
struct segments glass_mapped(const struct map *map)
{
	struct segments mapped;
	int segment;

	for (segment = 0; segment <= MAX_SEGMENT; segment++)
		mapped.has[segment] = map->known.has[segment] && !map->dark.has[segment];

	return mapped;
}

/*
 * Append a text such as "(level: steps 1-3)" to @words for each meter (bar graph) of @panel that
 * has steps in @lit. Returns the extended string.
 */
static char *add_meters(char *words, const struct panel *panel, const struct segments *lit)
{
	const struct icon *icon;
	int i;

	for (icon = panel->icons; icon < panel->icons + panel->num_icons; icon++) {
		char *list __autofree = NULL;
		struct segments steps = { };

		for (i = 0; icon->meter && i < icon->num_segments; i++)
			steps.has[i + 1] = icon->segments[i] && lit->has[icon->segments[i]];
		list = segments_format(&steps);
		if (*list)
			words = join_word(words, format("(%s: step%s %s)", icon->label,
							strpbrk(list, ",-") ? "s" : "", list));
	}

	return words;
}

/*
 * Light the segments in @lit. Then show in the terminal, as a drawing and as a list, what the user
 * should see on the display if the segment map @panel is right.
 */
void glass_expect(const char *chip, const struct panel *panel, const struct segments *lit)
{
	char *words __autofree = format("%s", "");
	uint64_t pixels = 0;
	struct place place;

	glass_light(chip, lit);
	for (place.line = 0; place.line < panel->num_lines; place.line++) {
		const struct line *line = &panel->lines[place.line];
		uint64_t all = 0;

		for (place.digit = 0; place.digit < line->num_digits; place.digit++) {
			place.parts = digit_lit(&line->digits[place.digit], lit);
			all |= place.parts;
			place.parts &= ~PIXELS;
			if (place.parts)
				words = join_word(words, place_text(&place));
		}
		if (all)
			line_draw(stdout, line, lit);
		pixels |= all & PIXELS;
	}
	words = add_meters(words, panel, lit);
	label_puts(stdout, "Expected:", words,
		   pixels ? " dots as drawn\n" : *words ? "\n" : " nothing\n");
}

/*
 * Draw the display as it is mapped so far, and print how many D numbers (bits of the display data)
 * still have to be identified. The drawing is left out if no D numbers have been mapped or
 * withdrawn since the last drawing. It is also left out if @guessing is true, which means that the
 * next question asks the user to confirm a guess, and has a drawing of its own.
 */
void glass_show_progress(const struct map *map, const struct scope *scope, bool guessing)
{
	struct segments mapped = glass_mapped(map);
	static struct segments shown;

	if (!guessing && memcmp(&mapped, &shown, sizeof(shown))) {
		shown = mapped;
		puts("\nThe display as mapped so far:");
		panel_draw(stdout, &map->panel, &mapped);
	}
	printf("%d of %d D numbers left to identify.\n", count_open(map, scope, &scope->usable),
	       segments_count(&scope->usable));
}
