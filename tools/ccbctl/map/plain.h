/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The D numbers that can be settled by the block: those that are dark, and those of icons
 * that need no name. The functions return why they refuse, or NULL.
 */
#ifndef MAP_PLAIN_H
#define MAP_PLAIN_H

#include "../panel/segments.h"
#include "map.h"
#include "scope.h"

/* More icons are hard to count. */
#define MAX_COUNTED	8

const char *plain_dark(struct map *map, const struct segments *set);
const char *plain_icons(struct map *map, const struct segments *set);
void plain_count(struct map *map, const struct segments *block, int icons);
void plain_stop(struct map *map);
int plain_block(const struct map *map, const struct scope *scope, struct segments *block);

#endif
