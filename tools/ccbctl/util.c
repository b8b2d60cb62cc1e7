// SPDX-License-Identifier: GPL-2.0
/* Strings and small files. */

#include <arpa/inet.h>
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util.h"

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

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		die("out of memory");
	va_end(args);

	return text;
}

const char *base_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

char *trim(char *text)
{
	size_t len = strlen(text);

	while (len && isspace((unsigned char)text[len - 1]))
		text[--len] = '\0';
	while (isspace((unsigned char)*text))
		text++;

	return text;
}

/* What follows @prefix, or NULL if @text does not start with it. */
const char *skip_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

/* Take a code point off the text. A byte that starts none is BAD_UTF8. */
uint32_t utf8_next(const char **text)
{
	static const uint32_t lowest[] = { 0, 0x80, 0x800, 0x10000 };
	const unsigned char *c = (const unsigned char *)(*text)++;
	int i, more = (*c >= 0xc0) + (*c >= 0xe0) + (*c >= 0xf0);
	uint32_t code = *c & 0x7f >> more;

	for (i = 1; i <= more && (c[i] & 0xc0) == 0x80; i++)
		code = code << 6 | (c[i] & 0x3f);
	if (i <= more || (*c & 0xc0) == 0x80 || code < lowest[more] || code > 0x10ffff ||
	    (code >= 0xd800 && code <= 0xdfff))
		return BAD_UTF8;
	*text += more;

	return code;
}

void *grow(void *array, size_t count, size_t size)
{
	array = reallocarray(array, count, size);
	if (!array)
		die("out of memory");

	return array;
}

/* Closes @fd. */
char *fd_load(int fd, size_t *size)
{
	char *data = NULL;
	ssize_t len;

	for (*size = 0;; *size += len) {
		data = grow(data, *size + FILE_SIZE, 1);
		len = read(fd, data + *size, FILE_SIZE);
		if (len <= 0)
			break;
	}
	data[*size] = '\0';
	if (len < 0) {
		free(data);
		data = NULL;
	}
	close(fd);

	return data;
}

char *file_load(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY);

	return fd < 0 ? NULL : fd_load(fd, size);
}

static int file_open(const char *dir, const char *name, int flags)
{
	char *path = format("%s/%s", dir, name);
	int fd = open(path, flags);

	free(path);

	return fd;
}

bool file_exists(const char *dir, const char *name)
{
	int fd = file_open(dir, name, O_PATH);

	return fd >= 0 && !close(fd);
}

/* Returns the length, or -1. A NUL follows what was read. */
int file_read(const char *dir, const char *name, void *buf, size_t size)
{
	int fd = file_open(dir, name, O_RDONLY);
	ssize_t len = fd < 0 ? -1 : read(fd, buf, size - 1);

	((char *)buf)[len < 0 ? 0 : len] = '\0';
	if (fd >= 0)
		close(fd);

	return len;
}

/* The file's text, trimmed, or "" if there is none. @buf holds FILE_SIZE bytes. */
const char *file_line(const char *dir, const char *name, char *buf)
{
	file_read(dir, name, buf, FILE_SIZE);

	return trim(buf);
}

/* Returns 0 or an errno value. */
int file_write(const char *dir, const char *name, const char *text)
{
	int fd = file_open(dir, name, O_WRONLY);
	int error = fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;

	if (fd >= 0)
		close(fd);

	return error;
}

static int compare_paths(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

/* The matches, with linedisp.9 before linedisp.10, for globfree(). */
glob_t file_find(const char *dir, const char *pattern)
{
	char *path = format("%s/%s", dir, pattern);
	glob_t found = { };

	if (!glob(path, GLOB_NOSORT | GLOB_BRACE, NULL, &found))
		qsort(found.gl_pathv, found.gl_pathc, sizeof(char *), compare_paths);
	free(path);

	return found;
}

/* Returns the number of cells, at most @max. */
int node_cells(const char *node, const char *name, uint32_t *cells, size_t max)
{
	uint32_t raw[FILE_SIZE / 4 + 1];
	int len = file_read(node, name, raw, sizeof(raw));
	size_t i;

	for (i = 0; (int)i < len / 4 && i < max; i++)
		cells[i] = ntohl(raw[i]);

	return i;
}

uint32_t node_u32(const char *node, const char *name, uint32_t fallback)
{
	node_cells(node, name, &fallback, 1);

	return fallback;
}

bool node_enabled(const char *node)
{
	char buf[FILE_SIZE];
	const char *status = file_line(node, "status", buf);

	return !*status || !strncmp(status, "ok", 2);
}
