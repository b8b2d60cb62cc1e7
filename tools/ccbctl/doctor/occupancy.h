/* SPDX-License-Identifier: GPL-2.0 */
/* Finds out who uses each GPIO, according to the running device tree and config.txt. */
#ifndef DOCTOR_OCCUPANCY_H
#define DOCTOR_OCCUPANCY_H

#include "../boot/system.h"
#include "../device/tree.h"

/* One GPIO and its user, which is the device or setting that needs it. Uses form a linked list. */
struct gpio_use {
	/* The GPIO. Its controller is NULL if the GPIO is one of the Pi's own. */
	struct pin pin;
	/*
	 * The path of the node in the running device tree that uses the GPIO. NULL if the GPIO is
	 * used by something other than such a node, for example by a line of config.txt.
	 */
	const char *node;
	/*
	 * The name of the signal on the GPIO, taken from the property that lists the GPIO: "cl" for
	 * "cl-gpios". It is "" if the GPIO is not listed in a property of that kind, for example if
	 * a device reserves the GPIO through pinctrl.
	 */
	char signal[32];
	/*
	 * The number of the faceplate that uses the GPIO, counted from 1. It is 0 if the GPIO is
	 * used by something other than a faceplate.
	 */
	int faceplate;
	/*
	 * A text for messages that says what uses the GPIO. It completes a sentence that starts
	 * with, for example, "GPIO 22", as in "is used by the overlay ...".
	 */
	char *phrase;
	struct gpio_use *next;
};

struct gpio_use *gpio_uses_find(const struct system *system);
struct gpio_use *gpio_uses_of_node(const struct dt_node *node);
void gpio_uses_free(struct gpio_use *uses);
const struct gpio_use *gpio_other_use(const struct gpio_use *uses, int faceplate, int gpio);
const char *gpio_reserved(int gpio);

/* The GPIOs on a Raspberry Pi's 40-pin header are numbered from 0 to HEADER_GPIOS - 1. */
#define HEADER_GPIOS	28

int header_pin(unsigned int gpio);

#endif
