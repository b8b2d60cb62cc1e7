/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Declarations that only the files of this folder use. map.h defines the terms.
 *
 * A function that changes a map and returns a string returns NULL on success, or else the reason
 * why the change is invalid. The map may then be half changed, and the journal rebuilds it from the
 * earlier records.
 */
#ifndef MAP_STRATEGY_H
#define MAP_STRATEGY_H

#include "question.h"

/* After this many wrong guesses about a digit, the user maps it segment by segment. */
#define MAX_MISSES	3
/* The maximum number of icons that the user is asked to count at once. */
#define MAX_COUNTED	8

/* The lowest and highest D number of a digit's segments; both 0 if no segment is mapped. */
struct span {
	int low, high;
};

/* A guess that is being put together. */
struct draft {
	const struct map *map;
	const struct scope *scope;
	/* The predictions so far. "17=1.3a" says that D17 lights segment a of digit 3 on line 1. */
	struct strings entries;
	/* The D numbers that occur in @entries. */
	struct segments taken;
};

/* neighbours.c */
struct span digit_span(const struct digit *digit);
uint64_t digit_glyph_parts(const struct digit *digit);
bool line_is_unchecked(const struct map *map, int number);
bool digit_is_whole(const struct digit *digit);
bool digit_is_scattered(const struct digit *digit);
int open_near_segment(const struct map *map, const struct scope *scope, int segment);
int open_near_digit(const struct map *map, const struct scope *scope, const struct digit *digit);

/* blocks.c */
const char *block_settle(struct map *map, const struct segments *set, bool dark);
void block_reset(struct map *map);
int block_next(const struct map *map, const struct scope *scope, struct segments *block);

/* main-line.c */
bool search_part(const struct map *map, const struct scope *scope, struct map_question *next);
bool main_line_next(const struct map *map, const struct scope *scope, struct map_question *next);

/* readback.c */
uint64_t digit_gap(const struct digit *digit);

/* guess-digits.c and guess-meters.c */
char *guess_digits(const struct map *map, const struct scope *scope, int line);
bool line_stride(const struct line *line, int digit, int side, int *stride);
char *guess_meters(const struct map *map, const struct scope *scope);

/* guess-records.c */
bool draft_is_free(const struct draft *draft, int segment);
void draft_take(struct draft *draft, int segment, char *what);
char *draft_finish(struct draft *draft);
bool shift_between(const int *model, const int *known, int count, int *shift);
const char *apply_guess(struct map *map, const char *entries);
const char *apply_wrong(struct map *map, const char *entries, bool each);
const char *apply_redo(struct map *map, const char *words);
bool next_check_pattern(const struct guess_history *guesses, struct segments *lit);

#endif
