// SPDX-License-Identifier: GPL-2.0
/* A file of answers is refused, or it survives saving and leads to guesses that apply. */

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/ccbctl/base/journal.h"
#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/map/map.h"
#include "tools/ccbctl/map/question.h"
#include "tools/ccbctl/panel/segments.h"

static struct map map, again;

static bool load(struct journal *journal, struct map *into, const char *text, size_t size)
{
	char *error;

	journal_init(journal, &map_journal, into);
	error = journal_parse(journal, text, size);
	free(error);

	return !error;
}

static void use(const struct journal *journal)
{
	char *text = journal_text(journal), *guess, *record;
	static struct scope scope;
	struct journal copy;

	assert(load(&copy, &again, text, strlen(text)));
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
	char *text = calloc(size + 1, 1);
	struct journal journal;

	memcpy(text, data, size);
	if (load(&journal, &map, text, size))
		use(&journal);
	journal_free(&journal);
	free(text);

	return 0;
}
