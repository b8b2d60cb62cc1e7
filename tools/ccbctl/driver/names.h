/* SPDX-License-Identifier: GPL-2.0 */
/* Finds a chip in the drivers' table by the marking on its package. */
#ifndef DRIVER_NAMES_H
#define DRIVER_NAMES_H

#include "chips.h"

const struct chip_type *chip_type_printed(const char *text);
char *chip_unknown_message(const char *marking);

#endif
