/* SPDX-License-Identifier: GPL-2.0 */
/* The story, for people. */
#ifndef LISTEN_OUTPUT_TEXT_OUTPUT_H
#define LISTEN_OUTPUT_TEXT_OUTPUT_H

#include "../story.h"

extern const struct story_ops text_ops;

#endif
