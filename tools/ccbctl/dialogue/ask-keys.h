/* SPDX-License-Identifier: GPL-2.0 */
/* Has the user press the keys, and name them. */
#ifndef DIALOGUE_ASK_KEYS_H
#define DIALOGUE_ASK_KEYS_H

#include "mapping.h"

struct reply ask_key(struct mapping *m, unsigned int code);

#endif
