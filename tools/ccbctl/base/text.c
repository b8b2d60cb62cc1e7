// SPDX-License-Identifier: GPL-2.0
/* Small functions on strings. */

#include "util.h"

/* Format a string as vprintf() does, and return it for the caller to free. */
char *vformat(const char *fmt, va_list args)
{
	char *text;

	if (vasprintf(&text, fmt, args) < 0)
		die("out of memory");

	return text;
}

/* Format a string as printf() does, and return it for the caller to free. */
char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);

	return text;
}

const char *base_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/*
 * Remove the white space from the end of @text in place, and return a pointer past any white space
 * at its start.
 */
char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	while (isspace((unsigned char)*text))
		text++;

	return text;
}

char *lower_case(char *text)
{
	char *c;

	for (c = text; *c; c++)
		*c = tolower((unsigned char)*c);

	return text;
}

/*
 * Quote the file name @text so that a user can paste it into a shell command. A name that starts
 * with a dash gets "./" in front, so that it is not taken for an option. The caller frees the
 * result.
 */
char *shell_word(const char *text)
{
	bool plain = !text[strcspn(text, " \t\n!\"#$&'()*;<>?[\\]^`{|}~")];
	size_t size;
	char *word;
	FILE *out = open_memstream(&word, &size);

	fprintf(out, "%s%s", plain ? "" : "'", *text == '-' ? "./" : "");
	for (; *text; text++)
		fprintf(out, *text == '\'' ? "'\\%c'" : "%c", *text);
	fputs(plain ? "" : "'", out);
	fclose(out);

	return word;
}

/* Return the part of @text after @prefix, or NULL if @text does not start with @prefix. */
const char *skip_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

/* Return whether @text matches a shell @pattern, which may use @(a|b). Letter case is ignored. */
bool matches(const char *pattern, const char *text)
{
	return !fnmatch(pattern, text, FNM_EXTMATCH | FNM_CASEFOLD);
}

/*
 * Parse the decimal number at the start of *@text, and advance *@text past its digits. Returns the
 * number, or 0 if there is none or it is greater than @max.
 */
int take_number(const char **text, int max)
{
	long number;
	char *end;

	if (!isdigit((unsigned char)**text))
		return 0;
	number = strtol(*text, &end, 10);
	*text = end;

	return number <= max ? number : 0;
}

/*
 * Decode the UTF-8 character at *@text, and advance *@text past it. If the bytes are not valid
 * UTF-8, advance by one byte and return BAD_UTF8.
 */
uint32_t utf8_next(const char **text)
{
	static const uint32_t lowest[] = { 0, 0x80, 0x800, 0x10000 };
	const unsigned char *c = (const unsigned char *)(*text)++;
	int i, more = (*c >= 0xc0) + (*c >= 0xe0) + (*c >= 0xf0);
	uint32_t code = *c & 0x7f >> more;

	for (i = 1; i <= more && (c[i] & 0xc0) == 0x80; i++)
		code = code << 6 | (c[i] & 0x3f);
	/*
	 * Reject a character that is cut short or starts with a continuation byte, one that is
	 * encoded in more bytes than it needs, and a code that Unicode does not allow.
	 */
	if (i <= more || (*c & 0xc0) == 0x80 || code < lowest[more] || code > 0x10ffff ||
	    (code >= 0xd800 && code <= 0xdfff))
		return BAD_UTF8;
	*text += more;

	return code;
}

/*
 * Print @before, and then @text as a JSON string, or null if @text is NULL. All characters outside
 * printable ASCII are escaped.
 */
void json_string(const char *before, const char *text)
{
	uint32_t code;

	printf("%s%s", before, text ? "\"" : "null");
	while (text && *text) {
		code = utf8_next(&text);
		/* JSON writes a code of more than 16 bits as a UTF-16 surrogate pair. */
		if (code > 0xffff)
			printf("\\u%04x\\u%04x", 0xd7c0 + (code >> 10), 0xdc00 + code % 0x400);
		else if (code < ' ' || code > '~' || code == '"' || code == '\\')
			printf("\\u%04x", code);
		else
			putchar(code);
	}
	fputs(text ? "\"" : "", stdout);
}
