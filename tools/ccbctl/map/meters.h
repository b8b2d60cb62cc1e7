/* SPDX-License-Identifier: GPL-2.0 */
/* Guesses about meters, and about the columns of a field, which are meters with numbers. */
#ifndef MAP_METERS_H
#define MAP_METERS_H

#include "map.h"
#include "scope.h"

char *guess_meters(const struct map *map, const struct scope *scope);
int meter_next_step(const struct map *map, int segment);

#endif
