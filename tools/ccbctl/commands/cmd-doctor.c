// SPDX-License-Identifier: GPL-2.0
/* ccbctl doctor: says why there is no display, and what to do about it. */

#include <stdio.h>

#include "../doctor/doctor.h"
#include "../doctor/modules.h"
#include "../doctor/programs.h"
#include "../doctor/report.h"
#include "commands.h"

int doctor_command(void)
{
	if (check_system())
		check_buses();
	check_programs();
	if (!problems)
		puts("\nThe software is in order. A chip never answers a write, so if the glass\n"
		     "stays dark, check its supplies, its blank or reset pin and the shifter.");

	return !!problems;
}
