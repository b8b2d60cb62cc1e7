/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LISTEN_SAMPLE_H
#define LISTEN_SAMPLE_H

#include <stdint.h>

#define MAX_WIRES	32

/* A set of wires has bit n for wire n. */
#define WIRE(n)		((uint32_t)1 << (n))
#define for_each_bit(n, set) \
	for (uint32_t left = (set); left && ((n) = __builtin_ctz(left), 1); left &= left - 1)

/* The levels from a time on. That is in ticks of the capture's time scale. */
struct sample {
	uint64_t time;
	uint32_t levels;
};

struct sample_sink {
	void (*take)(void *context, struct sample sample);
	void *context;
};

#endif
