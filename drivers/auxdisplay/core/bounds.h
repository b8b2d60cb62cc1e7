/* SPDX-License-Identifier: GPL-2.0 */
/* Limits on what a device tree can describe. User-space tools include this header too. */
#ifndef _CCB_BOUNDS_H
#define _CCB_BOUNDS_H

#define CCB_MAX_SEGMENT		1024	/* segments on one chip */
#define CCB_MAX_LINES		16	/* text lines on one chip */
#define CCB_MAX_CELLS		64	/* digits in one text line */
#define CCB_MAX_ICONS		256
#define CCB_MAX_LISTED		64	/* segments listed in one device-tree property */
#define CCB_MAX_MARK_SEGMENTS	8	/* segments in a digit's dot or colon */
#define CCB_MAX_ALSO_LIT	32	/* extra segments in a digit's also-lit property */
#define CCB_MATRIX_ADDR		0x67	/* the bus address of the LC75710 dot-matrix family */
#define CCB_MATRIX_GRIDS	16	/* characters on an LC75710 */
#define CCB_MATRIX_EXTRAS	8	/* icon segments beside each character of an LC75710 */

#endif /* _CCB_BOUNDS_H */
