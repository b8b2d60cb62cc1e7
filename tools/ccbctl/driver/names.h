/* SPDX-License-Identifier: GPL-2.0 */
/* From what is printed on a chip to its entry in the table. */
#ifndef DRIVER_NAMES_H
#define DRIVER_NAMES_H

#include "chips.h"

const struct chip_type *chip_type_printed(const char *text);
char *chip_types_nearest(const char *text);

#endif
