// SPDX-License-Identifier: GPL-2.0
/*
 * Reads numbers from lit segments as a person would. This file knows none of the drivers' fonts,
 * and reads whatever could pass for a digit as that digit. Anything that is no part of a number is
 * '?'.
 */

#include <string.h>

#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/panel/panel.h"
#include "eye.h"

/*
 * Lit segments and how they read. "g" is either half of the middle bar. A shape in capitals matches
 * whichever of the inner segments, h to m, are lit.
 */
static const char *const shapes[][2] = {
	{ "ABCDEF", "0" }, { "BC", "1" }, { "ef", "1" }, { "il", "1" }, { "ABDEG", "2" },
	{ "ABCDG", "3" }, { "BCFG", "4" }, { "ACDFG", "5" }, { "adfgm", "5" }, { "ACDEFG", "6" },
	{ "ABC", "7" }, { "abcf", "7" }, { "ajl", "7" }, { "ABCDEFG", "8" }, { "ABCDFG", "9" },
	{ "abcfg", "9" }, { "bcef", "11" }, { "bcg", "-1" }, { "efg", "1-" }, { "g", "-" },
	{ "dg", ":" }, { "c", "." }, { "d", "." }, { "e", "." }, { "k", "." }, { "l", "." },
	{ "m", "." }, { "", " " },
};

/*
 * A dot matrix reads as the nearest of these patterns, which follow common character LCD modules.
 */
static const char *const patterns[][2] = {
	{ " ### #   ##  ### # ###  ##   # ### ", "0" },
	{ "  #   ##    #    #    #    #   ### ", "1" },
	{ " ### #   #    #   #   #   #   #####", "2" },
	{ " ### #   #    #  ##     ##   # ### ", "3" },
	{ "   #   ##  # # #  # #####   #    # ", "4" },
	{ "#  # #  # #  # #####   #    #    # ", "4" },
	{ "######    ####     #    ##   # ### ", "5" },
	{ "######    #    ####     #    ##### ", "5" },
	{ "  ##  #   #    #### #   ##   # ### ", "6" },
	{ " ### #    #    #### #   ##   # ### ", "6" },
	{ "#####    #   #   #    #    #    #  ", "7" },
	{ " ### #   ##   # ### #   ##   # ### ", "8" },
	{ " ### #   ##   # ####    #   #  ##  ", "9" },
	{ " ### #   ##   # ####    #    # ### ", "9" },
	{ "               #####               ", "-" },
	{ "                          ##   ##  ", "." },
	{ "      ##   ##        ##   ##       ", ":" },
	{ "       #    #  #####  #    #       ", "?" },
	{ " ##  #  # #  #  ##                 ", "?" },
	{ " #####    #    #    #    #     ####", "?" },
	{ "######    #    #### #    #    #    ", "?" },
	{ "#   ### ### # ##   ##   ##   ##   #", "?" },
	{ "           ### #     ###     ##### ", "?" },
};

static const char *read_dots(uint64_t parts)
{
	int pixel, distance, least = NUM_PIXELS;
	const char *nearest = "?";
	size_t i;

	for (i = 0; i < ARRAY_SIZE(patterns); i++) {
		for (pixel = 0, distance = 0; pixel < NUM_PIXELS; pixel++)
			distance += (patterns[i][0][pixel] == '#') != !!(parts & P(PIXEL + pixel));
		if (distance < least) {
			least = distance;
			nearest = patterns[i][1];
		}
	}

	return nearest;
}

static const char *read_segments(uint64_t parts)
{
	static const uint64_t bars[] = {
		P(A1) | P(A2), P(B), P(C), P(D1) | P(D2), P(E), P(F), P(G1) | P(G2),
		P(H), P(I), P(J), P(K), P(L), P(M),
	};
	char all[ARRAY_SIZE(bars) + 1] = "", outline[ARRAY_SIZE(bars) + 1] = "";
	size_t i, len = 0;

	for (i = 0; i < ARRAY_SIZE(bars); i++) {
		if (!(parts & bars[i]))
			continue;
		outline[len] = i < 7 ? 'A' + i : '\0';
		all[len++] = 'a' + i;
	}
	for (i = 0; i < ARRAY_SIZE(shapes); i++) {
		if (!strcmp(shapes[i][0], *shapes[i][0] >= 'a' || !*shapes[i][0] ? all : outline))
			return shapes[i][1];
	}

	return "?";
}

/*
 * Write how one character position reads into @reading. A position with only its dot or colon lit
 * gives no space, because a reader attaches the mark to the character before it.
 */
void eye_read_cell(const struct digit *digit, const struct segments *lit, char *reading)
{
	uint64_t parts = digit_lit(digit, lit);

	if (parts & PIXELS)
		reading = stpcpy(reading, read_dots(parts));
	else if (parts & SEGMENT_PARTS || !parts)
		reading = stpcpy(reading, read_segments(parts));
	stpcpy(stpcpy(reading, parts & P(DOT) ? "." : ""), parts & P(COLON) ? ":" : "");
}

void eye_read_line(const struct line *line, const struct segments *lit, char *reading)
{
	int i;

	*reading = '\0';
	for (i = 0; i < line->num_digits; i++)
		eye_read_cell(&line->digits[i], lit, reading + strlen(reading));
}
