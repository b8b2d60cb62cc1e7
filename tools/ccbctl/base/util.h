/* SPDX-License-Identifier: GPL-2.0 */
/* The helpers, and the parts of the C library, that nearly every file of ccbctl needs. */
#ifndef BASE_UTIL_H
#define BASE_UTIL_H

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

/* util.c: fatal errors, and memory. */
#ifndef __printf
#define __printf(a, b)	__attribute__((format(printf, a, b)))
#endif
#define __noreturn	__attribute__((noreturn))

__printf(1, 2) __noreturn void die(const char *fmt, ...);
__printf(2, 3) __noreturn void die_usage(const char *command, const char *fmt, ...);
void flush_output(void);

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#endif

void *grow(void *array, size_t count, size_t size);

/*
 * Call @function with the address of a variable when the variable goes out of scope, as the
 * kernel's macro of this name does. The variable has to be initialised where it is declared.
 */
#define __cleanup(function)	__attribute__((cleanup(function)))
/* Mark a pointer whose memory is freed when the pointer goes out of scope. */
#define __autofree		__cleanup(free_pointer)

static inline void free_pointer(void *pointer)
{
	free(*(void **)pointer);
}

/* Mark a file descriptor, which may be -1, that is closed when it goes out of scope. */
#define __autoclose		__cleanup(close_descriptor)

static inline void close_descriptor(const int *fd)
{
	if (*fd >= 0)
		close(*fd);
}

/* text.c: strings. */

/* The byte order mark that some editors put at the start of a UTF-8 file. */
#define BOM		"\xef\xbb\xbf"
#define BAD_UTF8	0xfffd

__printf(1, 0) char *vformat(const char *fmt, va_list args);
__printf(1, 2) char *format(const char *fmt, ...);
const char *base_name(const char *path);
char *trim(char *text);
char *lower_case(char *text);
char *shell_word(const char *text);
const char *skip_prefix(const char *text, const char *prefix);
bool matches(const char *pattern, const char *text);
int take_number(const char **text, int max);
uint32_t utf8_next(const char **text);
void json_string(const char *before, const char *text);

/* list.c: a list of strings that owns its strings. A zeroed struct is an empty list. */
struct strings {
	char **list;
	int count;
};

void strings_add(struct strings *strings, const char *text);
void strings_take(struct strings *strings, char *text);
struct strings strings_copy(const struct strings *strings);
bool strings_have(const struct strings *strings, const char *text);
char *strings_join(const struct strings *strings, const char *between, const char *before_last);
void strings_free(struct strings *strings);

/* spelling.c: corrections for a misspelt word. Letter case is ignored. */
int spelling_distance(const char *a, const char *b);
char *spelling_nearest(const char *word, const struct strings *names);

#endif
