// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>

#include "../../base/json.h"
#include "display.h"
#include "json-output.h"
#include "print.h"

static const char *comma(int *count)
{
	return (*count)++ ? "," : "";
}

static void print_wires(const struct story *story)
{
	const struct wires *wires = story->census->wires;
	int i;

	json_string("\"wires\":{\"cl\":", story->names[wires->cl]);
	json_string(",\"di\":", story->names[wires->di]);
	json_string(",\"ce\":", story->names[wires->ce[0]]);
	json_string(",\"do\":", story->cast.wire_do < 0 ? NULL : story->names[story->cast.wire_do]);
	for (i = 1; i < wires->num_ce; i++) {
		printf(",\"ce%d\":", i);
		json_string("", story->names[wires->ce[i]]);
	}
	putchar('}');
}

static void print_chips(const struct census *census, bool provisional)
{
	const struct model *list[MAX_MODELS];
	int i, n, count, printed = 0;

	printf(",\"%s\":[", provisional ? "provisional" : "chips");
	for (n = 0; n < census->num_targets; n++) {
		count = list_chips(census->models, &census->targets[n], list);
		for (i = 0; i < count; i++) {
			if (!provisional || model_is_provisional(list[i]))
				json_string(comma(&printed), list[i]->name);
		}
	}
	putchar(']');
}

static void print_cast(const struct story *story, double time)
{
	putchar('{');
	if (time)
		printf("\"time\":%.6f,", time);
	print_wires(story);
	fputs(story->census->wires->inverted ? ",\"ce_inverted\":true" : "", stdout);
	print_chips(story->census, false);
	print_chips(story->census, true);
	printf(",\"clock_idle\":\"%s\"", story->cast.idle_high ? "high" : "low");
	print_end("}");
}

static void print_icons(const struct panel *panel, const struct segments *lit)
{
	const struct icon *icon, *end = panel->icons + panel->num_icons;
	int count = 0;

	fputs(",\"icons\":[", stdout);
	for (icon = panel->icons; icon < end; icon++) {
		if (icon_is_lit(icon, lit))
			json_string(comma(&count), icon->label);
	}
	putchar(']');

	for (icon = panel->icons, count = 0; icon < end; icon++) {
		if (!icon->meter)
			continue;
		json_string(count++ ? "," : ",\"meters\":{", icon->label);
		printf(":%d", icon_level(icon, lit));
	}
	fputs(count ? "}" : "", stdout);
}

static void print_picture(double time, const struct screen *screen)
{
	const struct picture *picture = &screen->shown.picture;
	const struct glass *glass = glass_read(screen);
	int n, count = 0;

	printf("{\"time\":%.6f,", time);
	json_string("\"chip\":", screen->model->name);
	if (screen->target->ce)
		printf(",\"ce\":%d", screen->target->ce);
	fputs(",\"segments\":[", stdout);
	for (n = 1; n <= MAX_SEGMENT; n++) {
		if (picture->lit.has[n])
			printf("%s%d", comma(&count), n);
	}
	putchar(']');

	for (n = 0; n < glass->num_lines; n++) {
		json_string(n ? "," : ",\"text\":{", glass->lines[n].label);
		json_string(":", glass->lines[n].text);
	}
	fputs(n ? "}" : "", stdout);
	if (glass->panel)
		print_icons(glass->panel, &picture->lit);
	if (picture->has_dimmer)
		printf(",\"dimmer\":%d", picture->dimmer);
	printf("%s%s", picture->blank ? ",\"blank\":true" : "",
	       picture->asleep ? ",\"asleep\":true" : "");
	if (glass->guesses.count == 1)
		json_string(",\"panel\":", *glass->guesses.list);
	print_end("}");
}

static void print_keys(double time, const struct model *model, uint32_t keys)
{
	int n, count = 0;

	printf("{\"time\":%.6f,", time);
	json_string("\"chip\":", model ? model->name : NULL);
	fputs(",\"keys\":[", stdout);
	for_each_bit(n, keys)
		printf("%s%d", comma(&count), n + 1);
	print_end("]}");
}

static void print_other(double time, const struct transfer *transfer, const struct bits *answer)
{
	printf("{\"time\":%.6f,\"%s\":\"", time, answer ? "read" : "send");
	print_operands(transfer, answer);
	if (answer) {
		fputs("\",\"answer\":\"", stdout);
		print_bytes(stdout, answer);
	}
	print_end("\"}");
}

const struct story_ops json_ops = { print_cast, print_picture, print_keys, print_other };
