// SPDX-License-Identifier: GPL-2.0
/* The log, which goes to standard error. */

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "log.h"
#include "utf8.h"

static void log_unless_repeated(char **last, const char *fmt, va_list args)
{
	char raw[2 * TEXT_SIZE], text[2 * TEXT_SIZE];

	/* Players and stations supply parts of some messages. */
	vsnprintf(raw, sizeof(raw), fmt, args);
	utf8_clean(text, sizeof(text), raw);
	if (last && *last && !strcmp(*last, text))
		return;

	fprintf(stderr, "%s: %s\n", program_invocation_short_name, text);
	if (last) {
		free(*last);
		*last = strdup(text);
	}
}

void log_line(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	log_unless_repeated(NULL, fmt, args);
	va_end(args);
}

/* Log "FILE:LINE: cause" without the program's name, in the form that editors understand. */
void log_config_error(const char *error)
{
	char text[2 * TEXT_SIZE];

	utf8_clean(text, sizeof(text), error);
	fprintf(stderr, "%s\n", text);
}

/* Log a message unless it equals @last, which holds the previous message on the same subject. */
void log_change(char **last, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	log_unless_repeated(last, fmt, args);
	va_end(args);
}
