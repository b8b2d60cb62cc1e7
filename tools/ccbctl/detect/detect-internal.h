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
 * fields lie, the dimmer gets a value that lights the display, and GN becomes 5 or 10.
 */
#define STRIPES		0x5555555555555555ULL
/*
 * Display data for one grid, with so many outputs on that at least three segments light on any
 * display. It has no more than four ones in a row, so pattern_make_safe() leaves it unchanged.
 */
#define MANY_LIT		0x7bdefULL
/* The index of the sixth grid. Whether that grid lights shows whether GN is more than 5. */
#define SIXTH_GRID	5

/* @rng is the state of a random number generator that gives the same numbers on every machine. */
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
	/* The chip's enum length_behaviour. */
	uint8_t behaviour;
	/*
	 * Whether the display lights if the bit M0 is set. M0 makes the chip take its brightness
	 * from the voltage on its DIM pin, so this depends on the faceplate's circuit.
	 */
	bool analog_lights;
	/* The VFD has only four or five grids. */
	bool small;
	/*
	 * The index of the question that the user is assumed to have answered wrongly, or
	 * NONE_WRONG.
	 */
	int8_t wrong;
	/*
	 * The dimmer value that the chip got from the previous test pattern, or 0 if that pattern's
	 * brightness cannot be predicted.
	 */
	uint16_t last_dimmer;
	/* The number of grids that the chip scanned for the previous test pattern. */
	uint8_t last_grids;
	/*
	 * For each grid, a mask of the outputs that are wired, and a mask of the unwired outputs.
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
	 * Whether the control fields let the display light. EITHER means that this is
	 * unpredictable.
	 */
	enum { DARK, LIT, EITHER } light;
	/* Some display data is unpredictable, because a frame was too short. */
	bool garbled;
	/* GN is unknown or out of range, so it is unpredictable which grids the chip scans. */
	bool bad_gn;
	/*
	 * So many outputs are on that the user will answer "many", unless the whole display is
	 * dark.
	 */
	bool bulk;
	/* For each grid, the outputs that are on, other than those known to be unwired. */
	uint64_t on[MAX_GRIDS];
	/*
	 * @wired counts the wired outputs in @on, and @untested counts the untested outputs.
	 * @untested_pins is like @untested, but counts a pin only once if it is on for several
	 * grids.
	 */
	int wired, untested, untested_pins;
	/*
	 * @dimmer is the dimmer value, or 0 if the brightness is unpredictable. @grids is the
	 * number of grids that the chip scans.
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

/* The best layout so far, and the hypotheses that compete with it. */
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
	/* How many of those competing hypotheses assume that every answer was right. */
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
	 * Usually 0. Before a COMPARE question can be repeated, the user has to see the pattern
	 * that preceded it. The record that shows that pattern has the index of the COMPARE
	 * question here.
	 */
	int leads_to;
	int answer;
	/* This question and all earlier questions came from scripted_question(). */
	bool scripted;
};

float choose_question(const struct hypotheses *set, const struct candidate *candidate,
		      const struct search_record *records, int count, struct question *question);

bool scripted_question(const struct hypothesis *likeliest, int number, struct question *question);

#endif
