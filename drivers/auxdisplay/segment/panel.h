/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_PANEL_H
#define _CCB_PANEL_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "../line/line.h"
#include "digit.h"
#include "layout.h"

struct ccb_settings;

#define CCB_MAX_LINES		16
#define CCB_MAX_ICONS		256
#define CCB_MAX_ICON_SEGMENTS	64

struct ccb_panel_line {
	struct ccb_line line;
	const struct ccb_digit *digits;
};

struct ccb_icon {
	const u16 *segments;
	unsigned int num_segments;
	/* A brightness of n lights the first n segments, and not all. */
	bool meter;
};

/* The map is constant after probe. */
struct ccb_panel {
	struct ccb_panel_line *lines;
	unsigned int num_lines;
	struct ccb_icon *icons;
	unsigned int num_icons;
	/* The D numbers that lines and icons use. */
	DECLARE_BITMAP(mapped, CCB_SEGMENT_BITS);
};

int devm_ccb_panel_read(struct ccb_panel *panel, const struct ccb_settings *settings,
			const struct ccb_layout *layout);

#endif /* _CCB_PANEL_H */
