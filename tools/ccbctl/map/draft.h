/* SPDX-License-Identifier: GPL-2.0 */
/* A guess that is being put together, as the arguments of its record. */
#ifndef MAP_DRAFT_H
#define MAP_DRAFT_H

#include <stdbool.h>
#include <stdint.h>

#include "../base/list.h"
#include "../panel/segments.h"
#include "map.h"
#include "scope.h"

struct draft {
	const struct map *map;
	const struct scope *scope;
	struct strings entries;
	struct segments taken;
};

bool draft_is_free(const struct draft *draft, int segment);
void draft_take(struct draft *draft, int segment, char *what);
char *draft_finish(struct draft *draft);
bool shift_between(const int *model, const uint16_t *known, int count, int *shift);

#endif
