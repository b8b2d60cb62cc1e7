// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes what a host sends to a chip, with the drivers' own frame layouts and ROM tables.
 *
 * A frame is the payload of one write. A layout describes each frame as a list of tokens, and a
 * token is a run of bits that belong to one field. A constant bit, called "fixed" in the code, has
 * the same value in every valid frame. "Direction data" is the datasheets' name for the constant
 * bits that tell frames of the same length apart.
 */

#include <assert.h>

#include "drivers/auxdisplay/layouts/notation.h"
#include "drivers/auxdisplay/matrix/rom.h"
#include "frames.h"

static_assert(FRAME_BITS == CCB_MAX_FRAME_BITS, "a frame has to fit in struct bits");
static_assert(MAX_FRAMES == CCB_MAX_FRAMES, "MAX_FRAMES has to be the drivers' limit");
static_assert(ROM_SLOTS == CCB_CGRAM_SLOTS, "ROM_SLOTS has to be the driver's number");

/*
 * Return the value, 0 or 1, that the bits of @token have in every valid frame, or -1 if they can
 * vary. The chip's factory test bits (T) count as always 0, because no product sets them.
 *
 * @duty is 3 or 4 if the layout is only for 1/3 or 1/4 duty. The control bit DT, which selects the
 * duty, is then constant. If @duty is 0, DT can vary.
 */
static int fixed_level(const struct ccb_token *token, int duty)
{
	if (token->field == CCB_FIELD_FIXED || token->field == CCB_FIELD_T)
		return token->invert;

	return token->field == CCB_FIELD_DT && duty ? (duty == 3) ^ token->invert : -1;
}

/* Record the length of frame @n, and the positions and values of its constant bits. */
static void find_fixed(struct frames *frames, int n, int duty)
{
	struct frame_pattern *frame = &frames->list[n];
	const struct ccb_token *token;
	int i, level;

	ccb_for_each_token(token, frames->layout, n) {
		level = fixed_level(token, duty);
		for (i = 0; i < token->len; i++, frame->len++) {
			frame->mask[frame->len / 8] |= (level >= 0) << frame->len % 8;
			frame->ones[frame->len / 8] |= (level > 0) << frame->len % 8;
		}
	}
}

/*
 * Mark in a->direction the bits that tell frame @a from frame @b: those that are always 0 in one of
 * the two frames and always 1 in the other. Nothing is marked if the frames differ in length,
 * because the length already tells them apart.
 */
static void find_direction(struct frame_pattern *a, const struct frame_pattern *b)
{
	int i;

	for (i = 0; a->len == b->len && i < FRAME_BYTES; i++)
		a->direction[i] |= a->mask[i] & b->mask[i] & (a->ones[i] ^ b->ones[i]);
}

/*
 * Parse a frame layout with the drivers' parser, and return it for the caller to free. If @text is
 * invalid, end the program with a message that begins with @context.
 */
struct ccb_layout *frames_parse_layout(const char *text, int max_segment, const char *context)
{
	char cause[CCB_LAYOUT_ERROR_SIZE] = "out of memory";
	struct ccb_layout *layout = ccb_layout_parse(text, max_segment, cause);

	if (IS_ERR(layout))
		die("%s: %s", context, cause);

	return layout;
}

/*
 * Parse the frame layout @text, and work out the lengths and constant bits by which its frames are
 * recognised. If @text is invalid, end the program with a message that begins with @context. @duty
 * is 3 or 4 if the layout applies only at 1/3 or 1/4 duty, and otherwise 0.
 */
struct frames *frames_parse(const char *text, int duty, const char *context)
{
	struct ccb_layout *layout = frames_parse_layout(text, MAX_SEGMENT, context);
	struct frames *frames = grow(NULL, 1, sizeof(*frames));
	int n, other;

	*frames = (struct frames) { layout, layout->num_frames };
	for (n = 0; n < frames->count; n++)
		find_fixed(frames, n, duty);
	for (n = 0; n < frames->count; n++) {
		for (other = 0; other < frames->count; other++)
			find_direction(&frames->list[n], &frames->list[other]);
	}

	return frames;
}

bool frames_have_length(const struct frames *frames, int len)
{
	int n;

	for (n = 0; n < frames->count; n++) {
		if (frames->list[n].len == len)
			return true;
	}

	return false;
}

/*
 * Return the index of the frame that the payload @bits is an instance of, or -1 if there is none. A
 * frame is recognised by its length and its direction data, the constant bits that tell it from
 * other frames of that length. Its remaining constant bits are left to frames_check().
 */
int frames_find(const struct frames *frames, const struct bits *bits)
{
	const struct frame_pattern *frame = frames->list;
	int i, n, differ;

	for (n = 0; n < frames->count; n++, frame++) {
		differ = frame->len != bits->len;
		for (i = 0; !differ && 8 * i < bits->len; i++)
			differ = (bits->bytes[i] ^ frame->ones[i]) & frame->direction[i];
		if (!differ)
			return n;
	}

	return -1;
}

/*
 * Return whether @bits has the right value in every constant bit of frame @n. Each bit with the
 * wrong value is also set in the mask @wrong, unless @wrong is NULL.
 */
bool frames_check(const struct frames *frames, int n, const struct bits *bits, uint8_t *wrong)
{
	uint8_t differ, any = 0;
	int i;

	for (i = 0; 8 * i < bits->len; i++) {
		differ = (bits->bytes[i] ^ frames->list[n].ones[i]) & frames->list[n].mask[i];
		any |= differ;
		if (wrong)
			wrong[i] |= differ;
	}

	return !any;
}

/*
 * Decode the payload @bits as frame @n of the layout, and update @data with the segments and the
 * settings (dimmer, blanking and sleep) that this frame carries.
 */
void frames_decode(const struct frames *frames, int n, const struct bits *bits,
		   struct display_data *data)
{
	const struct ccb_token *token;
	int i, pos = 0;
	/*
	 * 1 if any sleep or power-saving bit of the frame is set, 0 if none is set, and -1 if the
	 * frame has no such bits.
	 */
	int asleep = -1;

	ccb_for_each_token(token, frames->layout, n) {
		for (i = 0; i < token->len; i++, pos++) {
			bool level = bit_at(bits->bytes, pos) ^ token->invert;
			int number = ccb_token_number(token, i);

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
				asleep = max(asleep, level);
				break;
			}
		}
	}
	if (asleep >= 0)
		data->asleep = asleep;
}

/*
 * Return the Unicode character that the character ROM of the LC75710-family chip @compatible has
 * for @code, or 0 if the driver's table of that ROM lacks @code. @code must be at least ROM_SLOTS,
 * because lower codes show patterns that the host has loaded.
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
