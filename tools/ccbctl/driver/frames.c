// SPDX-License-Identifier: GPL-2.0
/* Decodes what a host sends to a chip, with the drivers' own frame layouts and ROM tables. */

#include <assert.h>

#include "drivers/auxdisplay/layouts/notation.h"
#include "drivers/auxdisplay/matrix/rom.h"
#include "../base/util.h"
#include "frames.h"

static_assert(FRAME_BITS == CCB_MAX_FRAME_BITS, "a frame has to fit in struct bits");
static_assert(MAX_FRAMES == CCB_MAX_FRAMES, "MAX_FRAMES has to be the drivers' limit");
static_assert(ROM_SLOTS == CCB_CGRAM_SLOTS, "ROM_SLOTS has to be the driver's number");

struct frames {
	struct ccb_layout *layout;
	struct fixed_bits {
		/* The bits that are fixed. */
		uint8_t mask[FRAME_BYTES];
		/* The fixed bits that are 1. */
		uint8_t ones[FRAME_BYTES];
		/* The direction data: fixed bits in which another frame of this length differs. */
		uint8_t direction[FRAME_BYTES];
	} fixed_bits[CCB_MAX_FRAMES];
};

/*
 * Return the level that a token's bits always have, or -1 if they vary. Test bits count as 0,
 * because no product sets them. The duty bit is fixed if @duty is not 0.
 */
static int fixed_level(const struct ccb_token *token, int duty)
{
	if (token->field == CCB_FIELD_D)
		return -1;
	if (token->field == CCB_FIELD_FIXED || token->field == CCB_FIELD_T)
		return token->invert;

	return token->field == CCB_FIELD_DT && duty ? (duty == 3) ^ token->invert : -1;
}

/* Record the fixed bits of frame @n. */
static void find_fixed(struct frames *frames, int n, int duty)
{
	struct fixed_bits *fixed = &frames->fixed_bits[n];
	const struct ccb_token *token;
	int i, level, pos = 0;

	ccb_for_each_token(token, frames->layout, n) {
		level = fixed_level(token, duty);
		for (i = 0; i < token->len; i++, pos++) {
			fixed->mask[pos / 8] |= (level >= 0) << pos % 8;
			fixed->ones[pos / 8] |= (level > 0) << pos % 8;
		}
	}
}

/* Record the fixed bits in which two frames of the same length differ. */
static void tell_apart(struct fixed_bits *a, struct fixed_bits *b)
{
	uint8_t differ;
	int i;

	for (i = 0; i < FRAME_BYTES; i++) {
		differ = a->mask[i] & b->mask[i] & (a->ones[i] ^ b->ones[i]);
		a->direction[i] |= differ;
		b->direction[i] |= differ;
	}
}

/*
 * Parse a frame layout. @duty is 3 or 4 if the layout applies only at 1/3 or 1/4 duty, and
 * otherwise 0. If the layout is invalid, return NULL and set @error to the reason.
 */
struct frames *frames_parse(const char *text, int duty, char **error)
{
	char cause[CCB_LAYOUT_ERROR_SIZE] = "out of memory";
	struct ccb_layout *layout = ccb_layout_parse(text, CCB_MAX_SEGMENT, cause);
	struct frames *frames;
	int n, other;

	if (IS_ERR(layout)) {
		*error = format("%s", cause);
		return NULL;
	}

	frames = grow(NULL, 1, sizeof(*frames));
	*frames = (struct frames) { layout };
	for (n = 0; n < layout->num_frames; n++) {
		find_fixed(frames, n, duty);
		for (other = 0; other < n; other++) {
			if (layout->frames[other].len == layout->frames[n].len)
				tell_apart(&frames->fixed_bits[other], &frames->fixed_bits[n]);
		}
	}

	return frames;
}

int frames_count(const struct frames *frames)
{
	return frames->layout->num_frames;
}

/* Return the number of bits in frame @n, counted from 0. */
int frames_length(const struct frames *frames, int n)
{
	return frames->layout->frames[n].len;
}

bool frames_have_length(const struct frames *frames, int len)
{
	int n;

	for (n = 0; n < frames_count(frames); n++) {
		if (frames->layout->frames[n].len == len)
			return true;
	}

	return false;
}

/*
 * Return the index of the frame that has the length and the direction data of @bits, or -1. The
 * other fixed bits are not checked.
 */
int frames_find(const struct frames *frames, const struct bits *bits)
{
	const struct fixed_bits *fixed = frames->fixed_bits;
	int i, n, differ;

	for (n = 0; n < frames_count(frames); n++, fixed++) {
		differ = frames->layout->frames[n].len != bits->len;
		for (i = 0; !differ && 8 * i < bits->len; i++)
			differ = (bits->bytes[i] ^ fixed->ones[i]) & fixed->direction[i];
		if (!differ)
			return n;
	}

	return -1;
}

/*
 * Return whether @bits has all the fixed bits of frame @n. Each bit that differs is also set in
 * @wrong, unless @wrong is NULL.
 */
bool frames_check(const struct frames *frames, int n, const struct bits *bits, uint8_t *wrong)
{
	const struct fixed_bits *fixed = &frames->fixed_bits[n];
	uint8_t differ, any = 0;
	int i;

	for (i = 0; 8 * i < bits->len; i++) {
		differ = (bits->bytes[i] ^ fixed->ones[i]) & fixed->mask[i];
		any |= differ;
		if (wrong)
			wrong[i] |= differ;
	}

	return !any;
}

/*
 * Apply the token that begins at bit @pos of @bytes to @data. A sleep or power-saving bit is merged
 * into @asleep instead, because a frame can have several.
 */
static void decode_token(const struct ccb_token *token, const uint8_t *bytes, int pos,
			 struct display_data *data, int *asleep)
{
	int i, number;
	bool level;

	for (i = 0; i < token->len; i++) {
		level = bit_at(bytes, pos + i) ^ token->invert;
		number = ccb_token_number(token, i);

		switch (token->field) {
		case CCB_FIELD_D:
			data->lit.has[number] = level;
			break;
		case CCB_FIELD_DM:
			data->has_dimmer = true;
			data->dimmer = (data->dimmer & ~BIT(number)) | level << number;
			break;
		case CCB_FIELD_SC:
			data->blank = level;
			break;
		case CCB_FIELD_S:
		case CCB_FIELD_BU:
		case CCB_FIELD_SP:
			*asleep = *asleep > 0 || level;
			break;
		}
	}
}

/* Update @data with the segments and control fields that frame @n carries in @bits. */
void frames_decode(const struct frames *frames, int n, const struct bits *bits,
		   struct display_data *data)
{
	const struct ccb_token *token;
	int pos = 0, asleep = -1;

	ccb_for_each_token(token, frames->layout, n) {
		decode_token(token, bits->bytes, pos, data, &asleep);
		pos += token->len;
	}
	if (asleep >= 0)
		data->asleep = asleep;
}

/*
 * Return the Unicode character that an LC75710-family chip shows for a character code of ROM_SLOTS
 * or more, or 0 if the driver's table does not have the code.
 */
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
