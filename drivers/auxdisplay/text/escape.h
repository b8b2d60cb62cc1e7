/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_ESCAPE_H
#define _CCB_ESCAPE_H

#include <linux/types.h>

enum ccb_action {
	CCB_ACTION_TEXT,	/* the byte is not part of a sequence */
	CCB_ACTION_SKIP,	/* ignore the byte */
	CCB_ACTION_CLEAR,	/* clear the whole text */
	CCB_ACTION_ERASE,	/* erase from the cursor onwards */
	CCB_ACTION_HOME,	/* move the cursor to the first column */
	CCB_ACTION_BACK,	/* delete the last character */
	CCB_ACTION_LIGHT_ON,	/* charlcd's backlight on */
	CCB_ACTION_LIGHT_OFF,	/* charlcd's backlight off */
	CCB_ACTION_LIGHT_FLASH,	/* charlcd's backlight on for a short time */
};

/* The state of the escape sequence parser. Initialise it to zero. */
struct ccb_escape {
	u8 state;		/* one of CCB_IN_* */
	u8 numbers[2];		/* the sequence's first two parameters, limited to 255 */
	u8 index;		/* which of @numbers is being read */
	bool unsupported;	/* the sequence cannot be one of those that have an effect */
	bool has_args;		/* the sequence has parameters; for a charlcd move, a column */
};

enum ccb_action ccb_escape_feed(struct ccb_escape *escape, u8 byte);

#endif /* _CCB_ESCAPE_H */
