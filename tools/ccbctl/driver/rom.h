/* SPDX-License-Identifier: GPL-2.0 */
/* The character ROMs of the LC75710 family, from the driver's tables. */
#ifndef DRIVER_ROM_H
#define DRIVER_ROM_H

#include <stdint.h>

#define ROM_SLOTS	8

uint32_t rom_code_point(const char *compatible, uint8_t code);

#endif
