/* SPDX-License-Identifier: GPL-2.0 */
/* What a user needs from a chip's datasheet to wire it: its pin numbers and its voltages. */
#ifndef DRIVER_DATASHEET_H
#define DRIVER_DATASHEET_H

#include "chips.h"

struct pinout {
	/* The chips that have this pinout, as a shell pattern for their names. */
	const char *names;
	/*
	 * The letter after the part number that names the package, such as "W" in LC75874W. NULL if
	 * the pinout is the same for every package.
	 */
	const char *package;
	/* The pin numbers of CL, DI, CE, DO, VDD and VSS. @data_out is 0 if there is no DO. */
	unsigned char cl, di, ce, data_out, vdd, vss;
	/* The pin that has to be high for the display to light, or 0 if there is none. */
	unsigned char enable;
	/* The datasheet's name for the pin @enable. */
	const char *enable_name;
	/*
	 * Text that completes the sentence "The chip also needs ...": the display's drive supply
	 * and its pin. NULL if the chip has no such pin.
	 */
	const char *supply;
};

/* A chip's operating ranges, as text for the user. */
struct voltages {
	/* The chips that have these ranges, as a shell pattern for their names. */
	const char *names;
	/* The range of the logic supply. */
	const char *vdd;
	/* The range of voltages that the inputs CL, DI and CE take as high. */
	const char *input_high;
	/* The range of voltages that the inputs CL, DI and CE take as low. */
	const char *input_low;
	/* Whether the range of the logic supply includes the 3.3 V of the Pi. */
	bool runs_on_3v3;
	/* The range of a VFD's drive supply, or NULL for an LCD driver. */
	const char *vfl;
	/* The range of an LCD's drive supply, or NULL if the chip has no VLCD pin. */
	const char *vlcd;
	/* An extra remark for the user about the supply that powers the display, or NULL. */
	const char *note;
};

const struct pinout *pinout_next(const struct chip_type *type, const struct pinout *after);
const struct voltages *voltages_find(const struct chip_type *type);

#endif
