/* SPDX-License-Identifier: GPL-2.0 */
/* The story, for people. */
#ifndef COMMANDS_LISTEN_TEXT_H
#define COMMANDS_LISTEN_TEXT_H

#include "../../listen/story.h"

extern const struct story_ops text_ops;

#endif
