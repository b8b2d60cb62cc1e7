/* SPDX-License-Identifier: GPL-2.0 */
/* The limits of a display's description. Programs include this header too. */
#ifndef _CCB_BOUNDS_H
#define _CCB_BOUNDS_H

#define CCB_MAX_SEGMENT		1024	/* the highest D number */
#define CCB_MAX_LINES		16	/* text lines on one chip */
#define CCB_MAX_CELLS		64	/* digits in one text line */
#define CCB_MAX_ICONS		256
#define CCB_MAX_LISTED		64	/* segments in one property */
#define CCB_MAX_MARK_SEGMENTS	8	/* segments in a digit's dot or colon */
#define CCB_MAX_ALSO_LIT	32	/* pairs in a digit's also-lit property */

/* The LC75710 family: its address, its digits, and the segments beside each digit. */
#define CCB_MATRIX_ADDR		0x67
#define CCB_MATRIX_GRIDS	16
#define CCB_MATRIX_EXTRAS	8

#endif /* _CCB_BOUNDS_H */
