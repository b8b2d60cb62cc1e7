// SPDX-License-Identifier: GPL-2.0
/*
 * Prints labels and other device-tree strings safely. They can hold any bytes, including escape
 * sequences that a terminal would obey and characters that are not allowed in XML.
 */

#include "draw.h"

/* Return false for control characters (C0, DEL and C1), invalid UTF-8, U+FFFE and U+FFFF. */
static bool is_printable(uint32_t code)
{
	return code >= ' ' && (code < 0x7f || code >= 0xa0) && (code < BAD_UTF8 || code > 0xffff);
}

/*
 * Return an upper estimate of the terminal columns that @label takes. wcwidth() is no help, because
 * it needs a locale, which a statically linked ccbctl may not have.
 */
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

/*
 * Print @label with a question mark in place of each unprintable character. Each ASCII character
 * that occurs in @special is escaped, by printing its code with the printf format @escape. For
 * example, the format "&#%u;" turns "<" into "&#60;".
 */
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

/*
 * Print @before, @label and @after. Unprintable characters in @label are replaced by question
 * marks, so that the label cannot control the terminal.
 */
void label_puts(FILE *out, const char *before, const char *label, const char *after)
{
	fputs(before, out);
	label_print(out, label, "", "");
	fputs(after, out);
}
