/* SPDX-License-Identifier: GPL-2.0 */
#ifndef MAP_JOURNAL_H
#define MAP_JOURNAL_H

#include <stdio.h>

#include "map.h"

struct journal {
	char *chip;
	/* The layout under which the records were made, if it has to be kept. */
	char *frames;
	char **records;
	int count;
};

void journal_add(struct journal *journal, const char *record);
void journal_replay(const struct journal *journal, struct map *map);
char *journal_read(struct journal *journal, FILE *in, struct map *map);
void journal_write(const struct journal *journal, FILE *out);
void journal_free(struct journal *journal);

#endif
