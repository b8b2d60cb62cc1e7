/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_ESCAPE_H
#define _CCB_ESCAPE_H

#include <linux/types.h>

enum ccb_action {
	CCB_ACTION_TEXT,	/* the byte is not part of a sequence */
	CCB_ACTION_SKIP,
	CCB_ACTION_CLEAR,
	CCB_ACTION_ERASE,	/* from the cursor on */
	CCB_ACTION_HOME,	/* to the start of a row */
	CCB_ACTION_BACK,
	CCB_ACTION_LIGHT_ON,
	CCB_ACTION_LIGHT_OFF,
	CCB_ACTION_LIGHT_FLASH,
};

/* Starts out zeroed. */
struct ccb_escape {
	u8 state;
	/* The first two numbers of a sequence, up to 255, and which one is being read. */
	u8 numbers[2];
	u8 index;
	/* It has something that rules out the sequences that we know. */
	bool unsupported;
	/* It has parameters; for a charlcd move, a column. */
	bool has_args;
};

enum ccb_action ccb_escape_feed(struct ccb_escape *escape, u8 byte);

#endif /* _CCB_ESCAPE_H */
