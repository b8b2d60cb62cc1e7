/* SPDX-License-Identifier: GPL-2.0 */
/* Some parts of a digit. Lines and digits count from 0 here, and from 1 in text. */
#ifndef MAP_PLACE_H
#define MAP_PLACE_H

#include <stdint.h>
#include <stdio.h>

#define NO_SUCH_SEGMENT	"no segment has that name; they are a to m, dot and colon"

struct place {
	int line;
	int digit;
	uint64_t parts;
};

const char *place_parse(const char *word, int line, struct place *place);
void place_print(FILE *out, const struct place *place);

#endif
