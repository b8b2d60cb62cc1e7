/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds the bus among a capture's wires, and turns its levels into transfers. A transfer is an
 * address that is clocked in while CE is low, followed by a payload while CE is high. A clock is a
 * rising edge of CL.
 */
#ifndef LISTEN_TRANSFERS_H
#define LISTEN_TRANSFERS_H

#include "../driver/frames.h"
#include "capture.h"

/* The roles of the capture's wires. DO is found later, from the traffic. */
struct wires {
	int cl, di;
	/* The CE lines. There can be several, because each chip may have its own. */
	int num_ce, ce[MAX_WIRES];
	/* The set of CE lines that are low during a payload, instead of high. */
	uint32_t inverted;
	/* Pulses of at most this many ticks are glitches, and are ignored. */
	uint64_t glitch;
};

/* The reasons for which a transfer is skipped. */
enum flaw {
	FLAW_NONE,
	/* The capture begins or ends within the transfer. */
	FLAW_CUT,
	/* The clock is unsteady, DI never changes, or no transfer has such a length. */
	FLAW_NOISE,
	/* The address or the payload has too few or too many clocks. */
	FLAW_CLOCKS,
	/* The fixed bits do not match the chip's frame layout. */
	FLAW_BITS,
	NUM_FLAWS
};

struct transfer {
	/* When the transfer ended, in ticks. */
	uint64_t time;
	/* The CE line, as an index into wires->ce. */
	int ce;
	/* Unless this is FLAW_NONE, the fields below are not valid. */
	enum flaw flaw;
	/* 0, 4 or 8. An address of 4 bits is in the upper half of @address. */
	int address_bits;
	uint8_t address;
	/* No stray clocks come directly before the address. */
	bool exact;
	/* The transfer is so near the capture's start that part of its address may be missing. */
	bool early;
	/* CL was high when CE rose. */
	bool idle_high;
	/* The payload on DI. */
	struct bits bits;
	/* The levels of all wires at each clock of the payload. */
	uint32_t levels[FRAME_BITS];
	/* The sets of wires that are low, and that are high, at one or more of those clocks. */
	uint32_t low, high;
};

#define KEPT_CLOCKS	(2 * FRAME_BITS)

/* Turns samples into transfers. Set the first four fields, and zero the others. */
struct decoder {
	struct wires *wires;
	/* Add a wire to @wires as a further CE line when it frames a valid transfer. */
	bool finds_ce;
	/* The decoder calls this with @context for each transfer, valid or not. */
	void (*take)(void *context, const struct transfer *transfer);
	void *context;

	/* The first sample has been seen. */
	bool started;
	/* The wires whose latest edge the filter still holds back, as it may start a glitch. */
	uint32_t pending;
	/* The time of each wire's latest edge. */
	uint64_t since[MAX_WIRES];
	/* The number of glitches that have been removed from CL, DI and CE. */
	unsigned long glitches;

	/* The times of the first and of the latest sample that have passed the filter. */
	uint64_t start, time;
	/* The filtered levels at @time, with inverted CE lines corrected. */
	uint32_t levels;
	/* The number of edges of DI since the last clock, up to 3. */
	int di_edges;
	/* The number of clocks so far. */
	uint64_t count;
	/* The value of @count at the end of the last transfer. */
	uint64_t done;
	/* The number of clocks whose period was close to the period before. */
	uint64_t steady;
	/* The number of clocks that were part of a transfer. */
	uint64_t explained;
	/* A ring buffer of the latest clocks. */
	struct clock {
		uint64_t time;
		uint32_t levels;
		/* DI has had more than two edges since the previous clock. */
		bool noisy;
	} clocks[KEPT_CLOCKS];
	/* The latest high pulse of each wire. */
	struct pulse {
		/* When the wire rose, in ticks. */
		uint64_t time;
		/* The value of @count when the wire rose. */
		uint64_t rose;
		/* The value of @count at the end of the last pulse that had any clocks. */
		uint64_t fell;
		/* The rising edge is in the capture. */
		bool seen;
		/* The last pulse that had any clocks was a valid transfer. */
		bool was_valid;
		/* CL was high when the wire rose. */
		bool idle_high;
	} pulses[MAX_WIRES];
};

/* Estimates whether the sample rate is high enough. Zero it, and set @stated if it is known. */
struct rate {
	/* The ticks between two samples according to the file, or 0. */
	double stated;
	/* The fewest ticks that have been seen between two changes. */
	uint64_t shortest;
	/* A gap between changes was far from any multiple of @shortest. */
	bool off_grid;
	/* A gap between changes was not an exact multiple of @shortest. */
	bool inexact;
	/* A gap of @shortest + 1 was seen, which suggests that the times are rounded. */
	bool rounded;
	/* @last is valid. */
	bool started;
	struct sample last;
	struct {
		/* The time of the wire's latest edge. */
		uint64_t since;
		unsigned long pulses;
		/* The number of pulses that lasted for only one sample. */
		unsigned long single;
	} wires[MAX_WIRES];
};

/* A part of a capture, in which to search for the bus. */
struct excerpt {
	const struct sample *samples;
	size_t count;
	/* The ticks between two of the analyser's samples. */
	double period;
	/* The shortest pulse that a chip accepts, in ticks. */
	double min_pulse;
};

/* The evidence that search_wires() returns for one transfer, for a few, and for many. */
#define SEARCH_SOME	1
#define SEARCH_ENOUGH	4
#define SEARCH_SURE	48

/* transfers.c */
uint32_t wires_in_use(const struct wires *wires);
void transfer_bits(const struct transfer *transfer, int wire, struct bits *bits);
void decoder_take(struct decoder *decoder, struct sample sample);
void decoder_flush(struct decoder *decoder);
void decoder_end(struct decoder *decoder);

/* wires.c */
void rate_take(struct rate *rate, struct sample sample);
double rate_period(const struct rate *rate);
bool rate_is_low(const struct rate *rate, uint32_t wires);
int search_chip_select(const struct excerpt *excerpt);
int search_wires(const struct excerpt *excerpt, struct wires *wires);

#endif
