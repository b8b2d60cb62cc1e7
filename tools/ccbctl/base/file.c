// SPDX-License-Identifier: GPL-2.0
/* Reads, writes and finds small files, such as those of sysfs. */

#include <dirent.h>
#include <fcntl.h>

#include "file.h"

/* The most bytes that fd_load() and file_load() accept. file_load_error() quotes this limit. */
#define FILE_LOAD_MAX	(16 << 20)

/*
 * Read @fd to its end, close it, and store the number of bytes in *@size. Returns the data followed
 * by a NUL, for the caller to free, or NULL with errno set. If there are more than FILE_LOAD_MAX
 * bytes, the call fails with EFBIG, so that an endless file such as /dev/zero cannot use up the
 * memory.
 */
char *fd_load(int fd, size_t *size)
{
	size_t capacity = 0;
	char *data = NULL;
	ssize_t len;
	int error;

	for (*size = 0;; *size += len) {
		if (*size == capacity) {
			capacity = 2 * capacity + FILE_SIZE;
			data = grow(data, capacity, 1);
		}
		len = read(fd, data + *size, capacity - *size);
		if (len <= 0 || *size + len > FILE_LOAD_MAX)
			break;
	}
	error = len < 0 ? errno : EFBIG;
	close(fd);
	if (len) {
		free(data);
		errno = error;
		return NULL;
	}
	data[*size] = '\0';

	return data;
}

/*
 * Read the whole file at @path, and store its length in @size. Returns the data followed by a NUL,
 * for the caller to free, or NULL with errno set.
 */
char *file_load(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY);

	return fd < 0 ? NULL : fd_load(fd, size);
}

/* Describe @error, an errno value from file_load(). For EFBIG, the text states the size limit. */
const char *file_load_error(int error)
{
	return error == EFBIG ? "the file is larger than the limit of 16 MiB" : strerror(error);
}

/* Return whether the file at @path contains exactly the @size bytes at @data. */
bool file_holds(const char *path, const void *data, size_t size)
{
	size_t own_size;

	char *own __autofree = file_load(path, &own_size);

	return own && own_size == size && !memcmp(own, data, size);
}

/*
 * Look a file up without regard to letter case, as the FAT boot partition does. Returns the path of
 * an existing file whose name differs from that of @path only in case, or else a copy of @path. The
 * caller frees the result.
 */
char *file_any_case(const char *path)
{
	const char *name = base_name(path);

	char *folder __autofree = format("%.*s", (int)(name - path), path), *found = NULL;
	DIR *dir = access(path, F_OK) ? opendir(*folder ? folder : ".") : NULL;
	const struct dirent *entry;

	while (dir && !found && (entry = readdir(dir))) {
		if (!strcasecmp(entry->d_name, name))
			found = format("%s%s", folder, entry->d_name);
	}
	if (dir)
		closedir(dir);

	return found ?: format("%s", path);
}

static int file_open(const char *dir, const char *name, int flags)
{
	char *path __autofree = format("%s/%s", dir, name);

	return open(path, flags);
}

bool file_exists(const char *dir, const char *name)
{
	int fd = file_open(dir, name, O_PATH);

	return fd >= 0 && !close(fd);
}

/* Read up to @size - 1 bytes into @buf, and add a NUL. Returns the length, or -1 on an error. */
int file_read(const char *dir, const char *name, void *buf, size_t size)
{
	int fd __autoclose = file_open(dir, name, O_RDONLY);
	ssize_t len = fd < 0 ? -1 : read(fd, buf, size - 1);

	((char *)buf)[len < 0 ? 0 : len] = '\0';

	return len;
}

/*
 * Return the file's text without surrounding white space, or "" if the file cannot be read. The
 * text is stored in @buf, which must hold FILE_SIZE bytes.
 */
const char *file_line(const char *dir, const char *name, char *buf)
{
	file_read(dir, name, buf, FILE_SIZE);

	return trim(buf);
}

/* Write @text to an existing file in one write(). Returns 0 or an errno value. */
int file_write(const char *dir, const char *name, const char *text)
{
	int fd __autoclose = file_open(dir, name, O_WRONLY);

	return fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;
}

static int compare_paths(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

/*
 * Return the paths below @dir that match the shell pattern @pattern. The caller frees the result
 * with globfree(). Numbers sort by value, so linedisp.9 comes before linedisp.10.
 */
glob_t file_find(const char *dir, const char *pattern)
{
	char *path __autofree = format("%s/%s", dir, pattern);
	glob_t found = { };

	if (!glob(path, GLOB_NOSORT | GLOB_BRACE, NULL, &found))
		qsort(found.gl_pathv, found.gl_pathc, sizeof(char *), compare_paths);

	return found;
}
