/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_CHAR_H
#define _CCB_CHAR_H

/* A character is ASCII, or from here on one of the driver's own. */
#define CCB_FIRST_NON_ASCII	0x80
/* No text holds a NUL. This takes a colon's place and leaves it dark, so that a clock can blink. */
#define CCB_CHAR_DARK_COLON	0

#endif /* _CCB_CHAR_H */
