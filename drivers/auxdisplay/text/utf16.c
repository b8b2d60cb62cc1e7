// SPDX-License-Identifier: GPL-2.0
/* Converts UTF-16 to UTF-8, a byte at a time. Windows saves "Unicode" text as UTF-16. */

#include <linux/types.h>

#include "utf16.h"

/* If @bytes start with a UTF-16 byte-order mark, switch conversion on and return true. */
bool ccb_utf16_detect(struct ccb_utf16 *utf16, const u8 *bytes, size_t size)
{
	if (size < 2 || bytes[0] < 0xfe || bytes[0] + bytes[1] != 0xfe + 0xff)
		return false;

	*utf16 = (struct ccb_utf16) { .on = true, .big_endian = bytes[0] == 0xfe };

	return true;
}

/* Encode a code point as UTF-8. Return the number of bytes, at most CCB_MAX_UTF8. */
size_t ccb_utf8_encode(u32 code, u8 *utf8)
{
	size_t i, len = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

	for (i = len - 1; i; i--, code >>= 6)
		utf8[i] = 0x80 | (code & 0x3f);
	utf8[0] = len == 1 ? code : (0xf00 >> len & 0xff) | code;

	return len;
}

/*
 * Convert the next input byte. Return the number of bytes stored in @utf8, from 0 to CCB_MAX_UTF8.
 * Unpaired surrogates are dropped.
 */
size_t ccb_utf16_feed(struct ccb_utf16 *utf16, u8 byte, u8 *utf8)
{
	u32 unit, high = utf16->high;

	if (!utf16->on) {
		utf8[0] = byte;
		return 1;
	}

	utf16->half = !utf16->half;
	if (utf16->half) {
		utf16->first = byte;
		return 0;
	}

	unit = utf16->big_endian ? utf16->first << 8 | byte : byte << 8 | utf16->first;
	utf16->high = unit >= 0xd800 && unit < 0xdc00 ? unit : 0;
	if (unit < 0xd800 || unit > 0xdfff)
		return ccb_utf8_encode(unit, utf8);
	if (utf16->high || !high)
		return 0;

	return ccb_utf8_encode(0x10000 + ((high - 0xd800) << 10) + unit - 0xdc00, utf8);
}
