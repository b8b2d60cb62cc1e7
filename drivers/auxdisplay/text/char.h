/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_CHAR_H
#define _CCB_CHAR_H

/*
 * A decoded character is one byte. Values below this are ASCII. The meaning of the other values is
 * defined by the line's struct ccb_charset.
 */
#define CCB_FIRST_NON_ASCII	0x80
/*
 * A character that is laid out like a colon but stays unlit, so that a clock's colon can blink
 * without the digits moving. The value 0 is free, because no text contains a NUL.
 */
#define CCB_CHAR_DARK_COLON	0

#endif /* _CCB_CHAR_H */
