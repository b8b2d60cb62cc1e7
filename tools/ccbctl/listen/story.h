/* SPDX-License-Identifier: GPL-2.0 */
/* From transfers to what happens: pictures, keys, and traffic for other chips. */
#ifndef LISTEN_STORY_H
#define LISTEN_STORY_H

#include <stdbool.h>
#include <stdint.h>

#include "bus.h"
#include "census.h"
#include "screen.h"
#include "vcd.h"

struct story;

/* They are called in the order of their times, which are in seconds. */
struct story_ops {
	/* The wires and chips, at first and whenever more is known of them. */
	void (*cast)(const struct story *story, double time);
	void (*picture)(double time, const struct screen *screen);
	/* Bit n is KD n + 1. @model may be NULL. */
	void (*keys)(double time, const struct model *model, uint32_t keys);
	/* @answer is NULL for a write. */
	void (*other)(double time, const struct transfer *transfer, const struct bits *answer);
};

/* Starts out zeroed but for the first four. */
struct story {
	const struct story_ops *ops;
	struct census *census;
	/* Those of the wires. */
	char (*names)[VCD_NAME];
	/* Seconds for a tick. */
	double tick;
	/* So many clocks get lost that only what fits a chip can be trusted. */
	bool lossy;

	unsigned long transfers, skipped[NUM_FLAWS], repeats, unanswered;
	/* The payloads that were longer or shorter than the frame that the chip took from them. */
	unsigned long resized;

	struct cast {
		int num_ce, wire_do, idle_high, num_agreeing;
		uint64_t fitting[MAX_TARGETS];
		const struct model *models[MAX_TARGETS];
	} cast;
	struct screen screens[MAX_TARGETS];
	uint32_t keys;
	const struct model *keypad;
	double now, read_time;
	/* The last payload for each address, and for none. */
	struct said {
		int ce, address_bits;
		struct bits bits;
	} said[257];
};

void story_cast(struct story *story, double time);
void story_take(struct story *story, const struct transfer *transfer);
void story_wait(struct story *story, double time);
void story_flush(struct story *story);

#endif
