// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "error.h"

void die(const char *fmt, ...)
{
	va_list args;

	fflush(stdout);
	fprintf(stderr, "%s: ", program_invocation_short_name);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
	exit(1);
}

/* Ends the program if anything that has been printed could not be written. */
void flush_output(void)
{
	if (fflush(stdout))
		die("cannot write to standard output: %m");
	if (ferror(stdout))
		die("cannot write to standard output");
}
