/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Frame layouts. A frame is the payload of one write. A chip's frames together carry its display
 * data and its control fields. The datasheets number the display data bits D1 to Dn, one for
 * each segment; that is a segment's D number. A layout says what each bit of each frame carries.
 * A port is a general-purpose output of the chip, which usually replaces a segment output.
 */
#ifndef _CCB_LAYOUT_H
#define _CCB_LAYOUT_H

#include <linux/bits.h>
#include <linux/types.h>

#include "bounds.h"

/* In a bitmap of segments, bit n is Dn. Bit 0 absorbs unconnected segments and is never sent. */
#define CCB_SEGMENT_BITS	(CCB_MAX_SEGMENT + 1)
#define CCB_MAX_FRAMES		32
#define CCB_MAX_FRAME_BITS	512

/* The control fields: the settings that a chip's frames carry. ccb_fields[] explains each. */
enum ccb_field_id {
	CCB_FIELD_DM, CCB_FIELD_GN, CCB_FIELD_S, CCB_FIELD_K, CCB_FIELD_P, CCB_FIELD_PC,
	CCB_FIELD_SC, CCB_FIELD_BU, CCB_FIELD_SP, CCB_FIELD_KC, CCB_FIELD_CT, CCB_FIELD_CTC,
	CCB_FIELD_DT, CCB_FIELD_M, CCB_FIELD_DR, CCB_FIELD_CU, CCB_FIELD_DN, CCB_FIELD_FCN,
	CCB_FIELD_FC, CCB_FIELD_OC, CCB_FIELD_T, CCB_FIELD_DTN, CCB_NUM_FIELDS,
	CCB_FIELD_D = CCB_NUM_FIELDS,	/* not a control field: display data */
	CCB_FIELD_FIXED,		/* not a control field: constant bits */
};

struct ccb_field {
	const char *name;	/* the name in the datasheets */
	u8 bits;		/* maximum width; 0 for one bit named without an index, like SC */
	u8 base;		/* the first bit's index in the datasheets: 0 for DM0, 1 for KC1 */
	bool msb_first;		/* the first bit is the most significant */
	bool never_all_ones;	/* the datasheets forbid setting all bits */
	u16 initial;		/* the default value */
};

extern const struct ccb_field ccb_fields[CCB_NUM_FIELDS];

/* A run of bits in a frame. A token of length 0 ends a frame, and an empty frame ends a layout. */
struct ccb_token {
	u16 first;	/* the first D number, or the first bit's index in the control field */
	u16 len;	/* the number of bits */
	u8 field;	/* an enum ccb_field_id */
	bool down:1;	/* the numbers count down from @first */
	bool invert:1;	/* the bits are inverted; constant bits are 0 unless inverted */
};

struct ccb_layout {
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);	/* the D numbers that the frames carry */
	u8 width[CCB_NUM_FIELDS];			/* each field's width, or 0 if absent */
	bool custom;					/* from the device tree or sysfs */
	u8 *sent;					/* the encoded frames as last sent */
	unsigned int num_frames;
	struct ccb_frame_layout {
		u16 first_token;	/* index into @tokens */
		u16 len;		/* in bits */
		u16 lowest_segment;	/* the lowest D number in the frame, or 0 */
		bool has_controls;
	} frames[CCB_MAX_FRAMES];
	struct ccb_token tokens[];
};

#define ccb_for_each_token(t, layout, frame) \
	for ((t) = &(layout)->tokens[(layout)->frames[frame].first_token]; (t)->len; (t)++)

/* Return the D number, or the index in the control field, of bit @i of a token. */
static inline unsigned int ccb_token_number(const struct ccb_token *token, unsigned int i)
{
	return token->down ? token->first - i : token->first + i;
}

unsigned int ccb_field_max(const struct ccb_layout *layout, unsigned int field);
struct ccb_layout *ccb_layout_create(const struct ccb_token *tokens);
void ccb_layout_trim(struct ccb_layout *layout, unsigned int last);
void ccb_frame_encode(const struct ccb_layout *layout, unsigned int frame,
		      const unsigned long *segments, const u16 *controls, u8 *bits);

#endif /* _CCB_LAYOUT_H */
