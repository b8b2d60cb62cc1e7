/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures at random, of the kinds that tell layouts apart. */
#ifndef DETECT_INVENT_H
#define DETECT_INVENT_H

#include "picture.h"

/* Wherever it falls, this is a bright dimmer and 5 or 10 grids. */
#define STRIPES		0x5555555555555555ULL
/* Enough outputs to be "many" on any glass, and no more ones in a row than is safe. */
#define PLENTY		0x7bdefULL
#define SIXTH_GRID	5

/* The same seed gives the same pictures on every machine. */
struct dice {
	uint32_t state;
};

int dice_roll(struct dice *dice, int sides);
void invent_picture(struct dice *dice, const struct family *family, const struct layout *layout,
		    struct picture *picture);
void invent_change(struct dice *dice, const struct family *family, const struct layout *layout,
		   struct picture *picture);

#endif
