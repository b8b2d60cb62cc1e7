/* SPDX-License-Identifier: GPL-2.0 */
/* Unbinds and binds the drivers of buses and chips, together with the lamps on the chips' ports. */
#ifndef DEVICE_BINDING_H
#define DEVICE_BINDING_H

#include "../base/list.h"

#define LED_CLASS	"/sys/class/leds/"

struct strings chip_lamps(const char *chip);
int bus_bind(const char *bus, bool bind);
int chip_rebind(const char *chip);

#endif
