/* SPDX-License-Identifier: GPL-2.0 */
/* From frames back to a picture, by the drivers' own layouts. */
#ifndef DRIVER_FRAMES_H
#define DRIVER_FRAMES_H

#include <stdbool.h>
#include <stdint.h>

#include "../panel/segments.h"

#define MAX_FRAMES	32
#define FRAME_BITS	512
#define FRAME_BYTES	(FRAME_BITS / 8)

/* In wire order, from the lowest bit of the first byte. The bits beyond @len are 0. */
struct bits {
	int len;
	uint8_t bytes[FRAME_BYTES];
};

static inline bool bit_at(const uint8_t *bytes, int n)
{
	return bytes[n / 8] >> n % 8 & 1;
}

struct picture {
	struct segments lit;
	bool blank, asleep;
	bool has_dimmer;
	int dimmer;
};

struct frames;

struct frames *frames_parse(const char *text, int duty, char **error);
int frames_count(const struct frames *frames);
int frames_length(const struct frames *frames, int n);
bool frames_have_length(const struct frames *frames, int len);
int frames_find(const struct frames *frames, const struct bits *bits);
bool frames_check(const struct frames *frames, int n, const struct bits *bits, uint8_t *wrong);
void frames_decode(const struct frames *frames, int n, const struct bits *bits,
		   struct picture *picture);

#endif
