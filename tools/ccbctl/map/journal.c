// SPDX-License-Identifier: GPL-2.0
/* The list of records, and the file that keeps it. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../base/array.h"
#include "../base/text.h"
#include "journal.h"
#include "map.h"
#include "records.h"

#define MAGIC	"ccbctl-map "
#define CHIP	"chip "
#define FRAMES	"frames "

void journal_add(struct journal *journal, const char *record)
{
	journal->records = grow(journal->records, journal->count + 1, sizeof(char *));
	journal->records[journal->count++] = format("%s", record);
}

void journal_replay(const struct journal *journal, struct map *map)
{
	int i;

	memset(map, 0, sizeof(*map));
	for (i = 0; i < journal->count; i++)
		map_apply(map, journal->records[i]);
}

/* What follows @word, which may be in any case, or NULL. */
static const char *after(const char *text, const char *word)
{
	return strncasecmp(text, word, strlen(word)) ? NULL : text + strlen(word);
}

static const char *read_magic(const char *text)
{
	text = after(text, MAGIC);
	if (!text)
		return "this is not a file of ccbctl map";

	return *text < '1' || *text > '5' || text[1] ? "a newer ccbctl has written this" : NULL;
}

static const char *read_line(struct journal *journal, struct map *map, const char *text)
{
	const char *error;

	if (!journal->chip) {
		text = after(text, CHIP);
		if (!text)
			return "expected the name of the chip";
		journal->chip = lower_case(format("%s", text));
		return NULL;
	}

	if (!journal->frames && !journal->count && after(text, FRAMES)) {
		journal->frames = format("%s", after(text, FRAMES));
		return NULL;
	}

	error = map_apply(map, text);
	if (!error)
		journal_add(journal, text);

	return error;
}

/* The next line, whatever an editor has ended it with; NULL at the end of the file. */
static char *next_line(FILE *in, bool *binary)
{
	char *line;
	size_t size;
	FILE *out;
	int c = getc(in);

	if (c == EOF)
		return NULL;

	out = open_memstream(&line, &size);
	for (; c != EOF && c != '\n' && c != '\r'; c = getc(in)) {
		*binary |= !c;
		putc(c, out);
	}
	fclose(out);

	c = c == '\r' ? getc(in) : '\n';
	if (c != '\n')
		ungetc(c, in);

	return line;
}

/* Returns NULL, or what is wrong with the file, to free(). */
char *journal_read(struct journal *journal, FILE *in, struct map *map)
{
	bool binary = false, begun = false;
	const char *error = NULL;
	char *line, *text;
	int number = 0;

	memset(map, 0, sizeof(*map));
	while (!error && (line = next_line(in, &binary))) {
		text = trim(line + (!number++ && skip_prefix(line, BOM) ? strlen(BOM) : 0));
		if (binary)
			error = "this is UTF-16 or damaged, and has to be plain text in UTF-8";
		else if (*text && *text != '#')
			error = begun ? read_line(journal, map, text) : read_magic(text);
		begun |= *text && *text != '#';
		free(line);
	}

	if (!error && (ferror(in) || !journal->chip))
		error = "the file ends early";

	return error ? format("line %d: %s", number, error) : NULL;
}

/* The lowest that will do, so that older releases can read as much as possible. */
static int journal_format(const struct journal *journal)
{
	int i, lowest = journal->frames ? 2 : 1;

	for (i = 0; i < journal->count; i++) {
		if (record_format(journal->records[i]) > lowest)
			lowest = record_format(journal->records[i]);
	}

	return lowest;
}

void journal_write(const struct journal *journal, FILE *out)
{
	int i;

	fprintf(out, MAGIC "%d\n" CHIP "%s\n", journal_format(journal), journal->chip);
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
