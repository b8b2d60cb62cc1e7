/* SPDX-License-Identifier: GPL-2.0 */
/* A text line. A driver embeds one, describes its digits, and asks it what they should show. */
#ifndef _CCB_LINE_H
#define _CCB_LINE_H

#include <linux/miscdevice.h>

#include "../core/options.h"
#include "view.h"

struct ccb_line {
	/* The driver sets these fields before it calls ccb_line_read_node(). */
	struct ccb_display *display;
	const struct ccb_charset *charset;	/* what the line can show beyond ASCII */
	struct ccb_row row;			/* the character positions */
	struct ccb_fonts fonts;			/* the default fonts, if @seg7 or @seg14 is set */
	bool seg7;				/* some digits use the 7-segment font */
	bool seg14;				/* some digits use the 14-segment font */

	/* These fields are constant once the line is registered. */
	const char *label;		/* the label property, or NULL */
	struct ccb_linedisp *linedisp;	/* linedisp.N */
	struct ccb_chardev *chardev;	/* /dev/ccbdispN */
	struct ccb_flash *flash;	/* shared by all lines of the display */

	/* Only the bus's thread uses this field. */
	struct ccb_view view;

	/* Protects the remaining fields. */
	spinlock_t lock;
	bool queued;		/* an update has been queued, and has not yet advanced the line */
	bool pending;		/* the view has not yet shown the requested text */
	bool warned;		/* a text in an unknown code page has been logged */
	u32 control_glyphs;	/* see struct ccb_stream */
	struct ccb_line_request request;
};

/* A line's /dev file. Its attributes can use @line for as long as @misc is registered. */
struct ccb_line_device {
	struct miscdevice misc;
	struct ccb_line *line;
};

/* A flag for ccb_line_set_text(): the writer may still append to the text. */
#define CCB_TEXT_INCOMPLETE	BIT(0)
/* Another flag: the text revises the writer's previous text, instead of starting a new one. */
#define CCB_TEXT_CONTINUES	BIT(1)

/* For drivers. */
int ccb_line_read_node(struct ccb_line *line, const struct fwnode_handle *node);
int devm_ccb_line_register(struct ccb_line *line);
ktime_t ccb_line_advance(struct ccb_line *line, ktime_t now, bool visible,
			 struct ccb_window *window);

/* For linedisp and the /dev file. */
extern const struct attribute_group *ccb_line_groups[];
void ccb_line_init(struct ccb_line *line, const char *label, const u16 *settings);
struct ccb_text *ccb_line_get_text(struct ccb_line *line);
void ccb_line_set_text(struct ccb_line *line, struct ccb_text *text, unsigned int flags);
bool ccb_line_replace_text(struct ccb_line *line, struct ccb_text *old, struct ccb_text *text,
			   unsigned int flags);
u16 ccb_line_get(struct ccb_line *line, enum ccb_line_setting setting);
void ccb_line_set(struct ccb_line *line, enum ccb_line_setting setting, u16 value);
void ccb_line_set_step(struct ccb_line *line, unsigned int step_jiffies);
void ccb_line_set_fonts(struct ccb_line *line, const struct seg7_conversion_map *seg7,
			const struct seg14_conversion_map *seg14);
void ccb_line_detach(struct ccb_line *line);

#endif /* _CCB_LINE_H */
