/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The dialogue that finds out which segment or icon each bit of one chip lights, for "ccbctl map"
 * and "ccbctl setup". A record is an answer in the form in which it is saved, and the journal is
 * the list of all records. The main line is the row of characters for the clock or title.
 */
#ifndef DIALOGUE_MAPPING_H
#define DIALOGUE_MAPPING_H

#include "../map/keys.h"
#include "../map/question.h"
#include "answer.h"
#include "detection.h"

/* The number of test texts that the user reads back from the display. */
#define READBACK_TEXTS	3

struct mapping {
	/* The chip's directory in sysfs. */
	char *chip;
	/* The path of the file of answers. */
	char *path;
	struct scope scope;
	struct journal journal;
	struct map map;
	/*
	 * Whether the user has been typing the segment before the digit, as in "b3" for "3b". If
	 * so, the answer "a1" means segment a of digit 1. Otherwise "a1" is the name of the left
	 * half of a digit's top bar.
	 */
	bool digit_last;
	/* The main line's default name, or NULL if another chip's line has that name already. */
	const char *label;
	/* The file descriptor of the keys' event device, or -1 if the chip has no keys. */
	int keys;
	/*
	 * The stage of mapping, such as STAGE_KEYS, that the user has skipped with the latest
	 * input; or -1. If the user now types undo, that stage is resumed.
	 */
	int just_skipped;
};

/* The outcome of one question. */
struct reply {
	/*
	 * The kind of outcome:
	 * - REPLY_AGAIN: nothing has changed, so the question is to be repeated.
	 * - REPLY_RECORD: @record holds an answer to save.
	 * - REPLY_UNDO, REPLY_SKIP, REPLY_QUIT: the user has typed that command.
	 * - REPLY_DONE: there is nothing more to ask. From reply_command(), this value means
	 *   instead that the input is not a command.
	 */
	enum { REPLY_AGAIN, REPLY_RECORD, REPLY_UNDO, REPLY_SKIP, REPLY_QUIT, REPLY_DONE } kind;
	/* The answer to save if @kind is REPLY_RECORD. mapping_take() saves and frees it. */
	char *record;
};

/* Make a reply whose record is formatted as by printf(). */
#define reply_record(...)	((struct reply) { REPLY_RECORD, format(__VA_ARGS__) })

extern const char map_help[];
extern const char readback_question[];

void mapping_open(struct mapping *m, const char *chip, const char *path);
enum detection mapping_layout(struct mapping *m, bool detect, struct detect_log *log);
void mapping_save(const struct mapping *m);
void mapping_prepare(struct mapping *m);
int mapping_stage(const struct mapping *m);
struct reply mapping_ask(struct mapping *m);
struct reply ask_correction(struct mapping *m);
bool mapping_converse(struct mapping *m);
void mapping_take(struct mapping *m, struct reply reply);
void mapping_close(struct mapping *m);

/* The declarations below are only for use by the files in dialogue/. */
struct reply ask_label(struct mapping *m, int number);
struct reply ask_key(struct mapping *m, unsigned int code, const char *legend);

#define COMMANDS_HELP \
	"At any question: " ANSWER_COMMANDS ". Each answer is saved at once.\n"

struct reply reply_again(const char *hint);
struct reply reply_checked(const char *error, char **record);
struct reply reply_save(struct mapping *m, struct reply reply);
struct reply reply_command(enum said said, const char *answer, const char *help);

#endif
