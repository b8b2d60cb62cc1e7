/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_VIEW_H
#define _CCB_VIEW_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "fonts.h"
#include "row.h"

struct ccb_text;

/* The settings that are sysfs attributes of the line's misc device. */
enum ccb_line_setting {
	CCB_LINE_ALIGN,		/* align: an enum ccb_align */
	CCB_LINE_GAP,		/* scroll_gap: spaces between repetitions */
	CCB_LINE_KEEP,		/* scroll_keep: a new text keeps the scroll position */
	CCB_LINE_PAUSE,		/* scroll_pause_ms: the time at scroll position 0 */
	CCB_LINE_CAPITALS,	/* capitals: see struct ccb_fonts */
	CCB_LINE_NUM_SETTINGS,
};

/**
 * struct ccb_line_request - the state of a line that writers have requested
 * @text: the text that was written last
 * @fonts: the fonts to draw with
 * @step_jiffies: the time between scroll steps, or 0 to stop scrolling
 * @settings: the value of each &enum ccb_line_setting
 * @incomplete: the writer may still append to @text
 * @started: since the last ccb_view_update(), a new text has started, rather than @text growing
 * @cleared: since the last ccb_view_update(), the line has been emptied
 * @style_changed: since the last ccb_view_update(), a font or a setting has changed
 */
struct ccb_line_request {
	struct ccb_text *text;
	struct ccb_fonts fonts;
	unsigned int step_jiffies;
	u16 settings[CCB_LINE_NUM_SETTINGS];
	bool incomplete;
	bool started;
	bool cleared;
	bool style_changed;
};

/* A text, with its placement and its scroll position. */
struct ccb_scroll {
	ktime_t last_step;	/* when @pos was first shown, or KTIME_MAX if it has not been */
	struct ccb_text *text;	/* a counted reference, or NULL */
	u16 pos;		/* the scroll position; see ccb_row_step() */
	struct ccb_place place;	/* where @text is shown */
	bool incomplete;	/* the writer may still append to @text */
};

/*
 * The state of a line on the bus's thread. Initialise it to zero. To drop its references to texts,
 * call ccb_view_update() with a request that has no text and has @cleared set.
 */
struct ccb_view {
	struct ccb_scroll shown;	/* what the line shows now */
	struct ccb_scroll previous;	/* what was scrolling when the latest text started */
	ktime_t deferred_until;		/* when to show a deferred text; 0 if there is none */
};

/* What a line shows in one update. */
struct ccb_window {
	struct ccb_fonts fonts;			/* valid only until that update ends */
	unsigned int num_cells;			/* how many of @cells are filled */
	struct ccb_cell cells[CCB_MAX_CELLS];	/* the cells, from the left */
};

bool ccb_view_update(struct ccb_view *view, const struct ccb_row *row,
		     const struct ccb_line_request *request, ktime_t now);
ktime_t ccb_view_show(struct ccb_view *view, const struct ccb_row *row,
		      const struct ccb_line_request *request, ktime_t now, bool visible,
		      struct ccb_window *window);

#endif /* _CCB_VIEW_H */
