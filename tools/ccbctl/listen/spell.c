// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdlib.h>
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
	char *unmapped = panel_unmapped(panel, lit);
	int n, widest = 0;

	for (n = 0; n < panel->num_lines; n++) {
		reader_read(&spelling->reader, n, lit, &reading);
		if (panel->lines[n].num_digits > widest) {
			widest = panel->lines[n].num_digits;
			strcpy(spelling->text, reading.text);
		}
	}
	quote(spelling);
	spelling->unmapped |= *unmapped;
	free(unmapped);
}
