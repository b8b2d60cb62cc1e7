/* SPDX-License-Identifier: GPL-2.0 */
/* The pins of a bus. Where overlays share one, each is that of the last which has it. */
#ifndef BOOT_WIRING_H
#define BOOT_WIRING_H

#include "../base/dt.h"
#include "../base/list.h"

enum bus_pin { BUS_CL, BUS_DI, BUS_CE, BUS_DO, NUM_BUS_PINS };

/* Their parameters. */
extern const char *const bus_pin_names[NUM_BUS_PINS];

struct wiring {
	/* How many GPIOs each has, and the first of them. */
	int counts[NUM_BUS_PINS];
	unsigned int gpios[NUM_BUS_PINS];
};

struct wiring wiring_of(struct dt_node *overlay, const struct strings *parameters);

#endif
