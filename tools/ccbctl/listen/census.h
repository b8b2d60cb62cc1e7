/* SPDX-License-Identifier: GPL-2.0 */
/* What a capture's transfers say about the bus: its chips, and which wire is DO. */
#ifndef LISTEN_CENSUS_H
#define LISTEN_CENSUS_H

#include <stdbool.h>
#include <stdint.h>

#include "bus.h"
#include "model.h"
#include "target.h"

#define MAX_TARGETS	32

/* Starts out zeroed but for the first two. */
struct census {
	const struct models *models;
	const struct wires *wires;

	/* The transfers that are whole, those with CL idle high, and those that lack clocks. */
	unsigned long count, idle_high, miscounted;
	/* The whole transfers that have no stray clocks ahead of their address. */
	unsigned long exact;
	/* Some transfer has had an address. */
	bool addressed;
	int num_targets;
	struct target targets[MAX_TARGETS];

	/* The wires that have been high during a transfer. */
	uint32_t high;
	/* For each address, the direction in which data has clearly gone. */
	enum { GOES_UNKNOWN, GOES_TO_CHIP, GOES_TO_HOST } ways[256];
	/* For each CE line, the writes; and how each wire has behaved in them and in reads. */
	struct conduct {
		unsigned long writes, low_in_writes[MAX_WIRES], answers[MAX_WIRES];
	} lines[MAX_WIRES];
};

void census_add(struct census *census, const struct transfer *transfer);
struct target *census_find(struct census *census, const struct transfer *transfer);
bool census_is_ccb(const struct census *census);
int census_do(const struct census *census);
bool census_is_read(const struct census *census, const struct transfer *transfer);

#endif
