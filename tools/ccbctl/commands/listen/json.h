/* SPDX-License-Identifier: GPL-2.0 */
/* The story, as an object to a line. */
#ifndef COMMANDS_LISTEN_JSON_H
#define COMMANDS_LISTEN_JSON_H

#include "../../listen/story.h"

extern const struct story_ops json_ops;

#endif
