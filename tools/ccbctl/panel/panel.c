// SPDX-License-Identifier: GPL-2.0
/* Answers questions about a panel map. */

#include <string.h>

#include "panel.h"

/* The parts that any of its digits has. */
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

/* The list of those in @lit that no digit or icon has, to free(). */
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

/* Returns what is wrong with it, or NULL. */
const char *label_check(const char *label)
{
	if (!*label || strlen(label) >= LABEL_SIZE || !strcmp(label, ".") || !strcmp(label, ".."))
		return "a name must be 1 to 63 bytes long, and must not be '.' or '..'";

	return NULL;
}
