// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stddef.h>

#include "../base/array.h"
#include "chips.h"
#include "voltages.h"

/* tests/host/voltages compares these with the table in Documentation/wiring.rst. */
static const struct voltages table[] = {
	{
		.names = "@(lc7573|lc7574|lc75742)",
		.vdd = "4.5 to 5.5 V",
		.vfl = "8 to 18 V",
		.input_high = "0.8 VDD to 5.5 V",
		.input_low = "0 to 0.2 VDD",
	}, {
		.names = "lc75725",
		.vdd = "4.5 to 5.5 V",
		.vfl = "VDD - 45 V to VDD",
		.input_high = "0.8 VDD to 5.5 V",
		.input_low = "0 to 0.2 VDD",
		.note = "VFL is negative: no lower than -40 V when VDD is 5 V.",
	}, {
		.names = "@(lc75710|lc75711|lc75712)",
		.vdd = "4.5 to 5.5 V",
		.vfl = "VDD - 50 V to VDD",
		.input_high = "0.8 VDD to 5.5 V",
		.input_low = "0 to 0.2 VDD",
		.note = "VFL is negative: no lower than -45 V when VDD is 5 V.",
	}, {
		.names = "sc75823",
		.vdd = "4.5 to 6.0 V",
		.input_high = "4.0 to 6.0 V",
		.input_low = "0 to 0.7 V",
	}, {
		.names = "lc75824",
		.vdd = "3.0 to 6.0 V",
		.runs_on_3v3 = true,
		.input_high = "0.8 VDD to 6.0 V",
		.input_low = "0 to 0.2 VDD",
		.note = "It drives the LCD from VDD, so a display made for 5 V is pale on 3.3 V.",
	}, {
		.names = "lc75847",
		.vdd = "2.7 to 6.0 V",
		.runs_on_3v3 = true,
		.vlcd = "2.7 to 6.0 V",
		.input_high = "0.8 VDD to 6.0 V",
		.input_low = "0 to 0.2 VDD",
		.note = "A contrast setting other than 0 needs a VLCD of at least 4.0 V.",
	}, {
		.names = "lc75854",
		.vdd = "4.5 to 6.0 V",
		.input_high = "0.8 VDD to 6.0 V",
		.input_low = "0 to 0.2 VDD",
	}, {
		.names = "lc75874",
		.vdd = "2.7 to 6.0 V",
		.runs_on_3v3 = true,
		.vlcd = "2.7 to 6.0 V",
		.input_high = "0.8 VDD to 6.0 V",
		.input_low = "0 to 0.2 VDD",
	},
};

/*
 * Return the chip's operating ranges, or NULL if the project has no datasheet for it.
 * A clone does not get the ranges of its original: the same frame layout does not
 * imply the same voltages.
 */
const struct voltages *voltages_find(const struct chip_type *type)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(table); i++) {
		if (!fnmatch(table[i].names, type->name, FNM_EXTMATCH))
			return &table[i];
	}

	return NULL;
}
