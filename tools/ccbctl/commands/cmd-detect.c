// SPDX-License-Identifier: GPL-2.0
/* ccbctl detect: finds the frame layout of a VFD driver by question and answer. */

#include <stdio.h>
#include <stdlib.h>

#include "../device/chip.h"
#include "../dialogue/detection.h"
#include "commands.h"

int detect_command(const char *name)
{
	char *chip = chip_find(name);
	enum detection result = detect_layout(chip, NULL);
	int doubtful;

	if (result == DETECTED) {
		puts("'ccbctl map' now maps the glass, and keeps this layout in its overlay.");
		doubtful = detect_doubtful(chip);
		if (doubtful)
			printf("The last %d of the D numbers may be the chip's test bit.\n"
			       "Map knows that. By hand, light one only while some segment\n"
			       "still lacks a number.\n",
			       doubtful);
	}
	free(chip);

	return result == NOT_DETECTED;
}
