/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Chooses the next question about a display, and turns a typed answer into a record. A "D number"
 * is the index of one bit of the display data. map.h defines the other terms.
 */
#ifndef MAP_QUESTION_H
#define MAP_QUESTION_H

#include "map.h"

/* The prefix that marks a meter's step in the record of a guess, as in "17=meter:2:level". */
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
		/*
		 * Do the D numbers in @segments light the segment, dot or colon that is being
		 * searched for (main.sought in struct map)?
		 */
		ASK_PART,
		/* Do the D numbers in @segments light what the guesses predict? */
		ASK_CHECK,
		/*
		 * Is any segment still dark while all mapped D numbers are lit? This tells whether
		 * the D numbers in @segments are display data, without lighting them: one of them
		 * could be the chip's factory test bit. After a yes, the lowest of them, @number,
		 * is lit. After a no, they are all recorded as lighting nothing.
		 */
		ASK_DOUBTFUL,
		/* What is the name of line @number? */
		ASK_LABEL,
		/*
		 * Which key on the faceplate has the function player_keys[@number], such as Play?
		 * Once all of player_keys[] has been asked for, @number is the index of its empty
		 * last entry, and the user may press any key and name it.
		 */
		ASK_KEY,
		/* There are no questions left. */
		ASK_NOTHING,
	} kind;
	/* The STAGE_* value that the question belongs to, or NUM_STAGES if @kind is ASK_NOTHING. */
	int stage;
	/* The question is asked even if its stage is skipped. */
	bool required;
	int number;
	struct segments segments;
	/*
	 * For ASK_GUESS, the predictions, such as "17=1.3a 18=1.3b"; otherwise NULL. The caller
	 * frees the string.
	 */
	char *guess;
};

struct map_question map_next(const struct map *map, const struct scope *scope);
int meter_next_step(const struct map *map, int segment);

/*
 * Each of the following functions turns the text @answer, which the user has typed, into a record
 * for the journal. It returns NULL on success, or else a message that says what is wrong with
 * @answer. The caller frees *@record in either case.
 */
const char *parse_segment_answer(const struct map *map, bool *digit_last, int segment, char *answer,
				 char **record);
const char *parse_mark_answer(char *answer, char **record);
const char *parse_check_answer(const struct map *map, char *answer, char **record);
const char *parse_guess_answer(const char *guess, char *answer, char **record);
const char *parse_correction(const struct map *map, char *answer, char **record);

#endif
