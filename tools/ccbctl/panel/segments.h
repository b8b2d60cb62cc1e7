/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANEL_SEGMENTS_H
#define PANEL_SEGMENTS_H

#include "drivers/auxdisplay/core/bounds.h"
#include "../base/util.h"

#define MAX_SEGMENT	CCB_MAX_SEGMENT

/*
 * A set of D numbers. A D number is the index, from 1, of a bit of a chip's display data, and so
 * names one segment of the display.
 */
struct segments {
	bool has[MAX_SEGMENT + 1];
};

bool segments_parse(struct segments *set, const char *list);
char *segments_format(const struct segments *set);
int segments_count(const struct segments *set);

#endif
