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
	 * The path of the user's node in the running device tree; NULL if the user is not a node
	 * there, but for example a line of config.txt.
	 */
	const char *node;
	/*
	 * The signal's name, such as "cl" if the property "cl-gpios" names the GPIO. It is "" if no
	 * such property does, as for a pin group.
	 */
	char signal[32];
	/* The number of the CCB faceplate that the user belongs to, or 0 for any other user. */
	int faceplate;
	/* Who the user is, in words that can follow "GPIO 22", such as "is used by ...". */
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
