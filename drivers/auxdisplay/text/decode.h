/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_DECODE_H
#define _CCB_DECODE_H

#include <linux/types.h>

#include "char.h"
#include "translit.h"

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

/* Starts out zeroed but for @charset, and can go on when its text has grown. */
struct ccb_decoder {
	const struct ccb_charset *charset;
	/* The last visible code point, which waits for the next. */
	struct ccb_context ctx;
	/* The bytes that have been read, and the characters that are settled. */
	size_t pos;
	size_t len;
	/* The text has UTF-8; it has Windows-1252; that looks like another code page. */
	bool utf8;
	bool cp1252;
	bool other_page;
};

size_t ccb_decode_back(const u8 *bytes, size_t size);
size_t ccb_decode_unfinished(const u8 *bytes, size_t size);
size_t ccb_decode(struct ccb_decoder *decoder, const u8 *bytes, size_t size, u8 *chars,
		  size_t room);

#endif /* _CCB_DECODE_H */
