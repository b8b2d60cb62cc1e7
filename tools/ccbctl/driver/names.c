// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/array.h"
#include "../base/list.h"
#include "../base/spelling.h"
#include "../base/text.h"
#include "chips.h"
#include "names.h"

/* Those that have no compatible of their own. */
static const struct {
	const char *clone, *original;
} clones[] = {
	{ "ld5203", "lc75823" },
};

/* Whether @text has @name, or its number alone, with no further digit. */
static bool mentions(const char *text, const char *name)
{
	const char *number = name + strcspn(name, "0123456789"), *found, *start;
	size_t letters = number - name;

	for (found = text; (found = strstr(found, number)); found++) {
		if (isdigit((unsigned char)found[strlen(number)]))
			continue;
		for (start = found; start > text && strchr(" -", start[-1]); start--)
			;
		if (start == text ||
		    (start - text >= (int)letters && !strncmp(start - letters, name, letters)))
			return true;
	}

	return false;
}

/* In any case, with a maker before it and a package or a date behind it. NULL if unknown. */
const struct chip_type *chip_type_printed(const char *text)
{
	char *copy = lower_case(format("%s", text));
	const struct chip_type *type, *found = NULL;
	size_t i;

	for (type = chip_types(); type->name && !found; type++)
		found = mentions(copy, type->name) ? type : NULL;
	for (i = 0; i < ARRAY_SIZE(clones) && !found; i++)
		found = mentions(copy, clones[i].clone) ? chip_type_find(clones[i].original) : NULL;
	free(copy);

	return found;
}

/* As spelling_nearest(). */
char *chip_types_nearest(const char *text)
{
	struct strings names = { };
	const struct chip_type *type;
	char *nearest;

	for (type = chip_types(); type->name; type++)
		strings_add(&names, type->name);
	nearest = spelling_nearest(text, &names);
	strings_free(&names);

	return nearest;
}
