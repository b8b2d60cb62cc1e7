// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../draw/label.h"
#include "../../map/keys.h"
#include "display.h"
#include "print.h"
#include "text-output.h"

static int num_displays;

static void print_wires(const struct story *story)
{
	const struct wires *wires = story->census->wires;
	int i;

	printf("CL is %s, DI is %s, CE is %s", story->names[wires->cl], story->names[wires->di],
	       story->names[wires->ce[0]]);
	fputs(wires->inverted ? " (inverted)" : "", stdout);
	for (i = 1; i < wires->num_ce; i++)
		printf(", CE %d is %s", i, story->names[wires->ce[i]]);
	if (story->cast.wire_do >= 0)
		printf(", DO is %s", story->names[story->cast.wire_do]);
	print_end(story->cast.idle_high ? ". CL idles high." : ". CL idles low.");
}

static void print_place(const struct target *target)
{
	print_address(stdout, target->address_bits, target->address);
	if (target->ce)
		printf(" on CE %d", target->ce);
}

static void print_target(const struct story *story, const struct target *target)
{
	const struct model *list[MAX_MODELS];
	int i, count = list_chips(story->census->models, target, list);

	fputs("Address ", stdout);
	print_place(target);
	fputs(": ", stdout);
	print_chip(stdout, target->model);
	if (!target->agrees && !story->lossy)
		fputs(", but the frames do not fit its layout", stdout);
	if (count == 1 || (target->model->given && target->agrees)) {
		print_end(".");
		return;
	}

	fputs(target->agrees ? ". Several fit, so --chip may choose " : ". They fit ", stdout);
	for (i = 1; i < count; i++) {
		fputs(i == 1 ? "" : i + 1 < count ? ", " : " or ", stdout);
		print_chip(stdout, list[i]);
	}
	print_end(target->agrees ? " instead." : ".");
}

static void print_cast(const struct story *story, double time)
{
	const struct census *census = story->census;
	int i;

	if (time)
		printf("%8.3f  more is known now:\n", time);
	print_wires(story);
	for (i = 0, num_displays = 0; i < census->num_targets; i++) {
		if (!census->targets[i].model)
			continue;
		print_target(story, &census->targets[i]);
		num_displays++;
	}
	if (!num_displays)
		print_end("No display chip of the table fits.");
}

/* Returns whether any is lit. */
static bool print_icons(const struct panel *panel, const struct segments *lit)
{
	const char *before = "  icons ";
	const struct icon *icon;

	for (icon = panel->icons; icon < panel->icons + panel->num_icons; icon++) {
		if (!icon_is_lit(icon, lit))
			continue;
		label_puts(stdout, before, icon->label, "");
		if (icon->meter)
			printf("=%d", icon_level(icon, lit));
		before = " ";
	}

	return !before[1];
}

static void print_picture(double time, const struct screen *screen)
{
	const struct picture *picture = &screen->shown.picture;
	const struct glass *glass = glass_read(screen);
	char *segments = glass->panel ? panel_unmapped(glass->panel, &picture->lit) :
					segments_format(&picture->lit);
	bool icons;
	int n;

	printf("%8.3f", time);
	if (num_displays > 1) {
		fputs("  to ", stdout);
		print_place(screen->target);
	}
	for (n = 0; n < glass->num_lines; n++) {
		label_puts(stdout, "  ", glass->lines[n].label, "");
		printf(" \"%s\"", glass->lines[n].text);
	}
	icons = glass->panel && print_icons(glass->panel, &picture->lit);
	if (*segments || (!glass->num_lines && !icons))
		printf("  segments %s", *segments ? segments : "none");
	if (picture->has_dimmer)
		printf("  dimmer %d", picture->dimmer);
	printf("%s%s", picture->blank ? "  blank" : "", picture->asleep ? "  asleep" : "");
	for (n = 0; n < glass->guesses.count && *glass->spelling->text; n++) {
		if (!n)
			printf("  \"%s\"", glass->spelling->text);
		printf(" %s %s", n ? "or" : "on", glass->guesses.list[n]);
	}
	print_end("");
	free(segments);
}

static void print_keys(double time, const struct model *model, uint32_t keys)
{
	int n;

	printf("%8.3f  keys", time);
	for_each_bit(n, keys) {
		printf(" KD%d", n + 1);
		if (model && model->key_codes[n])
			printf(" (%s)", key_name(model->key_codes[n]));
	}
	print_end(keys ? "" : " none");
}

static void print_other(double time, const struct transfer *transfer, const struct bits *answer)
{
	printf("%8.3f  ccbctl %s ", time, answer ? "read" : "send");
	print_operands(transfer, answer);
	if (answer) {
		fputs("  # ", stdout);
		print_bytes(stdout, answer);
	}
	print_end("");
}

const struct story_ops text_ops = { print_cast, print_picture, print_keys, print_other };
