// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the candidate, which is the layout that would drive the display correctly under the most
 * hypotheses. A hypothesis under which the candidate would fail "competes" with the candidate.
 * detect-internal.h explains hypotheses.
 *
 * A layout can work without being the chip's true layout. For example, it may be wrong only about
 * outputs that have no segment, or the chip may accept frames of another length.
 */

#include <math.h>

#include "detect-internal.h"

/* The maximum number of layouts that find_candidate() evaluates. */
#define MAX_CANDIDATES	12
/*
 * find_candidate() stops trying layouts if more than this many hypotheses compete with its best
 * layout. The search is then far from its end, so the choice of candidate matters little. Only the
 * hypotheses that assume no mistaken answer are counted.
 */
#define MAX_COMPARED	300

#define ALL	~0ULL

/*
 * A "trial" is a set of values that candidate_missed() sends to a simulated chip to test a layout.
 * The values are the dimmer, mode, sleep, GN (the number of grids) and display data. If the layout
 * puts any of these at the wrong position, the chip stores at least one trial incorrectly.
 */
static const struct content trials[NUM_TRIALS] = {
	{ 0x1f6, 0, 2, 4, { ALL, ALL, ALL, ALL, ALL, ALL, ALL, ALL, ALL, ALL, ALL } },
	{ 0x209, 1, 1, 11, { ALL } },
	{ 0x209, 1, 1, 11, { } },
};

/*
 * Return whether the simulated chip has stored a control field correctly. That is so if the stored
 * value, @known, equals the value that was @sent, and the mask of unpredictable bits, @unknown, is
 * 0. A field whose @position is ABSENT counts as correct.
 */
static bool same_field(int position, unsigned int sent, unsigned int known, unsigned int unknown)
{
	return position == ABSENT || (known == sent && !unknown);
}

/*
 * Simulate sending @pattern, which encodes the values @sent, to the chip that @hyp describes.
 * Returns whether the chip stores all control fields correctly. Each output that gets wrong data is
 * added to @missed, which has one mask for each grid. Outputs that are known to have no segment are
 * left out.
 */
static bool run_trial(const struct hypothesis *hyp, const struct content *sent,
		      const struct test_pattern *pattern, uint64_t *missed)
{
	const struct layout *layout = hyp->layout;
	struct latched latched;
	const struct content *known = &latched.known, *unknown = &latched.unknown;
	uint64_t wrong;
	int grid;

	latch(hyp, pattern, &latched);

	for (grid = 0; grid < layout->family->grids; grid++) {
		/*
		 * If the chip has both grids in one frame, a layout that swaps the two grids still
		 * works: it only numbers the segments differently. So that such a layout passes,
		 * skip this check for a trial that gives the grids different data.
		 */
		if (layout->held == 2 && sent->grid[0] != sent->grid[1])
			break;
		wrong = ((known->grid[grid] ^ sent->grid[grid]) & ones(layout->family->outputs)) |
			unknown->grid[grid];
		missed[grid] |= wrong & ~hyp->unwired[grid];
	}

	return same_field(layout->dimmer, sent->dimmer, known->dimmer, unknown->dimmer) &&
	       same_field(layout->mode, sent->mode, known->mode, unknown->mode) &&
	       same_field(layout->sleep, sent->sleep, known->sleep, unknown->sleep) &&
	       same_field(layout->num_grids, sent->num_grids, known->num_grids, unknown->num_grids);
}

/*
 * Work out whether the layout of @candidate would drive the display correctly if @hyp were true.
 * Fills @missed, which has one mask for each grid, with the outputs that would get wrong data.
 * Returns -1 if a control field would be wrong. Otherwise returns the number of outputs in @missed,
 * which is 0 if the layout works.
 */
int candidate_missed(const struct candidate *candidate, const struct hypothesis *hyp,
		     uint64_t *missed)
{
	int i, count = 0;

	memset(missed, 0, MAX_GRIDS * sizeof(*missed));
	for (i = 0; i < NUM_TRIALS; i++) {
		if (!run_trial(hyp, &trials[i], &candidate->trials[i], missed))
			return -1;
	}
	for (i = 0; i < hyp->layout->family->grids; i++)
		count += count_bits(missed[i]);

	return count;
}

/*
 * Return the likeliest hypothesis that assumes no mistaken answer and whose layout is not one of
 * the @count layouts in @taken. Returns NULL if there is no such hypothesis.
 */
static const struct hypothesis *likeliest_except(const struct hypotheses *set,
						 const struct layout **taken, int count)
{
	const struct hypothesis *hyp, *best = NULL;
	int i;

	for (hyp = set->all; hyp < set->all + set->count; hyp++) {
		if (hyp->wrong != NONE_WRONG || (best && hyp->weight <= best->weight))
			continue;
		for (i = 0; i < count && taken[i] != hyp->layout; i++)
			;
		if (i == count)
			best = hyp;
	}

	return best;
}

/*
 * Fill @candidate for @layout, and return a score; lower is better. The score is the total
 * probability of the competing hypotheses that assume no mistaken answer. If there are none, the
 * remaining competing hypotheses are used instead. Their total is scaled down to almost 0, so that
 * it only breaks ties.
 */
static double evaluate(const struct hypotheses *set, const struct layout *layout,
		       struct candidate *candidate)
{
	uint64_t missed[MAX_GRIDS];
	double weight[2] = { };
	const struct hypothesis *hyp;
	int i;

	*candidate = (struct candidate) { .layout = layout };
	for (i = 0; i < NUM_TRIALS; i++)
		layout_encode(layout, &trials[i], &candidate->trials[i]);
	for (hyp = set->all; hyp < set->all + set->count; hyp++) {
		if (!candidate_missed(candidate, hyp, missed))
			continue;
		candidate->num_competing++;
		candidate->num_fitting += hyp->wrong == NONE_WRONG;
		weight[hyp->wrong != NONE_WRONG] += hyp->weight;
	}

	return weight[0] ?: ldexp(weight[1], -100);
}

/*
 * Evaluate the layouts of the likeliest hypotheses, and return the best of these layouts. At least
 * one hypothesis in @set must assume that all answers were right.
 */
struct candidate find_candidate(const struct hypotheses *set)
{
	const struct hypothesis *next, *likeliest = likeliest_except(set, NULL, 0);
	const struct layout *layouts[MAX_CANDIDATES] = { likeliest->layout };
	struct candidate best, other;
	double least = evaluate(set, layouts[0], &best), weight;
	int i;

	for (i = 1; i < MAX_CANDIDATES && least && best.num_fitting <= MAX_COMPARED; i++) {
		next = likeliest_except(set, layouts, i);
		if (!next)
			break;

		layouts[i] = next->layout;
		weight = evaluate(set, layouts[i], &other);
		/*
		 * The layouts are tried in order of probability. Let a less probable layout replace
		 * the best layout only if its score is more than 10% lower.
		 */
		if (weight < 0.9 * least) {
			best = other;
			least = weight;
		}
	}
	best.likeliest = likeliest;

	return best;
}
