/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_FOLD_H
#define _CCB_FOLD_H

#include <linux/types.h>

#include "translit.h"

/* The maximum number of characters that ccb_fold() produces for one code point. */
#define CCB_MAX_FOLD	4

/* The degree sign, which is the only non-ASCII character that ccb_fold() produces. */
#define CCB_FOLD_DEGREE	0xb0

bool ccb_fold_is_invisible(u32 code);
size_t ccb_fold(const struct ccb_context *ctx, u8 *chars);

#endif /* _CCB_FOLD_H */
