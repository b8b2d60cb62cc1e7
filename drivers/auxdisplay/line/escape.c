// SPDX-License-Identifier: GPL-2.0
/* Picks the escape sequences of terminals and of charlcd out of a byte stream. */

#include <linux/types.h>

#include "escape.h"

#define CCB_ESC		0x1b

enum {
	CCB_IN_TEXT,
	CCB_IN_ESCAPE,		/* after ESC */
	CCB_IN_SELECT,		/* after ESC and an intermediate, as in ESC ( B */
	CCB_IN_CONTROL,		/* after ESC [ */
	CCB_IN_STRING,		/* after ESC ], up to BEL or the next sequence */
	CCB_IN_LCD,		/* after charlcd's ESC [ L */
	CCB_IN_LCD_ARGS,	/* in a charlcd command that ends with ';' */
};

static enum ccb_action ccb_escape_control(struct ccb_escape *escape, u8 byte)
{
	if (byte < '@') {
		escape->param = escape->param ? 0xff : byte;
		return CCB_ACTION_SKIP;
	}

	escape->state = byte == 'L' && !escape->param ? CCB_IN_LCD : CCB_IN_TEXT;
	if (byte == 'J' && escape->param == '2')
		return CCB_ACTION_CLEAR;
	if (byte == 'H' && !escape->param)
		return CCB_ACTION_HOME;

	return CCB_ACTION_SKIP;
}

static enum ccb_action ccb_escape_lcd(struct ccb_escape *escape, u8 byte)
{
	escape->state = byte == 'x' || byte == 'y' || byte == 'G' ? CCB_IN_LCD_ARGS : CCB_IN_TEXT;

	switch (byte) {
	case '+':
		return CCB_ACTION_LIGHT_ON;
	case '-':
		return CCB_ACTION_LIGHT_OFF;
	case '*':
		return CCB_ACTION_LIGHT_FLASH;
	case 'I':
		return CCB_ACTION_CLEAR;
	default:
		return CCB_ACTION_SKIP;
	}
}

enum ccb_action ccb_escape_feed(struct ccb_escape *escape, u8 byte)
{
	/* Padding, as on a terminal: C programs tend to write one too many. */
	if (!byte)
		return CCB_ACTION_SKIP;

	/* These end any sequence, so a broken one swallows no more than its line. */
	switch (byte) {
	case CCB_ESC:
		*escape = (struct ccb_escape) { .state = CCB_IN_ESCAPE };
		return CCB_ACTION_SKIP;
	case '\f':
		escape->state = CCB_IN_TEXT;
		return CCB_ACTION_CLEAR;
	case '\n':
	case '\r':
		escape->state = CCB_IN_TEXT;
		break;
	}

	switch (escape->state) {
	case CCB_IN_TEXT:
		return CCB_ACTION_TEXT;
	case CCB_IN_CONTROL:
		return ccb_escape_control(escape, byte);
	case CCB_IN_LCD:
		return ccb_escape_lcd(escape, byte);
	case CCB_IN_ESCAPE:
		if (byte == '[')
			escape->state = CCB_IN_CONTROL;
		else if (byte == ']')
			escape->state = CCB_IN_STRING;
		else
			escape->state = byte < '0' ? CCB_IN_SELECT : CCB_IN_TEXT;
		break;
	case CCB_IN_SELECT:
		if (byte >= '0')
			escape->state = CCB_IN_TEXT;
		break;
	case CCB_IN_STRING:
		if (byte == '\a')
			escape->state = CCB_IN_TEXT;
		break;
	case CCB_IN_LCD_ARGS:
		if (byte == ';')
			escape->state = CCB_IN_TEXT;
		break;
	}

	return CCB_ACTION_SKIP;
}
