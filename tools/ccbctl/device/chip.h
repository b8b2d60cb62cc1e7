/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DEVICE_CHIP_H
#define DEVICE_CHIP_H

#include <stdbool.h>

#include "../base/error.h"
#include "../base/list.h"

/* A chip is named by its directory in here. */
#define CHIPS	"/sys/bus/ccb/devices"

bool chip_works(const char *chip);
bool chip_driver_is_reduced(const char *chip);
struct strings chips_called(const char *name);
__noreturn void chip_not_found(const char *name);
char *chip_find(const char *name);
char *chip_input(const char *chip);
bool chip_lacks_layout(const char *chip);
bool chip_has_idle_layout(const char *chip);
bool chip_idles_without_dn(const char *chip);
const char *chip_compatible(const char *chip, char *buf);
const char *chip_frames(const char *chip, char *buf);
const char *chip_layout_source(const char *chip, char *buf);
int chip_set_frames(const char *chip, const char *frames);
char *chip_node(const char *chip);
bool chip_drives_vfd(const char *chip);
bool chip_is_tube(const char *chip);
bool chip_has_driver(const char *chip);

#endif
