/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include <glob.h>

#include "util.h"

/* The size of a buffer that holds any sysfs attribute and a NUL. */
#define FILE_SIZE	4097

char *fd_load(int fd, size_t *size);
char *file_load(const char *path, size_t *size);
const char *file_load_error(int error);
bool file_holds(const char *path, const void *data, size_t size);
char *file_any_case(const char *path);

/* These functions work on the file @name in the directory @dir. */
bool file_exists(const char *dir, const char *name);
int file_read(const char *dir, const char *name, void *buf, size_t size);
const char *file_line(const char *dir, const char *name, char *buf);
int file_write(const char *dir, const char *name, const char *text);
glob_t file_find(const char *dir, const char *pattern);

#endif
