/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SEGMENT_FONTS_H
#define _CCB_SEGMENT_FONTS_H

#include "fonts.h"

/* Constant once ccb_segment_fonts_init() has run. */
extern const struct ccb_fonts ccb_default_fonts;

void ccb_segment_fonts_init(void);

#endif /* _CCB_SEGMENT_FONTS_H */
