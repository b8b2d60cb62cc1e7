/* SPDX-License-Identifier: GPL-2.0 */
/* Takes a bus or a chip from its driver, and gives it back. */
#ifndef DEVICE_BINDING_H
#define DEVICE_BINDING_H

#include <stdbool.h>

int bus_bind(const char *bus, bool bind);
int chip_rebind(const char *chip);

#endif
