/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses the questions that find the main line, before all else on the glass. */
#ifndef MAP_MAIN_LINE_H
#define MAP_MAIN_LINE_H

#include <stdbool.h>

#include "map.h"
#include "question.h"
#include "scope.h"

bool main_line_next(const struct map *map, const struct scope *scope, struct next *next);

#endif
