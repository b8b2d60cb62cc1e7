/* SPDX-License-Identifier: GPL-2.0 */
/* From levels to transfers. */
#ifndef LISTEN_BUS_H
#define LISTEN_BUS_H

#include <stdbool.h>
#include <stdint.h>

#include "../driver/frames.h"
#include "sample.h"

struct wires {
	int cl, di;
	/* Chips may have CE lines of their own. */
	int num_ce, ce[MAX_WIRES];
	/* Those of them that are low during a payload. */
	uint32_t inverted;
	/* The longest pulse that is a glitch, in ticks. */
	uint64_t glitch;
};

enum flaw {
	FLAW_NONE,
	/* The capture begins or ends within it. */
	FLAW_CUT,
	FLAW_NOISE,
	/* It has too few or too many clocks. */
	FLAW_CLOCKS,
	/* Its fixed bits are not its chip's, which only those above the bus can tell. */
	FLAW_BITS,
	NUM_FLAWS
};

struct transfer {
	/* Of its end, in ticks. */
	uint64_t time;
	/* An index into those of struct wires. */
	int ce;
	/* If it has one, the rest says nothing. */
	enum flaw flaw;

	/* 0, 4 or 8; of 4, the upper ones. */
	int address_bits;
	uint8_t address;
	/* No stray clocks lead up to the address. */
	bool exact;
	/* It comes so soon that the capture may lack the start of its address. */
	bool early;
	bool idle_high;

	struct bits bits;
	/* All wires at each clock of the payload, and those that are low or high at any. */
	uint32_t levels[FRAME_BITS], low, high;
};

#define BUS_CLOCKS	(2 * FRAME_BITS)

/* Starts out zeroed but for the first four. */
struct bus {
	struct wires *wires;
	/* Add to @wires those that turn out to be CE lines too. */
	bool learns;
	void (*take)(void *context, const struct transfer *transfer);
	void *context;

	bool started;
	/* Of the first sample, and of the last. */
	uint64_t start, time;
	uint32_t levels;
	int di_edges;
	/* The rising edges of CL so far, and by the end of the last transfer. */
	uint64_t count, done;
	/* Those that keep the beat of the last two, and those in pulses of a transfer's length. */
	uint64_t steady, explained;
	struct clock {
		uint64_t time;
		uint32_t levels;
		bool restless;
	} clocks[BUS_CLOCKS];
	/* Any wire's last high pulse, with its edges as counts of clocks. */
	struct pulse {
		uint64_t time, rose, fell;
		/* Its start is in the capture; and the last one that ended was a transfer. */
		bool seen, whole;
		bool idle_high;
	} pulses[MAX_WIRES];
};

uint32_t wires_in_use(const struct wires *wires);
void transfer_bits(const struct transfer *transfer, int wire, struct bits *bits);
void bus_take(void *bus, struct sample sample);
void bus_end(struct bus *bus);

#endif
