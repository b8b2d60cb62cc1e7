/* SPDX-License-Identifier: GPL-2.0 */
/* The wiring of a digit's strokes or pixels, which another may have elsewhere, or mirrored. */
#ifndef MAP_SHAPE_H
#define MAP_SHAPE_H

#include <stdbool.h>

#include "../panel/digit.h"
#include "../panel/panel.h"

/* Their D numbers are all off by the same, and may be far beyond the chip's. 0 is none. */
struct shape {
	int parts[NUM_PARTS];
};

/* The first leaves a shape as it is. */
#define NUM_MIRRORS	6

struct shape shape_of(const struct digit *digit);
struct shape shape_mirror(const struct shape *shape, int mirror);
bool shape_fit(const struct shape *shape, int mirror, const struct digit *digit,
	       struct shape *fitted);
bool shape_distance(const struct shape *shape, const struct digit *digit, int *shift);
struct shape shape_move(const struct shape *shape, int shift);
bool shape_of_pixels(const struct line *line, struct shape *shape);

#endif
