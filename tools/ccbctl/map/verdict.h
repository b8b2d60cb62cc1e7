/* SPDX-License-Identifier: GPL-2.0 */
/* The records about guesses. Each function returns why it refuses one, or NULL. */
#ifndef MAP_VERDICT_H
#define MAP_VERDICT_H

#include <stdbool.h>

#include "../panel/segments.h"
#include "map.h"

#define METER_PREFIX	"meter:"

const char *verdict_right(struct map *map, const char *entries);
const char *verdict_wrong(struct map *map, const char *entries);
const char *verdict_amiss(struct map *map, const char *entries);
const char *verdict_redo(struct map *map, const char *words);
const char *verdict_checked(struct map *map, const char *number);
bool luck_has_pattern(const struct luck *luck, struct segments *lit);

#endif
