/* SPDX-License-Identifier: GPL-2.0 */
/* Puts the questions about the glass, and turns each answer into a record. */
#ifndef DIALOGUE_ASK_H
#define DIALOGUE_ASK_H

#include "../map/question.h"
#include "mapping.h"

struct reply map_ask(struct mapping *m, struct next *next);

#endif
