/* SPDX-License-Identifier: GPL-2.0 */
/* Asks one question after the other, and keeps the answers safe. */
#ifndef DIALOGUE_RUN_H
#define DIALOGUE_RUN_H

#include "mapping.h"

void mapping_open(struct mapping *m, const char *chip, const char *path);
void mapping_save(const struct mapping *m);
void mapping_prepare(struct mapping *m);
int mapping_stage(const struct mapping *m);
void mapping_take(struct mapping *m, struct reply reply);
struct reply mapping_ask(struct mapping *m);
void mapping_close(struct mapping *m);

#endif
