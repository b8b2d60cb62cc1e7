/* SPDX-License-Identifier: GPL-2.0 */
/* The segment fonts of a line, which users can replace through map_seg7 and map_seg14. */
#ifndef _CCB_FONTS_H
#define _CCB_FONTS_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

struct ccb_fonts {
	const struct seg7_conversion_map *seg7;
	const struct seg14_conversion_map *seg14;
	/* Draw small letters as capitals when using the 14-segment font. */
	bool capitals;
};

#endif /* _CCB_FONTS_H */
