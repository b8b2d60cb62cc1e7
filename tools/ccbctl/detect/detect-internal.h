/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How the search works. family.h defines the terms for the chip, such as grid, output and GN.
 *
 * A hypothesis is one explanation of the user's answers. It consists of:
 * - a frame layout;
 * - the chip's length behaviour, which is what the chip does with a frame of the wrong length;
 * - the wiring, as far as the answers show it. An output is "wired" on a grid if it has a segment
 *   there, "unwired" if it has none, and "untested" if no answer has shown which;
 * - the assumption that the user has made no mistake, or that one particular answer was mistaken.
 * Each answer removes the hypotheses that it contradicts (hypothesis.c).
 *
 * The candidate is the layout that would drive the display correctly under the most hypotheses. The
 * hypotheses under which the candidate would not work are said to compete with it (candidate.c).
 * The next question is the one that is expected to remove the most competing hypotheses (choose.c),
 * and the search ends when no competing hypothesis is left (layout-search.c).
 */
#ifndef DETECT_INTERNAL_H
#define DETECT_INTERNAL_H

#include "detect.h"
#include "family.h"

bool pattern_make_safe(const struct family *family, struct test_pattern *pattern);
char *pattern_format(const struct family *family, const struct test_pattern *pattern);

/*
 * Alternating ones and zeros, for filling a control frame whose layout is unknown. Wherever the
 * fields lie in the frame, the dimmer gets a value that lights the display, and GN (the number of
 * grids to scan) becomes binary 0101 or 1010, which is 5 or 10.
 */
#define STRIPES		0x5555555555555555ULL
/*
 * Display data for one grid, with so many outputs on that at least three segments light on any
 * display. It has no more than four ones in a row, so pattern_make_safe() leaves it unchanged.
 */
#define MANY_LIT		0x7bdefULL
/*
 * The index of the sixth grid. Test patterns use this grid to find out the value of GN (the number
 * of grids to scan), because the grid can light only if GN is 6 or more.
 */
#define SIXTH_GRID	5

/*
 * Functions that make random choices. @rng points to the state of the random number generator,
 * which gives the same sequence of numbers on every machine.
 */
int rng_below(uint32_t *rng, int limit);
void random_pattern(uint32_t *rng, const struct layout *layout, struct test_pattern *pattern);
void random_change(uint32_t *rng, const struct layout *layout, struct test_pattern *pattern);

/* What a chip does with a frame of the wrong length: keep its last or first bits, or ignore it. */
enum length_behaviour { KEEPS_LAST, KEEPS_FIRST, IGNORES, NUM_BEHAVIOURS };

/* What a chip holds after it has received a test pattern. */
struct latched {
	/* The values of the chip's control fields and display data. */
	struct content known;
	/*
	 * A mask of the bits whose values cannot be predicted, because a frame was too short to
	 * supply them. These bits are 0 in @known.
	 */
	struct content unknown;
};

/* The value of @wrong in a hypothesis under which all answers were right. */
#define NONE_WRONG	(-1)
/*
 * Passed to hypotheses_learn() in place of an answer that has to be ignored, because the user
 * answered differently when the question was repeated.
 */
#define NO_ANSWER	(-1)

struct hypothesis {
	const struct layout *layout;
	/* The probability of this hypothesis, given the answers so far. */
	float weight;
	/* What the chip does with a frame of the wrong length, as an enum length_behaviour. */
	uint8_t behaviour;
	/*
	 * Whether the display lights when the dimmer mode bit, M0, is set. M0 makes the chip take
	 * its brightness from the voltage on its DIM pin, and that voltage depends on the
	 * faceplate's circuit.
	 */
	bool analog_lights;
	/* Whether the VFD has only four or five grids, although the chip can drive more. */
	bool small;
	/*
	 * The index of the question that the user is assumed to have answered wrongly, or
	 * NONE_WRONG.
	 */
	int8_t wrong;
	/*
	 * The dimmer value that the chip got from the previous test pattern. It is 0 if that
	 * pattern's brightness is unpredictable, or if too few segments were lit to judge the
	 * brightness.
	 */
	uint16_t last_dimmer;
	/* The number of grids that the chip scanned for the previous test pattern. */
	uint8_t last_grids;
	/*
	 * The wiring that the answers have shown. For each grid, @wired is a mask of the outputs
	 * that have a segment, and @unwired is a mask of the outputs that have no segment.
	 */
	uint64_t wired[MAX_GRIDS], unwired[MAX_GRIDS];
};

void latch(const struct hypothesis *hyp, const struct test_pattern *pattern,
	   struct latched *latched);

/* The hypotheses that the answers have not ruled out, as an array of @count elements. */
struct hypotheses {
	struct hypothesis *all;
	size_t count;
};

/* How the display would look for one test pattern under one hypothesis. */
struct appearance {
	/*
	 * Whether the dimmer, mode and sleep fields keep the display DARK or allow it to be LIT.
	 * The value is EITHER if the effect of those fields cannot be predicted.
	 */
	enum { DARK, LIT, EITHER } light;
	/*
	 * Whether some display data is unpredictable, because a frame was too short to supply it.
	 */
	bool garbled;
	/*
	 * Whether GN, the number of grids to scan, is unknown or out of range. If so, there is no
	 * way to predict which grids the chip scans.
	 */
	bool bad_gn;
	/*
	 * Whether so many outputs are on that at least three segments light on any display,
	 * provided that the control fields let the display light at all.
	 */
	bool bulk;
	/* For each grid, the outputs that are on, other than those known to be unwired. */
	uint64_t on[MAX_GRIDS];
	/*
	 * Counts of the outputs in @on. @wired is the number that are known to have a segment, and
	 * @untested is the number for which no answer has shown yet whether they have a segment.
	 * @untested_pins is like @untested, but counts a pin only once if it is on for several
	 * grids.
	 */
	int wired, untested, untested_pins;
	/*
	 * @dimmer is the dimmer value. It is 0 if the brightness is unpredictable, or if too few
	 * segments are lit to judge the brightness. @grids is the number of grids that the chip
	 * scans.
	 */
	int dimmer, grids;
};

/* What one hypothesis predicts that the user will answer for a test pattern. */
struct forecast {
	/* The probability of each answer, for each kind of question. */
	float chance[NUM_KINDS][NUM_ANSWERS];
	/*
	 * For each kind of question: true if the forecast says only which answers are possible, and
	 * not how likely each is. @chance then has the same value for each possible answer.
	 */
	bool vague[NUM_KINDS];
	/* How the display would look. @chance is calculated from this. */
	struct appearance seen;
};

void hypotheses_init(struct hypotheses *set, const struct layout *layouts, size_t count);
void hypotheses_learn(struct hypotheses *set, const struct test_pattern *pattern,
		      enum question_kind kind, int answer, int number);
void hypotheses_trust(struct hypotheses *set, int first, int second);
void forecast_answers(const struct hypothesis *hyp, const struct test_pattern *pattern,
		      struct forecast *forecast);

/* The number of patterns with which candidate_missed() tests a layout. */
#define NUM_TRIALS	3

/* The best layout so far, and how many hypotheses compete with it. */
struct candidate {
	const struct layout *layout;
	/* The patterns that candidate_missed() sends to a simulated chip, encoded in @layout. */
	struct test_pattern trials[NUM_TRIALS];
	/*
	 * The likeliest of the hypotheses that assume no mistake by the user. Its layout may differ
	 * from @layout.
	 */
	const struct hypothesis *likeliest;
	/* The number of hypotheses under which @layout would not work. */
	size_t num_competing;
	/*
	 * The number of hypotheses under which @layout would not work and which assume that every
	 * answer was right. These hypotheses are included in @num_competing.
	 */
	size_t num_fitting;
};

struct candidate find_candidate(const struct hypotheses *set);
int candidate_missed(const struct candidate *candidate, const struct hypothesis *hyp,
		     uint64_t *missed);

struct question {
	struct test_pattern pattern;
	enum question_kind kind;
};

/* The value of @repeats for a question that is asked for the first time. */
#define NO_REPEAT	(-1)

/* One question and its answer. */
struct search_record {
	struct question question;
	enum search_stage stage;
	/* The index of the earlier record whose question this one repeats, or NO_REPEAT. */
	int repeats;
	/*
	 * Normally 0. A COMPARE question is about the change in brightness since the previous
	 * pattern. Before repeating a COMPARE question, the search therefore inserts an extra
	 * question that shows that pattern again. In the extra question's record, this field is the
	 * index of the COMPARE question to repeat next.
	 */
	int leads_to;
	int answer;
	/* Whether this question and all earlier questions came from scripted_question(). */
	bool scripted;
};

float choose_question(const struct hypotheses *set, const struct candidate *candidate,
		      const struct search_record *records, int count, struct question *question);

bool scripted_question(const struct hypothesis *likeliest, int number, struct question *question);

#endif
