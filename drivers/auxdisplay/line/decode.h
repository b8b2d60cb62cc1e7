/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_DECODE_H
#define _CCB_DECODE_H

#include <linux/types.h>

#include "char.h"

/* In bytes, without the line end. */
#define CCB_MAX_TEXT		4000

/**
 * struct ccb_charset - what a driver can show beyond ASCII
 * @find: fills in its own characters for a code point above ASCII, at most two, and
 *	returns how many; 0 if it has none
 */
struct ccb_charset {
	size_t (*find)(const struct ccb_charset *charset, u32 code, u8 *chars);
};

bool ccb_decode_is_blank(const u8 *bytes, size_t size);
bool ccb_decode_is_foreign(const u8 *bytes, size_t size);
size_t ccb_decode_back(const u8 *bytes, size_t size);
size_t ccb_decode_unfinished(const u8 *bytes, size_t size);
size_t ccb_decode(const struct ccb_charset *charset, const u8 *bytes, size_t size, u8 *chars);

#endif /* _CCB_DECODE_H */
