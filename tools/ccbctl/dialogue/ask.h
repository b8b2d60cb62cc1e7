/* SPDX-License-Identifier: GPL-2.0 */
/* Asks the single questions of mapping, and turns each answer into a reply. */
#ifndef DIALOGUE_ASK_H
#define DIALOGUE_ASK_H

#include "answer.h"
#include "mapping.h"

struct reply ask_label(struct mapping *m, int number);
struct reply ask_key(struct mapping *m, unsigned int code);

#define COMMANDS_HELP \
	"At any question: " ANSWER_COMMANDS ". Each answer is saved at once.\n"

struct reply reply_again(const char *hint);
struct reply reply_checked(const char *error, char **record);
struct reply reply_save(struct mapping *m, struct reply reply);
struct reply reply_command(enum said said, const char *answer, const char *help);

#endif
