/* SPDX-License-Identifier: GPL-2.0 */
/* Guesses that digits are wired like others. */
#ifndef MAP_GUESS_H
#define MAP_GUESS_H

#include <stdbool.h>

#include "../panel/panel.h"
#include "map.h"
#include "scope.h"

char *guess_digits(const struct map *map, const struct scope *scope, int line);
bool line_stride(const struct line *line, int digit, int side, int *stride);

#endif
