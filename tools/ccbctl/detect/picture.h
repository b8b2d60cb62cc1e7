/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The frames of one question. Frames of zeros go ahead of them, which clear a
 * chip of any layout, so what it shows does not depend on the questions before.
 */
#ifndef DETECT_PICTURE_H
#define DETECT_PICTURE_H

#include "family.h"

/* With the LC75725's 20 frames of zeros, this makes the driver's limit of 32. */
#define MAX_FRAMES	12

struct picture {
	int count;
	struct frame frames[MAX_FRAMES];
};

bool picture_make_safe(const struct family *family, struct picture *picture);
char *picture_format(const struct family *family, const struct picture *picture);

#endif
