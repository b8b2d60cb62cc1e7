// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the layout that would work under the most hypotheses.
 *
 * A layout can work without being the chip's true layout: unwired outputs can hide where the data
 * starts, and a chip may accept a frame of another length.
 */

#include <math.h>

#include "detect-internal.h"

#define MAX_CANDIDATES	12
/*
 * If more hypotheses without a wrong answer than this compete with the likeliest layout, the search
 * is far from its end, and no time is spent on looking for a better candidate.
 */
#define MAX_COMPARED	300

#define ALL	~0ULL

/* Contents for testing a layout. Together they expose any misplaced control field or grid. */
static const struct content trials[NUM_TRIALS] = {
	{ 0x1f6, 0, 2, 4, { ALL, ALL, ALL, ALL, ALL, ALL, ALL, ALL, ALL, ALL, ALL } },
	{ 0x209, 1, 1, 11, { ALL } },
	{ 0x209, 1, 1, 11, { } },
};

/* Return whether a control field has arrived as it was @sent, or the layout has no such field. */
static bool same_field(int position, unsigned int sent, unsigned int known, unsigned int unknown)
{
	return position == ABSENT || (known == sent && !unknown);
}

/*
 * Send @pattern, which encodes @sent, to the chip that @hyp describes. Returns whether all control
 * fields arrive intact, and adds the outputs that get wrong data to @missed.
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
		/* If both grids are in one frame, swapping them only renumbers the segments. */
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
 * Test the layout of @candidate under @hyp. Fills @missed with the outputs that would not work, and
 * returns their number. Returns -1 if a control field would not work.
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

/* Return the likeliest hypothesis that has no wrong answer and none of the layouts in @taken. */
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
 * Fill @candidate for @layout, and return the total weight of the competing hypotheses; lower is
 * better. Hypotheses with a wrong answer count only if no others compete, and then only slightly.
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

/* Fill @candidate with the best layout. @set must have a hypothesis without a wrong answer. */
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
		/* Prefer the likelier layout unless the other layout is clearly better. */
		if (weight < 0.9 * least) {
			best = other;
			least = weight;
		}
	}
	best.likeliest = likeliest;

	return best;
}
