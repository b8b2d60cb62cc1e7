/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Uses the driver's own code to work out which segments light when a row of characters shows a
 * given text.
 */
#ifndef DRIVER_ROW_H
#define DRIVER_ROW_H

#include "../panel/panel.h"

void row_use(const struct line *line, bool capitals);
void row_write(const char *text, int align, int gap);
bool row_look(struct segments *lit);

#endif
