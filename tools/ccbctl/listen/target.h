/* SPDX-License-Identifier: GPL-2.0 */
/* All that has been written to one address, and which chips that fits. */
#ifndef LISTEN_TARGET_H
#define LISTEN_TARGET_H

#include <stdbool.h>
#include <stdint.h>

#include "bus.h"
#include "model.h"
#include "shape.h"

#define MAX_SHAPES	8

struct fit {
	/* The payloads that have the length of a frame, and those that are one in every bit. */
	unsigned long sized, whole;
	/* For a chip that keeps the last bits: the payloads of other lengths that suggest it. */
	unsigned long resized;
	/* Bit n is set if frame n has come. */
	uint32_t frames;
	/* The fixed bits that have had the other value. */
	uint8_t wrong[FRAME_BYTES];
};

struct target {
	int ce, address_bits;
	uint8_t address;

	/* Its transfers, and those whose length some chip might have. */
	unsigned long count, plausible;
	/* The payloads whose last bit is 1. */
	unsigned long ending_in_one;
	struct shape shapes[MAX_SHAPES];
	struct fit fits[MAX_MODELS];

	/* The sample rate is so low that clocks may have been lost. */
	bool low_rate;
	/* Bit n is set if model n fits. */
	uint64_t fitting;
	/* The one that it is read as, or NULL; it need not fit if it is given, or provisional. */
	const struct model *model;
	const struct fit *fit;
	bool agrees;
};

void target_add(struct target *target, const struct models *models, const struct bits *bits);
void target_judge(struct target *target, const struct models *models, bool lossy);
bool target_miscounts(const struct target *target, int len);

#endif
