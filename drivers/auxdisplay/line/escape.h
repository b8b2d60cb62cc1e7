/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_ESCAPE_H
#define _CCB_ESCAPE_H

#include <linux/types.h>

enum ccb_action {
	CCB_ACTION_TEXT,	/* the byte is not part of a sequence */
	CCB_ACTION_SKIP,
	CCB_ACTION_CLEAR,
	CCB_ACTION_HOME,
	CCB_ACTION_LIGHT_ON,
	CCB_ACTION_LIGHT_OFF,
	CCB_ACTION_LIGHT_FLASH,
};

/* Starts out zeroed. */
struct ccb_escape {
	u8 state;
	/* The parameters of a control sequence: 0 for none, 0xff for several bytes. */
	u8 param;
};

enum ccb_action ccb_escape_feed(struct ccb_escape *escape, u8 byte);

#endif /* _CCB_ESCAPE_H */
