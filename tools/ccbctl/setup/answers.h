/* SPDX-License-Identifier: GPL-2.0 */
/* Asks the questions of 'setup', and keeps the answers safe. */
#ifndef SETUP_ANSWERS_H
#define SETUP_ANSWERS_H

#include <stdbool.h>

#include "../base/error.h"
#include "../dialogue/mapping.h"
#include "state.h"

char *setup_file(const struct setup *s, const char *part);
void setup_load(struct setup *s);
void setup_save(const struct setup *s);
__printf(2, 3) enum step setup_record(struct setup *s, const char *fmt, ...);
char *setup_read(struct setup *s, const char *help, enum step *step);
int setup_yes(struct setup *s, const char *question, bool offered, const char *help,
	      enum step *step);
enum step setup_gate(struct setup *s, enum part_gate gate, const char *question);
enum step setup_map_reply(struct setup *s, int chip, int count, struct reply reply);
enum step setup_undo(struct setup *s);
enum step setup_rewind(struct setup *s, const bool *flag);
enum step setup_go_back(struct setup *s);

#endif
