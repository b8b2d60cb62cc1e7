// SPDX-License-Identifier: GPL-2.0
/*
 * ccbctl detect: finds the frame layout of a VFD chip by showing test patterns and asking
 * questions.
 */

#include "../device/chip.h"
#include "../dialogue/detection.h"
#include "commands.h"

int detect_command(const char *name)
{
	char *chip __autofree = chip_find(name);
	enum detection result = detect_layout(chip, NULL);
	int doubtful = result == DETECTED ? detect_doubtful(chip) : 0;

	if (result == DETECTED)
		puts("Next, run 'sudo ccbctl map' to identify the segments. It saves this layout\n"
		     "in the overlay that it writes.");
	if (doubtful)
		printf("One of the last %d segment numbers (D numbers) may really be the chip's\n"
		       "factory test bit, which must stay 0. 'ccbctl map' allows for that. If you\n"
		       "try them by hand, go upwards, and stop once every segment has lit.\n",
		       doubtful);

	return result == NOT_DETECTED;
}
