/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MATRIX_ROM_H
#define _CCB_MATRIX_ROM_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "../text/decode.h"

#define CCB_ROM_UPPER		64
#define CCB_ROM_SPECIAL		8
/* Character codes below this select the CGRAM, which holds glyphs that the driver loads. */
#define CCB_CGRAM_SLOTS		8

/* How the chip shows one character. */
struct ccb_rom_entry {
	u16 code_point;	/* the Unicode code point */
	u8 code;	/* the chip's character code */
};

/**
 * struct ccb_rom - how a chip's character ROM differs from ASCII
 * @charset: the character set for the chip's text line
 * @name: the chip's part number
 * @first: the character code that @upper[0] describes
 * @upper: the code point for each character code from @first on, or 0 if there is none
 * @special: the exceptions, ended by a zero entry: other characters that the ROM has at ASCII
 *	codes, ASCII characters that it has at other codes, and characters to load into the CGRAM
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
