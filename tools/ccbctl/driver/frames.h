/* SPDX-License-Identifier: GPL-2.0 */
/* Decoding of frames. A frame is the payload of one write to a display chip. */
#ifndef DRIVER_FRAMES_H
#define DRIVER_FRAMES_H

#include <stdbool.h>
#include <stdint.h>

#include "../panel/segments.h"

#define MAX_FRAMES	32
#define FRAME_BITS	512
#define FRAME_BYTES	(FRAME_BITS / 8)
/* On an LC75710, the character codes below this number show patterns that the host has loaded. */
#define ROM_SLOTS	8

/* A payload. The first bit that is sent is bit 0 of the first byte. Bits beyond @len are 0. */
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
	/* All segments are switched off, whatever @lit says. */
	bool blank;
	/* The chip is in its sleep or power-saving mode. */
	bool asleep;
	/* A value for @dimmer has been sent. */
	bool has_dimmer;
	int dimmer;
};

struct frames *frames_parse(const char *text, int duty, char **error);
int frames_count(const struct frames *frames);
int frames_length(const struct frames *frames, int n);
bool frames_have_length(const struct frames *frames, int len);
int frames_find(const struct frames *frames, const struct bits *bits);
bool frames_check(const struct frames *frames, int n, const struct bits *bits, uint8_t *wrong);
void frames_decode(const struct frames *frames, int n, const struct bits *bits,
		   struct display_data *data);
uint32_t rom_code_point(const char *compatible, uint8_t code);

#endif
