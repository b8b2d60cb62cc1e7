// SPDX-License-Identifier: GPL-2.0
/* The pin numbers and operating voltages of the chips, from their datasheets. */

#include "../base/util.h"
#include "datasheet.h"

/*
 * The voltages that Sanyo's VFD and LCD chips take as high and as low. Each macro fills the two
 * fields input_high and input_low of struct voltages.
 */
#define VFD_INPUTS	"0.8 VDD to 5.5 V", "0 to 0.2 VDD"
#define LCD_INPUTS	"0.8 VDD to 6.0 V", "0 to 0.2 VDD"

/* Phrases for the field @supply of struct pinout. The table below appends the pin numbers. */
#define POSITIVE_VFL	"a positive supply for the display (VFL) on "
#define NEGATIVE_VFL	"a negative supply for the display (VFL) on "
#define VLCD		"a supply for the display (VLCD) on "

static const struct pinout pinouts[] = {
	{ "lc7573", NULL, 7, 8, 9, 0, 2, 5, 4, "BLK", POSITIVE_VFL "pin 1" },
	{ "lc7574", NULL, 44, 43, 42, 0, 1, 46, 47, "BLK", POSITIVE_VFL "pin 4" },
	{ "lc7571?", NULL, 63, 64, 62, 0, 60, 57, 61, "RES", NEGATIVE_VFL "pin 55" },
	{ "lc75725", NULL, 63, 64, 62, 0, 60, 57, 61, "BLK", NEGATIVE_VFL "pins 1 and 13" },
	{ "lc75742", NULL, 63, 64, 62, 61, 59, 56, 60, "BLK", POSITIVE_VFL "pin 3" },
	/*
	 * The LC75823 and its clone, the SC75823. The pin numbers are from the SC75823's datasheet.
	 */
	{ "?c75823", NULL, 63, 64, 62, 0, 56, 60, 57, "INH", NULL },
	{ "lc75824", NULL, 63, 64, 62, 0, 56, 59, 61, "INH", NULL },
	{ "lc75847", NULL, 119, 120, 118, 0, 110, 115, 117, "INH", VLCD "pin 111" },
	{ "lc75854", NULL, 63, 64, 62, 61, 56, 59, 0, NULL, NULL },
	{ "lc75874", "E", 79, 80, 78, 0, 71, 75, 77, "INH", VLCD "pin 72" },
	{ "lc75874", "W", 77, 78, 76, 0, 69, 73, 75, "INH", VLCD "pin 70" },
};

/*
 * The chips' operating voltages. The test tests/host/voltages checks that they agree with the table
 * in Documentation/guide/wiring.rst.
 */
static const struct voltages ranges[] = {
	{ "@(lc7573|lc7574|lc75742)", "4.5 to 5.5 V", VFD_INPUTS, .vfl = "8 to 18 V" },
	{ "lc75725", "4.5 to 5.5 V", VFD_INPUTS, .vfl = "VDD - 45 V to VDD",
	  .note = "VFL is negative: no lower than -40 V when VDD is 5 V." },
	{ "@(lc75710|lc75711|lc75712)", "4.5 to 5.5 V", VFD_INPUTS, .vfl = "VDD - 50 V to VDD",
	  .note = "VFL is negative: no lower than -45 V when VDD is 5 V." },
	{ "sc75823", "4.5 to 6.0 V", "4.0 to 6.0 V", "0 to 0.7 V", .runs_on_3v3 = false },
	{ "lc75824", "3.0 to 6.0 V", LCD_INPUTS, .runs_on_3v3 = true,
	  .note = "The LCD runs on VDD too, so a display made for 5 V looks pale on 3.3 V." },
	{ "lc75847", "2.7 to 6.0 V", LCD_INPUTS, .runs_on_3v3 = true, .vlcd = "2.7 to 6.0 V",
	  .note = "A contrast setting other than 0 needs a VLCD of at least 4.0 V." },
	{ "lc75854", "4.5 to 6.0 V", LCD_INPUTS, .runs_on_3v3 = false },
	{ "lc75874", "2.7 to 6.0 V", LCD_INPUTS, .runs_on_3v3 = true, .vlcd = "2.7 to 6.0 V" },
};

/*
 * Return the chip's next pinout after @after, or its first if @after is NULL. Returns NULL when
 * there are no more. A chip has several pinouts if its packages number the pins differently.
 */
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

/*
 * Return the chip's operating ranges, or NULL if the project has no datasheet for the chip. A
 * compatible chip from another maker does not get the ranges of the Sanyo chip that it copies,
 * because its voltages may differ.
 */
const struct voltages *voltages_find(const struct chip_type *type)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		if (!fnmatch(ranges[i].names, type->name, FNM_EXTMATCH))
			return &ranges[i];
	}

	return NULL;
}
