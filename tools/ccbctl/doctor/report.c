// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/error.h"
#include "../draw/label.h"
#include "report.h"

#define SUDO	"'sudo "

int problems;

/* Root is told the commands without sudo. What comes from files stays text. */
void report_line(const char *kind, const char *fmt, ...)
{
	char *text, *sudo;
	va_list args;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		die("out of memory");
	va_end(args);

	while (!geteuid() && (sudo = strstr(text, SUDO)))
		memmove(sudo + 1, sudo + strlen(SUDO), strlen(sudo + strlen(SUDO)) + 1);
	printf("%-9s", kind);
	label_print(stdout, text, "", "");
	putchar('\n');
	free(text);
}
