/* SPDX-License-Identifier: GPL-2.0 */
/* Test frames and variants of a chip's frame layout, for trying a chip whose wiring is unknown. */
#ifndef DRIVER_TRIAL_H
#define DRIVER_TRIAL_H

#include "../panel/segments.h"
#include "chips.h"

int frames_fill(const struct chip_type *type, bool lit,
		int (*send)(const struct chip_type *type, const uint8_t *bits, int count));
char *frames_fix(const char *frames, const char *field, unsigned int value);
bool frames_have_field(const char *frames, const char *field);
char *frames_idle(const struct chip_type *type);
bool frames_may_be_misread(const struct chip_type *type, const struct segments *lit);

#endif
