// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>

#include "../base/array.h"
#include "chips.h"
#include "pinout.h"

static const struct pinout pinouts[] = {
	{ "lc7573", NULL, 7, 8, 9, 0, 2, 5, 4, "BLK", "a positive VFL on pin 1" },
	{ "lc7574", NULL, 44, 43, 42, 0, 1, 46, 47, "BLK", "a positive VFL on pin 4" },
	{ "lc7571?", NULL, 63, 64, 62, 0, 60, 57, 61, "RES", "a negative VFL on pin 55" },
	{ "lc75725", NULL, 63, 64, 62, 0, 60, 57, 61, "BLK", "a negative VFL on pins 1 and 13" },
	{ "lc75742", NULL, 63, 64, 62, 61, 59, 56, 60, "BLK", "a positive VFL on pin 3" },
	/* The datasheet is the SC75823's. */
	{ "?c75823", NULL, 63, 64, 62, 0, 56, 60, 57, "INH", NULL },
	{ "lc75824", NULL, 63, 64, 62, 0, 56, 59, 61, "INH", NULL },
	{ "lc75847", NULL, 119, 120, 118, 0, 110, 115, 117, "INH", "VLCD on pin 111" },
	{ "lc75854", NULL, 63, 64, 62, 61, 56, 59, 0, NULL, NULL },
	{ "lc75874", "E", 79, 80, 78, 0, 71, 75, 77, "INH", "VLCD on pin 72" },
	{ "lc75874", "W", 77, 78, 76, 0, 69, 73, 75, "INH", "VLCD on pin 70" },
};

/* The first for NULL. Returns NULL when there are no more. */
const struct pinout *pinout_next(const struct chip_type *type, const struct pinout *after)
{
	const struct pinout *pinout;

	for (pinout = after ? after + 1 : pinouts; pinout < pinouts + ARRAY_SIZE(pinouts);
	     pinout++) {
		if (!fnmatch(pinout->names, type->name, 0))
			return pinout;
	}

	return NULL;
}
