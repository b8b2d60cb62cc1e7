// SPDX-License-Identifier: GPL-2.0
/* Prints each header GPIO that the boot partition in argv[1] does not leave to faceplate 1. */

#include <stdio.h>

#include "tools/ccbctl/doctor/occupancy.h"

int main(int argc, char **argv)
{
	struct system system;
	const char *user;
	int gpio;

	if (argc != 2 || system_read(&system, NULL, argv[1]))
		return 2;

	for (gpio = 0; gpio < HEADER_GPIOS; gpio++) {
		user = gpio_conflict(&system, 1, gpio);
		if (user)
			printf("%d %s\n", gpio, user);
	}

	return 0;
}
