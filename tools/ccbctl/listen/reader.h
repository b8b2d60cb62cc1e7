/* SPDX-License-Identifier: GPL-2.0 */
/* From lit segments to the text of a panel's lines. */
#ifndef LISTEN_READER_H
#define LISTEN_READER_H

#include "../panel/panel.h"
#include "../panel/segments.h"
#include "glyphs.h"

/* A cell can give a character of three bytes, a dot and a colon. */
#define TEXT_SIZE	(5 * MAX_DIGITS + 1)

/* Starts out zeroed but for @panel. */
struct reader {
	const struct panel *panel;
	struct glyphs *glyphs[MAX_LINES][MAX_DIGITS];
	/* The sum of the evidence of all shapes so far. A shape counts only once. */
	int evidence;
	uint64_t shapes[256];
};

struct reading {
	/* Without blanks at its ends. */
	char text[TEXT_SIZE];
};

void reader_read(struct reader *reader, int line, const struct segments *lit,
		 struct reading *reading);

#endif
