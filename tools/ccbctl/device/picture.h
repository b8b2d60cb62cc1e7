/* SPDX-License-Identifier: GPL-2.0 */
/* What a chip shows. */
#ifndef DEVICE_PICTURE_H
#define DEVICE_PICTURE_H

#include <stdbool.h>

#include "../panel/segments.h"

const char *chip_darkness(const char *chip);
void chip_clear(const char *chip);
void chip_wake(const char *chip);
int chip_light(const char *chip, const struct segments *lit);
int chip_usable(const char *chip, struct segments *usable);
void chip_lit(const char *chip, struct segments *lit, char *text);
char *chip_light_file(const char *chip);
int chip_half_bias(const char *chip);
void chip_set_half_bias(const char *chip, bool half);
void chip_write(const char *chip, const char *text);

#endif
