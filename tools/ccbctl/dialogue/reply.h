/* SPDX-License-Identifier: GPL-2.0 */
/* The steps that the questions of 'map' have in common. */
#ifndef DIALOGUE_REPLY_H
#define DIALOGUE_REPLY_H

#include "../base/text.h"
#include "answer.h"
#include "mapping.h"

#define reply_record(...)	((struct reply) { REPLY_RECORD, format(__VA_ARGS__) })

extern const char map_help[];

struct reply reply_again(const char *hint);
struct reply reply_unless(const char *error, char *record);
struct reply reply_command(enum said said, const char *answer);
char *reply_read(struct reply *reply);

#endif
