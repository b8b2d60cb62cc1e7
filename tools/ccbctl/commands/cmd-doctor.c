// SPDX-License-Identifier: GPL-2.0
/* ccbctl doctor: says why a display does not work, and what to do about it. */

#include "../doctor/doctor.h"
#include "commands.h"

int doctor_command(bool report)
{
	for_bug_report = report;
	if (report)
		bug_report_begin();

	if (check_system())
		check_buses();
	/* These findings can quote ccbd.conf, which may have a password, and can name processes. */
	private_findings_begin();
	check_programs();
	private_findings_end("ccbd and other programs");
	if (!problems)
		puts("\nThe software is in order. The wiring cannot be tested, because a CCB chip\n"
		     "does not acknowledge data. If the display stays dark, check its power\n"
		     "supplies and the level shifter, and that the chip's INH, BLK or RES pin is high.");

	if (report)
		bug_report_end();

	return !!problems;
}
