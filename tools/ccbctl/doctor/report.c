// SPDX-License-Identifier: GPL-2.0
/* Prints the doctor's findings. */

#include "../draw/draw.h"
#include "doctor.h"

#define SUDO	"'sudo "

int problems;
bool report_is_muted;
bool for_bug_report;

/* The value of @problems at the last call of private_findings_begin(). */
static int problems_before_private;

/*
 * Print a finding, which is the result of one check and may have several lines. @kind, such as
 * "warning", is printed to the left of the first line. Control characters are replaced, because the
 * text may come from files. If the user is root, "sudo" is left out of the commands that the text
 * quotes, because root does not need sudo and it may not be installed.
 */
void report_finding(const char *kind, const char *fmt, ...)
{
	char *text __autofree = NULL, *rest, *sudo;
	va_list args;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);

	while (!geteuid() && (sudo = strstr(text, SUDO)))
		memmove(sudo + 1, sudo + strlen(SUDO), strlen(sudo + strlen(SUDO)) + 1);
	for (rest = text; rest && !report_is_muted; kind = "") {
		printf("%-9s", kind);
		label_print(stdout, strsep(&rest, "\n"), "", "");
		putchar('\n');
	}
}

/*
 * Start a group of checks whose findings can contain something personal. A bug report does not show
 * those findings. The checks still run, so that the exit status is that of the plain doctor.
 */
void private_findings_begin(void)
{
	problems_before_private = problems;
	report_is_muted = for_bug_report;
}

/* End the group of checks. In a bug report, say how many problems with @subject they have found. */
void private_findings_end(const char *subject)
{
	int count = problems - problems_before_private;

	report_is_muted = false;
	if (for_bug_report && count)
		report_finding("PROBLEM",
			       "The checks of %s have found %d problem%s.\n"
			       "The details may be personal. To see them, run 'sudo ccbctl doctor'.",
			       subject, count, count == 1 ? "" : "s");
}
