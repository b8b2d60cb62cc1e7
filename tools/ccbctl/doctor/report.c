// SPDX-License-Identifier: GPL-2.0
/* Prints the doctor's findings. */

#include "../draw/draw.h"
#include "doctor.h"

#define SUDO	"'sudo "

int problems;
bool report_is_muted;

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
