/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A line of text. A driver embeds one, describes its cells, and asks on the bus's
 * thread what they should show. The line reaches the driver only through its ops.
 */
#ifndef _CCB_LINE_H
#define _CCB_LINE_H

#include <linux/ktime.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>

#include "fonts.h"
#include "row.h"

struct ccb_charset;
struct ccb_line;
struct ccb_text;
struct device;

extern const struct ccb_fonts ccb_default_fonts;

/**
 * struct ccb_line_ops - what a line needs of its driver
 * @changed: have ccb_line_advance() called soon; does not sleep
 * @sync: wait for that, and return the error if the chip could not be reached
 * @set_blank: make the glass dark, or end that
 * @flash: end it for a few seconds
 */
struct ccb_line_ops {
	void (*changed)(struct ccb_line *line);
	int (*sync)(struct ccb_line *line);
	int (*set_blank)(struct ccb_line *line, bool blank);
	int (*flash)(struct ccb_line *line);
};

/**
 * struct ccb_line - all of these are the driver's to set, before it registers the line
 * @dev: the chip
 * @ops: the driver
 * @charset: the characters that it can show itself
 * @row: the cells
 * @seg7: some of them use the 7-segment font
 * @seg14: some use the 14-segment one
 */
struct ccb_line {
	struct device *dev;
	const struct ccb_line_ops *ops;
	const struct ccb_charset *charset;
	struct ccb_row row;
	bool seg7;
	bool seg14;
	/* private: constant once the line is registered */
	const char *label;

	/* Protects the rest. */
	spinlock_t lock;
	struct ccb_fonts fonts;
	unsigned int step_jiffies;
	struct ccb_text *text;
	bool scrolls;
	size_t pos;
	/* Since when @pos has been showing; KTIME_MAX if it has yet to. */
	ktime_t stepped;
};

/* What a line shows. The fonts stay until the work that has asked for them ends. */
struct ccb_window {
	struct ccb_fonts fonts;
	unsigned int num_cells;
	struct ccb_cell cells[CCB_MAX_CELLS];
};

void ccb_line_init(struct ccb_line *line, const char *label);
ktime_t ccb_line_advance(struct ccb_line *line, ktime_t now, bool seen, struct ccb_window *window);

/* For the fronts. */
struct ccb_text *ccb_line_get_text(struct ccb_line *line);
void ccb_line_set_text(struct ccb_line *line, struct ccb_text *text);
bool ccb_line_replace_text(struct ccb_line *line, struct ccb_text *old, struct ccb_text *text);
int ccb_line_set_message(struct ccb_line *line, const char *buf, size_t count);
void ccb_line_set_step(struct ccb_line *line, unsigned int step_jiffies);
void ccb_line_set_fonts(struct ccb_line *line, const struct seg7_conversion_map *seg7,
			const struct seg14_conversion_map *seg14);
void ccb_line_detach(struct ccb_line *line);

#endif /* _CCB_LINE_H */
