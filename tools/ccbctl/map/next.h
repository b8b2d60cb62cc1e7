/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses what to ask next, from what is known. */
#ifndef MAP_NEXT_H
#define MAP_NEXT_H

#include "map.h"
#include "question.h"
#include "scope.h"

struct next map_next(const struct map *map, const struct scope *scope);

#endif
