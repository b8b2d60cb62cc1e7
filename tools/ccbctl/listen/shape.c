// SPDX-License-Identifier: GPL-2.0

#include <stdint.h>

#include "shape.h"

static int last_bits(int ending, int width)
{
	return ending & ((1 << width) - 1);
}

void shape_add(struct shape *shape, const struct bits *bits)
{
	unsigned long *last, distance;
	struct pattern *pattern;
	int i, ending = 0;

	shape->len = bits->len;
	shape->count++;
	for (i = bits->len - MAX_ENDING; i < bits->len; i++)
		ending = ending << 1 | bit_at(bits->bytes, i);

	pattern = &shape->patterns[ending];
	pattern->count++;
	pattern->example = *bits;
	for (i = 0; i < FRAME_BYTES; i++) {
		pattern->zeros[i] |= ~bits->bytes[i];
		pattern->ones[i] |= bits->bytes[i];
	}

	for (i = 1; i <= MAX_ENDING; i++) {
		last = &shape->last[i][last_bits(ending, i)];
		distance = shape->count - *last;
		if (*last)
			shape->returns[i][distance <= NUM_ENDINGS ? distance : 0]++;
		*last = shape->count;
	}
}

/* How many endings of this width come round in turn; 1 if they do not. */
static unsigned long cycle(const struct shape *shape, int width)
{
	unsigned long total = 0;
	int i;

	for (i = 0; i <= NUM_ENDINGS; i++)
		total += shape->returns[width][i];
	/* A single picture. */
	if (!total)
		return shape->count;

	for (i = 2; i <= 1 << width; i++) {
		if (shape->returns[width][i] > total * 2 / 3)
			return i;
	}

	return 1;
}

/* How many of the last bits it takes to tell the frames of a picture apart. */
int shape_ending(const struct shape *shape)
{
	unsigned long longest = 1;
	int width, best = 0;

	for (width = 1; width <= MAX_ENDING; width++) {
		if (cycle(shape, width) > longest) {
			longest = cycle(shape, width);
			best = width;
		}
	}

	return best;
}

/* Of the payloads whose last @width bits are @ending, with the very last as its lowest. */
struct pattern shape_pattern(const struct shape *shape, int width, int ending)
{
	const struct pattern *part;
	struct pattern sum = { };
	int i, n;

	for (n = 0; n < NUM_ENDINGS; n++) {
		part = &shape->patterns[n];
		if (last_bits(n, width) != ending || !part->count)
			continue;

		sum.count += part->count;
		sum.example = part->example;
		for (i = 0; i < FRAME_BYTES; i++) {
			sum.zeros[i] |= part->zeros[i];
			sum.ones[i] |= part->ones[i];
		}
	}

	return sum;
}
