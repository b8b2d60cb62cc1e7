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
 * Guess the steps that the meter @model has and @meter still lacks, and add them to the empty guess
 * @draft. Each step is predicted to have the D number of the same step of @model, plus @shift. If
 * any predicted D number is not open, @draft is left empty.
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
 * Initialise @other as a meter without steps, and name it after @meter, with @more added to the
 * number at the end of the name. For example, "eq1" becomes "eq2" if @more is 1. Returns false if
 * the name does not end in a number, or if the new number would be negative or the new name too
 * long.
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
 * Guess a whole new column of a spectrum display from the mapped column @meter. If @meter is eq2,
 * the new column is called eq3. If eq3 exists already, the columns may be numbered in the opposite
 * direction, so the name eq1 is tried.
 *
 * The columns are assumed to be evenly spaced. If the D numbers of @meter are 8 above those of the
 * nearest column that is wired alike, the new column's are predicted to be 8 above those of @meter.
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
 * Predict which step of the most recently mapped meter the D number @segment lights. For example,
 * if D20 was just mapped as step 3, D21 is probably step 4. Returns 0 if @segment is not the very
 * next D number, or if the predicted step is out of range or mapped already.
 */
int meter_next_step(const struct map *map, int segment)
{
	const uint16_t *steps = map->panel.icons[map->meter.icon].segments;
	int step = map->meter.step;

	if (!step || segment != steps[step - 1] + 1)
		return 0;

	/*
	 * The steps normally rise with the D numbers. But if, say, D19 lit step 5 and D20 lit step
	 * 4, the meter is wired from the top down, so predict step 3.
	 */
	step += step < MAX_ICON_SEGMENTS && steps[step] == steps[step - 1] - 1 ? -1 : 1;

	return step >= 1 && step <= MAX_ICON_SEGMENTS && !steps[step - 1] ? step : 0;
}

/*
 * Guess steps of a meter. Returns the text that follows the word "guess" in a record, such as
 * "17=meter:2:eq3 18=meter:3:eq3", for the caller to free. Returns NULL if there is nothing to
 * guess.
 */
char *guess_meters(const struct map *map, const struct scope *scope)
{
	const struct icon *icons = map->panel.icons, *meter = &icons[map->meter.icon];
	struct draft draft = { .map = map, .scope = scope };
	int shift, model = map->panel.num_icons - 1;

	/*
	 * Do not guess a meter whose name could not be parsed again. A guess record is split at
	 * spaces. parse_check_answer() also splits at commas, and reads a word that starts with 0
	 * to 9 as the position of a digit.
	 */
	if (!map->meter.step || map->guesses.meters_stalled || strpbrk(meter->label, " ,") ||
	    isdigit((unsigned char)*meter->label))
		return NULL;

	/*
	 * Find the most recently added meter that is wired like @meter, and guess the missing steps
	 * of @meter from it.
	 */
	while (model >= 0 && !meter_matches(&icons[model], meter, &shift))
		model--;
	if (model >= 0 && !map->guesses.irregular_meter[map->meter.icon])
		add_meter(&draft, meter, &icons[model], shift);
	if (!draft.entries.count)
		add_column(&draft, meter);

	return draft_finish(&draft);
}
