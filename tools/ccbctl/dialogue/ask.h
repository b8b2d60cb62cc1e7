/* SPDX-License-Identifier: GPL-2.0 */
/* Puts the questions about the glass, and turns each answer into a record. */
#ifndef DIALOGUE_ASK_H
#define DIALOGUE_ASK_H

#include "../base/text.h"
#include "../map/question.h"
#include "answer.h"
#include "mapping.h"

struct reply map_ask(struct mapping *m, struct map_question *next);
struct reply ask_key(struct mapping *m, unsigned int code);

#define COMMANDS_HELP \
	"At any question: " ANSWER_COMMANDS ". Your answers are saved as you go.\n"

#define reply_record(...)	((struct reply) { REPLY_RECORD, format(__VA_ARGS__) })

struct reply reply_again(const char *hint);
struct reply reply_checked(const char *error, char *record);
struct reply reply_command(enum said said, const char *answer, const char *help);
char *reply_read(struct reply *reply);

#endif
