// SPDX-License-Identifier: GPL-2.0
/* A label is any bytes, and must neither command a terminal nor break a document. */

#include <stdbool.h>
#include <string.h>

#include "../base/text.h"
#include "label.h"

static bool is_printable(uint32_t code)
{
	return code >= ' ' && (code < 0x7f || code >= 0xa0) && (code < BAD_UTF8 || code > 0xffff);
}

/* At most so many. A static program has no locale to ask. */
int label_columns(const char *label)
{
	int columns = 0;
	uint32_t code;

	while (*label) {
		code = utf8_next(&label);
		columns += 1 + ((code >= 0x2e80 && code < 0xff61) || code > 0xffff);
	}

	return columns;
}

/* What is not printable becomes a question mark; what is @special, its number in @escape. */
void label_print(FILE *out, const char *label, const char *special, const char *escape)
{
	const char *start;
	uint32_t code;

	while (*label) {
		start = label;
		code = utf8_next(&label);
		if (!is_printable(code))
			fputc('?', out);
		else if (code < 0x80 && strchr(special, code))
			fprintf(out, escape, code);
		else
			fwrite(start, label - start, 1, out);
	}
}

/* Print @label safely for a terminal, between two texts that are printed as they are. */
void label_puts(FILE *out, const char *before, const char *label, const char *after)
{
	fputs(before, out);
	label_print(out, label, "", "");
	fputs(after, out);
}
