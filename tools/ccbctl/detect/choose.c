// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the question whose answer is expected to remove the most competing hypotheses.
 *
 * The method is hill climbing. A climb scores random test patterns on a small sample of the
 * hypotheses, and then improves the best pattern by one random change at a time. A climb overfits
 * its sample, so there are several climbs with different samples, and a large sample picks the
 * winner.
 */

#include <math.h>

#include "detect-internal.h"

#define SMALL_SAMPLE	64
#define LARGE_SAMPLE	1024
#define RANDOM_PATTERNS	40
#define CHANGES		300
/*
 * More climbs are started until their samples add up to EFFORT hypotheses, with CLIMB_COST added
 * for each climb. They continue beyond that while the best question leaves more than the share
 * POOR.
 */
#define EFFORT		600
#define CLIMB_COST	16
#define POOR		0.6f
#define MAX_CLIMBS	60

/*
 * The share of a competing hypothesis that counts as surviving an answer that contradicts it. It is
 * not 0, because the answer may have been wrong, which later questions have to check.
 */
#define UNCHECKED		0.1f
/* The total weight of the competing hypotheses with a wrong answer, relative to those without. */
#define WRONG_SHARE	0.15f
/* The reward for a test pattern whose brightness the next pattern can be compared with. */
#define COMPARABLE_BONUS	0.15f
/*
 * A hypothesis with less weight than this has to be contradicted; making it less likely gains
 * nothing.
 */
#define UNLIKELY	0.001f

/* A hypothesis in a sample. */
struct member {
	const struct hypothesis *hyp;
	/* The hypothesis's share of the sample's total weight. */
	float share;
	/* For a competing hypothesis, the results of candidate_missed(). */
	int num_missed;
	uint64_t missed[MAX_GRIDS];
};

struct subset {
	struct member *members;
	size_t count;
};

#define for_each_member(member, subset) \
	for (member = (subset)->members; member < (subset)->members + (subset)->count; member++)

/*
 * The two samples on which a question is scored: @likely predicts the answer, and @competing has
 * the hypotheses that the answer should remove.
 */
struct score_sets {
	struct subset likely, competing;
};

struct chooser {
	const struct family *family;
	/* The questions so far, with their answers. */
	const struct search_record *records;
	/* The previous test pattern if it lit enough to compare its brightness; otherwise NULL. */
	const struct test_pattern *comparable;
	/* The state of the random number generator. */
	uint32_t rng;
};

/* Draw at most @size members from @from, in proportion to their shares (systematic sampling). */
static struct subset sample(struct chooser *c, struct subset from, size_t size)
{
	struct subset subset = { grow(NULL, size, sizeof(struct member)), 0 };
	double total = 0, next, step;
	struct member *member;
	int hits;

	for_each_member(member, &from)
		total += member->share;
	step = total / size;
	next = step * (1 + rng_below(&c->rng, 98)) / 100;

	for_each_member(member, &from) {
		for (next -= member->share, hits = 0; next < 0; next += step)
			hits++;
		if (subset.count == size || (!hits && from.count > size))
			continue;
		subset.members[subset.count] = *member;
		subset.members[subset.count++].share = (from.count > size ? hits * step :
									   member->share) / total;
	}

	return subset;
}

/* Draw the two large samples from all hypotheses. */
static struct score_sets draw_sets(struct chooser *c, const struct hypotheses *set,
				   const struct candidate *candidate)
{
	struct subset all = { grow(NULL, set->count, sizeof(struct member)), 0 };
	const struct hypothesis *hyp;
	struct member *member;
	struct score_sets sets;
	double total[2] = { };

	for (hyp = set->all; hyp < set->all + set->count; hyp++) {
		if (hyp->wrong == NONE_WRONG)
			all.members[all.count++] = (struct member) { hyp, hyp->weight, 0, { } };
	}
	sets.likely = sample(c, all, LARGE_SAMPLE);

	/*
	 * Use the square root of the weights, because unlikely competitors have to be removed too.
	 */
	all.count = 0;
	for (hyp = set->all; hyp < set->all + set->count; hyp++) {
		struct member competitor = { .hyp = hyp, .share = sqrtf(hyp->weight) };

		competitor.num_missed = candidate_missed(candidate, hyp, competitor.missed);
		if (!competitor.num_missed)
			continue;
		total[hyp->wrong != NONE_WRONG] += competitor.share;
		all.members[all.count++] = competitor;
	}
	for_each_member(member, &all) {
		if (member->hyp->wrong == NONE_WRONG)
			member->share /= total[0];
		else
			member->share *= WRONG_SHARE / total[1];
	}
	sets.competing = sample(c, all, LARGE_SAMPLE);
	free(all.members);

	return sets;
}

static void free_sets(struct score_sets *sets)
{
	free(sets->likely.members);
	free(sets->competing.members);
}

/*
 * Return the share of @other that would still compete after the answer 0. A hypothesis stops
 * competing once all outputs that the candidate gets wrong under it have proved to be unwired.
 */
static float still_missed(const struct member *other, const struct forecast *fc)
{
	int grid, count = 0;

	if (other->num_missed < 0)
		return 1;
	for (grid = 0; grid < MAX_GRIDS; grid++)
		count += count_bits(other->missed[grid] & ~fc->seen.on[grid]);

	return count ? (1 + (float)count / other->num_missed) / 2 : 0;
}

/* Return the share of @other that is expected to survive, given the @chance of each answer. */
static float survival(const struct member *other, const struct forecast *fc,
		      enum question_kind kind, const float *chance)
{
	const struct hypothesis *hyp = other->hyp;
	float left, overlap = 0;
	int answer;

	for (answer = 0; answer < NUM_ANSWERS; answer++) {
		if (!fc->chance[kind][answer])
			continue;

		left = chance[answer];
		if (!fc->vague[kind] && !answer)
			left *= still_missed(other, fc);
		if (!fc->vague[kind] && hyp->weight > UNLIKELY)
			left = fminf(left, fc->chance[kind][answer]);
		overlap += left;
	}

	overlap = fminf(overlap, 1);

	/* A small VFD reveals GN only through a change of brightness, which takes two patterns. */
	if (hyp->small)
		overlap *= 1 - COMPARABLE_BONUS * (!!fc->seen.dimmer - !!hyp->last_dimmer);

	return overlap + (hyp->wrong == NONE_WRONG) * UNCHECKED * (1 - overlap);
}

/*
 * Score the test pattern of @question, and set the kind of question that suits the pattern best.
 * Returns the share of the competing hypotheses that is expected to survive; lower is better.
 */
static float rate(const struct chooser *c, const struct score_sets *sets, struct question *question)
{
	float chance[NUM_KINDS][NUM_ANSWERS] = { }, left[NUM_KINDS] = { };
	int kind, answer, kinds = c->comparable ? NUM_KINDS : 1;
	const struct member *member;
	struct forecast fc;

	if (!pattern_make_safe(c->family, &question->pattern))
		return INFINITY;

	for_each_member(member, &sets->likely) {
		forecast_answers(member->hyp, &question->pattern, &fc);
		for (kind = 0; kind < kinds; kind++) {
			/*
			 * If the forecast is vague, assume the worst: count each possible answer
			 * fully.
			 */
			for (answer = 0; answer < NUM_ANSWERS; answer++)
				chance[kind][answer] += member->share *
					(fc.vague[kind] ? !!fc.chance[kind][answer] :
							   fc.chance[kind][answer]);
		}
	}
	for_each_member(member, &sets->competing) {
		forecast_answers(member->hyp, &question->pattern, &fc);
		for (kind = 0; kind < kinds; kind++)
			left[kind] += member->share * survival(member, &fc, kind, chance[kind]);
	}

	question->kind = c->comparable && left[COMPARE] < left[COUNT] ? COMPARE : COUNT;

	/* Of two equally good patterns, prefer the pattern with fewer frames. */
	return left[question->kind] + question->pattern.count / 100000.0f;
}

/* Pick a member of @subset at random, in proportion to its share. */
static const struct member *any_member(struct chooser *c, const struct subset *subset)
{
	float rest = rng_below(&c->rng, 1000) / 1000.0f;
	size_t i;

	for (i = 0; i + 1 < subset->count && rest >= subset->members[i].share; i++)
		rest -= subset->members[i].share;

	return &subset->members[i];
}

static const struct layout *any_layout(struct chooser *c, const struct score_sets *sets)
{
	return any_member(c, rng_below(&c->rng, 2) ? &sets->likely : &sets->competing)->hyp->layout;
}

/*
 * Choose a pattern for a climb to start from: the previous pattern, for a comparison; or the
 * pattern whose answer a competing hypothesis takes to be wrong; or a random pattern.
 */
static void starting_pattern(struct chooser *c, const struct score_sets *sets, int climb,
			     struct test_pattern *pattern)
{
	const struct member *other = any_member(c, &sets->competing);

	if (climb % 3 == 1 && c->comparable)
		*pattern = *c->comparable;
	else if (climb % 3 == 2 && other->hyp->wrong != NONE_WRONG)
		*pattern = c->records[other->hyp->wrong].question.pattern;
	else
		random_pattern(&c->rng, any_layout(c, sets), pattern);
}

/* Run the climb with this @number, and put the best question that it finds into @best. */
static void climb(struct chooser *c, const struct score_sets *sets, int number,
		  struct question *best)
{
	float left, least = INFINITY;
	struct question question;
	int i;

	for (i = 0; i < RANDOM_PATTERNS + CHANGES; i++) {
		if (i < RANDOM_PATTERNS) {
			starting_pattern(c, sets, number, &question.pattern);
		} else {
			question = *best;
			do {
				random_change(&c->rng, any_layout(c, sets), &question.pattern);
			} while (!rng_below(&c->rng, 3));
		}

		/*
		 * Accept an equal score too, because a neutral change can lead on to a better one.
		 */
		left = rate(c, sets, &question);
		if (left <= least) {
			least = left;
			*best = question;
		}
	}
}

/*
 * Try to build a question that lights exactly the outputs on which the main competitor disagrees
 * with the candidate. The answer then shows whether they are all unwired, which a climb would
 * rarely achieve in one question. Returns false if there is no such question.
 */
static bool light_missed(const struct chooser *c, const struct subset *competing,
			 struct question *question)
{
	struct content content = { .dimmer = 512, .num_grids = MAX_GRIDS };
	const struct member *member, *other = NULL;
	struct forecast fc;
	float lead = 0;

	for_each_member(member, competing) {
		if (member->hyp->wrong != NONE_WRONG)
			continue;
		lead += member->num_missed > 0 ? member->share : -member->share;
		if (member->num_missed > 0 && (!other || member->share > other->share))
			other = member;
	}
	if (lead <= 0)
		return false;

	memcpy(content.grid, other->missed, sizeof(content.grid));
	*question = (struct question) { .kind = COUNT };
	layout_encode(other->hyp->layout, &content, &question->pattern);
	if (!pattern_make_safe(c->family, &question->pattern))
		return false;
	forecast_answers(other->hyp, &question->pattern, &fc);

	return !fc.vague[COUNT] && !still_missed(other, &fc);
}

/*
 * Fill @question with the best question to ask after the @count @records. Returns the share of the
 * competing hypotheses that is expected to survive it. At least one hypothesis must be competing.
 */
float choose_question(const struct hypotheses *set, const struct candidate *candidate,
		      const struct search_record *records, int count, struct question *question)
{
	struct chooser c = { candidate->layout->family, records, NULL, count };
	struct score_sets many __cleanup(free_sets) = draw_sets(&c, set, candidate);
	float left, least = INFINITY;
	struct question found;
	int i, effort = 0;

	if (count && (records[count - 1].question.kind == COMPARE ||
		      records[count - 1].answer == MANY))
		c.comparable = &records[count - 1].question.pattern;
	if (c.family->grids > 2 && light_missed(&c, &many.competing, question))
		return 0;

	for (i = 0; i < MAX_CLIMBS && (effort < EFFORT || least > POOR); i++) {
		struct score_sets few __cleanup(free_sets) = { };

		few.likely = sample(&c, many.likely, SMALL_SAMPLE / 2);
		few.competing = sample(&c, many.competing, SMALL_SAMPLE);
		effort += few.likely.count + few.competing.count + CLIMB_COST;
		climb(&c, &few, i, &found);

		left = rate(&c, &many, &found);
		if (left < least) {
			least = left;
			*question = found;
		}
	}

	return least;
}
