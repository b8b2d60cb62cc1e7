/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How the search works.
 *
 * A hypothesis is one explanation of the user's answers. It consists of a frame layout, the way the
 * chip treats a frame of the wrong length, which outputs are wired, and at most one wrong answer.
 * Each answer removes the hypotheses that it contradicts (hypothesis.c).
 *
 * The candidate is the layout that would work under the most hypotheses. The hypotheses under which
 * it would not work are said to compete with it (candidate.c). The next question is the one that is
 * expected to remove the most competing hypotheses (choose.c), and the search ends when none is
 * left (layout-search.c).
 */
#ifndef DETECT_INTERNAL_H
#define DETECT_INTERNAL_H

#include "detect.h"
#include "family.h"

bool pattern_make_safe(const struct family *family, struct test_pattern *pattern);
char *pattern_format(const struct family *family, const struct test_pattern *pattern);

/* Alternating bits. At any offset they give a bright dimmer value, and GN = 5 or GN = 10. */
#define STRIPES		0x5555555555555555ULL
/* Display data that lights "many" segments on any display, with at most four ones in a row. */
#define MANY_LIT		0x7bdefULL
/* The index of the first grid that is dark when GN is 5. */
#define SIXTH_GRID	5

/* @rng is the state of a random number generator that gives the same numbers on every machine. */
int rng_below(uint32_t *rng, int limit);
void random_pattern(uint32_t *rng, const struct layout *layout, struct test_pattern *pattern);
void random_change(uint32_t *rng, const struct layout *layout, struct test_pattern *pattern);

/* What a chip does with a frame of the wrong length: keep its last or first bits, or ignore it. */
enum length_behaviour { KEEPS_LAST, KEEPS_FIRST, IGNORES, NUM_BEHAVIOURS };

/* What a chip holds after it has received a test pattern. */
struct latched {
	struct content known;
	/*
	 * A mask of the bits that are unpredictable because a frame was too short. They are 0 in
	 * @known.
	 */
	struct content unknown;
};

/* The value of @wrong in a hypothesis under which all answers were right. */
#define NONE_WRONG	(-1)
/* Stands for an answer that the user has since corrected, and that is therefore ignored. */
#define NO_ANSWER	(-1)

struct hypothesis {
	const struct layout *layout;
	/* The probability of this hypothesis, given the answers so far. */
	float weight;
	/* The chip's enum length_behaviour. */
	uint8_t behaviour;
	/*
	 * The display lights when M0 selects the analog dimmer, which depends on the DIM pin's
	 * wiring.
	 */
	bool analog_lights;
	/* The VFD has only four or five grids. */
	bool small;
	/* The index of the one answer that was wrong, or NONE_WRONG. */
	int8_t wrong;
	/*
	 * The dimmer value of the previous test pattern, or 0 if its brightness is not predictable.
	 */
	uint16_t last_dimmer;
	/* The number of grids that the chip scanned for the previous test pattern. */
	uint8_t last_grids;
	/*
	 * For each grid, the outputs that are known to have a segment, and those known to have
	 * none.
	 */
	uint64_t wired[MAX_GRIDS], unwired[MAX_GRIDS];
};

void latch(const struct hypothesis *hyp, const struct test_pattern *pattern,
	   struct latched *latched);

struct hypotheses {
	struct hypothesis *all;
	size_t count;
};

/* How the display would look for one test pattern under one hypothesis. */
struct appearance {
	enum { DARK, LIT, EITHER } light;
	/* Some display data is unpredictable, because a frame was too short. */
	bool garbled;
	/* GN is unknown or illegal, so the chip may leave out any of the grids. */
	bool illegal;
	/*
	 * So many outputs are on that the count is surely "many" if the display lights at all.
	 */
	bool bulk;
	/* For each grid, the outputs that are on, other than those known to be unwired. */
	uint64_t on[MAX_GRIDS];
	/*
	 * Of the outputs in @on: the number known to be wired, the number whose wiring is unknown,
	 * and the number of different pins that the unknown ones are on.
	 */
	int wired, open, open_pins;
	/* The dimmer value, or 0 if the brightness is unpredictable; and the grids scanned. */
	int dimmer, grids;
};

/* What one hypothesis predicts that the user will answer for a test pattern. */
struct forecast {
	/* The probability of each answer, for each kind of question. */
	float chance[NUM_KINDS][NUM_ANSWERS];
	/* Only the set of possible answers is known, and @chance is spread evenly over that set. */
	bool vague[NUM_KINDS];
	/* The appearance from which these answers follow. */
	struct appearance seen;
};

void hypotheses_init(struct hypotheses *set, const struct layout *layouts, size_t count);
void hypotheses_learn(struct hypotheses *set, const struct test_pattern *pattern,
		      enum question_kind kind, int answer, int number);
void hypotheses_trust(struct hypotheses *set, int first, int second);
void forecast_answers(const struct hypothesis *hyp, const struct test_pattern *pattern,
		      struct forecast *forecast);

#define NUM_TRIALS	3

/* The best layout so far, and the hypotheses that compete with it. */
struct candidate {
	const struct layout *layout;
	/* The patterns with which candidate_missed() tests the layout, encoded in @layout. */
	struct test_pattern trials[NUM_TRIALS];
	/* The likeliest hypothesis without a wrong answer. Its layout may differ from @layout. */
	const struct hypothesis *likeliest;
	/* The number of hypotheses under which @layout would not work. */
	size_t num_competing;
	/* How many of the competing hypotheses have no wrong answer. */
	size_t num_fitting;
};

struct candidate find_candidate(const struct hypotheses *set);
int candidate_missed(const struct candidate *candidate, const struct hypothesis *hyp,
		     uint64_t *missed);

struct question {
	struct test_pattern pattern;
	enum question_kind kind;
};

#define NO_REPEAT	(-1)

/* One question and its answer. */
struct search_record {
	struct question question;
	enum search_stage stage;
	/* The index of the earlier record whose question this one repeats, or NO_REPEAT. */
	int repeats;
	/*
	 * The index of a comparison that is to be repeated next, or 0. This question then only
	 * shows the pattern that came before that comparison.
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
