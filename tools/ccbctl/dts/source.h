/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DTS_SOURCE_H
#define DTS_SOURCE_H

#include "../map/map.h"
#include "../panel/panel.h"

struct mapped_chip {
	const char *chip;
	const struct map *map;
	/* NULL for the chip's own layout. */
	const char *frames;
	/* Each of these takes the place of what the chip's node has, unless it is -1, 0 and 0. */
	int half_bias, keys, ports;
	struct lamp lamps[MAX_PORTS];
};

void overlay_save(const char *path, const struct mapped_chip *chips, int count);

#endif
