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
	const struct ccb_token *frames;		/* the layout; NULL if the device tree gives it */
	const struct ccb_token *third_duty;	/* a second layout for 1/3 duty, or NULL */
	bool provisional;	/* the order of the bits in @frames is a guess */
	u8 addr;		/* the address to write to */
	u16 segments;		/* the highest D number */
	u16 dimmer_max;		/* the highest dimmer value, if below its field's maximum */
	u8 contrast_max;	/* the highest contrast value, if below its field's maximum */
	u16 grid_segments;	/* segments on each VFD grid, if the number of grids can be set */
	/*
	 * Bit n of @port_counts is set if the chip can have n ports. Field P is the index of n
	 * among the set bits, unless @ports_code is set: P is then @ports_code if n is not 0.
	 */
	u16 port_counts;
	u8 ports_code;
	u8 commons;		/* LCD common outputs, and so D numbers on each segment pin */
	struct ccb_config bus;
	struct ccb_keys_config keys;		/* used only if @bus.do_ns is set */
};

extern const struct of_device_id ccb_segdisp_of_match[];

#endif /* _CCB_CHIPS_H */
