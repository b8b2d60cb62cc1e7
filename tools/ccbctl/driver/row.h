/* SPDX-License-Identifier: GPL-2.0 */
/* Works out which segments a text lights on a text line, with the drivers' own code. */
#ifndef DRIVER_ROW_H
#define DRIVER_ROW_H

#include "../panel/panel.h"

void row_use(const struct line *line, bool capitals);
void row_write(const char *text, int align, int gap);
bool row_look(struct segments *lit);

#endif
