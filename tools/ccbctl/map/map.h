/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Mapping a panel. Each answer becomes a record, and all that is known follows
 * from the records alone: undoing drops the last, and resuming reads them back.
 * Documentation/ccbctl.rst has their format.
 */
#ifndef MAP_H
#define MAP_H

#include <stdio.h>

#include "../panel.h"

#define NUM_KEYS	30
#define KEY_COLUMNS	5

/* Some parts of a digit. Lines and digits count from 0 here, and from 1 in text. */
struct place {
	int line;
	int digit;
	uint64_t parts;
};

struct map {
	struct panel panel;
	/* Mapped, or known to light nothing. */
	struct segments known;
	struct segments dark;
	/* The last block that was said to light something. */
	struct segments live;
	/* How many D numbers in a row have turned out dark. */
	int dark_run;
	/* For each D number: which guess mapped it, from 1, and its index in that guess. */
	int guess[MAX_SEGMENT + 1];
	int index[MAX_SEGMENT + 1];
	int num_guesses;
	int checks_passed;
	/* How often a guess about the digit has been wrong. */
	int misses[MAX_LINES][MAX_DIGITS];
	/* The last place mapped, and the digit that was being mapped before its digit. */
	struct place last, previous;
	/* Bit n is set once line n has been offered a label. */
	unsigned int labelled;
	unsigned int keys[NUM_KEYS];
	bool keys_done;
};

struct journal {
	char *chip;
	/* The layout under which the records were made, if it has to be kept. */
	char *frames;
	char **records;
	int count;
};

/* records.c */
#define MAX_MISSES	3
const char *place_parse(const char *word, int line, struct place *place);
void place_print(FILE *out, const struct place *place);
const char *map_apply(struct map *map, const char *record);

/* journal.c */
void journal_add(struct journal *journal, const char *record);
bool journal_has(const struct journal *journal, const char *record);
void journal_replay(const struct journal *journal, struct map *map);
char *journal_read(struct journal *journal, FILE *in, struct map *map);
void journal_write(const struct journal *journal, FILE *out);
void journal_free(struct journal *journal);

/* guess.c */
char *map_guess(const struct map *map, const struct journal *journal,
		const struct segments *usable);

/* keys.c */
unsigned int key_code(const char *name);
const char *key_name(unsigned int code);
bool key_stops_system(unsigned int code);
int key_wait(int fd);

/* pins.c */
void overlay_print_pins(FILE *out, const char *bus, const char *node);

/* overlay.c */
void overlay_write(FILE *out, const struct map *map, const char *chip);

#endif
