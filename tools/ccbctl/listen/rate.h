/* SPDX-License-Identifier: GPL-2.0 */
/* Judges whether a capture has enough samples. */
#ifndef LISTEN_RATE_H
#define LISTEN_RATE_H

#include <stdbool.h>
#include <stdint.h>

#include "sample.h"

/* Starts out zeroed, but for @stated if the capture names its rate. */
struct rate {
	/* The ticks from one sample to the next; and the fewest that have been seen. */
	double stated;
	uint64_t shortest;

	/* Some time between two changes is no multiple of @shortest, so samples are closer. */
	bool finer;
	/* A time has been one tick more than @shortest; a time has been no exact multiple of it. */
	bool rounded, inexact;

	bool started;
	struct sample last;
	struct {
		uint64_t since;
		/* All pulses, and those of one sample. */
		unsigned long pulses, single;
	} wires[MAX_WIRES];
};

void rate_take(struct rate *rate, struct sample sample);
double rate_period(const struct rate *rate);
bool rate_is_low(const struct rate *rate, uint32_t wires);

#endif
