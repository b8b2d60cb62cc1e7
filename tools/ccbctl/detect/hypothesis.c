// SPDX-License-Identifier: GPL-2.0
/*
 * Predicts what the user would see under each hypothesis, and updates the hypotheses from an
 * answer. detect-internal.h explains hypotheses, and family.h the chip's fields.
 *
 * An output (a segment pin) is "wired" on a grid if it has a segment there, "unwired" if it has
 * none, and "untested" if the answers have not yet shown which. A "count" is the user's answer to
 * the question of how many segments are lit: 0, 1, 2 or MANY.
 */

#include <math.h>

#include "detect-internal.h"

/* Up to this dimmer value, every VFD is dark. A VFD starts to glow at a value of about 16. */
#define SURELY_DARK	7
/* From this dimmer value on, every VFD is visibly lit. */
#define SURELY_LIT	64
/*
 * The number of different outputs that have to be on for the user's count to be MANY (three or
 * more) on any display. This assumes that at most 9 of the chip's outputs have no segment.
 */
#define BULK		12
/* The lowest value that the datasheet allows for GN, the number of grids. */
#define MIN_GRIDS	4
/* The maximum number of grids that a VFD has under a hypothesis with @small set. */
#define SMALL_GRIDS	5
/*
 * The most untested outputs for which learn_wiring() lists the possible wirings. For example, if
 * three untested outputs were on and the user counted one lit segment, any of the three may be the
 * wired output, so learn_wiring() makes three hypotheses. With more outputs, there would be too
 * many hypotheses.
 */
#define MAX_SPLIT	3

/*
 * The probability that an untested output is unwired. The four probabilities from here to
 * LIKELY_SHARE are rough estimates. They affect only which questions are asked, because no
 * hypothesis is dropped for being improbable.
 */
#define UNWIRED		0.2f
/* The probability that the user makes a mistake in any one answer. */
#define WRONG_ANSWER	0.003f
/* The probability of a VFD with four or five grids, relative to that of a larger VFD. */
#define SMALL_VFD	0.05f
/* The probability that the true layout is one of those that have @likely set. */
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
	uint64_t pins = 0, untested_pins = 0, untested;
	struct latched latched;
	const struct content *known = &latched.known, *unknown = &latched.unknown;

	latch(hyp, pattern, &latched);
	*seen = (struct appearance) { .grids = hyp->layout->family->grids };
	predict_light(hyp, &latched, seen);

	if (hyp->layout->num_grids != ABSENT) {
		seen->bad_gn = unknown->num_grids || known->num_grids < MIN_GRIDS ||
			       known->num_grids > MAX_GRIDS;
		seen->grids = seen->bad_gn ? MAX_GRIDS : known->num_grids;
	}

	for (grid = 0; grid < seen->grids && seen->light != DARK; grid++) {
		if (!known->grid[grid] && !unknown->grid[grid])
			continue;

		seen->on[grid] = known->grid[grid] & ~hyp->unwired[grid];
		seen->garbled |= !!(unknown->grid[grid] & ~hyp->unwired[grid]);
		untested = seen->on[grid] & ~hyp->wired[grid];
		seen->wired += count_bits(seen->on[grid] & hyp->wired[grid]);
		seen->untested += count_bits(untested);
		untested_pins |= untested;
		pins |= grid < sure_grids ? known->grid[grid] : 0;
	}
	seen->untested_pins = count_bits(untested_pins);
	seen->bulk = !seen->bad_gn && count_bits(pins) >= BULK;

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
 * Fill @chance with the probability that the user counts 0, 1, 2 or MANY lit segments. Each
 * untested output that is on may or may not have a segment, which gives a binomial distribution.
 *
 * That distribution underestimates low counts when one pin is on for several grids, because an
 * unconnected pin is dark on all of them at once. Every possible count therefore gets a probability
 * of at least @least, which is the probability that all the untested pins are unconnected.
 */
static void count_chances(const struct appearance *seen, float *chance)
{
	float exactly = all_unwired(seen->untested), least = all_unwired(seen->untested_pins);
	float rest = 1;
	int n, total, untested = seen->untested < BULK ? seen->untested : BULK;

	spread(chance, 0);
	for (n = 0; n <= untested; n++) {
		total = seen->wired + n;
		if (total >= MANY) {
			chance[MANY] = rest > least ? rest : least;
			break;
		}
		chance[total] = exactly > least ? exactly : least;
		rest -= chance[total];
		exactly *= (1 - UNWIRED) / UNWIRED * (untested - n) / (n + 1);
	}
}

/*
 * Fill @chance with the probability of each count. Returns true if it is known only which counts
 * are possible; each of those counts then gets the same probability.
 */
static bool forecast_count(const struct appearance *seen, float *chance)
{
	int i, most = seen->wired + seen->untested;
	unsigned int possible = 1 << 0;

	if (seen->bad_gn && most && !seen->garbled) {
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

	/*
	 * The control fields may or may not keep the whole display dark. A count of 0 is therefore
	 * possible, in addition to the counts that were found above.
	 */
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
	 * The real brightness is proportional to the dimmer value divided by the number of grids
	 * that are scanned. A user may not notice the effect of the number of grids, so allow the
	 * answers that follow from either this ratio or the dimmer value alone.
	 *
	 * For a VFD with four or five grids, allow only the ratio. The search has no other way to
	 * find GN (the number of grids to scan) on such a VFD.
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
	/* Double the size of the array whenever the number of hypotheses reaches a power of two. */
	if (!(set->count & (set->count - 1)))
		set->all = grow(set->all, 2 * set->count + 1, sizeof(*hyp));
	set->all[set->count] = *hyp;

	return &set->all[set->count++];
}

/*
 * Return whether two layouts have the same "shape": their control frames have the same length and
 * the same "direction data" (the number at the end of a frame that says what the frame contains).
 */
static bool same_shape(const struct layout *a, const struct layout *b)
{
	return a->len == b->len && a->control == b->control &&
	       a->direction_bits == b->direction_bits;
}

/*
 * Return the initial weight of layouts[@index], for use if that layout does not have @likely set.
 * Some shapes (see same_shape()) have far more layouts than others. Each layout of such a shape
 * gets a lower weight, so that the shape does not dominate the search. Layouts of the same shape
 * must be adjacent in the array.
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

/*
 * Fill @set with the hypotheses that exist before the first question. Each of the @count @layouts
 * is combined with each way of treating frames of the wrong length. For a chip with the bit M0,
 * each combination is added with and without @analog_lights. For a chip with the field GN, each
 * combination is added with and without @small.
 */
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
 * Add to @set a copy of @hyp in which each untested output that is on in @seen is marked as wired
 * or unwired. The nth of those outputs becomes wired if bit n of @choice is set.
 */
static void add_wiring(struct hypotheses *set, struct hypothesis hyp, const struct appearance *seen,
		       uint64_t choice)
{
	uint64_t left;
	int grid;

	for (grid = 0; grid < MAX_GRIDS; grid++) {
		for (left = seen->on[grid] & ~hyp.wired[grid]; left; left &= left - 1) {
			(choice & 1 ? hyp.wired : hyp.unwired)[grid] |= left & -left;
			choice >>= 1;
		}
	}
	add_hypothesis(set, &hyp);
}

/*
 * Learn which outputs have segments from the user's count of lit segments, @answer. For each way in
 * which the untested outputs that were on could have given this count, add to @set a copy of @hyp
 * with those outputs marked as wired or unwired. Returns false, and adds nothing, if the count
 * reveals nothing about the wiring or if too many copies would be needed.
 */
static bool learn_wiring(struct hypotheses *set, struct hypothesis hyp,
			 const struct appearance *seen, int answer)
{
	int wired = answer - seen->wired;
	uint64_t choice;

	if (!seen->untested || seen->bulk || (answer == MANY && wired != seen->untested) ||
	    (wired && seen->untested > MAX_SPLIT))
		return false;

	if (wired && wired < seen->untested)
		hyp.weight /= seen->untested;
	for (choice = 0; choice <= (wired ? ones(seen->untested) : 0); choice++) {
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
		 * Allow for a mistake by the user if the answer contradicts the hypothesis, or if
		 * learn_wiring() relies on the answer. In both cases, keep a much less probable
		 * copy of the hypothesis that ignores this answer. The search allows for only one
		 * mistake, so a hypothesis that already ignores an answer gets no copy.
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
 * Remove the hypotheses that assume a mistake in the answer with the index @first or @second. The
 * caller has asked the same question twice and got the same answer. If either answer were wrong,
 * both would be, and the search allows for only one mistake.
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
