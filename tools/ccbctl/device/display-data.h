/* SPDX-License-Identifier: GPL-2.0 */
/* Reads and changes what a chip shows, through its attributes in sysfs. */
#ifndef DEVICE_DISPLAY_DATA_H
#define DEVICE_DISPLAY_DATA_H

#include "../panel/segments.h"

const char *chip_dark_cause(const char *chip);
void chip_clear(const char *chip);
void chip_wake(const char *chip);
int chip_light(const char *chip, const struct segments *lit);
int chip_usable(const char *chip, struct segments *usable);
void chip_lit(const char *chip, struct segments *lit, char *text);
char *chip_light_file(const char *chip);
int chip_half_bias(const char *chip);
void chip_set_half_bias(const char *chip, bool half);
void chip_write(const char *chip, const char *text);

/* test-mode.c sends test frames to a VFD chip, and restores the chip's settings afterwards. */
void test_mode_begin(const char *chip);
bool test_mode_send(const char *frames);
bool test_mode_disturbed(void);
void test_mode_end(const char *frames);

#endif
