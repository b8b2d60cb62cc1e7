/* SPDX-License-Identifier: GPL-2.0 */
/* The layouts that each of the four VFD chips may have. */
#ifndef DETECT_FAMILY_H
#define DETECT_FAMILY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bits.h"

#define MAX_GRIDS	11
#define DIMMER_BITS	10
#define ABSENT		(-1)

/*
 * One frame has the control fields and the data of the first @held grids. Each
 * other grid has a data frame. Positions count from the start of their frame.
 */
struct layout {
	int8_t len, data_len;
	int8_t held;
	int8_t dimmer, mode, sleep, num_grids;
	/* Where the first grid's data starts in the control frame, and any other's in its own. */
	int8_t run[2];
	int8_t direction_bits;
	/* The direction data of the control frame, and what the first grid's would be. */
	int8_t control, first_grid;
	bool likely;
};

struct family {
	const char *compatible;
	int grids, outputs;
	/* The possible lengths, the shortest first, and the direction data with each. */
	struct {
		int len;
		unsigned int directions;
	} frames[3];
	/* How many bits at the end of a frame are direction data in every layout. */
	int direction_bits;
	/* How many may be the test bit, in a frame of any length. */
	int test_bits;
	void (*list)(const struct family *family, struct layout *layouts, size_t *count);
};

/* What a picture is to be, or has become. */
struct content {
	unsigned int dimmer, mode, sleep, num_grids;
	uint64_t grid[MAX_GRIDS];
};

const struct family *family_find(const char *compatible);
struct layout *family_layouts(const struct family *family, size_t *count);

int layout_encode(const struct family *family, const struct layout *layout,
		  const struct content *content, struct frame *frames);
char *layout_format(const struct family *family, const struct layout *layout);

#endif
