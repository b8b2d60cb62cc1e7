/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_PANEL_H
#define _CCB_PANEL_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "../core/bounds.h"
#include "line.h"
#include "digit.h"
#include "../layouts/notation.h"

struct ccb_icons;
struct ccb_settings;

struct ccb_panel_line {
	struct ccb_line line;
	const struct ccb_digit *digits;
};

/* The map is constant after probe. */
struct ccb_panel {
	struct ccb_panel_line *lines;
	unsigned int num_lines;
	/* The D numbers that lines and icons use. */
	DECLARE_BITMAP(mapped, CCB_SEGMENT_BITS);
};

int devm_ccb_panel_read(struct ccb_panel *panel, struct ccb_icons *icons,
			const struct ccb_settings *settings, const struct ccb_layout *layout);

#endif /* _CCB_PANEL_H */
