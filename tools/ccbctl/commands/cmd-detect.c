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
		puts("Next, run 'sudo ccbctl map' to identify the segments. That command writes\n"
		     "an overlay that includes this layout, so that the layout survives a reboot.");
	if (doubtful)
		printf("One of the last %d segment numbers (D numbers) may really be the chip's\n"
		       "factory test bit, which must stay 0. 'ccbctl map' allows for that. If you\n"
		       "light segments by hand, count up from D1, and stop as soon as every\n"
		       "segment of the display has lit, so that you never reach that bit.\n",
		       doubtful);

	return result == NOT_DETECTED;
}
