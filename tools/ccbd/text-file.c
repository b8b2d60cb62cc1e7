// SPDX-License-Identifier: GPL-2.0
/* Reads text files as editors save them, and passes INI files to inih. */

#include <errno.h>
#include <iconv.h>
#include <ini.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/ccbctl/base/util.h"
#include "text-file.h"

#define MAX_FILE_SIZE	(1024 * 1024)
#define NO_BREAK_SPACE	"\xc2\xa0"

/* Replace @text by its UTF-8 form, and update @size. Return NULL if it is not valid UTF-16. */
static char *from_utf16(char *text, size_t *size)
{
	size_t room = 2 * *size;
	char *result = grow(NULL, room + 1, 1), *in = text, *out = result;
	iconv_t converter = iconv_open("UTF-8", "UTF-16");
	bool valid = converter != (iconv_t)-1 && !iconv(converter, &in, size, &out, &room);

	if (converter != (iconv_t)-1)
		iconv_close(converter);
	free(text);
	*size = out - result;
	if (valid)
		return result;
	free(result);

	return NULL;
}

/* Return the file's text without a byte-order mark, to free(); or NULL, with errno set. */
char *text_file_load(const char *path)
{
	FILE *file = fopen(path, "re");
	size_t size;
	char *text;
	int error;

	if (!file)
		return NULL;

	text = grow(NULL, MAX_FILE_SIZE + 1, 1);
	size = fread(text, 1, MAX_FILE_SIZE + 1, file);
	error = ferror(file) ? errno : size > MAX_FILE_SIZE ? EFBIG : 0;
	fclose(file);

	if (!error && size >= 2 && (!memcmp(text, "\xff\xfe", 2) || !memcmp(text, "\xfe\xff", 2)))
		text = from_utf16(text, &size);
	if (!error && (!text || memchr(text, '\0', size)))
		error = EILSEQ;
	if (error) {
		free(text);
		errno = error;
		return NULL;
	}

	text[size] = '\0';
	if (skip_prefix(text, BOM))
		memmove(text, text + strlen(BOM), size + 1 - strlen(BOM));

	return text;
}

/* Describe an errno value from text_file_load(). */
const char *text_file_error(int error)
{
	return error == EFBIG ? "it is larger than 1 MiB" :
	       error == EILSEQ ? "it is not a text file; save it as UTF-8" : strerror(error);
}

/* Take a line off @rest, and return it without surrounding white space; or NULL at the end. */
char *text_file_next_line(char **rest)
{
	char *line = *rest, *end = line + strcspn(line, "\r\n"), *space;

	if (!*line)
		return NULL;

	*rest = end + (skip_prefix(end, "\r\n") ? 2 : !!*end);
	*end = '\0';

	/* Text that has been copied from a web page often has no-break spaces. */
	for (space = line; (space = strstr(space, NO_BREAK_SPACE)); *space = ' ')
		memmove(space, space + 1, strlen(space));

	return trim(line);
}

struct ini_reader {
	char *rest;		/* the text that inih has not been given yet */
	int line;		/* the number of the line that inih was given last */
	char *error;		/* the cause of the first error, which ends the reading */
	setting_handler handler;
	void *data;
};

/*
 * Give inih the next line. Its indentation is removed, or inih would take it for the continuation
 * of the previous value. inih cannot take a long line, so a comment is emptied, and any other long
 * line is an error.
 */
static char *read_line(char *buf, int size, void *stream)
{
	struct ini_reader *reader = stream;
	char *line = reader->error ? NULL : text_file_next_line(&reader->rest);
	const char *after;

	if (!line)
		return NULL;

	reader->line++;
	if (strchr("#;", *line))
		*line = '\0';
	if (strlen(line) > MAX_INI_LINE) {
		reader->error = format("the line is longer than %d bytes", MAX_INI_LINE);
		return NULL;
	}
	snprintf(buf, size, "%s", line);

	/* inih would ignore a setting on the same line as a header, and reports no headers. */
	after = *line == '[' ? strchr(line, ']') : NULL;
	if (after && !strchr("#;", after[1 + strspn(after + 1, " \t")])) {
		reader->error = format("put the section's name on a line of its own");
	} else if (after) {
		line[after - line] = '\0';
		reader->error = reader->handler(reader->data, trim(line + 1), NULL, NULL,
						reader->line);
	}

	return reader->error ? NULL : buf;
}

static int take_setting(void *data, const char *section, const char *name, const char *value)
{
	char *own_section = format("%s", section), *own_value = format("%s", value);
	struct ini_reader *reader = data;

	reader->error = reader->handler(reader->data, trim(own_section), name, own_value,
					reader->line);
	free(own_section);
	free(own_value);

	return true;
}

/*
 * Call @handler for each setting in @text, and with a NULL name for each section's header. Return
 * NULL, or "PATH:LINE: cause" for the first error, to free(). Values keep any comment at their end,
 * because only the handler knows whether a semicolon belongs to the value.
 */
char *text_file_parse_ini(const char *path, char *text, setting_handler handler, void *data)
{
	struct ini_reader reader = { .rest = text, .handler = handler, .data = data };
	char *error = NULL;
	int bad_line;

	/* Debian's build of inih has these options as variables. */
	ini_max_line = MAX_INI_LINE + 3;
	ini_allow_inline_comments = false;

	bad_line = ini_parse_stream(read_line, &reader, take_setting, &reader);
	if (bad_line)
		error = format("%s:%d: expected [section] or name = value; a comment starts with #",
			       path, bad_line);
	else if (reader.error)
		error = format("%s:%d: %s", path, reader.line, reader.error);
	free(reader.error);

	return error;
}
