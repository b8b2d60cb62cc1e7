// SPDX-License-Identifier: GPL-2.0
/* Any bytes go through the stream, the decoder and the renderer within bounds. */

#include <assert.h>

#include "../../drivers/auxdisplay/render.h"
#include "../../drivers/auxdisplay/stream.h"

static const struct ccb_digit digits[] = {
	{ { 0, 1, 1 } },
	{ { 2, 3, 4, 5, 6, 7, 8 }, .dot = 9, .colon = 10 },
	{ { 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26 }, .seg14 = true },
	{ { 27, 28, 29, 30, 31, 32, 33, 33 }, .dot = 34, .seg14 = true },
};

static void show(const u8 *bytes, size_t size)
{
	struct ccb_row row = { digits, ARRAY_SIZE(digits), &ccb_default_seg7, &ccb_default_seg14 };
	u8 *chars = malloc(size);
	size_t len = ccb_text_decode(bytes, size, chars), pos = 0, steps;
	unsigned long lit = 0;

	for (steps = 0; steps < 20; steps++) {
		ccb_row_render(&row, chars, len, pos, &lit);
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
