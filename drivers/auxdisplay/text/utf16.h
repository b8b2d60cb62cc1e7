/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_UTF16_H
#define _CCB_UTF16_H

#include <linux/types.h>

#define CCB_MAX_UTF8	4

/* The state of the UTF-16 converter. When zeroed, it passes bytes through unchanged. */
struct ccb_utf16 {
	bool on;		/* a byte-order mark has been seen, so the input is UTF-16 */
	bool big_endian;	/* the byte order that the mark gave */
	bool half;		/* only the first byte of a code unit has arrived */
	u8 first;		/* that first byte */
	u16 high;		/* a high surrogate that awaits its low surrogate, or 0 */
};

size_t ccb_utf8_encode(u32 code, u8 *utf8);
bool ccb_utf16_detect(struct ccb_utf16 *utf16, const u8 *bytes, size_t size);
size_t ccb_utf16_feed(struct ccb_utf16 *utf16, u8 byte, u8 *utf8);

#endif /* _CCB_UTF16_H */
