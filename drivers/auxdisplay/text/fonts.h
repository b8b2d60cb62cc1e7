/* SPDX-License-Identifier: GPL-2.0 */
/* linedisp's fonts, which users can replace. */
#ifndef _CCB_FONTS_H
#define _CCB_FONTS_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

struct ccb_fonts {
	const struct seg7_conversion_map *seg7;
	const struct seg14_conversion_map *seg14;
	/* Of the latter, the capitals stand in for the small letters. */
	bool capitals;
};

#endif /* _CCB_FONTS_H */
