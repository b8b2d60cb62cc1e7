/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MATRIX_ROM_H
#define _CCB_MATRIX_ROM_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "../text/decode.h"

#define CCB_ROM_UPPER		64
#define CCB_ROM_SPECIAL		8
/* The character codes below this are those of the CGRAM. */
#define CCB_CGRAM_SLOTS		8

/* A code point, and the chip's character code for it. */
struct ccb_rom_entry {
	u16 code_point;
	u8 code;
};

/**
 * struct ccb_rom - a chip, which is ASCII but for what this says
 * @charset: for its line
 * @name: the part number
 * @first: the character code of the first of @upper
 * @upper: the code points of the codes above ASCII, or 0
 * @special: what the ROM has in ASCII's place, where the displaced characters are, and
 *	what is to be loaded into the CGRAM; 0 ends the list
 */
struct ccb_rom {
	struct ccb_charset charset;
	const char *name;
	u8 first;
	u16 upper[CCB_ROM_UPPER];
	struct ccb_rom_entry special[CCB_ROM_SPECIAL + 1];
};

extern const struct of_device_id ccb_matrix_of_match[];

struct ccb_rom_entry ccb_rom_look_up(const struct ccb_rom *rom, u8 c);

#endif /* _CCB_MATRIX_ROM_H */
