/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reads what a user has typed about the glass. The functions return what is wrong with an
 * answer; or else NULL, with a record to free().
 */
#ifndef MAP_WORDS_H
#define MAP_WORDS_H

#include <stdbool.h>

#include "map.h"

/* What a user has shown of their way of writing. */
struct habit {
	/* Then a1 is segment a of digit 1, and no half of a bar. */
	bool digit_last;
};

const char *words_to_segment(const struct map *map, struct habit *habit, int segment, char *answer,
			     char **record);
const char *words_to_redo(const struct map *map, char *answer, char **record);
const char *words_to_amiss(const char *guess, char *answer, char **record);
const char *words_to_forget(const struct map *map, char *answer, char **record);

#endif
