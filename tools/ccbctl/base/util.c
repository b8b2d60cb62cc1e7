// SPDX-License-Identifier: GPL-2.0
/* Fatal errors, and memory allocation that cannot fail. */

#include <err.h>

#include "util.h"

/* Print an error message after the program's name, and exit with status 1. */
void die(const char *fmt, ...)
{
	va_list args;

	fflush(stdout);
	va_start(args, fmt);
	verrx(1, fmt, args);
}

/*
 * Report a mistake on the command line, and exit with status 2. The message points to the help
 * of @command, or to the general help if @command is NULL.
 */
void die_usage(const char *command, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	errx(2, "%s; try '%s %s%s--help'", vformat(fmt, args), program_invocation_short_name,
	     command ?: "", command ? " " : "");
}

/* Flush standard output, and exit with an error if any output could not be written. */
void flush_output(void)
{
	if (fflush(stdout))
		die("cannot write to standard output: %m");
	if (ferror(stdout))
		die("cannot write to standard output");
}

/* Resize @array, which may be NULL, to @count elements of @size bytes. Exits if memory runs out. */
void *grow(void *array, size_t count, size_t size)
{
	array = reallocarray(array, count, size);
	if (!array)
		die("out of memory");

	return array;
}
