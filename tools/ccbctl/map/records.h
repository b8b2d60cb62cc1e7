/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Mapping a panel. Each answer becomes a record, and all that is known follows
 * from the records alone: undoing drops the last, and resuming reads them back.
 * Documentation/mapping.rst has their format.
 */
#ifndef MAP_RECORDS_H
#define MAP_RECORDS_H

#include "../base/journal.h"
#include "map.h"

extern const struct journal_type map_journal;

const char *map_apply(struct map *map, const char *record);

#endif
