/* SPDX-License-Identifier: GPL-2.0 */
/* How far a digit has been mapped, and where the rest of it is likely to be. */
#ifndef MAP_SURVEY_H
#define MAP_SURVEY_H

#include <stdbool.h>
#include <stdint.h>

#include "../panel/digit.h"
#include "map.h"
#include "scope.h"

/* The D numbers of strokes and pixels; both 0 if there is none. */
struct span {
	int low, high;
};

struct span digit_span(const struct digit *digit);
uint64_t digit_strokes(const struct digit *digit);
bool digit_is_whole(const struct digit *digit);
bool digit_is_scattered(const struct digit *digit);
int segment_frontier(const struct map *map, const struct scope *scope, int segment);
int digit_frontier(const struct map *map, const struct scope *scope, const struct digit *digit);

#endif
