// SPDX-License-Identifier: GPL-2.0
/* From bytes to characters to segments. */

#include "suite.h"

#include <linux/bitmap.h>

#include "../../drivers/auxdisplay/line/decode.c"
#include "../../drivers/auxdisplay/line/escape.c"
#include "../../drivers/auxdisplay/line/row.c"
#include "../../drivers/auxdisplay/line/stream.c"
#include "../../drivers/auxdisplay/segment/digit.c"
#include "random.h"

static const SEG7_DEFAULT_MAP(seg7_font);
static const SEG14_DEFAULT_MAP(seg14_font);
static const struct ccb_fonts fonts = { &seg7_font, &seg14_font };

static void bytes_become_characters(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "a\tb\r\n", "a b" },
		{ "a\r\nb", "a b" },
		{ "\xef\xbb\xbfx", "x" },
		{ "Ångström Łódź Ștefan Việt", "Angstrom Lodz Stefan Viet" },
		{ "\xc5ngstr\xf6m", "Angstrom" },
		{ "Mu\xcc\x88ller", "Muller" },
		{ "‘a’ “b” – — − ‑ « »", "'a' \"b\" - - - - \" \"" },
		{ "\x93q\x94\x96\x92", "\"q\"-'" },
		{ "°º˚", "\x80\x80\x80" },
		{ "8７．９ 12∶30 5µs", "87.9 12:30 5us" },
		{ "日本€", "___" },
		{ "\xe2\x9d\xa4\xef\xb8\x8f\xf0\x9f\x93\xbb", "__" },
		{ "\xc0\xaf", "A_" },			/* overlong */
		{ "\xe0\x80\xaf", "a__" },
		{ "\xed\xa0\x80", "i _" },		/* a surrogate */
		{ "\xf4\x90\x80\x80", "o___" },		/* above U+10FFFF */
		{ "\xe2\x82", "a_" },			/* cut short */
		{ "a\033[38;5;1mb\033]0;title\ac\033]8;;u\033\\d\033(Be\033Mf", "abcdef" },
		{ "a\033[\nb", "a b" },
		{ "a\033[LG0ff;b\033[Kc\033[1;1Hd", "abcd" },
		{ "a\fb", "b" },
		{ "a\033[LIb", "b" },
	};
	u8 chars[80];
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		chars[ccb_decode(&ccb_digit_charset, cases[i][0], strlen(cases[i][0]), chars)] = 0;
		KUNIT_EXPECT_STREQ(test, (char *)chars, cases[i][1]);
	}
}

/* Render on one digit whose D numbers are 1 and up in font order, where @present has a bit. */
static unsigned long render_one(char c, bool seg14, u16 present)
{
	struct ccb_digit digit = { .seg14 = seg14 };
	struct ccb_cell cell = { .c = c };
	unsigned long segments = 0;
	int i;

	for (i = 0; i < CCB_DIGIT_SEGS; i++)
		digit.segments[i] = present & BIT(i) ? i + 1 : 0;
	ccb_digit_draw(&digit, &fonts, &cell, &segments);

	return segments >> 1;
}

static void marks_are_always_visible(struct kunit *test)
{
	const char *mark;
	u16 present;

	for (mark = ".,:"; *mark; mark++) {
		for (present = 1; present < BIT(14); present++) {
			if (!render_one(*mark, present >= BIT(7), present))
				KUNIT_FAIL(test, "'%c' is invisible on %#x", *mark, present);
		}
	}
}

static void glass_without_diagonals_still_shows_numbers(struct kunit *test)
{
	u16 straight = GENMASK(13, 0) & ~CCB_SEG14_DIAGONALS;

	KUNIT_EXPECT_EQ(test, render_one('7', true, GENMASK(13, 0)), 0x1401);
	KUNIT_EXPECT_EQ(test, render_one('7', true, straight), 0x07);
	KUNIT_EXPECT_EQ(test, render_one('5', true, straight), 0xed);
	KUNIT_EXPECT_EQ(test, render_one('T', true, straight), 0x1201);
}

static size_t random_text(struct rnd_state *rnd, u8 *bytes, size_t max)
{
	static const char likely[] = "..,:: 8\n\r\f\033\033[[L+2JHm;\xc2\xb0\xe2\x88\x92\xf0";
	size_t i, size = below(rnd, max + 1);

	for (i = 0; i < size; i++)
		bytes[i] = below(rnd, 4) ? likely[below(rnd, sizeof(likely))] : below(rnd, 256);

	return size;
}

static void any_bytes_render_within_bounds(struct kunit *test)
{
	DECLARE_BITMAP(allowed, 256);
	DECLARE_BITMAP(lit, 256);
	struct ccb_digit digits[6];
	struct ccb_cell cells[6];
	struct ccb_row row;
	size_t size, len, pos, steps;
	struct rnd_state rnd;
	u8 bytes[40], *chars;
	int round, i;
	u16 *number;

	prandom_seed_state(&rnd, 879);
	for (round = 0; round < 2000; round++) {
		bitmap_zero(allowed, 256);
		row.num_cells = 1 + below(&rnd, ARRAY_SIZE(digits));
		for (i = 0; i < row.num_cells * (CCB_DIGIT_SEGS + 2); i++) {
			struct ccb_digit *digit = &digits[i % row.num_cells];
			int part = i / row.num_cells;

			if (part < CCB_DIGIT_SEGS)
				number = &digit->segments[part];
			else
				number = part % 2 ? &digit->dot : &digit->colon;
			*number = below(&rnd, 3) ? below(&rnd, 256) : 0;
			__assign_bit(*number, allowed, *number);
			digit->seg14 = below(&rnd, 2);
		}
		row.dots = 0;
		row.colons = 0;
		for (i = 0; i < row.num_cells; i++) {
			row.dots |= !!digits[i].dot << i;
			row.colons |= !!digits[i].colon << i;
		}

		/* Of exactly the size, for KASAN. */
		size = random_text(&rnd, bytes, sizeof(bytes));
		chars = kmalloc(size, GFP_KERNEL);
		len = ccb_decode(&ccb_digit_charset, bytes, size, chars);
		KUNIT_ASSERT_LE(test, len, size);

		bitmap_zero(lit, 256);
		pos = 0;
		steps = 0;
		do {
			for (i = ccb_row_fill(&row, chars, len, pos, cells); i--;)
				ccb_digit_draw(&digits[i], &fonts, &cells[i], lit);
			if (!ccb_row_fits(&row, chars, len))
				pos = ccb_row_step(&row, chars, len, pos);
		} while (pos && ++steps <= len);
		kfree(chars);

		KUNIT_ASSERT_EQ_MSG(test, pos, 0, "round %d does not come round", round);
		KUNIT_ASSERT_TRUE_MSG(test, bitmap_subset(lit, allowed, 256), "round %d", round);
	}
}

/* What a reader of the stream's events would have on the glass. */
static void follow(struct ccb_stream *stream, const u8 *bytes, size_t size, u8 *shown)
{
	ccb_stream_feed(stream, bytes, size);
	if (stream->events.changed) {
		memset(shown, 0, 41);
		memcpy(shown + 1, stream->bytes, ccb_stream_settled(stream));
		shown[0] = ccb_stream_settled(stream);
	}
	stream->events.changed = false;
}

static void splitting_writes_changes_nothing(struct kunit *test)
{
	struct ccb_stream *whole = kunit_kzalloc(test, sizeof(*whole), GFP_KERNEL);
	struct ccb_stream *split = kunit_kzalloc(test, sizeof(*split), GFP_KERNEL);
	u8 bytes[40], shown[2][41] = { };
	struct rnd_state rnd;
	size_t size, i;
	int round;

	prandom_seed_state(&rnd, 221);
	for (round = 0; round < 2000; round++) {
		size = random_text(&rnd, bytes, sizeof(bytes));
		follow(whole, bytes, size, shown[0]);
		for (i = 0; i < size; i++)
			follow(split, bytes + i, 1, shown[1]);
		KUNIT_ASSERT_MEMEQ_MSG(test, shown[0], shown[1], 41, "round %d", round);
		KUNIT_ASSERT_EQ(test, whole->events.light, split->events.light);

		follow(whole, "\r", 1, shown[0]);
		follow(split, "\r", 1, shown[1]);
	}
}

/* What shows after these bytes, with @before what did when the open text began. */
static void follow_long(struct ccb_stream *stream, const u8 *bytes, size_t size, int *shown,
			int *before)
{
	struct ccb_stream_events events;

	ccb_stream_feed(stream, bytes, size);
	events = stream->events;
	stream->events = (struct ccb_stream_events) { };

	if (events.take_back)
		*shown = *before;
	if (events.started)
		*before = events.skipped ? stream->skipped_size : *shown;
	if (events.changed || events.too_long)
		*shown = stream->overflow ? *before : stream->size;
}

/* Here a text is known by its length. */
static void splitting_long_lines_changes_nothing(struct kunit *test)
{
	static const int lengths[] = { 0, 1, 2, CCB_MAX_TEXT, CCB_MAX_TEXT + 1 };
	struct ccb_stream *stream = kunit_kzalloc(test, sizeof(*stream), GFP_KERNEL);
	u8 *bytes = kunit_kzalloc(test, 4 * (CCB_MAX_TEXT + 2), GFP_KERNEL);
	int round, line, len, expected = 0, shown = 0, before = 0;
	struct rnd_state rnd;
	size_t size, cut;

	prandom_seed_state(&rnd, 4001);
	for (round = 0; round < 200; round++) {
		for (line = 0, size = 0; line < 4; line++) {
			len = lengths[below(&rnd, ARRAY_SIZE(lengths))];
			memset(bytes + size, '8', len);
			size += len;
			bytes[size++] = '\n';
			expected = len > CCB_MAX_TEXT ? expected : len;
		}

		cut = round % 2 ? below(&rnd, size) : size;
		follow_long(stream, bytes, cut, &shown, &before);
		follow_long(stream, bytes + cut, size - cut, &shown, &before);
		KUNIT_ASSERT_EQ_MSG(test, shown, expected, "round %d", round);
	}
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE(bytes_become_characters),
	KUNIT_CASE(marks_are_always_visible),
	KUNIT_CASE(glass_without_diagonals_still_shows_numbers),
	KUNIT_CASE(any_bytes_render_within_bounds),
	KUNIT_CASE(splitting_writes_changes_nothing),
	KUNIT_CASE(splitting_long_lines_changes_nothing),
	{ }
};

static struct kunit_suite text_suite = {
	.name = "ccb-text",
	.test_cases = text_cases,
};

kunit_test_suite(text_suite);

MODULE_DESCRIPTION("Unit tests of the CCB drivers");
MODULE_LICENSE("GPL");
