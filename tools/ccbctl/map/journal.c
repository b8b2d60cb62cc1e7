// SPDX-License-Identifier: GPL-2.0
/* The list of records, and the file that keeps it. */

#include <stdlib.h>
#include <string.h>

#include "../util.h"
#include "map.h"

#define MAGIC	"ccbctl-map "
#define CHIP	"chip "
#define FRAMES	"frames "

void journal_add(struct journal *journal, const char *record)
{
	journal->records = grow(journal->records, journal->count + 1, sizeof(char *));
	journal->records[journal->count++] = format("%s", record);
}

bool journal_has(const struct journal *journal, const char *record)
{
	int i;

	for (i = 0; i < journal->count; i++) {
		if (!strcmp(journal->records[i], record))
			return true;
	}

	return false;
}

void journal_replay(const struct journal *journal, struct map *map)
{
	int i;

	memset(map, 0, sizeof(*map));
	for (i = 0; i < journal->count; i++)
		map_apply(map, journal->records[i]);
}

static const char *read_line(struct journal *journal, struct map *map, int number, const char *text)
{
	const char *error;

	if (number == 1) {
		text = skip_prefix(skip_prefix(text, BOM) ?: text, MAGIC);
		if (!text)
			return "this is not a file of ccbctl map";
		return strcmp(text, "1") && strcmp(text, "2") ? "a newer ccbctl has written this" :
								NULL;
	}
	if (!*text || *text == '#')
		return NULL;

	if (!journal->chip) {
		text = skip_prefix(text, CHIP);
		if (!text)
			return "expected the name of the chip";
		journal->chip = format("%s", text);
		return NULL;
	}

	if (!journal->frames && !journal->count && skip_prefix(text, FRAMES)) {
		journal->frames = format("%s", skip_prefix(text, FRAMES));
		return NULL;
	}

	error = map_apply(map, text);
	if (!error)
		journal_add(journal, text);

	return error;
}

/* Returns NULL, or what is wrong with the file, to free(). */
char *journal_read(struct journal *journal, FILE *in, struct map *map)
{
	const char *error = NULL;
	char *line = NULL;
	int number = 0;
	size_t size;

	memset(map, 0, sizeof(*map));
	while (!error && getline(&line, &size, in) >= 0)
		error = read_line(journal, map, ++number, trim(line));
	free(line);

	if (!error && (ferror(in) || !journal->chip))
		error = "the file ends early";

	return error ? format("line %d: %s", number, error) : NULL;
}

void journal_write(const struct journal *journal, FILE *out)
{
	int i;

	/* Format 1 wherever it will do, since every release reads that. */
	fprintf(out, MAGIC "%d\n" CHIP "%s\n", journal->frames ? 2 : 1, journal->chip);
	if (journal->frames)
		fprintf(out, FRAMES "%s\n", journal->frames);
	for (i = 0; i < journal->count; i++)
		fprintf(out, "%s\n", journal->records[i]);
}

void journal_free(struct journal *journal)
{
	while (journal->count)
		free(journal->records[--journal->count]);
	free(journal->records);
	free(journal->frames);
	free(journal->chip);
	*journal = (struct journal) { };
}
