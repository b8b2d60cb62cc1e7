/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A journal is the list of a user's answers, each as one line of text called a record. A command
 * builds its data, the "state", only by applying the records in order. To undo an answer, the last
 * record is dropped and the state is rebuilt from the remaining records. A later run resumes by
 * reading the records from the file in which they are saved.
 *
 * That file starts with a line such as "ccbctl-map 5", which gives the command's name and the
 * version of the file format.
 */
#ifndef BASE_JOURNAL_H
#define BASE_JOURNAL_H

#include "util.h"

struct journal_type {
	/* The command that keeps this kind of journal, such as "map". */
	const char *command;
	/* The highest version of the file format that this release of ccbctl can read. */
	int newest_format;
	/* Put @state back to what it is before the first record. */
	void (*reset)(void *state);
	/*
	 * Change @state as @record says. Returns NULL, or the reason why the record is invalid.
	 * @state may keep pointers into @record, and may be left half changed after an error.
	 */
	const char *(*apply)(void *state, const char *record);
	/*
	 * Optional: return the lowest version of the file format in which @record is valid. Without
	 * this function, every file is saved as version 1.
	 */
	int (*format)(const char *record);
	/*
	 * Optional: return whether @record is not an answer, but a fact about the whole file, such
	 * as the chip's model. Such a record is kept in journal.header, where undo does not remove
	 * it.
	 */
	bool (*in_header)(const char *record);
};

struct journal {
	const struct journal_type *type;
	/* The command's own data, which type->reset() and type->apply() change. */
	void *state;
	/*
	 * The records that are not answers, but facts about the whole file, such as the chip's
	 * model. In the file, they come before the answers.
	 */
	struct strings header;
	/* The answers, oldest first. */
	char **records;
	/* The number of answers. */
	int count;
};

void journal_init(struct journal *journal, const struct journal_type *type, void *state);
const char *journal_add(struct journal *journal, const char *record);
const char *journal_last(const struct journal *journal);
bool journal_undo(struct journal *journal);
char *journal_parse(struct journal *journal, const char *text, size_t size);
char *journal_text(const struct journal *journal);
void journal_load(struct journal *journal, const char *path);
void journal_save(const struct journal *journal, const char *path);
void journal_free(struct journal *journal);

#endif
