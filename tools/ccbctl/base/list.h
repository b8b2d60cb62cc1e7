/* SPDX-License-Identifier: GPL-2.0 */
/* A list of strings that owns its strings. A zeroed struct is an empty list. */
#ifndef BASE_LIST_H
#define BASE_LIST_H

#include <stdbool.h>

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

#endif
