// SPDX-License-Identifier: GPL-2.0
/* From a segment bitmap and control values to the bits of a frame. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "frame.h"

static bool ccb_control_bit(const struct ccb_layout *layout, unsigned int field, unsigned int n,
			    const u16 *controls)
{
	if (field == CCB_FIELD_FIXED)
		return false;
	if (ccb_fields[field].msb_first)
		n = layout->width[field] - 1 - n;

	return controls[field] & BIT(n);
}

/* Most bits of a frame are these, so they have a loop of their own. */
static void ccb_encode_data(const struct ccb_token *token, const unsigned long *segments, u8 *bits,
			    unsigned int pos)
{
	unsigned int n = token->first, end = pos + token->len;
	int step = token->down ? -1 : 1;

	for (; pos < end; pos++, n += step) {
		if (test_bit(n, segments))
			bits[pos / 8] |= BIT(pos % 8);
	}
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
		if (token->field == CCB_FIELD_D) {
			ccb_encode_data(token, segments, bits, pos);
			pos += token->len;
			continue;
		}

		for (i = 0; i < token->len; i++, pos++) {
			bit = ccb_control_bit(layout, token->field, ccb_token_number(token, i),
					      controls);
			bits[pos / 8] |= (bit ^ token->invert) << (pos % 8);
		}
	}
}
