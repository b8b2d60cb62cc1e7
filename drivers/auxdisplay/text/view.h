/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_VIEW_H
#define _CCB_VIEW_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "fonts.h"
#include "row.h"

struct ccb_text;

/* The settings that have a file beside the line's device. */
enum ccb_line_setting {
	CCB_LINE_ALIGN,
	CCB_LINE_GAP,
	CCB_LINE_KEEP,
	CCB_LINE_CAPITALS,
	CCB_LINE_NUM_SETTINGS,
};

/**
 * struct ccb_line_request - what writers have asked of a line
 * @text: the last text
 * @fonts: the fonts
 * @step_jiffies: the time for a step of scrolling, or 0
 * @settings: by &enum ccb_line_setting
 * @incomplete: more of @text may follow
 * @started: since the view last looked, a text has started, and not just grown
 * @cleared: since then, the line has been emptied
 * @style_changed: since then, a font or a setting has changed
 */
struct ccb_line_request {
	struct ccb_text *text;
	struct ccb_fonts fonts;
	unsigned int step_jiffies;
	u8 settings[CCB_LINE_NUM_SETTINGS];
	bool incomplete;
	bool started;
	bool cleared;
	bool style_changed;
};

struct ccb_scroll {
	/* Since when @pos has been showing; KTIME_MAX if it has yet to. */
	ktime_t last_step;
	struct ccb_text *text;
	u16 pos;
	struct ccb_place place;
	bool incomplete;
};

/* Starts out zeroed, and holds no text once it has followed a wish that is @cleared. */
struct ccb_view {
	struct ccb_scroll shown;
	/* What scrolled when the last text began. */
	struct ccb_scroll previous;
	/* While this is not 0, the wish's text is being held back until then. */
	ktime_t deferred_until;
};

/* What a line shows. The fonts stay until the work that has asked for them ends. */
struct ccb_window {
	struct ccb_fonts fonts;
	unsigned int num_cells;
	struct ccb_cell cells[CCB_MAX_CELLS];
};

bool ccb_view_update(struct ccb_view *view, const struct ccb_row *row,
		     const struct ccb_line_request *request, ktime_t now);
ktime_t ccb_view_show(struct ccb_view *view, const struct ccb_row *row,
		      const struct ccb_line_request *request, ktime_t now, bool visible,
		      struct ccb_window *window);

#endif /* _CCB_VIEW_H */
