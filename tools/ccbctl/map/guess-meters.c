// SPDX-License-Identifier: GPL-2.0
/*
 * Guesses the wiring of meters from meters that are mapped already. A meter is a bar graph, and its
 * "steps" are its segments, counted from 1. The columns of a spectrum display are meters whose
 * names end in a number, such as eq1 and eq2, and are usually all wired alike.
 *
 * A D number is "open" until the user has said what it lights.
 */

#include "strategy.h"

/*
 * Fill the empty guess @draft with the steps that @model has and @meter lacks, adding @shift to
 * their D numbers. If any of those D numbers is not open, the guess is left empty.
 */
static void add_meter(struct draft *draft, const struct icon *meter, const struct icon *model,
		      int shift)
{
	int step, segment;

	for (step = 0; step < model->num_segments; step++) {
		segment = model->segments[step] + shift;
		if (!model->segments[step] || meter->segments[step])
			continue;
		if (!draft_is_free(draft, segment)) {
			strings_free(&draft->entries);
			draft->taken = (struct segments) { };
			return;
		}
		draft_take(draft, segment, format(METER_PREFIX "%d:%s", step + 1, meter->label));
	}
}

/*
 * Return whether @model is a different meter that is wired like @meter: adding one constant to the
 * D numbers of @model gives all mapped steps of @meter. *@shift is set to that constant.
 */
static bool meter_matches(const struct icon *model, const struct icon *meter, int *shift)
{
	int step, steps[MAX_ICON_SEGMENTS], known[MAX_ICON_SEGMENTS];

	for (step = 0; step < MAX_ICON_SEGMENTS; step++) {
		steps[step] = model->segments[step];
		known[step] = meter->segments[step];
	}

	return model != meter && model->meter &&
	       shift_between(steps, known, MAX_ICON_SEGMENTS, shift);
}

/*
 * Make @other an empty meter whose name is that of @meter with @more added to its final number, as
 * from "eq1" to "eq2". Returns false if the name has no such number.
 */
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

/*
 * Guess an unmapped column next to @meter, such as eq3 after eq2. The new column is assumed to
 * follow @meter at the smallest distance, in D numbers, by which @meter follows another column.
 */
static void add_column(struct draft *draft, const struct icon *meter)
{
	const struct panel *panel = &draft->map->panel;
	const struct icon *other;
	int more, shift, stride = 0;
	struct icon next;

	for (other = panel->icons; other < panel->icons + panel->num_icons; other++) {
		if (other->num_segments == meter->num_segments &&
		    meter_matches(other, meter, &shift) && shift > 0 && (!stride || shift < stride))
			stride = shift;
	}
	for (more = 1; stride && more >= -1 && panel->num_icons < MAX_ICONS; more -= 2) {
		if (renumber(meter, more, &next) &&
		    map_find_icon(draft->map, next.label) == panel->num_icons) {
			add_meter(draft, &next, meter, stride);
			break;
		}
	}
}

/*
 * Return the step that the D number @segment would light if it continued the meter that was mapped
 * last. Returns 0 unless @segment directly follows the D number of that meter's latest step.
 */
int meter_next_step(const struct map *map, int segment)
{
	const uint16_t *steps = map->panel.icons[map->meter.icon].segments;
	int step = map->meter.step;

	if (!step || segment != steps[step - 1] + 1)
		return 0;

	/* If the previous two D numbers lit steps in descending order, continue downwards. */
	step += step < MAX_ICON_SEGMENTS && steps[step] == steps[step - 1] - 1 ? -1 : 1;

	return step >= 1 && step <= MAX_ICON_SEGMENTS && !steps[step - 1] ? step : 0;
}

/*
 * Return a guess about a meter as the arguments of a "guess" record, or NULL if there is nothing
 * to guess. The caller frees it.
 */
char *guess_meters(const struct map *map, const struct scope *scope)
{
	const struct icon *icons = map->panel.icons, *meter = &icons[map->meter.icon];
	struct draft draft = { .map = map, .scope = scope };
	int shift, model = map->panel.num_icons - 1;

	/*
	 * A guess's record can only hold a meter whose name is one word that does not start with
	 * 0-9.
	 */
	if (!map->meter.step || map->guesses.meters_stalled || strpbrk(meter->label, " ,") ||
	    isdigit((unsigned char)*meter->label))
		return NULL;

	/* Copy the missing steps from the latest meter that is wired like this one. */
	while (model >= 0 && !meter_matches(&icons[model], meter, &shift))
		model--;
	if (model >= 0 && !map->guesses.irregular_meter[map->meter.icon])
		add_meter(&draft, meter, &icons[model], shift);
	if (!draft.entries.count)
		add_column(&draft, meter);

	return draft_finish(&draft);
}
