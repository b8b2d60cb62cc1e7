// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "rate.h"

/* In ticks. Where the rate matters, two changes are bound to be one sample apart. */
double rate_period(const struct rate *rate)
{
	return rate->stated ?: rate->shortest;
}

void rate_take(struct rate *rate, struct sample sample)
{
	uint64_t gap = sample.time - rate->last.time;
	uint32_t changed = rate->started ? sample.levels ^ rate->last.levels : 0;
	int n;

	if (changed && gap && (!rate->shortest || gap < rate->shortest)) {
		/* What passed for one sample was more. Rounded times differ by less. */
		for (n = 0; !rate->stated && 1.5 * gap < rate->shortest && n < MAX_WIRES; n++)
			rate->wires[n].single = 0;
		rate->rounded = gap + 1 == rate->shortest;
		rate->finer &= 1.5 * gap >= rate->shortest;
		rate->inexact = false;
		rate->shortest = gap;
	}
	if (changed && gap && !rate->stated) {
		rate->rounded |= gap == rate->shortest + 1;
		rate->inexact |= gap % rate->shortest != 0;
		/* If the times are rounded, each sample may add an error of one tick. */
		rate->finer |= fabs(remainder(gap, rate->shortest)) > 1 + gap / rate->shortest;
	}

	for_each_bit(n, changed) {
		rate->wires[n].pulses++;
		if (sample.time - rate->wires[n].since < 1.5 * rate_period(rate))
			rate->wires[n].single++;
		rate->wires[n].since = sample.time;
	}
	rate->started = true;
	rate->last = sample;
}

/* Where pulses of one sample are common, shorter ones have been missed. Glitches are rare. */
bool rate_is_low(const struct rate *rate, uint32_t wires)
{
	int n;

	if (rate->finer || (rate->inexact && !rate->rounded))
		return false;
	for_each_bit(n, wires) {
		if (rate->wires[n].single >= 8 && rate->wires[n].single > rate->wires[n].pulses / 8)
			return true;
	}

	return false;
}
