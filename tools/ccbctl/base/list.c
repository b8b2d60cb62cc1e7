// SPDX-License-Identifier: GPL-2.0
/* A list of strings that owns its strings. */

#include "util.h"

/* Append @text without copying it. @text must come from malloc(), and the list will free it. */
void strings_take(struct strings *strings, char *text)
{
	strings->list = grow(strings->list, strings->count + 1, sizeof(*strings->list));
	strings->list[strings->count++] = text;
}

/* Append a copy of @text. */
void strings_add(struct strings *strings, const char *text)
{
	strings_take(strings, format("%s", text));
}

struct strings strings_copy(const struct strings *strings)
{
	struct strings copy = { };
	int i;

	for (i = 0; i < strings->count; i++)
		strings_add(&copy, strings->list[i]);

	return copy;
}

bool strings_have(const struct strings *strings, const char *text)
{
	int i;

	for (i = 0; i < strings->count; i++) {
		if (!strcmp(strings->list[i], text))
			return true;
	}

	return false;
}

/*
 * Return the strings as one text, for the caller to free. @before_last separates the last two
 * strings and @between all others, as in "a, b or c".
 */
char *strings_join(const struct strings *strings, const char *between, const char *before_last)
{
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);
	int i;

	for (i = 0; i < strings->count; i++) {
		if (i)
			fputs(i == strings->count - 1 ? before_last : between, out);
		fputs(strings->list[i], out);
	}
	fclose(out);

	return text;
}

void strings_free(struct strings *strings)
{
	while (strings->count)
		free(strings->list[--strings->count]);
	free(strings->list);
	strings->list = NULL;
}
