/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EYE_H
#define EYE_H

#include "tools/ccbctl/panel/panel.h"

/* The buffer sizes for the reading of one character position, and of a whole line. */
#define CELL_SIZE	5
#define READING_SIZE	(MAX_DIGITS * CELL_SIZE)

void eye_read_cell(const struct digit *digit, const struct segments *lit, char *reading);
void eye_read_line(const struct line *line, const struct segments *lit, char *reading);

#endif
