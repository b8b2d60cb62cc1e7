// SPDX-License-Identifier: GPL-2.0
/* From the bytes of a text to the characters that a driver can show. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/string.h>
#include <linux/types.h>

#include "compose.h"
#include "decode.h"
#include "fold.h"

/* What Windows-1252 has in the place of Latin-1's control characters, from 0x80. */
static const u16 ccb_windows[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

/* The length of the sequence that @lead starts. */
static size_t ccb_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;

	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/*
 * Returns the number of bytes used. The kernel's utf8_to_utf32() is part of NLS,
 * which this one call does not justify.
 */
static size_t ccb_utf8_decode(const u8 *bytes, size_t size, u32 *code)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t i, len = ccb_utf8_length(bytes[0]);
	u32 value = bytes[0] & 0x7f >> len;

	/* Unless it proves to be UTF-8, it is Latin-1. */
	*code = bytes[0];
	if (len == 1 || len > size)
		return 1;

	for (i = 1; i < len; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 1;
		value = value << 6 | (bytes[i] & 0x3f);
	}
	if (value < lowest[len] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
		return 1;

	*code = value;

	return len;
}

/* How many bytes at the end may be the first part of a character or byte-order mark. */
size_t ccb_decode_unfinished(const u8 *bytes, size_t size)
{
	size_t len;

	if (size == 1 && bytes[0] >= 0xfe)
		return 1;

	for (len = 1; len <= size && len < 4; len++) {
		if ((bytes[size - len] & 0xc0) != 0x80)
			return ccb_utf8_length(bytes[size - len]) > len ? len : 0;
	}

	return 0;
}

/* Whether there is nothing but spaces, tabs and line ends. */
bool ccb_decode_is_blank(const u8 *bytes, size_t size)
{
	for (; size; size--, bytes++) {
		if (*bytes != ' ' && *bytes != '\t' && *bytes != '\n' && *bytes != '\r')
			return false;
	}

	return true;
}

/* Western words hardly have three letters in a row that are not ASCII. Other code pages do. */
bool ccb_decode_is_foreign(const u8 *bytes, size_t size)
{
	size_t pos, len, run = 0;
	u32 code;

	for (pos = 0; pos < size && run < 3; pos += len) {
		len = bytes[pos] < 0x80 ? 1 : ccb_utf8_decode(bytes + pos, size - pos, &code);
		run = len == 1 && bytes[pos] >= 0x80 ? run + 1 : 0;
	}

	return run == 3;
}

/* The size without the last character, and the invisible ones behind it. */
size_t ccb_decode_back(const u8 *bytes, size_t size)
{
	size_t len;
	u32 code;

	while (size) {
		for (len = size < 4 ? size : 4; ; len--) {
			if (ccb_utf8_decode(bytes + size - len, len, &code) == len)
				break;
		}
		size -= len;
		if (!ccb_fold_is_invisible(code))
			break;
	}

	return size;
}

struct ccb_decoder {
	const u8 *pos;
	const u8 *end;
	/* The next visible code point, or 0 at the end. */
	u32 ahead;
};

/* Returns the code point that was ahead, with its accents, and reads on to the next. */
static u32 ccb_decode_next(struct ccb_decoder *decoder)
{
	u32 next, code = decoder->ahead;

	for (decoder->ahead = 0; !decoder->ahead && decoder->pos < decoder->end;) {
		decoder->pos += ccb_utf8_decode(decoder->pos, decoder->end - decoder->pos, &next);
		if (next >= 0x80 && next < 0x80 + ARRAY_SIZE(ccb_windows))
			next = ccb_windows[next - 0x80];

		if (ccb_fold_is_invisible(next))
			code = ccb_compose(code, next);
		else
			decoder->ahead = next;
	}

	return code;
}

static enum ccb_language ccb_decode_language(struct ccb_decoder decoder)
{
	enum ccb_language language = CCB_RUSSIAN;
	u32 code;

	while (decoder.ahead && language == CCB_RUSSIAN) {
		code = ccb_decode_next(&decoder);
		language = ccb_translit_language(code, decoder.ahead);
	}

	return language;
}

static size_t ccb_decode_one(const struct ccb_charset *charset, const struct ccb_context *at,
			     u8 *chars)
{
	size_t i, len = 0;

	/* A word is not left half Greek for the sake of the few letters that some glass has. */
	if (at->code >= 0x80 && !ccb_translit_in_greek_word(at))
		len = charset->find(charset, at->code, chars);
	if (len)
		return len;

	len = ccb_fold(at, chars);
	for (i = 0; i < len; i++) {
		if (chars[i] == CCB_FOLD_DEGREE && !charset->find(charset, chars[i], &chars[i]))
			chars[i] = 'o';
	}

	return len;
}

/* Most texts are their own characters. */
static bool ccb_decode_is_plain(const u8 *bytes, size_t size)
{
	while (size && bytes[size - 1] >= ' ' && bytes[size - 1] < 0x80)
		size--;

	return !size;
}

/**
 * ccb_decode() - turn any bytes into characters
 * @charset: the characters that are not folded to ASCII
 * @bytes: the text, without escape sequences
 * @size: its size
 * @chars: receives the characters; NULL only to count them
 *
 * Return: the number of characters.
 */
size_t ccb_decode(const struct ccb_charset *charset, const u8 *bytes, size_t size, u8 *chars)
{
	struct ccb_decoder decoder = { bytes, bytes + size };
	struct ccb_context at = { };
	u8 unused[CCB_MAX_FOLD];
	size_t len = 0;

	if (ccb_decode_is_plain(bytes, size)) {
		if (chars)
			memcpy(chars, bytes, size);
		return size;
	}

	ccb_decode_next(&decoder);
	at.language = ccb_decode_language(decoder);
	while (decoder.ahead) {
		at.before = at.code;
		at.code = ccb_decode_next(&decoder);
		at.after = decoder.ahead;
		len += ccb_decode_one(charset, &at, chars ? chars + len : unused);
	}

	return len;
}
