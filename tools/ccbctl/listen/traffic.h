/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Statistics of a capture's transfers, from which the chips and the wire DO are identified.
 *
 * A payload is the data of one transfer, without the address. A clock is a rising edge of CL. A
 * recipient is an address to which payloads are written. A model is a chip with one frame layout
 * (see models.h), and the layout's constant bits are those that are always 0 or always 1.
 *
 * A payload's suffix is its last few bits, read as a binary number whose lowest bit is sent last. A
 * chip that takes several frames expects the frame's number in the suffix.
 */
#ifndef LISTEN_TRAFFIC_H
#define LISTEN_TRAFFIC_H

#include "models.h"

/* The maximum number of addresses for which statistics are kept. */
#define MAX_RECIPIENTS	32
/* The maximum number of payload lengths for which statistics are kept at one address. */
#define MAX_GROUPS	8
/*
 * The most bits at the end of a payload (its suffix) that are examined as a possible frame number.
 * No known chip numbers its frames with more bits.
 */
#define MAX_SUFFIX	4
/* The number of values that the last MAX_SUFFIX bits of a payload can have. */
#define NUM_SUFFIXES	16

/*
 * Statistics of the payloads that were sent to the same address, have the same length, and end in
 * the same few bits (the suffix).
 */
struct bit_stats {
	unsigned long count;
	/*
	 * The value that @count in struct length_group had just after the latest of these payloads.
	 * It is used to measure how soon the same suffix comes again.
	 */
	unsigned long last;
	/* The bits that were 0 in at least one payload. */
	uint8_t zeros[FRAME_BYTES];
	/* The bits that were 1 in at least one payload. */
	uint8_t ones[FRAME_BYTES];
	/* The latest of these payloads. */
	struct bits example;
};

/* The payloads of one length that were sent to one address. */
struct length_group {
	/* The length of the payloads, in bits. */
	int len;
	/* The number of payloads. */
	unsigned long count;
	/*
	 * by_suffix[w][s] describes the payloads whose last w bits have the value s. Entry [0][0]
	 * therefore describes all payloads.
	 */
	struct bit_stats by_suffix[MAX_SUFFIX + 1][NUM_SUFFIXES];
	/*
	 * How soon a suffix comes again. recurrences[w][n] counts the times that a suffix of w bits
	 * came again after n payloads. For example, the suffixes 0, 1, 2, 0, 1, 2 add three to
	 * recurrences[w][3]. Distances above NUM_SUFFIXES are counted in recurrences[w][0].
	 */
	unsigned long recurrences[MAX_SUFFIX + 1][NUM_SUFFIXES + 1];
};

/* How well the payloads to one address match one model. */
struct fit {
	/* The number of payloads that have the length of one of the model's frames. */
	unsigned long sized;
	/*
	 * The number of payloads that have the length of one of the model's frames, and also the
	 * right values in the bits that are constant in the model's frame layout.
	 */
	unsigned long matching;
	/*
	 * The number of payloads that are longer or shorter than the model's frame. They are
	 * counted only if the chip accepts any length (model->keeps_last). A shorter payload that
	 * is a multiple of 8 bits long is not counted, because it is probably a frame of another
	 * chip.
	 */
	unsigned long resized;
	/* Bit n is set if frame n has been seen. */
	uint32_t frames;
	/* A mask of the bits that should be constant, but have had the wrong value. */
	uint8_t wrong[FRAME_BYTES];
};

/* One address on one CE line, and everything that has been written to it. */
struct recipient {
	int ce, address_bits;
	uint8_t address;
	/* The number of payloads. */
	unsigned long count;
	/*
	 * The number of payloads that have a plausible length: a multiple of 4 bits, or the length
	 * of a frame of some model that accepts this address.
	 */
	unsigned long plausible;
	/* The number of payloads whose last bit is 1. */
	unsigned long ending_in_one;
	/* The statistics for each payload length. Unused entries have a count of 0. */
	struct length_group groups[MAX_GROUPS];
	/* Entry n says how well the payloads match model n. */
	struct fit fits[MAX_MODELS];

	/* traffic_identify() sets the remaining fields. */

	/* The set of models that match the payloads best, with bit n for models->list[n]. */
	uint64_t fitting;
	/* The model that has been chosen for decoding the payloads, or NULL. */
	const struct model *model;
	/* The entry of @fits for @model. */
	const struct fit *fit;
	/*
	 * Whether the payloads match the frame layout of @model. A model that does not match can be
	 * chosen in two cases: the user has named it, or it has this address and its frame layout
	 * is only a guess.
	 */
	bool agrees;
};

/*
 * The statistics of a whole capture. The caller sets the first two fields, and zeroes the others.
 */
struct traffic {
	const struct models *models;
	const struct wires *wires;

	/* The number of valid transfers. */
	unsigned long count;
	/* The number of valid transfers in which CL was high when CE rose. */
	unsigned long idle_high;
	/* The number of valid transfers that had no extra clocks before their address. */
	unsigned long exact;
	/* The number of transfers that had a few clocks too many or too few. */
	unsigned long miscounted;
	/* At least one transfer had an address. */
	bool addressed;
	/* CL or DI was sampled so slowly that clocks may have been lost. */
	bool low_rate;
	/*
	 * The sample rate is so low that many transfers have lost clocks. Only the payloads that
	 * match a known frame can then be trusted.
	 */
	bool lossy;
	int num_recipients;
	struct recipient recipients[MAX_RECIPIENTS];

	/* The set of wires that have been high during a payload. */
	uint32_t high;
	/* For each address, whether it was last seen to be read or to be written. */
	enum { DIRECTION_UNKNOWN, DIRECTION_WRITE, DIRECTION_READ } directions[256];
	/* For each CE line, how much each wire has behaved like DO. */
	struct do_stats {
		/* The number of writes on this CE line. */
		unsigned long writes;
		/*
		 * For each wire, the number of writes during which that wire was low at some clock.
		 * A wire with a high count cannot be DO, which stays high during a write.
		 */
		unsigned long low_in_writes[MAX_WIRES];
		/* For each wire, a score that grows when it seems to answer a read. */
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
