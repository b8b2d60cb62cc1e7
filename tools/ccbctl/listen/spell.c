// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <string.h>

#include "spell.h"

static void quote(struct spelling *spelling)
{
	int i;

	for (i = 0; i < spelling->num_quotes; i++) {
		if (!strcmp(spelling->quotes[i], spelling->text))
			return;
	}
	if (i < MAX_QUOTES && *spelling->text)
		strcpy(spelling->quotes[spelling->num_quotes++], spelling->text);
}

void spelling_add(struct spelling *spelling, const struct segments *lit)
{
	const struct panel *panel = spelling->reader.panel;
	struct reading reading;
	int n, widest = 0;

	for (n = 0; n < panel->num_lines; n++) {
		reader_read(&spelling->reader, n, lit, &reading);
		spelling->lit += reading.lit;
		spelling->telling += reading.telling;
		if (panel->lines[n].num_digits > widest) {
			widest = panel->lines[n].num_digits;
			strcpy(spelling->text, reading.text);
		}
	}
	quote(spelling);
}

/*
 * Positive if it is likely to be the panel. A third of the patterns of seven segments are some
 * character, so that takes more than two cells in three; and a single one may be luck.
 */
long spelling_score(const struct spelling *spelling)
{
	if (spelling->telling < 2)
		return 0;

	return 3 * (long)spelling->telling - 2 * (long)spelling->lit - 1;
}
