// SPDX-License-Identifier: GPL-2.0
/* A file of answers is refused, or it survives saving and leads to guesses that apply. */

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/ccbctl/base/text.h"
#include "tools/ccbctl/map/journal.h"
#include "tools/ccbctl/map/map.h"
#include "tools/ccbctl/map/next.h"
#include "tools/ccbctl/map/records.h"
#include "tools/ccbctl/map/scope.h"
#include "tools/ccbctl/panel/segments.h"

static struct map map, again;

static bool load(struct journal *journal, struct map *into, void *text, size_t size)
{
	FILE *in = fmemopen(text, size, "r");
	char *error = journal_read(journal, in, into);

	fclose(in);
	free(error);

	return !error;
}

static void use(const struct journal *journal)
{
	struct journal copy = { };
	char *text, *guess, *record;
	static struct scope scope;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	journal_write(journal, out);
	fclose(out);
	assert(load(&copy, &again, text, size));
	assert(!memcmp(&map.panel, &again.panel, sizeof(map.panel)));
	journal_free(&copy);
	free(text);

	segments_parse(&scope.usable, "1-1024");
	guess = map_next(&map, &scope).guess;
	if (guess) {
		record = format("guess %s", guess);
		assert(!map_apply(&map, record));
		free(record);
		free(guess);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct journal journal = { };

	if (size && load(&journal, &map, (void *)data, size))
		use(&journal);
	journal_free(&journal);

	return 0;
}
