// SPDX-License-Identifier: GPL-2.0
/*
 * Queries on a segment map, which says which digit or icon each segment of a display belongs to. A
 * D number is the index of a segment's bit in the display data; panel.h defines the other terms.
 */

#include "panel.h"

/* Return the set of parts (segments, dots and colons) that at least one digit of @line has. */
uint64_t line_parts(const struct line *line)
{
	uint64_t wired = 0;
	int i;

	for (i = 0; i < line->num_digits; i++)
		wired |= parts_wired(line->digits[i].parts);

	return wired;
}

bool icon_is_lit(const struct icon *icon, const struct segments *lit)
{
	int i;

	for (i = 0; i < icon->num_segments; i++) {
		if (lit->has[icon->segments[i]])
			return true;
	}

	return false;
}

/*
 * Return a list such as "1-4,37" of the D numbers in @lit that belong to no digit or icon. The
 * caller frees the list.
 */
char *panel_unmapped(const struct panel *panel, const struct segments *lit)
{
	struct segments unmapped = *lit;
	int i, j;

	for (i = 0; i < panel->num_lines; i++) {
		for (j = 0; j < panel->lines[i].num_digits; j++)
			digit_segments(&panel->lines[i].digits[j], &unmapped, false);
	}
	for (i = 0; i < panel->num_icons; i++) {
		for (j = 0; j < panel->icons[i].num_segments; j++)
			unmapped.has[panel->icons[i].segments[j]] = false;
	}

	return segments_format(&unmapped);
}

/*
 * Return NULL if @label can name a text line or an icon, or else an error message. The names "."
 * and ".." are refused because labels become file names.
 */
const char *label_check(const char *label)
{
	if (!*label || strlen(label) >= LABEL_SIZE || !strcmp(label, ".") || !strcmp(label, ".."))
		return "choose a name that is 1 to 63 bytes long, and is not '.' or '..'";

	return NULL;
}
