/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds the bus among a capture's wires, and turns its levels into transfers. A transfer is an
 * address that is clocked in while CE is low, followed by a payload while CE is high. A clock is a
 * rising edge of CL. A glitch is a pulse that is too short to be real. Times are in ticks, the
 * capture's unit of time.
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
	/*
	 * CL's period is irregular, DI changes too often between clocks or does not change at all,
	 * or the payload's length is impossible.
	 */
	FLAW_NOISE,
	/* The address or the payload has too few or too many clocks. */
	FLAW_CLOCKS,
	/* A bit that is constant in the chip's frame layout has the wrong value. */
	FLAW_BITS,
	NUM_FLAWS
};

struct transfer {
	/* When the transfer ended, in ticks. */
	uint64_t time;
	/* The CE line, as an index into wires->ce. */
	int ce;
	/* What is wrong with the transfer. The fields below are valid only if this is FLAW_NONE. */
	enum flaw flaw;
	/*
	 * The length of the address in bits: 0, 4 or 8. An address of 4 bits is stored in the upper
	 * half of @address.
	 */
	int address_bits;
	uint8_t address;
	/*
	 * The start of the address is certain, because at most 8 clocks came between the previous
	 * transfer (or a pause in CL) and the rise of CE.
	 */
	bool exact;
	/* The transfer is so near the capture's start that part of its address may be missing. */
	bool early;
	/* CL was high when CE rose. */
	bool idle_high;
	/* The payload on DI. */
	struct bits bits;
	/* The levels of all wires at each clock of the payload. */
	uint32_t levels[FRAME_BITS];
	/*
	 * @low is the set of wires that are low at one or more clocks of the payload, and @high is
	 * the set of those that are high at one or more. A wire that is in both sets has changed.
	 */
	uint32_t low, high;
};

/* The number of clocks that a decoder remembers: ample for the longest payload and its address. */
#define KEPT_CLOCKS	(2 * FRAME_BITS)

/* Turns samples into transfers. Set the first four fields, and zero the others. */
struct decoder {
	struct wires *wires;
	/*
	 * Whether the decoder looks for more CE lines. If so, it adds a wire to wires->ce when a
	 * high pulse of that wire decodes as a valid transfer.
	 */
	bool finds_ce;
	/* The decoder calls this with @context for each transfer, valid or not. */
	void (*take)(void *context, const struct transfer *transfer);
	void *context;

	/* The first sample has been seen. */
	bool started;
	/*
	 * The set of wires whose latest edge has not been decoded yet, because the edge may still
	 * turn out to be the start of a glitch.
	 */
	uint32_t pending;
	/* The time of each wire's latest edge. */
	uint64_t since[MAX_WIRES];
	/* The number of glitches that have been removed from CL, DI and CE. */
	unsigned long glitches;

	/* The times of the first and of the latest sample that have passed the glitch filter. */
	uint64_t start, time;
	/* The levels at @time, without glitches. Inverted CE lines are flipped to active high. */
	uint32_t levels;
	/* The number of edges of DI since the last clock, up to 3. */
	int di_edges;
	/* The number of clocks so far. */
	uint64_t count;
	/* The value of @count at the end of the last transfer. */
	uint64_t done;
	/* The number of clocks whose period was within 25% of the previous period. */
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
		/* The number of clocks (decoder->count) when the wire rose. */
		uint64_t rose;
		/*
		 * The value of decoder->count at the last fall of the wire. Falls that end a pulse
		 * without any clocks are not recorded.
		 */
		uint64_t fell;
		/* The wire was seen to rise; it was not already high when the capture began. */
		bool seen;
		/*
		 * The wire's previous pulse was decoded as a valid transfer. Pulses without any
		 * clocks do not count.
		 */
		bool was_valid;
		/* CL was high when the wire rose. */
		bool idle_high;
	} pulses[MAX_WIRES];
};

/*
 * Estimates whether the analyser's sample rate was high enough. A gap is the time between two
 * successive changes on any wires. Zero the struct, and set @stated if the rate is known.
 */
struct rate {
	/*
	 * The analyser's sample period in ticks, as stated in the file, or 0 if it is not stated.
	 */
	double stated;
	/* The shortest gap so far, in ticks. It is the estimate of the sample period. */
	uint64_t shortest;
	/*
	 * Some gap between changes was further from a multiple of @shortest than rounding can
	 * explain. The analyser's true sample period is therefore shorter than @shortest.
	 */
	bool off_grid;
	/* A gap between changes was not an exact multiple of @shortest. */
	bool inexact;
	/*
	 * Some gap between changes was @shortest + 1 ticks long. This suggests that the sample
	 * period is not a whole number of ticks, and that the times in the file are rounded.
	 */
	bool rounded;
	/* @last is valid. */
	bool started;
	struct sample last;
	struct {
		/* The time of the wire's latest edge. */
		uint64_t since;
		unsigned long pulses;
		/* The number of pulses, high or low, that lasted for only one sample period. */
		unsigned long single;
	} wires[MAX_WIRES];
};

/* The samples of a part of a capture, which are searched for the wires of the bus. */
struct excerpt {
	const struct sample *samples;
	size_t count;
	/* The analyser's sample period, in ticks. */
	double period;
	/* The shortest pulse that a chip accepts, in ticks. */
	double min_pulse;
};

/*
 * search_wires() returns a score, which grows with the number of plausible transfers. These are
 * thresholds for that score.
 */

/*
 * The score that one plausible transfer reaches. The wires are accepted with this score only at the
 * end of the capture, when no more evidence can come.
 */
#define SEARCH_SOME	1
/*
 * The score that a few plausible transfers reach. The wires are accepted with this score when the
 * search cannot wait for more: the buffer of samples is full, or the user is waiting for the output
 * of a live capture.
 */
#define SEARCH_ENOUGH	4
/* The score that many plausible transfers reach. The wires are accepted at once with this score. */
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
