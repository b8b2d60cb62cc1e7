// SPDX-License-Identifier: GPL-2.0
/* Recognises the escape sequences of terminals and of charlcd in a byte stream. */

#include <linux/types.h>

#include "escape.h"

#define CCB_ESC		0x1b

enum {
	CCB_IN_TEXT,
	CCB_IN_ESCAPE,		/* after ESC */
	CCB_IN_SELECT,		/* after ESC and an intermediate, as in ESC ( B */
	CCB_IN_CONTROL,		/* after ESC [ */
	CCB_IN_STRING,		/* after ESC ] or ESC P, up to BEL or the next sequence */
	CCB_IN_LCD,		/* after charlcd's ESC [ L */
	CCB_IN_LCD_ARGS,	/* in a charlcd command that ends with ';' */
};

/* Append a decimal digit to the current parameter. Return false if @byte is not a digit. */
static bool ccb_escape_digit(struct ccb_escape *escape, u8 byte)
{
	u8 *number = &escape->numbers[escape->index];

	if (byte < '0' || byte > '9')
		return false;
	*number = *number < 25 ? *number * 10 + byte - '0' : 255;

	return true;
}

/* Parse a byte of a control sequence, which starts with ESC [. */
static enum ccb_action ccb_escape_control(struct ccb_escape *escape, u8 byte)
{
	if (byte < '@') {
		if (byte == ';' && !escape->index)
			escape->index++;
		else if (!ccb_escape_digit(escape, byte))
			escape->unsupported = true;
		escape->has_args = true;
		return CCB_ACTION_SKIP;
	}

	escape->state = byte == 'L' && !escape->has_args ? CCB_IN_LCD : CCB_IN_TEXT;
	if (escape->unsupported)
		return CCB_ACTION_SKIP;

	/* Columns are numbered from 1, and 0 also means the first column. */
	switch (byte) {
	case 'J':
	case 'K':
		if (!escape->numbers[0])
			return CCB_ACTION_ERASE;
		return escape->numbers[0] == 2 ? CCB_ACTION_CLEAR : CCB_ACTION_SKIP;
	case 'H':
	case 'f':
		return escape->numbers[1] <= 1 ? CCB_ACTION_HOME : CCB_ACTION_SKIP;
	case 'G':
		return escape->numbers[0] <= 1 ? CCB_ACTION_HOME : CCB_ACTION_SKIP;
	default:
		return CCB_ACTION_SKIP;
	}
}

/* Parse a byte of a charlcd command's arguments, such as "x0y1;". The column is numbers[0]. */
static enum ccb_action ccb_escape_lcd_args(struct ccb_escape *escape, u8 byte)
{
	if (byte == ';') {
		escape->state = CCB_IN_TEXT;
		if (escape->has_args && !escape->unsupported && !escape->numbers[0])
			return CCB_ACTION_HOME;
	} else if (byte == 'x' || byte == 'y') {
		escape->index = byte == 'y';
		escape->has_args |= byte == 'x';
	} else if (!ccb_escape_digit(escape, byte)) {
		escape->unsupported = true;
	}

	return CCB_ACTION_SKIP;
}

/* Parse the command letter that follows charlcd's ESC [ L. */
static enum ccb_action ccb_escape_lcd(struct ccb_escape *escape, u8 byte)
{
	escape->state = CCB_IN_TEXT;

	switch (byte) {
	case '+':
		return CCB_ACTION_LIGHT_ON;
	case '-':
		return CCB_ACTION_LIGHT_OFF;
	case '*':
		return CCB_ACTION_LIGHT_FLASH;
	case 'x':
	case 'y':
	case 'G':
		escape->state = CCB_IN_LCD_ARGS;
		return ccb_escape_lcd_args(escape, byte);
	case 'I':
		return CCB_ACTION_CLEAR;
	case 'k':
		return CCB_ACTION_ERASE;
	default:
		return CCB_ACTION_SKIP;
	}
}

/* Parse the next byte of the stream, and return what the caller is to do. */
enum ccb_action ccb_escape_feed(struct ccb_escape *escape, u8 byte)
{
	/* Ignore NULs, as a terminal does. C programs often write a string's terminator too. */
	if (!byte)
		return CCB_ACTION_SKIP;

	/* These bytes end any sequence, so a malformed one discards at most one input line. */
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
		return byte == '\b' ? CCB_ACTION_BACK : CCB_ACTION_TEXT;
	case CCB_IN_CONTROL:
		return ccb_escape_control(escape, byte);
	case CCB_IN_LCD:
		return ccb_escape_lcd(escape, byte);
	case CCB_IN_ESCAPE:
		if (byte == '[')
			escape->state = CCB_IN_CONTROL;
		else if (byte == ']' || byte == 'P')
			escape->state = CCB_IN_STRING;
		else
			escape->state = byte < '0' ? CCB_IN_SELECT : CCB_IN_TEXT;
		return byte == 'c' ? CCB_ACTION_CLEAR : CCB_ACTION_SKIP;
	case CCB_IN_SELECT:
		if (byte >= '0')
			escape->state = CCB_IN_TEXT;
		break;
	case CCB_IN_STRING:
		/* The Linux console's palette reset, ESC ] R, has no terminator. */
		if (byte == '\a' || (byte == 'R' && !escape->has_args))
			escape->state = CCB_IN_TEXT;
		escape->has_args = true;
		break;
	case CCB_IN_LCD_ARGS:
		return ccb_escape_lcd_args(escape, byte);
	}

	return CCB_ACTION_SKIP;
}
