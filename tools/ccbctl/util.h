/* SPDX-License-Identifier: GPL-2.0 */
#ifndef UTIL_H
#define UTIL_H

#include <glob.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#define __printf(a, b)	__attribute__((format(printf, a, b)))
#define __noreturn	__attribute__((noreturn))

#define BOM		"\xef\xbb\xbf"
#define BAD_UTF8	0xfffd

/* One more than the largest sysfs file. */
#define FILE_SIZE	4097

__printf(1, 2) __noreturn void die(const char *fmt, ...);
__printf(1, 2) char *format(const char *fmt, ...);
const char *base_name(const char *path);
char *trim(char *text);
const char *skip_prefix(const char *text, const char *prefix);
uint32_t utf8_next(const char **text);
void *grow(void *array, size_t count, size_t size);

/* All that there is to read, with a NUL behind it, to free(); or NULL, with errno set. */
char *fd_load(int fd, size_t *size);
char *file_load(const char *path, size_t *size);

/* These name a file by a directory and a name in it. */
bool file_exists(const char *dir, const char *name);
int file_read(const char *dir, const char *name, void *buf, size_t size);
const char *file_line(const char *dir, const char *name, char *buf);
int file_write(const char *dir, const char *name, const char *text);
glob_t file_find(const char *dir, const char *pattern);

/* Device tree properties, as sysfs shows them. */
int node_cells(const char *node, const char *name, uint32_t *cells, size_t max);
uint32_t node_u32(const char *node, const char *name, uint32_t fallback);
bool node_enabled(const char *node);

#endif
