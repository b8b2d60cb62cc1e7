/* SPDX-License-Identifier: GPL-2.0 */
/* Frames of one's own making, from a chip's layout. */
#ifndef DRIVER_TRIAL_H
#define DRIVER_TRIAL_H

#include <stdbool.h>
#include <stdint.h>

#include "chips.h"

void frames_fill(const struct chip_type *type, bool lit,
		 void (*send)(const struct chip_type *type, const uint8_t *bits, int count));
char *frames_fix(const char *frames, const char *field, unsigned int value);

#endif
