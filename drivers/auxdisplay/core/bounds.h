/* SPDX-License-Identifier: GPL-2.0 */
/* How large a panel can be. ccbctl includes this too, so it holds nothing but numbers. */
#ifndef _CCB_BOUNDS_H
#define _CCB_BOUNDS_H

#define CCB_MAX_SEGMENT		1024
#define CCB_MAX_LINES		16
#define CCB_MAX_CELLS		64
#define CCB_MAX_ICONS		256
/* The most segments that one property can list. */
#define CCB_MAX_LISTED		64
#define CCB_MAX_MARK_SEGMENTS	8
#define CCB_MAX_ALSO_LIT	32

#define CCB_MATRIX_ADDR		0x67
#define CCB_MATRIX_GRIDS	16
/* Segment 8 (grid - 1) + n is that grid's ADn. */
#define CCB_MATRIX_EXTRAS	8

#endif /* _CCB_BOUNDS_H */
