/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds the CCB buses and their drivers. A string argument @bus is a bus's sysfs directory, and an
 * integer @bus is the N of its /dev/ccb-N.
 */
#ifndef DEVICE_BUS_H
#define DEVICE_BUS_H

#include "../base/file.h"

struct ccb_dev_transfer;

int bus_stem(const char *name);
bool bus_is_superseded(const char *name);
struct strings buses_find(void);
glob_t bus_chips(const char *bus);
int bus_number(const char *bus);
char *bus_node_name(const char *bus);
bool driver_is_loaded(const char *module);
int driver_load(const char *module);
int raw_transfer(int bus, const struct ccb_dev_transfer *transfer, bool force);
int raw_write(int bus, uint8_t address, const uint8_t *bits, int count);

/*
 * Defined in binding.c: functions that unbind and bind drivers, and that find the lamps which a
 * chip's general-purpose outputs switch.
 */
#define LED_CLASS	"/sys/class/leds/"

struct strings chip_lamps(const char *chip);
int bus_bind(const char *bus, bool bind);
int chip_rebind(const char *chip);

#endif
