// SPDX-License-Identifier: GPL-2.0
/* Sends the chip's instructions, one per transfer. See table 1 of Sanyo's datasheet No. 4907. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/ccb.h>
#include <linux/delay.h>
#include <linux/math.h>
#include <linux/types.h>
#include <linux/unaligned.h>

#include "../text/font.h"
#include "rom.h"
#include "instructions.h"

#define CCB_INSN_BITS		24
#define CCB_INSN_DISPLAY	0x100000
#define   CCB_DISPLAY_CHARS	BIT(18)
#define   CCB_DISPLAY_EXTRAS	BIT(17)
#define   CCB_DISPLAY_ON	BIT(16)
#define CCB_INSN_GRIDS		0x300000
#define CCB_INSN_SET_AC		0x400000
#define CCB_INSN_DUTY		0x500000
#define CCB_INSN_DCRAM		0x600000
#define CCB_INSN_ADRAM		0x700000
#define CCB_INSN_BLINK		0xa00000
/* The operand fields of the instructions above. */
#define CCB_NIBBLE		GENMASK(19, 16)
#define CCB_HIGH_BYTE		GENMASK(15, 8)

#define CCB_CGRAM_BITS		56
#define CCB_INSN_CGRAM		BIT_ULL(55)
#define   CCB_CGRAM_SLOT	GENMASK_ULL(47, 40)

/*
 * The time to wait after each instruction, because the chip has no busy flag. An instruction takes
 * 18 us with the oscillator at 2.7 MHz, but the oscillator may be as slow as 1 MHz.
 */
#define CCB_EXECUTION_US	DIV_ROUND_UP(18 * 2700, 1000)

static int ccb_matrix_execute(const struct ccb_matrix_config *config, u64 insn)
{
	u8 bits[sizeof(insn)];
	struct ccb_frame frame = { bits, insn & CCB_INSN_CGRAM ? CCB_CGRAM_BITS : CCB_INSN_BITS };
	int ret;

	put_unaligned_le64(insn, bits);
	ret = ccb_write_frames(config->ccb, &frame, 1);
	fsleep(CCB_EXECUTION_US);

	return ret;
}

/*
 * Send the settings that never change: no blinking, the address counter, and the CGRAM's glyphs.
 * Loading all the glyphs now means that showing any character later takes only one transfer.
 */
static int ccb_matrix_set_up(const struct ccb_matrix_config *config)
{
	const struct ccb_rom_entry *special;
	int ret;
	u8 c;

	ret = ccb_matrix_execute(config, CCB_INSN_BLINK) ?:
	      ccb_matrix_execute(config, CCB_INSN_SET_AC);

	for (special = config->rom->special; special->code_point && !ret; special++) {
		if (special->code >= CCB_CGRAM_SLOTS)
			continue;
		c = special->code_point < CCB_FIRST_NON_ASCII ? special->code_point :
								CCB_CHAR_DEGREE;
		ret = ccb_matrix_execute(config, CCB_INSN_CGRAM | ccb_font_dots(c) |
						 FIELD_PREP(CCB_CGRAM_SLOT, special->code));
	}

	return ret;
}

/*
 * Send the number of grids, the duty, and whether the display is on. The datasheet asks for these
 * three instructions to be sent together. A count of 16 grids is encoded as 0.
 */
static int ccb_matrix_send_mode(const struct ccb_matrix_config *config,
				const struct ccb_matrix_state *state)
{
	u32 mode = CCB_DISPLAY_CHARS | CCB_DISPLAY_EXTRAS | (state->on ? CCB_DISPLAY_ON : 0);
	u32 grids = config->grids % 16;

	return ccb_matrix_execute(config, CCB_INSN_GRIDS | FIELD_PREP(CCB_NIBBLE, grids)) ?:
	       ccb_matrix_execute(config, CCB_INSN_DUTY | FIELD_PREP(CCB_HIGH_BYTE, state->duty)) ?:
	       ccb_matrix_execute(config, CCB_INSN_DISPLAY | mode | GENMASK(config->grids - 1, 0));
}

/*
 * Send the parts of @state that differ from @sent. If @sent is NULL, send everything that the chip
 * needs after a reset.
 */
int ccb_matrix_send(const struct ccb_matrix_config *config, const struct ccb_matrix_state *state,
		    const struct ccb_matrix_state *sent)
{
	bool mode_changed = !sent || state->duty != sent->duty || state->on != sent->on;
	unsigned int i;
	int ret = 0;

	/* Switch off before sending new characters, so that they do not show even briefly. */
	if (mode_changed && !state->on)
		ret = ccb_matrix_send_mode(config, state);
	if (!ret && !sent)
		ret = ccb_matrix_set_up(config);

	for (i = 0; i < config->grids && !ret; i++) {
		if (!sent || state->codes[i] != sent->codes[i])
			ret = ccb_matrix_execute(config, CCB_INSN_DCRAM | state->codes[i] |
							 FIELD_PREP(CCB_HIGH_BYTE, i));
		if (!ret && (!sent || state->extras[i] != sent->extras[i]))
			ret = ccb_matrix_execute(config,
						 CCB_INSN_ADRAM | FIELD_PREP(CCB_NIBBLE, i) |
						 FIELD_PREP(CCB_HIGH_BYTE, state->extras[i]));
	}

	return !ret && mode_changed && state->on ? ccb_matrix_send_mode(config, state) : ret;
}
