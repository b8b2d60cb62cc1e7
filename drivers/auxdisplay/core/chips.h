/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_CHIPS_H
#define _CCB_CHIPS_H

#include <linux/ccb.h>
#include <linux/input/ccb-keys.h>
#include <linux/mod_devicetable.h>

#include "layout.h"

#define CCB_MIN_GRIDS		4
#define CCB_MAX_GRIDS		11

/* A model of segment display chip. Its features follow from the control fields in its layout. */
struct ccb_chip {
	const char *name;
	const struct ccb_token *frames;		/* NULL if the device tree describes the chip */
	const struct ccb_token *third_duty;	/* the layout for 1/3 duty, if there is a choice */
	bool provisional;	/* the order of the bits in @frames is a guess */
	u8 addr;		/* the address to write to */
	u16 segments;		/* the highest D number */
	u16 dimmer_max;		/* the highest dimmer value, if lower than the field allows */
	u8 contrast_max;	/* the highest contrast value, if lower than the field allows */
	u16 grid_segments;	/* segments on each VFD grid, if the number of grids can be set */
	u16 port_counts;	/* bit n is set if the chip can have exactly n ports */
	u8 ports_code;		/* field P with ports, if not the choice's index in @port_counts */
	u8 commons;		/* segments on each output pin, if pins can become ports */
	struct ccb_config bus;
	struct ccb_keys_config keys;		/* valid if @bus uses DO */
};

extern const struct of_device_id ccb_segdisp_of_match[];

#endif /* _CCB_CHIPS_H */
