/* SPDX-License-Identifier: GPL-2.0 */
/* Where a chip's signals are on its package, from its datasheet. */
#ifndef DRIVER_PINOUT_H
#define DRIVER_PINOUT_H

#include "chips.h"

struct pinout {
	/* The chips, as a pattern for their names; and the package, if there are several. */
	const char *names, *package;
	unsigned char cl, di, ce, data_out, vdd, vss;
	/* The pin that has to be high for the glass to light, if there is one. */
	unsigned char enable;
	const char *enable_name;
	/* What else the chip needs, or NULL. */
	const char *supply;
};

const struct pinout *pinout_next(const struct chip_type *type, const struct pinout *after);

#endif
