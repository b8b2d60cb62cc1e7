// SPDX-License-Identifier: GPL-2.0
/* Places a time on a text line, where it can be drawn and its separator reads as a separator. */

#include <fnmatch.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "cells.h"

#define UNLIT_COLON	"\xee\x80\xba"

/* The ways to separate hours from minutes, from the best to the worst. */
enum separator { OWN_COLON, WHOLE_CELL, OWN_DOT, NO_SEPARATOR, NUM_SEPARATORS };

/* Return the length of the longest run of positions that can show any text. */
int cells_width(const struct cells *cells)
{
	int i, width = 0;

	for (i = 0; cells->kinds[i]; i++)
		width = MAX(width, (int)strspn(cells->kinds + i, "8"));

	return width;
}

/* Return whether a time whose first digit is at most @highest can start at position @first. */
static bool time_fits(const struct cells *cells, int first, char highest, enum separator separator)
{
	const char *kinds = cells->kinds + first;
	uint64_t marks = separator == OWN_COLON ? cells->colons : cells->dots;

	if (*kinds == '-' || (*kinds != '8' && *kinds < highest))
		return false;
	if (fnmatch(separator == WHOLE_CELL ? "?8[!1][58]8*" : "?8[58]8*", kinds, 0))
		return false;

	return separator == WHOLE_CELL || separator == NO_SEPARATOR || (marks >> (first + 1) & 1);
}

/* Return the first position of the place nearest to the centre that has the best separator. */
static int place_time(const struct cells *cells, char highest, enum separator *separator)
{
	int first, spare, best = -1, count = strlen(cells->kinds);

	for (*separator = 0; *separator < NUM_SEPARATORS; ++*separator) {
		spare = count - 4 - (*separator == WHOLE_CELL);
		for (first = 0; first <= spare; first++) {
			if (time_fits(cells, first, highest, *separator) &&
			    (best < 0 || abs(2 * first - spare) < abs(2 * best - spare)))
				best = first;
		}
		if (best >= 0)
			break;
	}

	return best;
}

/*
 * Return the hours, 12 or 24, that a clock counts on this line, or 0 if there is no room for it.
 * @hours is the user's choice, or 0. A line that starts with a half digit was made for 12 hours.
 */
int cells_clock_hours(const struct cells *cells, int hours)
{
	enum separator separator;

	if (!hours)
		hours = !fnmatch("18[58]8*", cells->kinds, 0) ||
			place_time(cells, '2', &separator) < 0 ? 12 : 24;

	return place_time(cells, hours == 12 ? '1' : '2', &separator) < 0 ? 0 : hours;
}

/*
 * Write the four characters in @digits to @out as a time. @highest is the highest first digit that
 * must fit in the same place, and @lit is false while a blinking separator is dark. Spaces fill the
 * line on both sides, so the place does not depend on the line's align attribute. Return false if
 * there is no room.
 */
bool cells_format_time(const struct cells *cells, const char *digits, char highest, bool lit,
		       char *out)
{
	enum separator separator;
	int first = place_time(cells, highest, &separator);
	const char *marks[NUM_SEPARATORS] = {
		[OWN_COLON] = lit ? ":" : UNLIT_COLON,
		/* A segment digit draws a colon as '='. */
		[WHOLE_CELL] = !lit ? " " : cells->draws_colon ? ":" : "-",
		[OWN_DOT] = ".",
		[NO_SEPARATOR] = "",
	};

	*out = '\0';
	if (first < 0)
		return false;

	snprintf(out, TIME_SIZE, "%*s%.2s%s%.2s%*s", first, "", digits, marks[separator],
		 digits + 2, (int)strlen(cells->kinds) - first - 4 - (separator == WHOLE_CELL), "");

	return true;
}
