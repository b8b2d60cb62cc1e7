// SPDX-License-Identifier: GPL-2.0
/* Any bytes go through the stream, the decoder and the renderer within bounds. */

#include <assert.h>

#include "../../drivers/auxdisplay/text/fonts.h"
#include "../../drivers/auxdisplay/text/row.h"
#include "../../drivers/auxdisplay/text/stream.h"
#include "../../drivers/auxdisplay/text/digit.h"
#include "../../drivers/auxdisplay/text/segment-fonts.h"

static struct ccb_digit digits[] = {
	{ .segments = { 0, 1, 1 } },
	{ .segments = { 2, 3, 4, 5, 6, 7, 8, [CCB_PART_DOT] = 9, 10 } },
	{ .segments = { 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26 },
	  .seg14 = true },
	{ .segments = { 27, 28, 29, 30, 31, 32, 33, 33, [CCB_PART_DOT] = 34 }, .seg14 = true },
};

static bool can_draw(const struct ccb_row *row, const struct ccb_fonts *fonts, unsigned int n, u8 c)
{
	return ccb_digit_can_draw(&digits[n], fonts, c);
}

static void show(const u8 *bytes, size_t size)
{
	struct ccb_row row = { can_draw, ARRAY_SIZE(digits), .dots = 0xa, .colons = 0x2 };
	struct ccb_decoder counter = { &ccb_digit_charset }, decoder = counter;
	size_t len = ccb_decode(&counter, bytes, size, NULL, 0), pos = 0, steps, n;
	struct ccb_cell cells[ARRAY_SIZE(digits)];
	u8 *chars = malloc(len);
	unsigned long lit = 0;
	struct ccb_place place;

	ccb_segment_fonts_init();
	for (n = 0; n < ARRAY_SIZE(digits); n++)
		ccb_digit_analyse(&digits[n]);

	ccb_decode(&decoder, bytes, size / 2, chars, len);
	assert(ccb_decode(&decoder, bytes, size, chars, len) == len);
	place = ccb_row_place(&row, &ccb_default_fonts, size % CCB_NUM_ALIGNS, size % 3, chars,
			      len);
	for (steps = 0; steps < 20; steps++) {
		n = ccb_row_fill(&row, &place, chars, pos, cells);
		if (place.scrolls)
			pos = ccb_row_step(&row, &place, chars, pos);
		while (n--)
			ccb_digit_draw(&digits[n], &ccb_default_fonts, &cells[n], &lit);
	}
	assert(!(lit & ~GENMASK(34, 1)));
	free(chars);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct ccb_stream *whole = calloc(1, sizeof(*whole)), *split = calloc(1, sizeof(*split));
	struct ccb_stream *message = calloc(1, sizeof(*message));

	message->control_glyphs = size;
	ccb_stream_feed_message(message, data, size);
	show(message->bytes, message->size);

	ccb_stream_feed(whole, data, size);
	ccb_stream_feed(split, data, size / 3);
	ccb_stream_feed(split, data + size / 3, size - size / 3);
	assert(!memcmp(whole, split, sizeof(*whole)));
	show(whole->bytes, ccb_stream_complete_size(whole));

	free(message);
	free(whole);
	free(split);

	return 0;
}
