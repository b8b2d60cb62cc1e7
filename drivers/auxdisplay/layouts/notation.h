/* SPDX-License-Identifier: GPL-2.0 */
/* Frame layouts: which bit of which transfer carries what. */
#ifndef _CCB_LAYOUT_H
#define _CCB_LAYOUT_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "../core/image.h"
#include "../core/fields.h"

#define CCB_MAX_FRAMES		32
#define CCB_MAX_FRAME_BITS	512
/* Few enough that any layout, written out, fits in a sysfs file. */
#define CCB_MAX_TOKENS		320
#define CCB_LAYOUT_ERROR_SIZE	128

/* What a token can be besides a control field. */
#define CCB_FIELD_D		CCB_MAX_FIELDS
#define CCB_FIELD_FIXED		(CCB_MAX_FIELDS + 1)

/**
 * struct ccb_token - a run of bits in a frame
 * @first: the D number, or bit of the control field, that goes first
 * @len: the number of bits
 * @field: an index into ccb_fields[], %CCB_FIELD_D or %CCB_FIELD_FIXED
 * @down: the numbers count down from @first
 * @invert: the bits are inverted; fixed bits are 0 before that
 */
struct ccb_token {
	u16 first;
	u16 len;
	u8 field;
	bool down:1;
	bool invert:1;
};

/* The D number, or bit of the control field, at position @i of a token. */
static inline unsigned int ccb_token_number(const struct ccb_token *token, unsigned int i)
{
	return token->down ? token->first - i : token->first + i;
}

struct ccb_frame_layout {
	u16 first_token;
	u16 num_tokens;
	u16 len;
};

/**
 * struct ccb_layout - all frames of a chip
 * @segments: the D numbers that the frames carry
 * @width: how many bits of each control field they carry
 * @num_frames: the number of entries in @frames
 * @frames: each frame's tokens and length in bits
 * @tokens: the tokens of all frames
 */
struct ccb_layout {
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);
	u8 width[CCB_MAX_FIELDS];
	unsigned int num_frames;
	struct ccb_frame_layout frames[CCB_MAX_FRAMES];
	struct ccb_token tokens[];
};

struct ccb_layout *ccb_layout_parse(const char *text, unsigned int max_segment, char *error);
void ccb_layout_trim(struct ccb_layout *layout, unsigned int last_segment);
size_t ccb_layout_format(const struct ccb_layout *layout, char *buf, size_t size);

#endif /* _CCB_LAYOUT_H */
