/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_UTF16_H
#define _CCB_UTF16_H

#include <linux/types.h>

#define CCB_MAX_UTF8	4

/* Starts out zeroed, and then passes bytes on as they are. */
struct ccb_utf16 {
	bool on;
	bool big_endian;
	/* The first byte of a unit has come. */
	bool half;
	u8 first;
	/* The first of a pair of surrogates, or 0. */
	u16 high;
};

size_t ccb_utf8_encode(u32 code, u8 *utf8);
bool ccb_utf16_detect(struct ccb_utf16 *utf16, const u8 *bytes, size_t size);
size_t ccb_utf16_feed(struct ccb_utf16 *utf16, u8 byte, u8 *utf8);

#endif /* _CCB_UTF16_H */
