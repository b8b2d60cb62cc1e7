// SPDX-License-Identifier: GPL-2.0

#include <assert.h>
#include <stdint.h>
#include <string.h>

#include "drivers/auxdisplay/matrix/rom.h"
#include "rom.h"

static_assert(ROM_SLOTS == CCB_CGRAM_SLOTS, "the codes below the ROM's");

/* What a character code from ROM_SLOTS on shows, or 0 if the table does not say. */
uint32_t rom_code_point(const char *compatible, uint8_t code)
{
	const struct of_device_id *id = ccb_matrix_of_match;
	const struct ccb_rom_entry *special;
	const struct ccb_rom *rom;

	while (strcmp(id->compatible, compatible))
		id++;
	rom = id->data;

	for (special = rom->special; special->code_point; special++) {
		if (special->code == code)
			return special->code_point;
	}
	if (code >= rom->first && code < rom->first + CCB_ROM_UPPER)
		return rom->upper[code - rom->first];

	return code >= ' ' && code <= '~' ? code : 0;
}
