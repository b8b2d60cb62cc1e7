/* SPDX-License-Identifier: GPL-2.0 */
/* A frame's payload. Position 0 goes first, and is the least significant of a number. */
#ifndef DETECT_BITS_H
#define DETECT_BITS_H

#include <stdbool.h>
#include <stdint.h>

struct frame {
	uint64_t word[2];
	int len;
};

static inline uint64_t ones(int count)
{
	return count <= 0 ? 0 : count >= 64 ? ~0ULL : (1ULL << count) - 1;
}

/* The builtin is a call on the processors that Debian builds for, and this is the hot spot. */
static inline int count_bits(uint64_t bits)
{
	bits -= bits >> 1 & 0x5555555555555555ULL;
	bits = (bits & 0x3333333333333333ULL) + (bits >> 2 & 0x3333333333333333ULL);

	return ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0fULL) * 0x0101010101010101ULL >> 56;
}

/* Up to 64 bits. Those outside the frame, on either side, are 0. */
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

/* Bits outside the frame are dropped. */
static inline void frame_set(struct frame *frame, int at, int count, uint64_t value)
{
	for (; count--; at++, value >>= 1) {
		if (at < 0 || at >= frame->len)
			continue;
		frame->word[at / 64] &= ~(1ULL << at % 64);
		frame->word[at / 64] |= (value & 1) << at % 64;
	}
}

/* Direction data comes most significant bit first, and ends before @end. */
static inline int frame_direction(const struct frame *frame, int end, int count)
{
	static const uint8_t reversed[] = { 0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15 };

	return reversed[frame_get(frame, end - count, count)] >> (4 - count);
}

/* Zeros, and then this direction data. */
static inline struct frame frame_make(int len, int direction)
{
	struct frame frame = { .len = len };

	for (; direction; direction >>= 1)
		frame_set(&frame, --len, 1, direction);

	return frame;
}

#endif
