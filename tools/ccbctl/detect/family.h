/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The possible frame layouts of the four VFD chips whose true layout has not been verified.
 *
 * - A "frame" is the bits of one write to the chip. A "frame layout" says what each bit means.
 * - A "family" is the set of all layouts that are possible for one chip.
 * - A "grid" is one of the display's multiplexed sections, and an "output" is a segment pin.
 * - The "control fields" have their datasheet names: DM is the dimmer, M0 the dimmer mode, S0 and
 *   S1 the sleep bits, GN the number of grids, and T0 a factory test bit that must stay 0.
 * - "Direction data" is the datasheets' term for the number at the end of a frame that tells the
 *   chip what the frame contains.
 * - "Spare bits" are the bits of a frame that belong to no field.
 */
#ifndef DETECT_FAMILY_H
#define DETECT_FAMILY_H

#include "../base/util.h"

#define MAX_GRIDS	11
#define DIMMER_BITS	10
/* The position of a field that a layout does not have. */
#define ABSENT		(-1)

/* The bits of one frame, after the address. Position 0 is sent first, and is bit 0 of word[0]. */
struct frame {
	uint64_t word[2];
	int len;
};

/*
 * The most frames in a test pattern. The driver accepts 32 frames in total, and pattern_format()
 * needs up to 20 of those for the extra frames that it puts before the pattern.
 */
#define MAX_FRAMES	12

/*
 * The frames that are sent for one question. pattern_format() puts frames of zeros before the
 * pattern. The zeros clear the chip whatever its layout is, so what the display shows does not
 * depend on earlier questions.
 */
struct test_pattern {
	int count;
	struct frame frames[MAX_FRAMES];
};

/*
 * One possible frame layout. It has two kinds of frame. The "control frame" contains the control
 * fields and the display data of the first @held grids. Each remaining grid has a "data frame" of
 * its own. All positions are in bits from the start of the frame.
 */
struct layout {
	/* The chip that may have this layout. */
	const struct family *family;
	/* The lengths, in bits, of the control frame and of a data frame. */
	int8_t len, data_len;
	/* How many grids have their display data in the control frame: 0, 1 or 2. */
	int8_t held;
	/* The position of each control field in the control frame, or ABSENT. */
	int8_t dimmer, mode, sleep, num_grids;
	/*
	 * The position at which a grid's display data starts. run[0] is for the first grid in the
	 * control frame. run[1] is for the second grid in the control frame, and for the grid in
	 * each data frame.
	 */
	int8_t run[2];
	/* The number of bits of direction data. */
	int8_t direction_bits;
	/*
	 * The values of the direction data, which tells the chip what a frame contains. The control
	 * frame has the value @control, and the data frame of grid n (counting from 0) has the
	 * value @first_grid + n.
	 */
	int8_t control, first_grid;
	/*
	 * Whether this layout has its spare bits where related chips have theirs. The search treats
	 * such a layout as much more probable than the other layouts.
	 */
	bool likely;
};

/* What is known about one chip, and so is common to all of its possible layouts. */
struct family {
	const char *compatible;
	int grids, outputs;
	/* The possible frame lengths, shortest first. */
	struct {
		int len;
		/*
		 * A mask of the values that the direction data may have in a frame of this length.
		 * Bit n of the mask stands for the value n.
		 */
		unsigned int directions;
	} frames[3];
	/* The smallest number of bits of direction data that any layout of this chip has. */
	int direction_bits;
	/*
	 * The number of bits at the end of a frame among which the factory test bit, T0, may lie.
	 * Test patterns keep all of these bits at 0. The number is 0 for a chip without T0.
	 */
	int test_bits;
	/* Append every possible layout to the array *@layouts, which has *@count elements. */
	void (*list)(const struct family *family, struct layout **layouts, size_t *count);
};

/* The values of a chip's control fields, and its display data with one bit for each output. */
struct content {
	unsigned int dimmer, mode, sleep, num_grids;
	uint64_t grid[MAX_GRIDS];
};

const struct family *family_find(const char *compatible);

void layout_encode(const struct layout *layout, const struct content *content,
		   struct test_pattern *pattern);
char *layout_format(const struct layout *layout);

/* Return a mask of the @count lowest bits. */
static inline uint64_t ones(int count)
{
	return count <= 0 ? 0 : count >= 64 ? ~0ULL : (1ULL << count) - 1;
}

/*
 * Return the number of set bits. The search spends much of its time here, and Debian's compilers
 * turn __builtin_popcountll() into a slower library call.
 */
static inline int count_bits(uint64_t bits)
{
	bits -= bits >> 1 & 0x5555555555555555ULL;
	bits = (bits & 0x3333333333333333ULL) + (bits >> 2 & 0x3333333333333333ULL);

	return ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fULL) * 0x0101010101010101ULL >> 56;
}

/* Return @count bits, at most 64, from position @at. Positions outside the frame read as 0. */
static inline uint64_t frame_get(const struct frame *frame, int at, int count)
{
	uint64_t value;

	if (at <= -64 || at >= 128)
		value = 0;
	else if (at <= 0)
		value = frame->word[0] << -at;
	else if (at < 64)
		value = frame->word[0] >> at | frame->word[1] << (64 - at);
	else
		value = frame->word[1] >> (at - 64);

	return value & ones(count);
}

static inline bool frame_bit(const struct frame *frame, int at)
{
	return frame_get(frame, at, 1);
}

/* Write the @count low bits of @value at position @at. Positions outside the frame are skipped. */
static inline void frame_set(struct frame *frame, int at, int count, uint64_t value)
{
	for (; count--; at++, value >>= 1) {
		if (at < 0 || at >= frame->len)
			continue;
		frame->word[at / 64] &= ~(1ULL << at % 64);
		frame->word[at / 64] |= (value & 1) << at % 64;
	}
}

/*
 * Return the value of the @count bits of direction data that end just before position @end. Unlike
 * the other fields, direction data is sent with its highest bit first.
 */
static inline int frame_direction(const struct frame *frame, int end, int count)
{
	static const uint8_t reversed[] = { 0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15 };

	return reversed[frame_get(frame, end - count, count)] >> (4 - count);
}

/* Return a frame of @len bits that is all zeros except for the direction data at its end. */
static inline struct frame frame_make(int len, int direction)
{
	struct frame frame = { .len = len };

	for (; direction; direction >>= 1)
		frame_set(&frame, --len, 1, direction);

	return frame;
}

#endif
