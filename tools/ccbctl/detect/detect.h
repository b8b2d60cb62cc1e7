/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds a VFD chip's frame layout, which is the meaning of each bit that is sent to the chip. The
 * search gives its caller a test pattern to show and a question to ask, and narrows down the
 * possible layouts with the user's answer. A layout "fits" if it agrees with all answers so far.
 *
 * This header is the folder's whole interface; detect-internal.h explains the method. The search
 * does no input or output, and the same answers always lead to the same questions.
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

/*
 * The stages of the search. In SEARCHING, CHECKING and REPEATING, there is a question to ask. In
 * the other three stages, the search has ended.
 */
enum search_stage {
	/* Several layouts that behave differently fit the answers. */
	SEARCHING,
	/*
	 * One layout is left. Further questions make sure that the search has not arrived at that
	 * layout because the user gave a wrong answer.
	 */
	CHECKING,
	/* The answers contradict each other, so an earlier question is asked again. */
	REPEATING,
	/* The layout has been found and checked. */
	FOUND,
	/* Several layouts still fit, and no test pattern can tell them apart on this display. */
	UNDECIDED,
	/* No layout agrees with the answers, even if one answer is assumed to be wrong. */
	NONE_FITS,
};

struct search_state {
	enum search_stage stage;
	/* The kind of the next question. It has no meaning once the search has ended. */
	enum question_kind kind;
	/*
	 * Text to write to the sysfs attribute "frames". While the search runs, the text is the
	 * next question's test pattern. Once the search has ended, the text is the best layout, or
	 * NULL if no layout fits. The text is valid until the next call of search_step().
	 */
	char *frames;
	/* The number of answers so far. */
	int answers;
	/* The number of layouts that fit the answers, and the number of all possible layouts. */
	int fitting, total;
	/* Whether the user has reported a lit segment in at least one answer. */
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
