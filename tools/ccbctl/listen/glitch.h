/* SPDX-License-Identifier: GPL-2.0 */
/* Takes short pulses out of a run of samples. */
#ifndef LISTEN_GLITCH_H
#define LISTEN_GLITCH_H

#include <stdbool.h>
#include <stdint.h>

#include "sample.h"

/* Starts out zeroed but for the first three. */
struct glitch_filter {
	struct sample_sink sink;
	/* The longest pulse that is a glitch, in ticks. */
	uint64_t limit;
	/* The wires whose glitches go into @count. */
	uint32_t counted;
	unsigned long count;

	bool started;
	/* What has been passed on, and the wires that have changed since. */
	uint32_t levels, pending;
	uint64_t since[MAX_WIRES];
};

void glitch_take(struct glitch_filter *filter, struct sample sample);
void glitch_flush(struct glitch_filter *filter);

#endif
