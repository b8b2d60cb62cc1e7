// SPDX-License-Identifier: GPL-2.0
/* ccbctl doctor: says why a display does not work, and what to do about it. */

#include "../doctor/doctor.h"
#include "commands.h"

int doctor_command(void)
{
	if (check_system())
		check_buses();
	check_programs();
	if (!problems)
		puts("\nThe software is in order. The wiring cannot be tested, because a CCB chip\n"
		     "does not acknowledge data. If the display stays dark, check its power\n"
		     "supplies and the level shifter, and that the chip's INH, BLK or RES pin is high.");

	return !!problems;
}
