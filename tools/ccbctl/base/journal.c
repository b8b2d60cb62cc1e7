// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps, saves and loads a user's answers. The "journal" is the list of answers, and a "record" is
 * one answer as a line of text. The "state" is the command's own data, which is built by applying
 * the records in order.
 */

#include "file.h"
#include "journal.h"
#include "save.h"

/* Start an empty journal, and reset @state. The journal keeps the pointer @state. */
void journal_init(struct journal *journal, const struct journal_type *type, void *state)
{
	*journal = (struct journal) { .type = type, .state = state };
	type->reset(state);
}

/*
 * Reset the state and apply all records again. Errors are not checked, because each record was
 * valid when it was added.
 */
static void replay(const struct journal *journal)
{
	int i;

	journal->type->reset(journal->state);
	for (i = 0; i < journal->header.count; i++)
		journal->type->apply(journal->state, journal->header.list[i]);
	for (i = 0; i < journal->count; i++)
		journal->type->apply(journal->state, journal->records[i]);
}

/*
 * Apply @record to the state, and append a copy to the journal. Returns NULL, or the reason why
 * the record is invalid, in which case the journal and the state are unchanged.
 */
const char *journal_add(struct journal *journal, const char *record)
{
	char *copy = format("%s", record);
	const char *error = journal->type->apply(journal->state, copy);

	if (error) {
		replay(journal);
		free(copy);
	} else if (journal->type->in_header && journal->type->in_header(copy)) {
		strings_take(&journal->header, copy);
	} else {
		journal->records = grow(journal->records, journal->count + 1, sizeof(copy));
		journal->records[journal->count++] = copy;
	}

	return error;
}

/* Return the record of the latest answer, or "" if there is no answer. */
const char *journal_last(const struct journal *journal)
{
	return journal->count ? journal->records[journal->count - 1] : "";
}

/* Drop the latest answer. Returns false if there is no answer. */
bool journal_undo(struct journal *journal)
{
	if (!journal->count)
		return false;

	free(journal->records[--journal->count]);
	replay(journal);

	return true;
}

/* Check the first line of a file. Returns NULL, or what is wrong with the line. */
static const char *check_first_line(const struct journal_type *type, char *line)
{
	char *start __autofree = format("ccbctl-%s ", type->command);
	const char *rest = skip_prefix(lower_case(line), start) ?: "";
	int number = take_number(&rest, 9999);

	if (!number || *rest)
		return "this is not a file of answers that this command has saved";

	return number > type->newest_format ? "a newer ccbctl has written this file" : NULL;
}

/*
 * Add the records of a saved file to the journal. @text holds the @size bytes of that file. Empty
 * lines, comments (#), a byte-order mark and any style of line ending are accepted, because people
 * edit these files. Returns NULL on success. Otherwise returns a message with the number of the
 * faulty line and what is wrong with it, for the caller to free.
 */
char *journal_parse(struct journal *journal, const char *text, size_t size)
{
	const char *next = skip_prefix(text, BOM) ?: text, *error = NULL;
	bool past_first_line = false;
	int number;

	if (memchr(text, 0, size))
		return format("line 1: this is UTF-16 or a damaged file, but must be UTF-8 text");

	for (number = 0; *next && !error; number++) {
		int len = strcspn(next, "\r\n");

		char *copy __autofree = format("%.*s", len, next), *line = trim(copy);

		next = skip_prefix(next + len, "\r\n") ?: next + len + !!next[len];
		if (*line && *line != '#') {
			error = past_first_line ? journal_add(journal, line) :
						  check_first_line(journal->type, line);
			past_first_line = true;
		}
	}

	return error ? format("line %d: %s", number, error) : NULL;
}

/*
 * Return the text to save in the journal's file, which the caller frees. The first line states the
 * version of the file format. It is the lowest version that can express all of the records, so that
 * older releases of ccbctl can still read the file where possible.
 */
char *journal_text(const struct journal *journal)
{
	struct strings lines __cleanup(strings_free) = strings_copy(&journal->header);
	char *body __autofree = NULL;
	int i, needed = 1;

	for (i = 0; i < journal->count; i++)
		strings_add(&lines, journal->records[i]);
	for (i = 0; journal->type->format && i < lines.count; i++)
		needed = MAX(needed, journal->type->format(lines.list[i]));

	/* An empty last line makes the text end in a newline. */
	strings_add(&lines, "");
	body = strings_join(&lines, "\n", "\n");

	return format("ccbctl-%s %d\n%s", journal->type->command, needed, body);
}

/* Add the records in the file @path, if it exists. Exits if the file is unreadable or invalid. */
void journal_load(struct journal *journal, const char *path)
{
	size_t size = 0;

	char *text __autofree = file_load(path, &size), *error;

	if (!text && errno != ENOENT)
		die("cannot read the saved answers in %s: %m", path);
	error = journal_parse(journal, text ?: "", size);
	if (error)
		die("%s, %s; correct the file, or delete it to start again", path, error);
}

/*
 * Write the journal to the file @path. The file is replaced in one step, so that a crash leaves
 * either the old or the new file.
 */
void journal_save(const struct journal *journal, const char *path)
{
	char *text __autofree = journal_text(journal);

	save_stage(path, text, strlen(text));
	save_commit();
}

void journal_free(struct journal *journal)
{
	while (journal->count)
		free(journal->records[--journal->count]);
	free(journal->records);
	journal->records = NULL;
	strings_free(&journal->header);
}
