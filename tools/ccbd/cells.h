/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_CELLS_H
#define CCBD_CELLS_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_CELLS	64
/* The size of a buffer for a time, with the spaces that place it on its line. */
#define TIME_SIZE	(MAX_CELLS + 8)

/* The character positions of a text line. */
struct cells {
	/*
	 * A letter for each position, as in "ccbctl list --json": '8' can show every digit, '5' and
	 * '2' the digits up to that number, '1' only a 1, and '-' no digit.
	 */
	char kinds[MAX_CELLS + 1];
	uint64_t dots;		/* bit n is set if a separate dot follows position n */
	uint64_t colons;	/* the same for a separate colon */
	bool draws_colon;	/* a colon in a position of its own looks like a colon */
	bool can_blink;		/* the line understands the driver's unlit colon, U+E03A */
};

int cells_width(const struct cells *cells);
int cells_clock_hours(const struct cells *cells, int hours);
bool cells_format_time(const struct cells *cells, const char *digits, char highest, bool lit,
		       char *out);

#endif
