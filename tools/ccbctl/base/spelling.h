/* SPDX-License-Identifier: GPL-2.0 */
/* Suggests corrections for a misspelt word. Letter case is ignored. */
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include "list.h"

int spelling_distance(const char *a, const char *b);
char *spelling_nearest(const char *word, const struct strings *names);

#endif
