// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the next question. The candidate is the best layout so far, and a hypothesis "competes"
 * if the candidate would not work under that hypothesis (see detect-internal.h). A question's score
 * is the fraction of the competing hypotheses that is expected to survive the answer, so a lower
 * score is better.
 *
 * The method is hill climbing. One run, called a climb, scores random test patterns on a small
 * sample of the hypotheses, and then improves the best pattern by one random change at a time. The
 * result may suit only that sample, so there are several climbs with different samples, and their
 * results are compared on a large sample.
 */

#include <math.h>

#include "detect-internal.h"

/* The number of competing hypotheses on which one climb scores its patterns. */
#define SMALL_SAMPLE	64
/* The size of the samples on which the results of all climbs are compared. */
#define LARGE_SAMPLE	1024
/* The number of starting patterns that a climb tries. */
#define RANDOM_PATTERNS	40
/* The number of random changes that a climb tries on the best of its starting patterns. */
#define CHANGES		300
/*
 * The budget of work for choosing one question. The cost of a climb is the number of hypotheses in
 * its samples, plus CLIMB_COST. The budget is exceeded if the best score is still above POOR.
 */
#define EFFORT		600
/* The part of a climb's work that does not depend on the size of its samples. */
#define CLIMB_COST	16
/*
 * A score above this value is poor. While even the best question has a poor score, more climbs are
 * started, up to MAX_CLIMBS.
 */
#define POOR		0.6f
/* The maximum number of climbs for one question, however bad the best score is. */
#define MAX_CLIMBS	60

/*
 * An answer that contradicts a hypothesis does not quite rule it out, because the answer may be the
 * user's mistake. survival() therefore counts this fraction of the hypothesis as surviving.
 */
#define UNCHECKED		0.1f
/*
 * The total weight, in the sample of competing hypotheses, of all hypotheses that assume a mistaken
 * answer. For comparison, the hypotheses that assume no mistake have a total weight of 1.
 */
#define WRONG_SHARE	0.15f
/*
 * The fraction by which survival() improves the score of a test pattern whose brightness is
 * predictable. The next question can then be about a change in brightness. That is the only way to
 * find GN (the number of grids to scan) on a VFD with four or five grids.
 */
#define COMPARABLE_BONUS	0.15f
/*
 * A competing hypothesis is "unlikely" if its probability is at most this value. survival() gives a
 * question credit for ruling out an unlikely hypothesis, but no credit for merely making it even
 * less probable. For all other hypotheses, both results earn credit.
 */
#define UNLIKELY	0.001f

/* A hypothesis in a sample. */
struct member {
	const struct hypothesis *hyp;
	/* The hypothesis's share of the sample's total weight. */
	float share;
	/*
	 * The result of candidate_missed() for this hypothesis, set only if the hypothesis
	 * competes. @missed has, for each grid, a mask of the outputs that the candidate would
	 * drive wrongly. @num_missed is the number of those outputs, or -1 if a control field would
	 * be wrong.
	 */
	int num_missed;
	uint64_t missed[MAX_GRIDS];
};

/* A sample of the hypotheses. */
struct subset {
	struct member *members;
	size_t count;
};

#define for_each_member(member, subset) \
	for (member = (subset)->members; member < (subset)->members + (subset)->count; member++)

/*
 * The two samples on which a question is scored. @likely is drawn from the hypotheses that assume
 * no mistaken answer, and predicts what the user will answer. @competing is drawn from the
 * hypotheses that the answer should rule out.
 */
struct score_sets {
	struct subset likely, competing;
};

struct chooser {
	const struct family *family;
	/* The questions so far, with their answers. */
	const struct search_record *records;
	/*
	 * The previous test pattern, if it lit enough segments for the user to compare the next
	 * pattern's brightness with it; otherwise NULL.
	 */
	const struct test_pattern *comparable;
	/* The state of the random number generator. */
	uint32_t rng;
};

/*
 * Return a random sample of at most @size members of @from, with their shares scaled to add up to
 * 1. If @from has no more than @size members, all are taken. Otherwise the method is systematic
 * sampling: imagine the members laid end to end, each as long as its share, and pick the members
 * that lie at @size equally spaced points.
 */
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

/*
 * Draw two samples of up to LARGE_SAMPLE hypotheses from @set: one of the hypotheses that assume no
 * mistaken answer, and one of the hypotheses that compete with @candidate.
 */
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
	 * When sampling the competing hypotheses, weight each by the square root of its
	 * probability. The square root gives improbable hypotheses a better chance of being picked.
	 * They matter because the search cannot end until they are ruled out too.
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
 * Return how much of the competing hypothesis @other survives if the user answers that no segment
 * is lit. @fc is what @other predicts for the test pattern.
 *
 * That answer shows that the pattern's outputs have no segments, so the candidate may drive them
 * wrongly without harm. The result is 0 if they are the only outputs that the candidate drives
 * wrongly. Otherwise it is between 1/2 and 1, and is higher the more wrong outputs remain.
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

/*
 * Return the fraction of the competing hypothesis @other that is expected to survive a question of
 * this @kind. @fc has the answers that @other predicts, and @chance has the probability that the
 * user really gives each answer.
 */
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

	/*
	 * The value of GN (the number of grids to scan) is normally tested by whether the sixth
	 * grid lights, but a VFD with four or five grids has no sixth grid. On such a VFD, GN can
	 * be found only by comparing the brightness of two consecutive patterns. Therefore favour a
	 * pattern whose brightness is predictable, if the previous pattern's brightness was not.
	 */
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
			 * Add up the probability of each answer over the sample. A vague forecast
			 * says only which answers are possible. Count each of those answers as
			 * certain, so that the score is pessimistic.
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

/* Pick a member of @subset at random. A member's chance of being picked is its share. */
static const struct member *any_member(struct chooser *c, const struct subset *subset)
{
	float rest = rng_below(&c->rng, 1000) / 1000.0f;
	size_t i;

	for (i = 0; i + 1 < subset->count && rest >= subset->members[i].share; i++)
		rest -= subset->members[i].share;

	return &subset->members[i];
}

/* Return the layout of a random hypothesis from either of the two samples. */
static const struct layout *any_layout(struct chooser *c, const struct score_sets *sets)
{
	return any_member(c, rng_below(&c->rng, 2) ? &sets->likely : &sets->competing)->hyp->layout;
}

/*
 * Fill @pattern with a starting pattern for climb number @climb. The pattern depends on @climb % 3:
 * - 0: a random pattern;
 * - 1: the previous question's pattern, which the climb may turn into a question about brightness;
 * - 2: the pattern of a question that, according to a competing hypothesis, was answered wrongly.
 * In cases 1 and 2, a random pattern is used if there is no suitable earlier pattern.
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
		 * Keep the new pattern if its score is better than or equal to the best score. An
		 * equal score is enough because a further change to the new pattern may lead to a
		 * better score.
		 */
		left = rate(c, sets, &question);
		if (left <= least) {
			least = left;
			*best = question;
		}
	}
}

/*
 * Try to build a question without a climb, because random changes would rarely find this pattern.
 * Take the likeliest hypothesis under which the candidate drives some outputs wrongly, and switch
 * on exactly those outputs. If nothing lights, they have no segments, and the hypothesis stops
 * competing.
 *
 * Returns false if the pattern cannot be built. Also returns false if the candidate is at least as
 * likely to have a wrong control field as to have only wrong outputs, because this question does
 * not test the control fields.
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
 * Fill @question with the best question to ask next. @records has the @count earlier questions.
 * Returns the fraction of the competing hypotheses that is expected to survive the answer. At least
 * one hypothesis must be competing with @candidate.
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
