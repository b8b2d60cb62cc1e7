/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A line of text. A driver embeds one, describes its cells, and asks on the bus's
 * thread what they should show. The line reaches the driver only through its ops.
 */
#ifndef _CCB_LINE_H
#define _CCB_LINE_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>

#include "view.h"

struct ccb_chardev;
struct ccb_charset;
struct ccb_linedisp;
struct ccb_line;
struct ccb_text;
struct device;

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
 * @fonts: the default ones, if @seg7 or @seg14 is set
 * @seg7: some of them use the 7-segment font
 * @seg14: some use the 14-segment one
 */
struct ccb_line {
	struct device *dev;
	const struct ccb_line_ops *ops;
	const struct ccb_charset *charset;
	struct ccb_row row;
	struct ccb_fonts fonts;
	bool seg7;
	bool seg14;
	/* private: constant once the line is registered */
	const char *label;
	struct ccb_linedisp *ld;
	struct ccb_chardev *chardev;
	/* Only the bus's thread touches this. */
	struct ccb_view view;

	/* Protects the rest. */
	spinlock_t lock;
	/* The driver has been told of a change, and has not advanced the line since. */
	bool queued;
	/* The view has yet to show the wish's text. */
	bool pending;
	/* The log has been told of a text in an unknown code page. */
	bool warned;
	/* The control characters that its fonts draw, as in &struct ccb_stream. */
	u32 drawn;
	struct ccb_line_request request;
};

/* More of the text may follow. */
#define CCB_TEXT_OPEN		BIT(0)
/* It is no new text, but what has become of the writer's last. */
#define CCB_TEXT_CONTINUES	BIT(1)

void ccb_line_init(struct ccb_line *line, const char *label, const u8 *settings);
ktime_t ccb_line_advance(struct ccb_line *line, ktime_t now, bool seen, struct ccb_window *window);

/* For the fronts. */
struct ccb_text *ccb_line_get_text(struct ccb_line *line);
void ccb_line_set_text(struct ccb_line *line, struct ccb_text *text, unsigned int flags);
bool ccb_line_replace_text(struct ccb_line *line, struct ccb_text *old, struct ccb_text *text,
			   unsigned int flags);
u8 ccb_line_get(struct ccb_line *line, enum ccb_line_setting setting);
void ccb_line_set(struct ccb_line *line, enum ccb_line_setting setting, u8 value);
void ccb_line_set_step(struct ccb_line *line, unsigned int step_jiffies);
void ccb_line_set_fonts(struct ccb_line *line, const struct seg7_conversion_map *seg7,
			const struct seg14_conversion_map *seg14);
void ccb_line_detach(struct ccb_line *line);

#endif /* _CCB_LINE_H */
