// SPDX-License-Identifier: GPL-2.0
/* Any bytes go through the stream, the decoder and the renderer within bounds. */

#include <assert.h>

#include "../../drivers/auxdisplay/line/fonts.h"
#include "../../drivers/auxdisplay/line/row.h"
#include "../../drivers/auxdisplay/line/stream.h"
#include "../../drivers/auxdisplay/segment/digit.h"

static const SEG7_DEFAULT_MAP(seg7);
static const SEG14_DEFAULT_MAP(seg14);
static const struct ccb_fonts fonts = { &seg7, &seg14 };

static const struct ccb_digit digits[] = {
	{ { 0, 1, 1 } },
	{ { 2, 3, 4, 5, 6, 7, 8 }, .dot = 9, .colon = 10 },
	{ { 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26 }, .seg14 = true },
	{ { 27, 28, 29, 30, 31, 32, 33, 33 }, .dot = 34, .seg14 = true },
};

static void show(const u8 *bytes, size_t size)
{
	struct ccb_row row = { ARRAY_SIZE(digits), .dots = 0xa, .colons = 0x2 };
	u8 *chars = malloc(size);
	size_t len = ccb_decode(&ccb_digit_charset, bytes, size, chars), pos = 0, steps, n;
	struct ccb_cell cells[ARRAY_SIZE(digits)];
	unsigned long lit = 0;

	for (steps = 0; steps < 20; steps++) {
		for (n = ccb_row_fill(&row, chars, len, pos, cells); n--;)
			ccb_digit_draw(&digits[n], &fonts, &cells[n], &lit);
		if (!ccb_row_fits(&row, chars, len))
			pos = ccb_row_step(&row, chars, len, pos);
	}
	assert(!(lit & ~GENMASK(34, 1)));
	free(chars);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct ccb_stream *whole = calloc(1, sizeof(*whole)), *split = calloc(1, sizeof(*split));

	show(data, size);

	ccb_stream_feed(whole, data, size);
	ccb_stream_feed(split, data, size / 3);
	ccb_stream_feed(split, data + size / 3, size - size / 3);
	assert(!memcmp(whole, split, sizeof(*whole)));
	show(whole->bytes, ccb_stream_settled(whole));

	free(whole);
	free(split);

	return 0;
}
