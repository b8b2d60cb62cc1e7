/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_FRAME_H
#define _CCB_FRAME_H

#include <linux/types.h>

#include "../layouts/notation.h"

void ccb_frame_encode(const struct ccb_layout *layout, unsigned int frame,
		      const unsigned long *segments, const u16 *controls, u8 *bits);

#endif /* _CCB_FRAME_H */
