/* SPDX-License-Identifier: GPL-2.0 */
/* Has the user press the keys, and name them. */
#ifndef COMMANDS_MAP_KEYS_H
#define COMMANDS_MAP_KEYS_H

#include "mapping.h"

struct reply ask_key(struct mapping *m, unsigned int code);

#endif
