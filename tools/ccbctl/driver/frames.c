// SPDX-License-Identifier: GPL-2.0

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "drivers/auxdisplay/layouts/notation.h"
#include "../base/array.h"
#include "../base/text.h"
#include "frames.h"

static_assert(FRAME_BITS == CCB_MAX_FRAME_BITS, "a frame has to fit in struct bits");
static_assert(MAX_FRAMES == CCB_MAX_FRAMES, "MAX_FRAMES has to be the drivers' limit");

struct frames {
	struct ccb_layout *layout;
	struct pattern {
		uint8_t fixed[FRAME_BYTES], ones[FRAME_BYTES];
		/* The fixed bits in which another frame of this length differs. */
		uint8_t telling[FRAME_BYTES];
	} patterns[CCB_MAX_FRAMES];
};

/* The level of a token that can have only one, or -1. No product sets a test bit. */
static int fixed_level(const struct ccb_token *token, int duty)
{
	if (token->field == CCB_FIELD_D)
		return -1;
	if (token->field == CCB_FIELD_FIXED || token->field == CCB_FIELD_T)
		return token->invert;

	return token->field == CCB_FIELD_DT && duty ? (duty == 3) ^ token->invert : -1;
}

static void find_fixed(struct frames *frames, int n, int duty)
{
	struct pattern *pattern = &frames->patterns[n];
	const struct ccb_token *token;
	int i, level, pos = 0;

	ccb_for_each_token(token, frames->layout, n) {
		level = fixed_level(token, duty);
		for (i = 0; i < token->len; i++, pos++) {
			pattern->fixed[pos / 8] |= (level >= 0) << pos % 8;
			pattern->ones[pos / 8] |= (level > 0) << pos % 8;
		}
	}
}

static void tell_apart(struct pattern *a, struct pattern *b)
{
	uint8_t differ;
	int i;

	for (i = 0; i < FRAME_BYTES; i++) {
		differ = a->fixed[i] & b->fixed[i] & (a->ones[i] ^ b->ones[i]);
		a->telling[i] |= differ;
		b->telling[i] |= differ;
	}
}

/* @duty is 3 or 4 if the layout holds only for that one, or else 0. NULL comes with an @error. */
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
				tell_apart(&frames->patterns[other], &frames->patterns[n]);
		}
	}

	return frames;
}

int frames_count(const struct frames *frames)
{
	return frames->layout->num_frames;
}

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

/* The frame that has this length and direction data, whatever the padding; or -1. */
int frames_find(const struct frames *frames, const struct bits *bits)
{
	const struct pattern *pattern = frames->patterns;
	int i, n, differ;

	for (n = 0; n < frames_count(frames); n++, pattern++) {
		differ = frames->layout->frames[n].len != bits->len;
		for (i = 0; !differ && 8 * i < bits->len; i++)
			differ = (bits->bytes[i] ^ pattern->ones[i]) & pattern->telling[i];
		if (!differ)
			return n;
	}

	return -1;
}

/* Whether all fixed bits are right. The others are added to @wrong, unless that is NULL. */
bool frames_check(const struct frames *frames, int n, const struct bits *bits, uint8_t *wrong)
{
	const struct pattern *pattern = &frames->patterns[n];
	uint8_t differ, any = 0;
	int i;

	for (i = 0; 8 * i < bits->len; i++) {
		differ = (bits->bytes[i] ^ pattern->ones[i]) & pattern->fixed[i];
		any |= differ;
		if (wrong)
			wrong[i] |= differ;
	}

	return !any;
}

static void decode_token(const struct ccb_token *token, const uint8_t *bytes, int pos,
			 struct picture *picture, int *asleep)
{
	int i, number;
	bool level;

	for (i = 0; i < token->len; i++) {
		level = bit_at(bytes, pos + i) ^ token->invert;
		number = ccb_token_number(token, i);

		switch (token->field) {
		case CCB_FIELD_D:
			picture->lit.has[number] = level;
			break;
		case CCB_FIELD_DM:
			picture->has_dimmer = true;
			picture->dimmer = (picture->dimmer & ~BIT(number)) | level << number;
			break;
		case CCB_FIELD_SC:
			picture->blank = level;
			break;
		case CCB_FIELD_S:
		case CCB_FIELD_BU:
		case CCB_FIELD_SP:
			*asleep = *asleep > 0 || level;
			break;
		}
	}
}

/* Change in @picture what frame @n carries. */
void frames_decode(const struct frames *frames, int n, const struct bits *bits,
		   struct picture *picture)
{
	const struct ccb_token *token;
	int pos = 0, asleep = -1;

	ccb_for_each_token(token, frames->layout, n) {
		decode_token(token, bits->bytes, pos, picture, &asleep);
		pos += token->len;
	}
	if (asleep >= 0)
		picture->asleep = asleep;
}
