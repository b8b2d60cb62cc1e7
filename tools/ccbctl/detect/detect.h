/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds a VFD chip's frame layout from what the user sees on the display. This header is the
 * folder's whole interface; detect-internal.h explains the method. The search does no input or
 * output, and the same answers always lead to the same questions.
 */
#ifndef DETECT_DETECT_H
#define DETECT_DETECT_H

#include <stdbool.h>

/*
 * COUNT asks how many segments are lit, and its answers are 0, 1, 2 and MANY. COMPARE asks how the
 * brightness has changed since the previous test pattern: BRIGHTER, DIMMER or SAME.
 */
enum question_kind { COUNT, COMPARE, NUM_KINDS };
enum { MANY = 3, NUM_ANSWERS };
enum { BRIGHTER, DIMMER, SAME };

/* The stages before FOUND have a question to ask. The others end the search. */
enum search_stage {
	/* Several layouts that behave differently fit the answers. */
	SEARCHING,
	/*
	 * One layout fits, and the search is making sure that no single wrong answer has led to it.
	 */
	CHECKING,
	/* The answers contradict each other, so an earlier question is asked again. */
	REPEATING,
	FOUND,
	/* Several layouts still fit, and no test pattern can tell them apart on this display. */
	UNDECIDED,
	NONE_FITS,
};

struct search_state {
	enum search_stage stage;
	/* The kind of the next question, if the stage has one. */
	enum question_kind kind;
	/*
	 * The next question's test pattern or, at the end, the best layout; NULL if no layout fits.
	 * It is in the notation of the sysfs attribute "frames", and is valid until the next step.
	 */
	char *frames;
	/* The number of answers so far. */
	int answers;
	/* How many layouts fit the answers, and how many there were at first. */
	int fitting, total;
	/* At least one answer has reported a lit segment. */
	bool seen_light;
};

struct search;

bool search_knows(const char *compatible);
struct search *search_new(const char *compatible);
void search_free(struct search *search);

struct search_state search_step(struct search *search);
void search_answer(struct search *search, int answer);
int search_undo(struct search *search);

int search_doubtful(const char *compatible, const char *frames);

#endif
