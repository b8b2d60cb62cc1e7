/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DTS_SOURCE_H
#define DTS_SOURCE_H

#include "../map/map.h"

/*
 * One chip that overlay_save() is to describe. Any setting that this struct does not give is copied
 * from the chip's node in the running device tree.
 */
struct mapped_chip {
	/* The chip's directory in sysfs. */
	const char *chip;
	const struct map *map;
	/* The frame layout to write as onnn,frames, or NULL to use the driver's built-in layout. */
	const char *frames;
	/*
	 * The LCD's bias: 1 for 1/2 bias, 0 for 1/3 bias, or -1 to keep the setting that is in the
	 * running device tree.
	 */
	int half_bias;
	/* The number of keys, for onnn,keys, or 0 to keep the running device tree's value. */
	int keys;
	/*
	 * The number of general-purpose outputs, for onnn,ports, or 0 to keep the running device
	 * tree's value.
	 */
	int ports;
	/* Entry n is the backlight or indicator on general-purpose output n, for n below @ports. */
	struct lamp lamps[MAX_PORTS];
};

bool keymap_update(struct dt_node *node, const struct map *map);
void overlay_save(const char *path, const struct mapped_chip *chips, int count);

#endif
