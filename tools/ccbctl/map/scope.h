/* SPDX-License-Identifier: GPL-2.0 */
/* What there is to be mapped. */
#ifndef MAP_SCOPE_H
#define MAP_SCOPE_H

#include <stdbool.h>

#include "../panel/segments.h"
#include "map.h"

/* Each can be skipped, and is then left for another run. */
enum { STAGE_MAIN, STAGE_REST, STAGE_KEYS, NUM_STAGES };

struct scope {
	/* The D numbers that can be lit. */
	struct segments usable;
	/* Those that may be the chip's test bit, which are not among them. */
	struct segments doubtful;
	bool skipped[NUM_STAGES];
};

static inline bool map_is_open(const struct map *map, const struct scope *scope, int segment)
{
	return segment >= 1 && segment <= MAX_SEGMENT && scope->usable.has[segment] &&
	       !map->known.has[segment];
}

#endif
