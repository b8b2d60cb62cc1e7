// SPDX-License-Identifier: GPL-2.0
/*
 * Predicts what the user would see under each hypothesis, and updates the hypotheses from an
 * answer.
 */

#include <math.h>

#include "detect-internal.h"

/*
 * A VFD starts to glow at a dimmer value of about 16. Between these two values, any answer is
 * allowed.
 */
#define SURELY_DARK	7
#define SURELY_LIT	64
/*
 * If this many outputs are on, at least three segments light, as at most 9 of 43 outputs are
 * unwired.
 */
#define BULK		12
/* The lowest legal value of GN. */
#define MIN_GRIDS	4
/* The most grids that a VFD has under a hypothesis with @small set. */
#define SMALL_GRIDS	5
/*
 * If at most this many lit outputs have unknown wiring, a count splits a hypothesis into one for
 * each wiring that gives that count.
 */
#define MAX_SPLIT	3

/*
 * Prior probabilities: that an output is unwired, that an answer is wrong, that the VFD is small,
 * and that the layout is one of the likely ones. They affect only which questions are asked; no
 * hypothesis is dropped for being unlikely.
 */
#define UNWIRED		0.2f
#define WRONG_ANSWER	0.003f
#define SMALL_VFD	0.05f
#define LIKELY_SHARE	0.98f

/*
 * Decide from the dimmer, mode and sleep fields whether the display is dark, lit, or may be either.
 */
static void predict_light(const struct hypothesis *hyp, const struct latched *latched,
			  struct appearance *seen)
{
	const struct content *known = &latched->known, *unknown = &latched->unknown;
	int digital = known->dimmer >= SURELY_LIT ? LIT :
		      (known->dimmer | unknown->dimmer) <= SURELY_DARK ? DARK : EITHER;
	int analog = hyp->analog_lights ? LIT : DARK;

	seen->light = known->mode ? analog : digital;
	if (unknown->mode && analog != digital)
		seen->light = EITHER;
	if (known->sleep)
		seen->light = DARK;
	else if (unknown->sleep && seen->light == LIT)
		seen->light = EITHER;
}

/* Fill @seen with how the display would look for @pattern if @hyp were true. */
static void predict(const struct hypothesis *hyp, const struct test_pattern *pattern,
		    struct appearance *seen)
{
	int grid, sure_grids = hyp->small ? MIN_GRIDS : SMALL_GRIDS + 1;
	uint64_t pins = 0, open_pins = 0, open;
	struct latched latched;
	const struct content *known = &latched.known, *unknown = &latched.unknown;

	latch(hyp, pattern, &latched);
	*seen = (struct appearance) { .grids = hyp->layout->family->grids };
	predict_light(hyp, &latched, seen);

	if (hyp->layout->num_grids != ABSENT) {
		seen->illegal = unknown->num_grids || known->num_grids < MIN_GRIDS ||
				 known->num_grids > MAX_GRIDS;
		seen->grids = seen->illegal ? MAX_GRIDS : known->num_grids;
	}

	for (grid = 0; grid < seen->grids && seen->light != DARK; grid++) {
		if (!known->grid[grid] && !unknown->grid[grid])
			continue;

		seen->on[grid] = known->grid[grid] & ~hyp->unwired[grid];
		seen->garbled |= !!(unknown->grid[grid] & ~hyp->unwired[grid]);
		open = seen->on[grid] & ~hyp->wired[grid];
		seen->wired += count_bits(seen->on[grid] & hyp->wired[grid]);
		seen->open += count_bits(open);
		open_pins |= open;
		pins |= grid < sure_grids ? known->grid[grid] : 0;
	}
	seen->open_pins = count_bits(open_pins);
	seen->bulk = !seen->illegal && count_bits(pins) >= BULK;

	if (seen->bulk && seen->light == LIT && !known->mode && !unknown->mode &&
	    unknown->dimmer <= SURELY_DARK)
		seen->dimmer = known->dimmer;
}

/* Give equal probability to the answers in the bit mask @answers, and 0 to the others. */
static void spread(float *chance, unsigned int answers)
{
	float share = answers ? 1.0f / count_bits(answers) : 0;
	int i;

	for (i = 0; i < NUM_ANSWERS; i++)
		chance[i] = answers >> i & 1 ? share : 0;
}

/* Return the probability that @count outputs are all unwired. */
static float all_unwired(int count)
{
	float chance = 1;

	for (count = count < BULK ? count : BULK; count--;)
		chance *= UNWIRED;

	return chance;
}

/*
 * Calculate the probability of each count from the number of lit outputs whose wiring is unknown. A
 * pin may be unwired on all grids at once, so no possible count is rated as less likely than that.
 */
static void count_chances(const struct appearance *seen, float *chance)
{
	float exactly = all_unwired(seen->open), least = all_unwired(seen->open_pins), rest = 1;
	int n, total, open = seen->open < BULK ? seen->open : BULK;

	spread(chance, 0);
	for (n = 0; n <= open; n++) {
		total = seen->wired + n;
		if (total >= MANY) {
			chance[MANY] = rest > least ? rest : least;
			break;
		}
		chance[total] = exactly > least ? exactly : least;
		rest -= chance[total];
		exactly *= (1 - UNWIRED) / UNWIRED * (open - n) / (n + 1);
	}
}

/* Fill @chance for a COUNT question. Returns the value for @vague in struct forecast. */
static bool forecast_count(const struct appearance *seen, float *chance)
{
	int i, most = seen->wired + seen->open;
	unsigned int possible = 1 << 0;

	if (seen->illegal && most && !seen->garbled) {
		spread(chance, ones(most < MANY ? most + 1 : NUM_ANSWERS));
		return true;
	}

	if (seen->bulk)
		spread(chance, 1 << MANY);
	else if (seen->garbled)
		spread(chance, ones(NUM_ANSWERS));
	else
		count_chances(seen, chance);

	if (seen->light != EITHER)
		return seen->garbled && !seen->bulk;

	/* The display may also be dark, so the count may also be 0. */
	for (i = 0; i < NUM_ANSWERS; i++)
		possible |= !!chance[i] << i;
	spread(chance, possible);

	return true;
}

/*
 * Return the answers, as a bit mask, that a user might give when the brightness changes from
 * @before to @now. A change of less than a factor of two may go unnoticed, so SAME is then possible
 * as well.
 */
static unsigned int compare(int now, int before)
{
	return (now > before) << BRIGHTER | (now < before) << DIMMER |
	       (now < 2 * before && before < 2 * now) << SAME;
}

/* Return the answers, as a bit mask, that a user might give to a COMPARE question. */
static unsigned int comparisons(const struct hypothesis *hyp, const struct appearance *seen)
{
	unsigned int by_duty;

	if (!hyp->last_dimmer || !seen->dimmer)
		return ones(3);

	/*
	 * Scanning more grids makes each grid dimmer. The user may overlook that, except under the
	 * hypothesis of a small VFD, where brightness is the only evidence of GN.
	 */
	by_duty = compare(seen->dimmer * hyp->last_grids, hyp->last_dimmer * seen->grids);

	return by_duty | (hyp->small ? 0 : compare(seen->dimmer, hyp->last_dimmer));
}

/* Fill @forecast with the answers that a user would give for @pattern if @hyp were true. */
void forecast_answers(const struct hypothesis *hyp, const struct test_pattern *pattern,
		      struct forecast *forecast)
{
	predict(hyp, pattern, &forecast->seen);
	forecast->vague[COUNT] = forecast_count(&forecast->seen, forecast->chance[COUNT]);
	forecast->vague[COMPARE] = true;
	spread(forecast->chance[COMPARE], comparisons(hyp, &forecast->seen));
}

static struct hypothesis *add_hypothesis(struct hypotheses *set, const struct hypothesis *hyp)
{
	/* The array doubles whenever it is full. */
	if (!(set->count & (set->count - 1)))
		set->all = grow(set->all, 2 * set->count + 1, sizeof(*hyp));
	set->all[set->count] = *hyp;

	return &set->all[set->count++];
}

/* Return whether two layouts have control frames of the same length and direction data. */
static bool same_shape(const struct layout *a, const struct layout *b)
{
	return a->len == b->len && a->control == b->control &&
	       a->direction_bits == b->direction_bits;
}

/*
 * Return the prior weight of layout number @index if it is not a likely one. The weight falls with
 * the number of layouts of the same shape, so that a shape with many layouts does not swamp the
 * rest.
 */
static float unlikely_share(const struct layout *layouts, size_t count, size_t index)
{
	size_t first = index, last = index;

	while (first && same_shape(&layouts[first - 1], &layouts[index]))
		first--;
	while (last < count && same_shape(&layouts[last], &layouts[index]))
		last++;

	return 1 / sqrtf((float)(last - first) * count);
}

/* Fill @set with a hypothesis for each layout, length behaviour and kind of display. */
void hypotheses_init(struct hypotheses *set, const struct layout *layouts, size_t count)
{
	static const float priors[] = {
		[KEEPS_LAST] = 0.4f, [KEEPS_FIRST] = 0.3f, [IGNORES] = 0.3f
	};
	struct hypothesis hyp = { .wrong = NONE_WRONG }, *other;
	size_t i, likely = 0;
	float share = 0;

	*set = (struct hypotheses) { };
	for (i = 0; i < count; i++)
		likely += layouts[i].likely;

	for (i = 0; i < count * NUM_BEHAVIOURS; i++) {
		if (!i || !same_shape(hyp.layout, &layouts[i / NUM_BEHAVIOURS]))
			share = unlikely_share(layouts, count, i / NUM_BEHAVIOURS) / 2;
		hyp.layout = &layouts[i / NUM_BEHAVIOURS];
		hyp.behaviour = i % NUM_BEHAVIOURS;
		hyp.weight = priors[hyp.behaviour];
		hyp.weight *= hyp.layout->likely ? LIKELY_SHARE / likely :
						       (1 - LIKELY_SHARE) * share;
		add_hypothesis(set, &hyp);

		if (hyp.layout->mode != ABSENT)
			add_hypothesis(set, &hyp)->analog_lights = true;
		if (hyp.layout->num_grids != ABSENT) {
			other = add_hypothesis(set, &hyp);
			other->small = true;
			other->weight *= SMALL_VFD;
			memset(other->unwired + SMALL_GRIDS, 0xff,
			       (MAX_GRIDS - SMALL_GRIDS) * sizeof(*other->unwired));
		}
	}
}

/*
 * Add a copy of @hyp that settles the lit outputs whose wiring was unknown. The nth of those
 * outputs is wired if bit n of @choice is set, and unwired otherwise.
 */
static void add_wiring(struct hypotheses *set, struct hypothesis hyp, const struct appearance *seen,
		       uint64_t choice)
{
	uint64_t open;
	int grid;

	for (grid = 0; grid < MAX_GRIDS; grid++) {
		for (open = seen->on[grid] & ~hyp.wired[grid]; open; open &= open - 1) {
			(choice & 1 ? hyp.wired : hyp.unwired)[grid] |= open & -open;
			choice >>= 1;
		}
	}
	add_hypothesis(set, &hyp);
}

/*
 * Add a copy of @hyp for each wiring that explains the count @answer. Returns false, and adds
 * nothing, if the count reveals nothing about the wiring or would allow too many wirings.
 */
static bool learn_wiring(struct hypotheses *set, struct hypothesis hyp,
			 const struct appearance *seen, int answer)
{
	int wired = answer - seen->wired;
	uint64_t choice;

	if (!seen->open || seen->bulk || (answer == MANY && wired != seen->open) ||
	    (wired && seen->open > MAX_SPLIT))
		return false;

	if (wired && wired < seen->open)
		hyp.weight /= seen->open;
	for (choice = 0; choice <= (wired ? ones(seen->open) : 0); choice++) {
		if (count_bits(choice) == wired)
			add_wiring(set, hyp, seen, choice);
	}

	return true;
}

/* Update @set with the user's @answer to question @number, which showed @pattern. */
void hypotheses_learn(struct hypotheses *set, const struct test_pattern *pattern,
		      enum question_kind kind, int answer, int number)
{
	struct hypotheses next = { };
	struct hypothesis *hyp, right;
	struct forecast forecast;
	float total = 0;
	bool doubted;

	for (hyp = set->all; hyp < set->all + set->count; hyp++) {
		forecast_answers(hyp, pattern, &forecast);
		hyp->last_dimmer = forecast.seen.dimmer;
		hyp->last_grids = forecast.seen.grids;
		if (answer == NO_ANSWER) {
			add_hypothesis(&next, hyp);
			continue;
		}

		/*
		 * Also keep a copy of the hypothesis in which this answer is the wrong one, if the
		 * answer is impossible or if conclusions about the wiring depend on it.
		 */
		doubted = !forecast.chance[kind][answer];
		if (!doubted) {
			right = *hyp;
			right.weight *= forecast.chance[kind][answer];
			doubted = !forecast.vague[kind] &&
				  learn_wiring(&next, right, &forecast.seen, answer);
			if (!doubted)
				add_hypothesis(&next, &right);
		}
		if (doubted && hyp->wrong == NONE_WRONG) {
			hyp->wrong = number;
			hyp->weight *= WRONG_ANSWER;
			add_hypothesis(&next, hyp);
		}
	}

	for (hyp = next.all; hyp < next.all + next.count; hyp++)
		total += hyp->weight;
	for (hyp = next.all; hyp < next.all + next.count; hyp++)
		hyp->weight = hyp->weight / total + ldexpf(1, -66);

	free(set->all);
	*set = next;
}

/*
 * Remove the hypotheses in which answer @first or answer @second is wrong. The two answers are to
 * the same question and agree, and no hypothesis allows for two wrong answers.
 */
void hypotheses_trust(struct hypotheses *set, int first, int second)
{
	struct hypothesis *hyp, *kept = set->all;

	for (hyp = set->all; hyp < set->all + set->count; hyp++) {
		if (hyp->wrong != first && hyp->wrong != second)
			*kept++ = *hyp;
	}
	set->count = kept - set->all;
}
