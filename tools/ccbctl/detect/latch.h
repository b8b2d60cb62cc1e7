/* SPDX-License-Identifier: GPL-2.0 */
/* What a chip of some layout makes of a picture. */
#ifndef DETECT_LATCH_H
#define DETECT_LATCH_H

#include "picture.h"

/* What it does with a frame of the wrong length. */
enum habit { KEEPS_LAST, KEEPS_FIRST, IGNORES, NUM_HABITS };

struct latched {
	struct content known;
	/* The bits that a short frame has left to chance; they are 0 in @known. */
	struct content unknown;
};

void latch(const struct family *family, const struct layout *layout, enum habit habit,
	   const struct picture *picture, struct latched *latched);

#endif
