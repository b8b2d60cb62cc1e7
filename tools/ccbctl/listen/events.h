/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Turns transfers into the events that listen reports: updates of a display, changes of the keys,
 * and transfers to other chips. An update is the set of frames, or instructions, with which a host
 * changes what a chip shows. A recipient is an address to which the host writes, and its model is
 * the chip that is assumed to be there. All times are in seconds.
 */
#ifndef LISTEN_EVENTS_H
#define LISTEN_EVENTS_H

#include "traffic.h"

/* Collects one chip's transfers into updates, so that no half-finished update is reported. */
struct screen {
	const struct recipient *to;
	const struct model *model;
	/*
	 * What the chip shows: @reported is the state that was reported last, and @next is the
	 * state that is being built from new transfers for the next report.
	 */
	struct view {
		struct display_data data;
		/* The characters of a dot-matrix VFD. */
		char text[LC75710_TEXT];
	} reported, next;
	/* @reported is valid. */
	bool ever_reported;
	/* Transfers have arrived since the last report. */
	bool pending;
	/* The time of the first transfer that has arrived since the last report. */
	double since;
	/* The time of the last transfer that has been applied to @next. */
	double time;
	/* The time of the last transfer, which may still be in @queue. */
	double latest;
	/*
	 * The current update may lack a frame, because a damaged transfer was skipped or because
	 * the capture may have begun in the middle of the update.
	 */
	bool may_lack_frame;
	/* The time at which a transfer was last skipped. */
	double loss_time;

	/*
	 * The frames that have arrived but have not been applied to @next. A frame number occurs
	 * only once, except that the last entry may repeat the number of an earlier entry.
	 */
	struct queued_frame {
		int number;
		double time;
		struct bits bits;
	} queue[MAX_FRAMES + 1];
	int num_queued;

	struct lc75710 vfd;
	/*
	 * For a dot-matrix VFD, the locations in the chip that the current update has written to,
	 * numbered by lc75710_place(). A second write to a location begins a new update.
	 */
	bool written[DCRAM_SIZE + 1];
};

struct events;

/* The functions that print events. They are called in the order of the events' times. */
struct event_ops {
	/*
	 * Report which wires and chips have been identified. @time is 0 in the first call. A later
	 * call corrects the earlier report, and its @time says when the new information arrived.
	 */
	void (*overview)(const struct events *events, double time);
	/* Report what a chip now shows, which is in screen->reported. */
	void (*display)(double time, const struct screen *screen);
	/*
	 * Report the keys that are held. Bit 0 of @keys is the first key, which the datasheets call
	 * KD1. @model is NULL if the chip is unknown.
	 */
	void (*keys)(double time, const struct model *model, uint32_t keys);
	/*
	 * Report a transfer that cannot be decoded. For a read, @answer holds the bits that the
	 * chip sent on DO. For a write, @answer is NULL.
	 */
	void (*other)(double time, const struct transfer *transfer, const struct bits *answer);
};

/* The state of the reporting. The caller sets the first three fields, and zeroes the others. */
struct events {
	const struct event_ops *ops;
	struct traffic *traffic;
	const struct capture *capture;

	/* The number of transfers that were not skipped. */
	unsigned long transfers;
	unsigned long skipped[NUM_FLAWS];
	/*
	 * The number of undecodable transfers that were not printed, because each had the same bits
	 * as the previous undecodable transfer to its address.
	 */
	unsigned long repeats;
	/* The number of key reads that could not be decoded, because DO was not recorded. */
	unsigned long unanswered;
	/*
	 * The number of payloads that were longer or shorter than the chip's frame, but were
	 * decoded because the chip accepts any length (see model->keeps_last).
	 */
	unsigned long resized;

	/* What was last reported about the wires and the chips. */
	struct overview {
		int num_ce, wire_do, idle_high;
		/*
		 * The number of addresses whose payloads match the frame layout of the chip that is
		 * assumed to be there (see recipient->agrees).
		 */
		int num_agreeing;
		uint64_t fitting[MAX_RECIPIENTS];
		const struct model *models[MAX_RECIPIENTS];
	} overview;
	/* Entry n collects the updates for traffic->recipients[n]. */
	struct screen screens[MAX_RECIPIENTS];
	/* The keys that are held. */
	uint32_t keys;
	/* The chip whose keys were read last, or NULL. */
	const struct model *keypad;
	/* The time at which the keys were read last. */
	double read_time;
	/* The time of the last event that was reported. */
	double now;
	/*
	 * The last undecodable transfer to each address, kept so that repeats are not printed.
	 * Entry 256 is for transfers without an address.
	 */
	struct undecoded {
		int ce, address_bits;
		struct bits bits;
	} previous[257];
};

void events_overview(struct events *events, double time);
void events_take(struct events *events, const struct transfer *transfer);
void events_wait(struct events *events, double time);
void events_end(struct events *events);

#endif
