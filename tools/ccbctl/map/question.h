/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses the next question about a display, and turns a typed answer into a record. */
#ifndef MAP_QUESTION_H
#define MAP_QUESTION_H

#include "map.h"

/* In the record of a guess, this starts the name of a meter's step. */
#define METER_PREFIX	"meter:"

struct map_question {
	enum {
		/* How many digits does the main line have? */
		ASK_DIGITS,
		/* What does the D number @number light? */
		ASK_SEGMENT,
		/* Is @guess right? */
		ASK_GUESS,
		/* Do the D numbers in @segments light anything? */
		ASK_BLOCK,
		/* How many icons do the D numbers in @segments light? */
		ASK_ICONS,
		/* Do the D numbers in @segments light any segment of the main line? */
		ASK_SEARCH,
		/* Do the D numbers in @segments light every segment of the main line? */
		ASK_WHOLE,
		/* Which dot or colon of the main line do the D numbers in @segments light? */
		ASK_MARK,
		/* Do the D numbers in @segments light the part that is being searched for? */
		ASK_PART,
		/* Do the D numbers in @segments light what the guesses predict? */
		ASK_CHECK,
		/* Does the display need the doubtful D numbers in @segments, from @number on? */
		ASK_DOUBTFUL,
		/* What is the name of line @number? */
		ASK_LABEL,
		/* Which key is player_keys[@number]? At the table's end: is there another key? */
		ASK_KEY,
		/* There are no questions left. */
		ASK_NOTHING,
	} kind;
	/* The stage that the question belongs to, or NUM_STAGES with ASK_NOTHING. */
	int stage;
	/* The question is asked even if its stage is skipped. */
	bool required;
	int number;
	struct segments segments;
	/* The arguments of a "guess" record, which the caller frees; or NULL. */
	char *guess;
};

struct map_question map_next(const struct map *map, const struct scope *scope);
int meter_next_step(const struct map *map, int segment);

/* These return NULL, or what is wrong with @answer. The caller frees *@record in either case. */
const char *parse_segment_answer(const struct map *map, bool *digit_last, int segment, char *answer,
				 char **record);
const char *parse_mark_answer(char *answer, char **record);
const char *parse_check_answer(const struct map *map, char *answer, char **record);
const char *parse_guess_answer(const char *guess, char *answer, char **record);
const char *parse_correction(const struct map *map, char *answer, char **record);

#endif
