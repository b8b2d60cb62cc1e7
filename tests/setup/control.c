// SPDX-License-Identifier: GPL-2.0
/*
 * Lets the test's scripts use the stand-in for the kernel:
 *
 *	kernel boot		start again from /kernel/firmware.dtb
 *	kernel apply FOLDER	apply the overlay in a folder of configfs
 *	kernel show LINE TEXT	write a text to a line, such as ccbdisp0
 */

#include <err.h>
#include <string.h>

#include "kernel.h"

int main(int argc, char **argv)
{
	int error = 0;

	if (argc == 2 && !strcmp(argv[1], "boot"))
		kernel_boot();
	else if (argc == 3 && !strcmp(argv[1], "apply"))
		kernel_apply_overlay(argv[2]);
	else if (argc == 4 && !strcmp(argv[1], "show"))
		error = kernel_store("/dev", argv[2], argv[3]);
	else
		errx(2, "see the top of control.c");

	return -error;
}
