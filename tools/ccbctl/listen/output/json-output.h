/* SPDX-License-Identifier: GPL-2.0 */
/* The story, as an object to a line. */
#ifndef LISTEN_OUTPUT_JSON_OUTPUT_H
#define LISTEN_OUTPUT_JSON_OUTPUT_H

#include "../story.h"

extern const struct story_ops json_ops;

#endif
