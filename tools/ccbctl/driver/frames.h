/* SPDX-License-Identifier: GPL-2.0 */
/* Decoding of frames. A frame is the payload of one write to a display chip. */
#ifndef DRIVER_FRAMES_H
#define DRIVER_FRAMES_H

#include "../panel/segments.h"

#define MAX_FRAMES	32
#define FRAME_BITS	512
#define FRAME_BYTES	(FRAME_BITS / 8)
/* On an LC75710, the character codes below this number show patterns that the host has loaded. */
#define ROM_SLOTS	8

/*
 * The bits of one transfer, without its address. The first bit that is sent is bit 0 of the first
 * byte. Bits beyond @len are 0.
 */
struct bits {
	int len;
	uint8_t bytes[FRAME_BYTES];
};

static inline bool bit_at(const uint8_t *bytes, int n)
{
	return bytes[n / 8] >> n % 8 & 1;
}

/* What a chip has been told to show. */
struct display_data {
	struct segments lit;
	/* Whether the chip has been told to switch all segments off, whatever @lit says. */
	bool blank;
	/* Whether the chip is in its sleep or power-saving mode. */
	bool asleep;
	/* Whether @dimmer is valid, which it is once the chip has been sent a dimmer setting. */
	bool has_dimmer;
	int dimmer;
};

/* A frame layout, which says what each bit of each of a chip's frames means. */
struct frames {
	/*
	 * The layout as the kernel drivers' parser returns it. The struct is opaque outside
	 * ccbctl's driver/ directory, which is the only one that includes its definition.
	 */
	struct ccb_layout *layout;
	int count;
	/* The length and the constant bits of each frame, by which the frame is recognised. */
	struct frame_pattern {
		/* The number of bits. */
		int len;
		/* A mask of the constant bits, which have the same value in every valid frame. */
		uint8_t mask[FRAME_BYTES];
		/* A mask of the constant bits whose value is 1. */
		uint8_t ones[FRAME_BYTES];
		/*
		 * A mask of the constant bits that tell this frame from the chip's other frames of
		 * the same length. The datasheets call them direction data.
		 */
		uint8_t direction[FRAME_BYTES];
	} list[MAX_FRAMES];
};

/*
 * The start of the error message for an invalid frame layout that comes from the drivers' table and
 * not from the user. Format it with the chip's name, and pass the result as @context to
 * frames_parse_layout() or frames_parse().
 */
#define BAD_BUILT_IN	"please report this bug in the built-in frame layout of the %s"

struct ccb_layout *frames_parse_layout(const char *text, int max_segment, const char *context);
struct frames *frames_parse(const char *text, int duty, const char *context);
bool frames_have_length(const struct frames *frames, int len);
int frames_find(const struct frames *frames, const struct bits *bits);
bool frames_check(const struct frames *frames, int n, const struct bits *bits, uint8_t *wrong);
void frames_decode(const struct frames *frames, int n, const struct bits *bits,
		   struct display_data *data);
uint32_t rom_code_point(const char *compatible, uint8_t code);

#endif
