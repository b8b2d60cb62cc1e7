/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_DECODE_H
#define _CCB_DECODE_H

#include <linux/types.h>

#include "char.h"
#include "translit.h"

/* The maximum size of a text in bytes, not counting the line end. */
#define CCB_MAX_TEXT		4000

/**
 * struct ccb_charset - what a driver can show beyond ASCII
 * @find: store in chars the one or two characters that show a non-ASCII code point, and return
 *	their number; return 0 if the character set lacks the code point
 */
struct ccb_charset {
	size_t (*find)(const struct ccb_charset *charset, u32 code, u8 *chars);
};

/*
 * The state of the decoder. Initialise it to zero, except for @charset. When bytes are appended to
 * a text, decoding can continue from this state.
 */
struct ccb_decoder {
	const struct ccb_charset *charset;
	/* The last visible code point. It is not converted until the next one is known. */
	struct ccb_context ctx;
	size_t pos;		/* the number of bytes consumed */
	size_t len;		/* the number of characters produced from them so far */
	bool utf8;		/* the text contains multi-byte UTF-8 */
	bool cp1252;		/* the text contains invalid UTF-8, read as Windows-1252 */
	bool other_page;	/* those bytes seem to be in a different code page */
};

size_t ccb_decode_back(const u8 *bytes, size_t size);
size_t ccb_decode_unfinished(const u8 *bytes, size_t size);
size_t ccb_decode(struct ccb_decoder *decoder, const u8 *bytes, size_t size, u8 *chars,
		  size_t room);

#endif /* _CCB_DECODE_H */
