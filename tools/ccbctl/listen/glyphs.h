/* SPDX-License-Identifier: GPL-2.0 */
/* Which character a cell shows: the nearest of those that the drivers can draw on it. */
#ifndef LISTEN_GLYPHS_H
#define LISTEN_GLYPHS_H

#include <stdbool.h>
#include <stdint.h>

#include "../panel/digit.h"
#include "../panel/segments.h"

#define UNREADABLE	'?'

struct letter {
	uint32_t code;
	/* How much the shape speaks for the segment map, or against it if negative; roughly in bits. */
	int evidence;
	/* Its shape may as well be meant for a look-alike, as that of 5 for S. */
	bool vague;
};

struct glyphs;

struct glyphs *glyphs_learn(const struct digit *digit);
struct letter glyphs_read(const struct glyphs *glyphs, uint64_t parts);
struct letter glyphs_read_dots(uint64_t dots);
char *put_code(char *text, uint32_t code);

#endif
