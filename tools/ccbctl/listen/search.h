/* SPDX-License-Identifier: GPL-2.0 */
/* Finds out which wires are CL, DI and CE. */
#ifndef LISTEN_SEARCH_H
#define LISTEN_SEARCH_H

#include <stddef.h>

#include "bus.h"
#include "sample.h"

/* What it returns is evidence: this much for any transfer, for a few, and beyond doubt. */
#define SEARCH_SOME	1
#define SEARCH_ENOUGH	4
#define SEARCH_SURE	48

struct stretch {
	const struct sample *samples;
	size_t count;
	/* In ticks: from one sample to the next, and the shortest pulse that a chip takes. */
	double period, min_pulse;
};

int search_chip_select(const struct stretch *stretch);
int search_wires(const struct stretch *stretch, struct wires *wires);

#endif
