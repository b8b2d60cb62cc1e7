// SPDX-License-Identifier: GPL-2.0
/* Encodes display data and control fields into frames. See layout.h for the terms. */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "layout.h"

const struct ccb_field ccb_fields[CCB_NUM_FIELDS] = {
	/* The datasheets advise against a dimmer above 992, where unlit segments start to glow. */
	[CCB_FIELD_DM]	= { "DM", 10, .never_all_ones = true, .initial = 992 },
	[CCB_FIELD_GN]	= { "GN", 4 },
	[CCB_FIELD_S]	= { "S", 2, .msb_first = true, .initial = 3 },
	[CCB_FIELD_K]	= { "K", 2, .msb_first = true },
	[CCB_FIELD_P]	= { "P", 4, .msb_first = true },
	[CCB_FIELD_PC]	= { "PC", 4, .base = 1 },
	[CCB_FIELD_SC]	= { "SC" },
	[CCB_FIELD_BU]	= { "BU" },
	[CCB_FIELD_SP]	= { "SP" },
	[CCB_FIELD_KC]	= { "KC", 6, .base = 1 },
	[CCB_FIELD_CT]	= { "CT", 4, .never_all_ones = true },
	[CCB_FIELD_CTC]	= { "CTC" },
	[CCB_FIELD_DT]	= { "DT" },
	[CCB_FIELD_M]	= { "M", 1 },
	[CCB_FIELD_DR]	= { "DR" },
	[CCB_FIELD_CU]	= { "CU" },
	[CCB_FIELD_DN]	= { "DN", .initial = 1 },
	[CCB_FIELD_FCN]	= { "FC", 3 },
	[CCB_FIELD_FC]	= { "FC" },
	[CCB_FIELD_OC]	= { "OC" },
	[CCB_FIELD_T]	= { "T", 1 },
	[CCB_FIELD_DTN]	= { "DT", 2, .base = 1 },
};

/* Return the highest legal value of a control field, or 0 if the layout lacks the field. */
unsigned int ccb_field_max(const struct ccb_layout *layout, unsigned int field)
{
	unsigned int width = layout->width[field];

	return BIT(width) - 1 - (ccb_fields[field].never_all_ones && width > 1);
}

/* Return a layout, to be freed with kfree(), with a copy of the valid list @tokens; or NULL. */
struct ccb_layout *ccb_layout_create(const struct ccb_token *tokens)
{
	unsigned int i, count, last, bytes = 0;
	const struct ccb_token *token;
	struct ccb_layout *layout;

	/* Rounding each token up to whole bytes leaves enough room for each frame in the cache. */
	for (count = 0; tokens[count].len || tokens[count + 1].len; count++)
		bytes += BITS_TO_BYTES(tokens[count].len);

	layout = kzalloc(struct_size(layout, tokens, count + 1) + bytes, GFP_KERNEL);
	if (!layout)
		return NULL;

	memcpy(layout->tokens, tokens, count * sizeof(*tokens));
	layout->sent = (u8 *)&layout->tokens[count + 1];

	for (i = 0; i < count; i++, layout->num_frames++) {
		layout->frames[layout->num_frames].first_token = i;
		for (token = &tokens[i]; token->len; token++, i++) {
			layout->frames[layout->num_frames].len += token->len;
			last = max(ccb_token_number(token, 0), ccb_token_number(token, token->len - 1));
			if (token->field == CCB_FIELD_D)
				bitmap_set(layout->segments, last + 1 - token->len, token->len);
			else if (token->field != CCB_FIELD_FIXED && last >= layout->width[token->field])
				layout->width[token->field] = last + 1;
		}
	}

	return layout;
}

/* Return whether a frame has display data, and nothing else, all of it above @last_segment. */
static bool ccb_frame_is_unused(const struct ccb_layout *layout, unsigned int frame,
				unsigned int last_segment)
{
	const struct ccb_token *token;
	bool has_data = false;

	ccb_for_each_token(token, layout, frame) {
		if (token->field == CCB_FIELD_FIXED)
			continue;
		if (token->field != CCB_FIELD_D || token->first <= last_segment ||
		    ccb_token_number(token, token->len - 1) <= last_segment)
			return false;
		has_data = true;
	}

	return has_data;
}

/* Remove the display data above @last_segment, which belongs to VFD grids that are not in use. */
void ccb_layout_trim(struct ccb_layout *layout, unsigned int last_segment)
{
	unsigned int i, kept = 0;

	for (i = 0; i < layout->num_frames; i++) {
		if (!ccb_frame_is_unused(layout, i, last_segment))
			layout->frames[kept++] = layout->frames[i];
	}
	layout->num_frames = kept;
	bitmap_clear(layout->segments, last_segment + 1, CCB_MAX_SEGMENT - last_segment);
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
