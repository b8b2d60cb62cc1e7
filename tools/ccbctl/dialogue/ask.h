/* SPDX-License-Identifier: GPL-2.0 */
/* Asks the single questions of mapping, and turns each answer into a reply. */
#ifndef DIALOGUE_ASK_H
#define DIALOGUE_ASK_H

#include "../base/util.h"
#include "answer.h"
#include "mapping.h"

struct reply map_ask(struct mapping *m, struct map_question *next);
struct reply ask_key(struct mapping *m, unsigned int code);

#define COMMANDS_HELP \
	"At any question: " ANSWER_COMMANDS ". Each answer is saved at once.\n"

/* Make a reply whose record is formatted as by printf(). */
#define reply_record(...)	((struct reply) { REPLY_RECORD, format(__VA_ARGS__) })

struct reply reply_again(const char *hint);
struct reply reply_checked(const char *error, char **record);
struct reply reply_command(enum said said, const char *answer, const char *help);

#endif
