/* SPDX-License-Identifier: GPL-2.0 */
/* Statistics of a capture's transfers, from which the chips and the wire DO are identified. */
#ifndef LISTEN_TRAFFIC_H
#define LISTEN_TRAFFIC_H

#include "models.h"

#define MAX_RECIPIENTS	32
#define MAX_GROUPS	8
/*
 * Every known chip tells its frames apart by direction data in at most this many last bits. A
 * payload's ending is the value of its last bits, with the very last as the lowest bit.
 */
#define MAX_ENDING	4
#define NUM_ENDINGS	16

/* What a number of payloads of the same length have in common. */
struct bit_stats {
	unsigned long count;
	/* The bits that were 0 in at least one payload, and those that were 1 in at least one. */
	uint8_t zeros[FRAME_BYTES], ones[FRAME_BYTES];
	/* One of the payloads. */
	struct bits example;
};

/* The payloads of one length that were sent to one address. */
struct length_group {
	int len;
	unsigned long count;
	struct bit_stats by_ending[NUM_ENDINGS];
	/* last[w][e] is the value of @count when the ending e, of w bits, was last seen. */
	unsigned long last[MAX_ENDING + 1][NUM_ENDINGS];
	/* returns[w][n] counts the endings of w bits that came again after n payloads. */
	unsigned long returns[MAX_ENDING + 1][NUM_ENDINGS + 1];
};

/* How well the payloads to one address match one model. */
struct fit {
	/* The number of payloads that have the length of one of the model's frames. */
	unsigned long sized;
	/* The number of those payloads whose fixed bits are right as well. */
	unsigned long matching;
	/* If model->keeps_last is set, the number of longer or shorter payloads that could fit. */
	unsigned long resized;
	/* Bit n is set if frame n has been seen. */
	uint32_t frames;
	/* The fixed bits that have had the wrong value. */
	uint8_t wrong[FRAME_BYTES];
};

/* One address on one CE line, and everything that has been written to it. */
struct recipient {
	int ce, address_bits;
	uint8_t address;
	/* The number of payloads. */
	unsigned long count;
	/* The number of payloads whose length is a multiple of 4, or that of a model's frame. */
	unsigned long plausible;
	/* The number of payloads whose last bit is 1. */
	unsigned long ending_in_one;
	/* The payloads by length. Unused groups have a count of 0. */
	struct length_group groups[MAX_GROUPS];
	/* Entry n is for model n. */
	struct fit fits[MAX_MODELS];

	/* traffic_identify() sets the remaining fields. */

	/* Bit n is set if model n fits. */
	uint64_t fitting;
	/* The chip that the payloads are decoded for, or NULL. */
	const struct model *model;
	/* The entry of @fits for @model. */
	const struct fit *fit;
	/* The payloads fit @model. They need not if the user named it, or if it is provisional. */
	bool agrees;
};

/* Set the first two fields, and zero the others. */
struct traffic {
	const struct models *models;
	const struct wires *wires;

	/* The number of valid transfers. */
	unsigned long count;
	/* The number of valid transfers during which CL idled high. */
	unsigned long idle_high;
	/* The number of valid transfers that had no stray clocks before their address. */
	unsigned long exact;
	/* The number of transfers that had a few clocks too many or too few. */
	unsigned long miscounted;
	/* At least one transfer had an address. */
	bool addressed;
	/* CL or DI was sampled so slowly that clocks may have been lost. */
	bool low_rate;
	/* So many clocks were lost that only payloads that match a frame can be trusted. */
	bool lossy;
	int num_recipients;
	struct recipient recipients[MAX_RECIPIENTS];

	/* The set of wires that have been high during a payload. */
	uint32_t high;
	/* For each address, the direction in which data has last been seen to flow. */
	enum { DIRECTION_UNKNOWN, DIRECTION_WRITE, DIRECTION_READ } directions[256];
	/* For each CE line, how much each wire has behaved like DO. */
	struct do_stats {
		unsigned long writes;
		/* The number of writes during which the wire was low, which DO is not. */
		unsigned long low_in_writes[MAX_WIRES];
		/* Points for the reads during which the wire carried data. */
		unsigned long answers[MAX_WIRES];
	} lines[MAX_WIRES];
};

#define for_each_recipient(to, traffic) \
	for ((to) = (traffic)->recipients; \
	     (to) < (traffic)->recipients + (traffic)->num_recipients; (to)++)
#define for_each_group(group, to) \
	for ((group) = (to)->groups; (group) < (to)->groups + MAX_GROUPS; (group)++)

/* traffic.c */
struct recipient *traffic_find(struct traffic *traffic, const struct transfer *transfer);
int traffic_do_wire(const struct traffic *traffic);
bool traffic_is_read(const struct traffic *traffic, const struct transfer *transfer);
void traffic_add(struct traffic *traffic, const struct transfer *transfer);
void traffic_identify(struct traffic *traffic, bool low_rate);
bool traffic_is_ccb(const struct traffic *traffic);

/* recipient.c */
void recipient_add(struct recipient *to, const struct models *models, const struct bits *bits);
void recipient_identify(struct recipient *to, const struct traffic *traffic);
bool is_miscounted(const struct recipient *to, int len);

#endif
