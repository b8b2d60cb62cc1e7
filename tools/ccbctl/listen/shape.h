/* SPDX-License-Identifier: GPL-2.0 */
/* What the payloads of one length have in common, whatever their layout. */
#ifndef LISTEN_SHAPE_H
#define LISTEN_SHAPE_H

#include <stdint.h>

#include "../driver/frames.h"

/* Direction data ends the frames of every known chip, and has up to this many bits. */
#define MAX_ENDING	4
#define NUM_ENDINGS	16

struct pattern {
	unsigned long count;
	/* The bits that have been 0, and those that have been 1. */
	uint8_t zeros[FRAME_BYTES], ones[FRAME_BYTES];
	struct bits example;
};

/* Starts out zeroed. */
struct shape {
	int len;
	unsigned long count;
	struct pattern patterns[NUM_ENDINGS];
	/* By width: when each ending was last seen, and how often any came back how soon. */
	unsigned long last[MAX_ENDING + 1][NUM_ENDINGS];
	unsigned long returns[MAX_ENDING + 1][NUM_ENDINGS + 1];
};

void shape_add(struct shape *shape, const struct bits *bits);
int shape_ending(const struct shape *shape);
struct pattern shape_pattern(const struct shape *shape, int width, int ending);

#endif
