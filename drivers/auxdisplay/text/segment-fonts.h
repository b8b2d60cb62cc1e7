/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_STROKES_H
#define _CCB_STROKES_H

#include "fonts.h"

/* Constant once ccb_strokes_init() has run. */
extern const struct ccb_fonts ccb_default_fonts;

void ccb_strokes_init(void);

#endif /* _CCB_STROKES_H */
