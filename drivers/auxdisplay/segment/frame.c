// SPDX-License-Identifier: GPL-2.0
/* From a segment bitmap and control values to the bits of a frame. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "frame.h"

static bool ccb_token_bit(const struct ccb_layout *layout, const struct ccb_token *token,
			  unsigned int n, const unsigned long *segments, const u16 *controls)
{
	if (token->field == CCB_FIELD_D)
		return test_bit(n, segments);
	if (token->field == CCB_FIELD_FIXED)
		return false;
	if (ccb_fields[token->field].msb_first)
		n = layout->width[token->field] - 1 - n;

	return controls[token->field] & BIT(n);
}

/**
 * ccb_frame_encode() - fill in one frame
 * @layout: the chip's layout
 * @frame: index into its frames
 * @segments: the picture
 * @controls: a value for each control field
 * @bits: receives the frame in wire order, padded with zeros to whole bytes
 */
void ccb_frame_encode(const struct ccb_layout *layout, unsigned int frame,
		      const unsigned long *segments, const u16 *controls, u8 *bits)
{
	const struct ccb_frame_layout *shape = &layout->frames[frame];
	const struct ccb_token *token = &layout->tokens[shape->first_token];
	unsigned int i, pos = 0;
	bool bit;

	memset(bits, 0, BITS_TO_BYTES(shape->len));

	for (; pos < shape->len; token++) {
		for (i = 0; i < token->len; i++, pos++) {
			bit = ccb_token_bit(layout, token, ccb_token_number(token, i), segments,
					    controls);
			bits[pos / 8] |= (bit ^ token->invert) << (pos % 8);
		}
	}
}
