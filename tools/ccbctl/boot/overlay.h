/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Works out what an overlay adds to the device tree, given its parameters. An overlay consists of
 * fragments. Each has a target node and a child __overlay__, whose content is added to the target.
 */
#ifndef BOOT_OVERLAY_H
#define BOOT_OVERLAY_H

#include "../base/dt.h"

#define BUS_COMPATIBLE		"ccb-gpio"
#define MAX_SUMMARY_CHIPS	8

enum bus_pin { BUS_CL, BUS_DI, BUS_CE, BUS_DO, NUM_BUS_PINS };

/* The name of the overlay parameter that sets each bus signal's GPIO, such as "cl". */
extern const char *const bus_pin_names[NUM_BUS_PINS];

/* The GPIOs of one of a bus's signals. */
struct bus_wire {
	/* The number of GPIOs: 0 if the signal is not connected, and more than 1 only for CE. */
	int count;
	/* The number of the first GPIO. */
	unsigned int gpio;
};

/* The faceplate, chips and pins that an overlay sets up. */
struct bus_summary {
	/* The faceplate's number, counted from 1, or 0 if the overlay has no CCB bus. */
	int faceplate;
	/*
	 * Set if the chips cannot be determined, because the overlay's file is missing and no
	 * chip= parameter names a chip.
	 */
	bool chips_unknown;
	int num_chips;
	/*
	 * One entry for each chip. Bits 7:0 are the chip's CCB address. The higher bits say which
	 * CE signal the chip is connected to, as an index into the bus's ce-gpios property.
	 */
	uint32_t chips[MAX_SUMMARY_CHIPS];
	struct bus_wire wires[NUM_BUS_PINS];
};

void overlay_flatten(struct dt_node *root);
const char *overlay_settle(struct dt_node *root, const struct strings *parameters);
struct dt_node *overlay_bus(struct dt_node *root);
int bus_faceplate(const char *name);

struct bus_summary summarise_bus(struct dt_node *overlay, const struct strings *parameters);
int bus_lost_chip(const struct bus_summary *before, const struct bus_summary *after);
bool buses_share_chip(const struct bus_summary *a, const struct bus_summary *b);

/* Defined in runtime.c: */
bool runtime_available(void);
bool runtime_apply(struct dt_node *overlay, const char *suffix);
void runtime_remove(int faceplate, const char *suffix);

#endif
