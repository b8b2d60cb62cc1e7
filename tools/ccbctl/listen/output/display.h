/* SPDX-License-Identifier: GPL-2.0 */
/* What a chip's pictures show, on the user's panel or else on a shipped one. */
#ifndef LISTEN_OUTPUT_DISPLAY_H
#define LISTEN_OUTPUT_DISPLAY_H

#include <stdbool.h>

#include "../../base/list.h"
#include "../reader.h"
#include "../screen.h"
#include "../spell.h"

struct glass {
	/* Its lines and icons; or NULL, if there are only D numbers. */
	const struct panel *panel;
	int num_lines;
	struct {
		char label[LABEL_SIZE];
		char text[TEXT_SIZE];
	} lines[MAX_LINES];

	/* The shipped panels on which the display data so far spells text equally well. */
	struct strings guesses;
	const struct spelling *spelling;
};

const struct glass *glass_read(const struct screen *screen);
const struct glass *glass_of(const struct model *model);
int icon_level(const struct icon *icon, const struct segments *lit);

#endif
