// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/text.h"
#include "strategy.h"

/* So many steps in a row are likely to go on. */
#define RUN	4

/* A record and an answer have to be able to name it in one word. */
static bool can_be_named(const char *label)
{
	return !label[strcspn(label, " ,")] && !isdigit((unsigned char)*label);
}

/* Add the steps of @model that @meter, which may be new, lacks. */
static bool add_meter(struct draft *draft, const struct icon *meter, const struct icon *model,
		      int shift)
{
	int step, pass, segment;

	for (pass = 0; pass < 2; pass++) {
		for (step = 0; step < model->num_segments; step++) {
			segment = model->segments[step] + shift;
			if (!model->segments[step] || meter->segments[step])
				continue;
			if (!draft_is_free(draft, segment))
				return false;
			if (pass)
				draft_take(draft, segment,
					   format(METER_PREFIX "%d:%s", step + 1, meter->label));
		}
	}

	return draft->entries.count;
}

static bool distance(const struct icon *model, const struct icon *meter, int *shift)
{
	int step, steps[MAX_ICON_SEGMENTS];

	for (step = 0; step < MAX_ICON_SEGMENTS; step++)
		steps[step] = model->segments[step];

	return model != meter && model->meter &&
	       shift_between(steps, meter->segments, MAX_ICON_SEGMENTS, shift);
}

/* The latest other meter that agrees with it, or NULL. */
static const struct icon *find_model(const struct panel *panel, const struct icon *meter,
				     int *shift)
{
	const struct icon *model;

	for (model = panel->icons + panel->num_icons; model-- > panel->icons; ) {
		if (distance(model, meter, shift))
			return model;
	}

	return NULL;
}

/* Whether the name of @meter ends in a number. @other then is as long, with @more added. */
static bool renumber(const struct icon *meter, int more, struct icon *other)
{
	const char *end = meter->label + strlen(meter->label), *digits = end;
	int number;

	while (digits > meter->label && end - digits < 4 && isdigit((unsigned char)digits[-1]))
		digits--;
	number = atoi(digits) + more;
	*other = (struct icon) { };

	return digits < end && number >= 0 &&
	       snprintf(other->label, LABEL_SIZE, "%.*s%0*d", (int)(digits - meter->label),
			meter->label, *digits == '0' ? (int)(end - digits) : 0,
			number) < LABEL_SIZE;
}

/* The next column is as far on as columns are apart. It is the neighbour that is not there yet. */
static bool add_column(struct draft *draft, const struct icon *meter)
{
	const struct panel *panel = &draft->map->panel;
	const struct icon *other;
	int more, shift, stride = 0;
	struct icon next;

	for (other = panel->icons; other < panel->icons + panel->num_icons; other++) {
		if (other->num_segments == meter->num_segments && distance(other, meter, &shift) &&
		    shift > 0 && (!stride || shift < stride))
			stride = shift;
	}
	for (more = 1; stride && more >= -1 && panel->num_icons < MAX_ICONS; more -= 2) {
		if (renumber(meter, more, &next) &&
		    map_find_icon(draft->map, next.label) == panel->num_icons)
			return add_meter(draft, &next, meter, stride);
	}

	return false;
}

/* How many steps have come in a row, on D numbers in a row. They go in this @direction. */
static int run_length(const struct map *map, int *direction)
{
	const uint16_t *steps = map->panel.icons[map->meter.icon].segments;
	int step = map->meter.step - 1, count = 1, before;

	*direction = step + 1 < MAX_ICON_SEGMENTS &&
		     steps[step + 1] == map->meter.segment - 1 ? -1 : 1;
	for (before = step - *direction; before >= 0 && before < MAX_ICON_SEGMENTS;
	     before -= *direction, count++) {
		if (!steps[before] || steps[before] != map->meter.segment - count)
			break;
	}

	return count;
}

/* The step that @segment would be if the last meter went on, or 0. */
int meter_next_step(const struct map *map, int segment)
{
	int direction, step;

	if (!map->meter.step || segment != map->meter.segment + 1)
		return 0;

	run_length(map, &direction);
	step = map->meter.step + direction;

	return step >= 1 && step <= MAX_ICON_SEGMENTS &&
	       !map->panel.icons[map->meter.icon].segments[step - 1] ? step : 0;
}

static void add_run(struct draft *draft, const struct icon *meter)
{
	const struct map *map = draft->map;
	int i, step, direction, count = run_length(map, &direction);

	for (i = 1; count >= RUN && i <= count; i++) {
		step = map->meter.step + i * direction;
		if (step < 1 || step > MAX_ICON_SEGMENTS || meter->segments[step - 1] ||
		    !draft_is_free(draft, map->meter.segment + i))
			break;
		draft_take(draft, map->meter.segment + i,
			   format(METER_PREFIX "%d:%s", step, meter->label));
	}
}

/* Returns the arguments of a guess record, to free(), or NULL. */
char *guess_meters(const struct map *map, const struct scope *scope)
{
	const struct icon *model, *meter = &map->panel.icons[map->meter.icon];
	struct draft draft = { .map = map, .scope = scope };
	bool odd = map->guesses.irregular_meter[map->meter.icon];
	int shift;

	if (!map->meter.step || map->guesses.meters_stalled || !can_be_named(meter->label))
		return NULL;

	model = find_model(&map->panel, meter, &shift);
	if (model && !odd)
		add_meter(&draft, meter, model, shift);
	if (!draft.entries.count && !add_column(&draft, meter) && !odd && !model)
		add_run(&draft, meter);

	return draft_finish(&draft);
}
