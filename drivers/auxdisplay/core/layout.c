// SPDX-License-Identifier: GPL-2.0
/* Encodes display data and control fields into frames. See layout.h for the terms. */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "layout.h"

const struct ccb_field ccb_fields[CCB_NUM_FIELDS] = {
	/* Dimmer. The datasheets advise against more than 992, where unlit segments glow. */
	[CCB_FIELD_DM]	= { "DM", 10, .never_all_ones = true, .initial = 992 },
	[CCB_FIELD_GN]	= { "GN", 4 },			/* number of VFD grids */
	/* Sleep: 0 while awake. Otherwise it selects the keys that are still scanned. */
	[CCB_FIELD_S]	= { "S", 2, .msb_first = true, .initial = 3 },
	[CCB_FIELD_K]	= { "K", 2, .msb_first = true },	/* scan pins given to segments */
	[CCB_FIELD_P]	= { "P", 4, .msb_first = true },	/* how many pins are ports */
	[CCB_FIELD_PC]	= { "PC", 4, .base = 1 },	/* levels of dedicated ports */
	[CCB_FIELD_SC]	= { "SC" },			/* all segments off */
	[CCB_FIELD_BU]	= { "BU" },			/* power saving mode */
	[CCB_FIELD_SP]	= { "SP" },			/* sleep mode */
	[CCB_FIELD_KC]	= { "KC", 6, .base = 1 },	/* which key scan pins are enabled */
	[CCB_FIELD_CT]	= { "CT", 4, .never_all_ones = true },	/* contrast; 0 is the strongest */
	[CCB_FIELD_CTC]	= { "CTC" },			/* contrast circuit on */
	[CCB_FIELD_DT]	= { "DT" },			/* 1/3 duty instead of 1/4 */
	[CCB_FIELD_M]	= { "M", 1 },			/* analog dimmer */
	[CCB_FIELD_DR]	= { "DR" },			/* 1/2 bias instead of 1/3 */
	[CCB_FIELD_CU]	= { "CU" },			/* low current mode */
	[CCB_FIELD_DN]	= { "DN", .initial = 1 },	/* enables the LC75826's D201-D208 */
	[CCB_FIELD_FCN]	= { "FC", 3 },			/* multiplex frequency */
	[CCB_FIELD_FC]	= { "FC" },			/* multiplex frequency, one-bit form */
	[CCB_FIELD_OC]	= { "OC" },			/* external clock */
	[CCB_FIELD_T]	= { "T", 1 },			/* test mode */
	[CCB_FIELD_DTN]	= { "DT", 2, .base = 1 },	/* the LC75808's duty; 0 is 1/8 */
};

/* Return the highest legal value of a control field, or 0 if the layout lacks the field. */
unsigned int ccb_field_max(const struct ccb_layout *layout, unsigned int field)
{
	unsigned int width = layout->width[field];

	return BIT(width) - 1 - (ccb_fields[field].never_all_ones && width > 1);
}

/* Add a token's length, segments and field width to the frame that is being built. */
static void ccb_layout_add(struct ccb_layout *layout, const struct ccb_token *token)
{
	u16 lowest = token->down ? token->first + 1 - token->len : token->first;
	struct ccb_frame_layout *frame = &layout->frames[layout->num_frames];

	frame->len += token->len;
	if (token->field == CCB_FIELD_D) {
		bitmap_set(layout->segments, lowest, token->len);
		frame->lowest_segment = min_not_zero(frame->lowest_segment, lowest);
	} else if (token->field != CCB_FIELD_FIXED) {
		layout->width[token->field] = max_t(u8, layout->width[token->field],
						    lowest + token->len);
		frame->has_controls = true;
	}
}

/* Allocate a layout from a valid list of tokens. Returns NULL on failure. Free it with kfree(). */
struct ccb_layout *ccb_layout_create(const struct ccb_token *tokens)
{
	unsigned int i, count, bytes = 0;
	struct ccb_layout *layout;

	/* Count the tokens, and find an upper bound for the size of the layout->sent buffer. */
	for (count = 0; tokens[count].len || tokens[count + 1].len; count++)
		bytes += BITS_TO_BYTES(tokens[count].len);

	layout = kzalloc(struct_size(layout, tokens, count + 1) + bytes, GFP_KERNEL);
	if (!layout)
		return NULL;

	memcpy(layout->tokens, tokens, count * sizeof(*tokens));
	layout->sent = (u8 *)&layout->tokens[count + 1];

	for (i = 0; i < count; i++, layout->num_frames++) {
		layout->frames[layout->num_frames].first_token = i;
		for (; tokens[i].len; i++)
			ccb_layout_add(layout, &tokens[i]);
	}

	return layout;
}

/* Remove the display data above D number @last, which belongs to unused VFD grids. */
void ccb_layout_trim(struct ccb_layout *layout, unsigned int last)
{
	unsigned int i, kept = 0;

	for (i = 0; i < layout->num_frames; i++) {
		if (layout->frames[i].has_controls || layout->frames[i].lowest_segment <= last)
			layout->frames[kept++] = layout->frames[i];
	}
	layout->num_frames = kept;
	bitmap_clear(layout->segments, last + 1, CCB_MAX_SEGMENT - last);
}

/* Encode one frame into @bits, padded with zeros to whole bytes. @controls is indexed by field. */
void ccb_frame_encode(const struct ccb_layout *layout, unsigned int frame,
		      const unsigned long *segments, const u16 *controls, u8 *bits)
{
	const struct ccb_token *token;
	unsigned int i, n, pos = 0;
	bool bit;

	memset(bits, 0, BITS_TO_BYTES(layout->frames[frame].len));

	ccb_for_each_token(token, layout, frame) {
		const struct ccb_token t = *token;

		for (i = 0; i < t.len; i++, pos++) {
			n = ccb_token_number(&t, i);
			if (t.field == CCB_FIELD_D)
				bit = test_bit(n, segments);
			else if (t.field == CCB_FIELD_FIXED)
				bit = false;
			else if (ccb_fields[t.field].msb_first)
				bit = controls[t.field] & BIT(layout->width[t.field] - 1 - n);
			else
				bit = controls[t.field] & BIT(n);
			bits[pos / 8] |= (bit ^ t.invert) << (pos % 8);
		}
	}
}
