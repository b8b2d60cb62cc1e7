/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that is known of a panel that is being mapped. Functions that change it return why
 * they refuse to, or NULL; after a refusal it has to be rebuilt.
 */
#ifndef MAP_MAP_H
#define MAP_MAP_H

#include <stdbool.h>

#include "../panel/panel.h"
#include "../panel/segments.h"
#include "place.h"

#define MAX_MISSES	3
#define MAX_RECIPE_KEYS	8
#define MAX_TALLIES	4

/* The line that is mapped first. */
struct main_line {
	bool asked;
	/* How many digits it has. */
	int digits;
	/* The user has said that strokes of it are still missing; that none is. */
	bool lacking, whole;
	/* One of these lights a stroke of it; none of those does. */
	struct segments holds, lacks;
	/* How many answers in a row have been about something else; and such blocks since. */
	int strays, halvings;
	/* The D number of it that was named last. */
	int recent;
};

/* How the guesses have fared. */
struct luck {
	/* For each D number: which guess mapped it, from 1, and its index in that guess. */
	int guess[MAX_SEGMENT + 1];
	int index[MAX_SEGMENT + 1];
	int num_guesses;
	/* The patterns that have matched, and the last guess that has passed all. */
	int checks_passed, checked;
	/* How often a guess about the digit has been wrong, once some of it was known. */
	int misses[MAX_LINES][MAX_DIGITS];
	/* The lowest D number that it was given in a wrong guess before that; -1 after two. */
	int misplaced[MAX_LINES][MAX_DIGITS];
	/* Digits in a row that have not been like another. */
	int unlike;
	/* A guess about several was wrong, and it is not known about which. */
	bool cautious;
	/* The last guess about a meter was wrong. This one is not like another, nor in a row. */
	bool meters_stalled;
	bool odd_meter[MAX_ICONS];
};

struct map {
	/* The compatible string of the chip that the answers are about. */
	const char *chip;
	/* The frame layout under which the answers were given, or NULL for the driver's own. */
	const char *frames;
	struct panel panel;
	/* Mapped, or known to light nothing. */
	struct segments known;
	struct segments dark;
	/* The last block that was said to light something. */
	struct segments live;
	/* Blocks in which so many icons have been counted, each a part of the one before. */
	struct tally {
		struct segments block;
		int icons;
	} tallies[MAX_TALLIES];
	int num_tallies;
	/* How many D numbers in a row have turned out dark; or that, or icons without a name. */
	int dark_run, plain_run;
	bool unnamed_icons;
	/* The last place that the user has named, and the digit that they were on before. */
	struct place last, previous;
	/* The last step of a meter that has been mapped, by hand or not; @step is 0 if none. */
	struct { int icon, step, segment; } meter;
	struct main_line main;
	struct luck luck;
	/* Bit n is set once line n has been offered a label. */
	unsigned int labelled;
	unsigned int keys[NUM_KEYS];
	/* Codes that have been asked for, and that the panel has no key for. */
	unsigned int no_keys[MAX_RECIPE_KEYS];
	int num_no_keys;
	bool keys_done;
};

int map_find_icon(const struct map *map, const char *label);
const char *map_learn(struct map *map, int segment);
const char *map_place(struct map *map, int segment, const struct place *place, bool also);
const char *map_icon(struct map *map, int segment, int step, const char *label);
void map_forget(struct map *map, const struct segments *set);

#endif
