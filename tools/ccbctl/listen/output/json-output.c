// SPDX-License-Identifier: GPL-2.0
/* Prints each event as a JSON object on a line of its own. The man page describes the members. */

#include "output.h"

/*
 * Return the separator to print before the next item of a JSON list: "" for the first item, and ","
 * for the others. *@count is the number of items so far, and is incremented.
 */
static const char *comma(int *count)
{
	return (*count)++ ? "," : "";
}

/*
 * Print the JSON member "chips", which lists every chip model that could have received the captured
 * data. If @provisional is true, print the member "provisional" instead, which lists only those of
 * the models whose frame layout no datasheet has confirmed.
 */
static void print_chips(const struct traffic *traffic, bool provisional)
{
	const struct model *list[MAX_MODELS];
	int i, n, count, printed = 0;

	printf(",\"%s\":[", provisional ? "provisional" : "chips");
	for (n = 0; n < traffic->num_recipients; n++) {
		count = list_chips(traffic->models, &traffic->recipients[n], list);
		for (i = 0; i < count; i++) {
			if (!provisional || list[i]->provisional)
				json_string(comma(&printed), list[i]->name);
		}
	}
	putchar(']');
}

static void print_overview(const struct events *events, double time)
{
	const struct wires *wires = events->traffic->wires;
	const struct capture *capture = events->capture;
	int i, wire_do = events->overview.wire_do;

	putchar('{');
	if (time)
		printf("\"time\":%.6f,", time);
	json_string("\"wires\":{\"cl\":", capture->names[wires->cl]);
	json_string(",\"di\":", capture->names[wires->di]);
	json_string(",\"ce\":", capture->names[wires->ce[0]]);
	json_string(",\"do\":", wire_do < 0 ? NULL : capture->names[wire_do]);
	for (i = 1; i < wires->num_ce; i++) {
		printf(",\"ce%d\":", i);
		json_string("", capture->names[wires->ce[i]]);
	}
	fputs(wires->inverted ? "},\"ce_inverted\":true" : "}", stdout);
	print_chips(events->traffic, false);
	print_chips(events->traffic, true);
	printf(",\"clock_idle\":\"%s\"", events->overview.idle_high ? "high" : "low");
	end_line("}");
}

/*
 * Print the JSON member "icons", which lists the icons that are lit. If the display has bar graphs,
 * also print the member "meters", which gives the number of lit segments of each.
 */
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

static void print_display(double time, const struct screen *screen)
{
	const struct display_data *data = &screen->reported.data;
	const struct contents *contents = contents_read(screen);
	int n, count = 0;

	printf("{\"time\":%.6f,", time);
	json_string("\"chip\":", screen->model->name);
	if (screen->to->ce)
		printf(",\"ce\":%d", screen->to->ce);
	fputs(",\"segments\":[", stdout);
	for (n = 1; n <= MAX_SEGMENT; n++) {
		if (data->lit.has[n])
			printf("%s%d", comma(&count), n);
	}
	putchar(']');

	for (n = 0; n < contents->num_lines; n++) {
		json_string(n ? "," : ",\"text\":{", contents->lines[n].label);
		json_string(":", contents->lines[n].text);
	}
	fputs(n ? "}" : "", stdout);
	if (contents->reader.panel)
		print_icons(contents->reader.panel, &data->lit);
	if (data->has_dimmer)
		printf(",\"dimmer\":%d", data->dimmer);
	printf("%s%s", data->blank ? ",\"blank\":true" : "",
	       data->asleep ? ",\"asleep\":true" : "");
	if (contents->likely.count == 1)
		json_string(",\"panel\":", *contents->likely.list);
	end_line("}");
}

static void print_keys(double time, const struct model *model, uint32_t keys)
{
	int n, count = 0;

	printf("{\"time\":%.6f,", time);
	json_string("\"chip\":", model ? model->name : NULL);
	fputs(",\"keys\":[", stdout);
	for_each_bit(n, keys)
		printf("%s%d", comma(&count), n + 1);
	end_line("]}");
}

static void print_other(double time, const struct transfer *transfer, const struct bits *answer)
{
	printf("{\"time\":%.6f,\"%s\":\"", time, answer ? "read" : "send");
	print_operands(transfer, answer);
	if (answer)
		print_bytes(stdout, "\",\"answer\":\"", answer);
	end_line("\"}");
}

const struct event_ops json_ops = { print_overview, print_display, print_keys, print_other };
