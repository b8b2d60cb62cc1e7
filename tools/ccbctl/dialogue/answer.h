/* SPDX-License-Identifier: GPL-2.0 */
/* Reads and parses the user's answers. Every question of ccbctl goes through these functions. */
#ifndef DIALOGUE_ANSWER_H
#define DIALOGUE_ANSWER_H

#include <stdbool.h>

#define ANSWER_COMMANDS	"undo (u), quit (q) or help (?)"

/*
 * What the user has typed: an answer, or one of the commands that every question accepts.
 * SAID_NOTHING_YET means that answer_await() has stopped waiting before the user typed anything,
 * because its extra file descriptor became readable.
 */
enum said { SAID_ANSWER, SAID_UNDO, SAID_QUIT, SAID_HELP, SAID_NOTHING_YET };

enum said answer_read(char **answer);
enum said answer_await(char **answer, int fd);
bool answer_is(const char *answer, const char *words);
int answer_yes(const char *answer);
int answer_number(const char *answer);

#endif
