/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the panel on which a chip's pictures spell text. */
#ifndef LISTEN_SPELL_H
#define LISTEN_SPELL_H

#include <stdbool.h>

#include "../panel/segments.h"
#include "reader.h"

#define MAX_QUOTES	6

/* Starts out zeroed but for the panel of @reader. */
struct spelling {
	struct reader reader;
	/* A segment that the panel does not have has been lit. */
	bool unmapped;
	/* The text of its widest line: now, and the first that were different. */
	char text[TEXT_SIZE];
	int num_quotes;
	char quotes[MAX_QUOTES][TEXT_SIZE];
};

void spelling_add(struct spelling *spelling, const struct segments *lit);

#endif
