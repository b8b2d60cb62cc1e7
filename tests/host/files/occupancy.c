// SPDX-License-Identifier: GPL-2.0
/* Prints each header GPIO that the boot partition in argv[1] does not leave to faceplate 1. */

#include <stdio.h>

#include "tools/ccbctl/doctor/occupancy.h"

int main(int argc, char **argv)
{
	const struct gpio_use *uses, *other;
	struct system system;
	int gpio;

	if (argc != 2 || system_read(&system, NULL, argv[1]))
		return 2;

	uses = gpio_uses_find(&system);
	for (gpio = 0; gpio < HEADER_GPIOS; gpio++) {
		other = gpio_other_use(uses, 1, gpio);
		if (other)
			printf("%d %s\n", gpio, other->phrase);
	}

	return 0;
}
