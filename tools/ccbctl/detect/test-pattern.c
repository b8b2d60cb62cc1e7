// SPDX-License-Identifier: GPL-2.0
/*
 * Generates random test patterns, makes them harmless to the chip, and formats them for the driver.
 * A test pattern is a list of frames of constant bits. "Direction data" is the number at the end of
 * a frame that tells the chip what the frame contains. family.h explains frames, grids and the
 * names of the fields.
 */

#include "detect-internal.h"

/*
 * The longest run of ones that a test pattern may contain. The datasheets forbid setting all ten
 * bits of the dimmer. The limit is well below ten because two runs can join, if the chip combines a
 * short frame with bits left over from the previous frame.
 *
 * A run at the very end of a frame may have five ones. This allows for the top bit of GN (the
 * number of grids to scan) followed by the direction data 1111.
 */
#define MAX_ONES	4
/*
 * The most tokens that the text of a test pattern may have. A token is one word of the text that is
 * written to the sysfs attribute "frames", such as "0*5" for five zeros. The driver accepts 320
 * tokens in total, and pattern_format() needs up to 66 of those for its extra frames.
 */
#define MAX_TOKENS	250
/*
 * The most D numbers (display data bits) that pattern_format() puts into one frame. The driver
 * limits the length of a frame, and pattern_format() also needs room for a run of zeros before and
 * after the D numbers.
 */
#define MAX_CARRIED	256

/*
 * Make @pattern harmless under every layout of @family, so that the chip is safe even if the user's
 * answers have misled the search. Clear each bit that could be the factory test bit T0, and break
 * up runs of ones that could form the forbidden dimmer value 0x3ff. Returns false if the pattern's
 * text would have more tokens (words) than the driver accepts.
 */
bool pattern_make_safe(const struct family *family, struct test_pattern *pattern)
{
	struct frame *frame;
	int at, run, tokens = 0;
	bool bit, after;

	for (frame = pattern->frames; frame < pattern->frames + pattern->count; frame++) {
		frame_set(frame, frame->len - family->test_bits, family->test_bits, 0);

		/*
		 * Break up runs of ones that are too long. Start at the end of the frame, so that
		 * the bits that get cleared are never those of the direction data.
		 */
		for (at = frame->len, run = 0; at--;) {
			after = run;
			bit = frame->word[at / 64] >> at % 64 & 1;
			run = bit && run < MAX_ONES + (at + run + 1 == frame->len) ? run + 1 : 0;
			if (bit && !run)
				frame_set(frame, at, 1, 0);
			tokens += after != !!run;
		}
		tokens++;
	}

	return tokens <= MAX_TOKENS;
}

/* Print @frame as runs of equal bits. For example, "0*5 1*2" is five zeros and then two ones. */
static void print_frame(FILE *out, const struct frame *frame)
{
	int at, start = 0;

	for (at = 1; at <= frame->len; at++) {
		if (at < frame->len && frame_bit(frame, at) == frame_bit(frame, start))
			continue;
		fprintf(out, "%d*%d ", frame_bit(frame, start), at - start);
		start = at;
	}
	fputc('\n', out);
}

/*
 * Return @pattern as text for the sysfs attribute "frames". The text is a frame layout in which the
 * pattern's bits are constants, so the driver sends them as they are. The caller frees it.
 */
char *pattern_format(const struct family *family, const struct test_pattern *pattern)
{
	int i, first, direction, longest = 0, segments = family->grids * family->outputs;
	struct frame zeros;
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	for (i = 0; i < (int)ARRAY_SIZE(family->frames) && family->frames[i].len; i++)
		longest = family->frames[i].len;

	/*
	 * The driver rejects a layout that omits a D number (display data bit) that is mapped to a
	 * segment. Therefore list all D numbers in extra frames, between long runs of zeros. These
	 * frames are too long for the chip, which keeps at most the zeros at the start or the end.
	 * So nothing lights if a program writes text to the display during the search.
	 */
	for (first = 1; first <= segments; first += MAX_CARRIED)
		fprintf(out, "0*%d D%d-D%d 0*%d\n", longest, first,
			first + MAX_CARRIED > segments ? segments : first + MAX_CARRIED - 1,
			longest);

	/*
	 * Clear the chip by sending a frame of zeros for every possible combination of length and
	 * direction data. Send the longest frames last: a frame that is too short for the chip may
	 * leave unpredictable bits in it, and a longer frame then overwrites those bits.
	 */
	for (i = 0; i < (int)ARRAY_SIZE(family->frames); i++) {
		for (direction = 0; direction < 16; direction++) {
			zeros = frame_make(family->frames[i].len, direction);
			if (family->frames[i].directions >> direction & 1)
				print_frame(out, &zeros);
		}
	}

	for (i = 0; i < pattern->count; i++)
		print_frame(out, &pattern->frames[i]);
	fclose(out);

	return text;
}

/* Return a random number from 0 to @limit - 1. */
int rng_below(uint32_t *rng, int limit)
{
	*rng = *rng * 1664525 + 1013904223;

	return *rng * (uint64_t)limit >> 32;
}

/*
 * Fill the display data of @content in one of several ways, chosen at random. Some ways switch on
 * many outputs of one grid. Others switch on only the first or the last few outputs, to reveal
 * where in the frame a grid's data starts or ends.
 */
static void random_data(uint32_t *rng, const struct family *family, struct content *content)
{
	uint64_t plenty = MANY_LIT << rng_below(rng, family->outputs - 18);
	uint64_t last = 1ULL << (family->outputs - 1);
	int grid = family->grids > SIXTH_GRID ? SIXTH_GRID : 1;

	switch (rng_below(rng, 8)) {
	case 0:
	case 1:
		content->grid[0] = plenty;
		break;
	case 2:
		content->grid[grid] = plenty;
		break;
	case 3:
		content->grid[0] = 1;
		content->grid[grid] = 1;
		break;
	case 4:
		content->grid[rng_below(rng, 2) * grid] = ones(1 + rng_below(rng, 3));
		break;
	case 5:
		content->grid[rng_below(rng, 2) * grid] = last | last >> rng_below(rng, 2);
		break;
	case 6:
		plenty = rng_below(rng, 2) ? 1 : last;
		for (grid = 0; grid < family->grids; grid++)
			content->grid[grid] = plenty;
		break;
	}
}

/*
 * Set the spare bits before and after the display data in @pattern. These bits light nothing if
 * @layout is right, but light segments if the data really starts earlier or ends later.
 */
static void light_margins(const struct layout *layout, struct test_pattern *pattern)
{
	struct frame *frame;
	int end = layout->run[0] + layout->family->outputs;

	if (layout->sleep != ABSENT) {
		frame_set(pattern->frames, 0, layout->run[0], ~0ULL);
		frame_set(pattern->frames, end, layout->sleep - end, ~0ULL);
	}

	end = layout->run[1] + layout->family->outputs;
	for (frame = pattern->frames + 1; frame < pattern->frames + pattern->count; frame++) {
		frame_set(frame, 0, layout->run[1], ~0ULL);
		frame_set(frame, end, frame->len - layout->direction_bits - end, ~0ULL);
	}
}

/*
 * Fill the control fields of @frame with alternating bits, to test the position of GN (the number
 * of grids to scan). The chip reads GN as 5 if GN starts at a one, and as 10 if it starts at a
 * zero. The sixth grid lights only for 10.
 *
 * Sometimes the bits are inverted from the middle of @layout's GN onwards. Two positions that gave
 * the same value then give different values if they lie on opposite sides of that point. Sometimes
 * the start of the frame is cleared, including the low bits of the dimmer.
 */
static void paint_stripes(uint32_t *rng, const struct layout *layout, struct frame *frame)
{
	int end = layout->held ? layout->run[0] : layout->len - layout->direction_bits;
	int shift = layout->num_grids + 2, odd = rng_below(rng, 2);

	frame_set(frame, 0, end, STRIPES << odd);
	if (rng_below(rng, 2))
		frame_set(frame, shift, end - shift, STRIPES << (shift + odd + 1) % 2);
	if (!rng_below(rng, 3))
		frame_set(frame, 0, layout->dimmer + 3 + rng_below(rng, 8), 0);
}

static void drop_frame(struct test_pattern *pattern, int i)
{
	pattern->count--;
	memmove(&pattern->frames[i], &pattern->frames[i + 1],
		(pattern->count - i) * sizeof(*pattern->frames));
}

/* Generate a random test pattern that is meant to light something on a chip with @layout. */
void random_pattern(uint32_t *rng, const struct layout *layout, struct test_pattern *pattern)
{
	static const unsigned int dimmers[] = { 512, 512, 64, 128, 0x155, 0x2aa, 0x3c0, 0 };
	struct content content = {
		.dimmer = dimmers[rng_below(rng, ARRAY_SIZE(dimmers))],
		.num_grids = rng_below(rng, 2) ? 11 : 4 + rng_below(rng, 8),
	};
	bool striped = layout->num_grids != ABSENT && rng_below(rng, 4);
	int i;

	if (striped && rng_below(rng, 3))
		content.grid[rng_below(rng, 3) ? SIXTH_GRID : 0] = MANY_LIT;
	else
		random_data(rng, layout->family, &content);
	layout_encode(layout, &content, pattern);
	if (!rng_below(rng, 4))
		light_margins(layout, pattern);

	if (striped)
		paint_stripes(rng, layout, pattern->frames);

	/* Drop empty data frames, because pattern_format() clears every grid anyway. */
	for (i = pattern->count - 1; i > 0; i--) {
		if (!frame_get(&pattern->frames[i], 0, layout->data_len - layout->direction_bits))
			drop_frame(pattern, i);
	}
}

/* Return a random position at or near the edge of one of the layout's fields. */
static int random_position(uint32_t *rng, const struct layout *l)
{
	int edges[] = {
		l->dimmer + 5, l->dimmer + DIMMER_BITS - 1, l->dimmer + DIMMER_BITS,
		l->run[0], l->run[1], l->run[0] + l->family->outputs,
		l->run[1] + l->family->outputs, l->mode, l->sleep, l->sleep + (l->sleep != ABSENT),
		l->num_grids, l->num_grids + 3 * (l->num_grids != ABSENT), 0, l->len
	};
	int at;

	do {
		at = edges[rng_below(rng, ARRAY_SIZE(edges))];
	} while (at == ABSENT);

	return at + (rng_below(rng, 2) ? 0 : rng_below(rng, 5) - 2);
}

/*
 * Change some bits of @frame at random, near the fields of @layout. The frame's direction data is
 * left unchanged.
 */
static void change_bits(uint32_t *rng, const struct layout *layout, struct frame *frame)
{
	static const uint64_t fills[] = { 0, 0, ~0ULL, STRIPES, STRIPES << 1 };
	int at = random_position(rng, layout), to = random_position(rng, layout);
	int end = frame->len - layout->family->direction_bits, count = at < to ? to - at : at - to;
	struct frame changed = *frame;

	switch (rng_below(rng, 7)) {
	case 0:
	case 1:
		frame_set(&changed, at, 1, !frame_bit(frame, at));
		break;
	case 3:
		/* Fill the rest of the frame with alternating bits. */
		frame_set(&changed, at, end - at > 0 ? end - at : 0, STRIPES << rng_below(rng, 2));
		break;
	case 2:
		/* Shift a range of bits by one position. */
		at = at < to ? at : to;
		to = at + 2 * rng_below(rng, 2) - 1;
		frame_set(&changed, at, count, frame_get(frame, to, count));
		break;
	default:
		if (rng_below(rng, 2))
			count = 1 + rng_below(rng, 10);
		frame_set(&changed, to < at ? at - count : at, count,
			  fills[rng_below(rng, ARRAY_SIZE(fills))]);
	}

	frame_set(&changed, end, frame->len - end, frame_get(frame, end, frame->len - end));
	*frame = changed;
}

/*
 * Make one random change to @pattern: alter some bits of a frame, drop a frame, or add the frames
 * of a new random pattern for @layout at the start or the end.
 */
void random_change(uint32_t *rng, const struct layout *layout, struct test_pattern *pattern)
{
	int i, roll = rng_below(rng, 16), frame = rng_below(rng, pattern->count);
	struct test_pattern more, *first = pattern, *second = &more;

	if (roll > 2) {
		change_bits(rng, layout, &pattern->frames[frame]);
	} else if (roll == 2) {
		if (pattern->count > 1)
			drop_frame(pattern, frame);
	} else {
		random_pattern(rng, layout, &more);
		if (roll) {
			first = &more;
			second = pattern;
		}
		for (i = 0; i < second->count && first->count < MAX_FRAMES; i++)
			first->frames[first->count++] = second->frames[i];
		*pattern = *first;
	}
}
