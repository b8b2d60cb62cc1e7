/* SPDX-License-Identifier: GPL-2.0 */
/* What there is to ask. */
#ifndef MAP_QUESTION_H
#define MAP_QUESTION_H

#include "../panel/segments.h"

struct next {
	enum {
		/* How many digits has the main line? */
		NEXT_DIGITS,
		/* What does the D number @number light? */
		NEXT_SEGMENT,
		/* Does @guess, which is to free(), hold? */
		NEXT_GUESS,
		/* Does any of @segments light anything? */
		NEXT_BLOCK,
		/* Does each light an icon? */
		NEXT_ICONS,
		/* Does any light a stroke of the main line? */
		NEXT_SEARCH,
		/* Are they all of its strokes? */
		NEXT_WHOLE,
		/* Do they light what the guesses say? */
		NEXT_CHECK,
		/* Are the doubtful @segments, from @number on, needed? */
		NEXT_DOUBTFUL,
		/* What is the line @number called? */
		NEXT_LABEL,
		/* Which key is to have the code @number? With 0, which is the next to be named? */
		NEXT_KEY,
		NEXT_NOTHING,
	} kind;
	int stage;
	int number;
	struct segments segments;
	char *guess;
};

#endif
