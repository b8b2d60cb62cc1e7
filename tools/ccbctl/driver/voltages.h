/* SPDX-License-Identifier: GPL-2.0 */
/* The operating ranges of each chip's supplies and inputs, from its datasheet. */
#ifndef DRIVER_VOLTAGES_H
#define DRIVER_VOLTAGES_H

#include <stdbool.h>

#include "chips.h"

struct voltages {
	/* The chips that have these ranges, as a shell pattern for their names. */
	const char *names;
	/* The range of the logic supply. */
	const char *vdd;
	/* Whether that range includes the 3.3 V of the Pi. */
	bool runs_on_3v3;
	/* The range of a VFD's drive supply, or NULL for an LCD driver. */
	const char *vfl;
	/* The range of an LCD's drive supply, or NULL if the chip has no VLCD pin. */
	const char *vlcd;
	/* The range that CL, DI and CE take as high. */
	const char *input_high;
	/* The range that CL, DI and CE take as low. */
	const char *input_low;
	/* A sentence about the drive supply, or NULL. */
	const char *note;
};

const struct voltages *voltages_find(const struct chip_type *type);

#endif
