// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "error.h"

static __printf(1, 0) void print_error(const char *fmt, va_list args)
{
	fflush(stdout);
	fprintf(stderr, "%s: ", program_invocation_short_name);
	vfprintf(stderr, fmt, args);
}

/* Print an error message after the program's name, and exit with status 1. */
void die(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_error(fmt, args);
	va_end(args);
	fputc('\n', stderr);
	exit(1);
}

/*
 * Report a mistake on the command line, and exit with status 2. The message points to the help
 * of @command, or to the general help if @command is NULL.
 */
void die_usage(const char *command, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_error(fmt, args);
	va_end(args);
	fprintf(stderr, "; try '%s %s%s--help'\n", program_invocation_short_name, command ?: "",
		command ? " " : "");
	exit(2);
}

/* Flush standard output, and exit with an error if any output could not be written. */
void flush_output(void)
{
	if (fflush(stdout))
		die("cannot write to standard output: %m");
	if (ferror(stdout))
		die("cannot write to standard output");
}
