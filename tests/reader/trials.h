/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TRIALS_H
#define TRIALS_H

#include "tools/ccbctl/panel/panel.h"

/* The caller of trials_run() provides these two. @align is 0 to 3: left, right, center or auto. */
void glass_write(const char *text, int align, int gap);
/* Fill @lit, and then let one step of scrolling pass. Returns false if the text does not scroll. */
bool glass_look(struct segments *lit);

void trials_run(const char *name, const struct line *line, unsigned int seed, int stride);

#endif
