/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_CHIPS_H
#define _CCB_CHIPS_H

#include <linux/ccb.h>
#include <linux/input/ccb-keys.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

#define CCB_MIN_GRIDS		4
#define CCB_MAX_GRIDS		11

/**
 * struct ccb_chip - what a datasheet says; the layout's fields give the features
 * @name: the part number
 * @frames: the layout, or NULL if the device tree describes the whole chip
 * @third_duty: the layout at 1/3 duty, if the chip has a choice
 * @provisional: @frames is a guess
 * @addr: the address to write to
 * @bus: timing and addressing
 * @segments: the highest D number
 * @dimmer_max: the highest dimmer value that makes a difference
 * @contrast_max: the highest legal contrast, unless that is all ones less one
 * @grid_segments: segments for each grid, if the number of grids can be set
 * @port_counts: bit n is set if n ports are possible; P counts the bits below
 * @ports_code: P for any ports, if the codes below it are not known
 * @commons: segments for each output pin, if pins can change their function
 * @keys: the key scanner, if @bus has DO
 */
struct ccb_chip {
	const char *name;
	const char *frames;
	const char *third_duty;
	bool provisional;
	u8 addr;
	struct ccb_config bus;
	u16 segments;
	u16 dimmer_max;
	u8 contrast_max;
	u16 grid_segments;
	u16 port_counts;
	u8 ports_code;
	u8 commons;
	struct ccb_keys_config keys;
};

extern const struct of_device_id ccb_segdisp_of_match[];

#endif /* _CCB_CHIPS_H */
