// SPDX-License-Identifier: GPL-2.0

#include <stdint.h>

#include "glitch.h"

/* Pass on, in their order, the edges that have lasted until @now. */
static void release(struct glitch_filter *filter, uint64_t now)
{
	uint64_t oldest;
	uint32_t edges;
	int n;

	while (filter->pending) {
		oldest = UINT64_MAX;
		edges = 0;
		for_each_bit(n, filter->pending) {
			if (filter->since[n] < oldest) {
				oldest = filter->since[n];
				edges = 0;
			}
			if (filter->since[n] == oldest)
				edges |= WIRE(n);
		}
		if (now - oldest <= filter->limit && now != UINT64_MAX)
			return;

		filter->pending &= ~edges;
		filter->levels ^= edges;
		filter->sink.take(filter->sink.context, (struct sample) { oldest, filter->levels });
	}
}

void glitch_take(struct glitch_filter *filter, struct sample sample)
{
	uint32_t changed;
	int n;

	if (!filter->started || !filter->limit) {
		filter->started = true;
		filter->levels = sample.levels;
		filter->sink.take(filter->sink.context, sample);
		return;
	}

	release(filter, sample.time);
	changed = sample.levels ^ filter->levels ^ filter->pending;
	filter->count += !!(changed & filter->pending & filter->counted);
	filter->pending ^= changed;
	for_each_bit(n, changed)
		filter->since[n] = sample.time;
}

/* No more samples are in sight, so the last edges are real. */
void glitch_flush(struct glitch_filter *filter)
{
	release(filter, UINT64_MAX);
}
