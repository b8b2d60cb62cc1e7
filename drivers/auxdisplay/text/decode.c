// SPDX-License-Identifier: GPL-2.0
/* From the bytes of a text to the characters that a driver can show. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/ctype.h>
#include <linux/string.h>
#include <linux/types.h>

#include "compose.h"
#include "decode.h"
#include "fold.h"

/* What Windows-1252 has in the place of Latin-1's controls, from 0x80. Its gaps are invisible. */
static const u16 ccb_cp1252[] = {
	0x20ac, 0x200b, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x200b, 0x017d, 0x200b,
	0x200b, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x200b, 0x017e, 0x0178,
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

/* Whether half a sequence at the end is UTF-8 that was cut short, and no Western letter. */
static bool ccb_decode_is_truncated(const struct ccb_decoder *decoder, const u8 *tail, size_t size)
{
	u8 before = decoder->pos ? tail[-1] : 0;

	if (decoder->cp1252 || (size == 1 && *tail >= 0xdf && *tail != 0xe2 && isalpha(before)))
		return false;

	/* These start UTF-8's punctuation, its emoji and its Latin letters. */
	return decoder->utf8 || *tail == 0xe2 || *tail == 0xf0 ||
	       (*tail <= 0xc5 && !isupper(before));
}

/* A Western word's last letter and the sign behind it, as in CAFÉ’S, can be valid UTF-8. */
static bool ccb_decode_is_false_utf8(const struct ccb_decoder *decoder, const u8 *lead, u32 code)
{
	u8 before = decoder->pos && lead[-1] < 0x80 ? lead[-1] : 0;
	/* Not those that start UTF-8's Latin letters, nor the multiplication sign. */
	bool fits = *lead == 0xdf ? isalpha(before) :
		    *lead > 0xc5 && *lead < 0xdf && *lead != 0xd7 && isupper(before);
	/* Phonetics, but for Azerbaijan's schwa, and scripts that no glass shows. */
	bool rare = (code >= 0x240 && code < 0x2b0 && code != 0x259) ||
		    (code >= 0x492 && code < 0x800) || (code >= 0x4000 && code < 0xe000);

	return decoder->cp1252 ? fits || rare : fits && rare && !decoder->utf8;
}

static bool ccb_decode_is_high(u32 code)
{
	return code > 0xa0 && code <= 0xff && code != 0xab && code != 0xbb;
}

/*
 * Western words hardly have three bytes above ASCII in a row, or a letter behind one of
 * the signs that are Polish and Czech letters in their own code pages.
 */
static bool ccb_decode_is_other_page(const struct ccb_context *ctx, u32 code)
{
	if (!ccb_decode_is_high(ctx->code) || code > 0xff)
		return false;

	return (ccb_decode_is_high(ctx->before) && ccb_decode_is_high(code)) ||
	       (isalpha(code) && strchr("\xa3\xa5\xaf\xb1\xb3\xb6\xb9\xbc\xbe", ctx->code));
}

static size_t ccb_decode_one(const struct ccb_charset *charset, const struct ccb_context *ctx,
			     u8 *chars)
{
	size_t i, len = 0;

	/* A word is not left half Greek for the sake of the few letters that some glass has. */
	if (ctx->code >= 0x80 && !ccb_translit_in_greek_word(ctx))
		len = charset->find(charset, ctx->code, chars);
	if (len)
		return len;

	len = ccb_fold(ctx, chars);
	for (i = 0; i < len; i++) {
		if (chars[i] == CCB_FOLD_DEGREE && !charset->find(charset, chars[i], &chars[i]))
			chars[i] = 'o';
	}

	return len;
}

/* Take the next code point, or 0 for the end, and spell the one that has waited for it. */
static void ccb_decode_push(struct ccb_decoder *decoder, u32 code, u8 *chars, size_t room)
{
	struct ccb_context *ctx = &decoder->ctx;
	u8 spelt[CCB_MAX_FOLD];
	size_t i, len;

	if (code >= 0x80 && code < 0x80 + ARRAY_SIZE(ccb_cp1252))
		code = ccb_cp1252[code - 0x80];
	if (ccb_fold_is_invisible(code)) {
		ctx->code = ccb_compose(ctx->code, code);
		return;
	}

	decoder->other_page |= decoder->cp1252 && ccb_decode_is_other_page(ctx, code);
	ctx->after = code;
	len = ctx->code ? ccb_decode_one(decoder->charset, ctx, spelt) : 0;
	for (i = 0; i < len; i++, decoder->len++) {
		if (decoder->len < room)
			chars[decoder->len] = spelt[i];
	}
	ctx->before = ctx->code;
	ctx->code = code;
}

/**
 * ccb_decode() - turn any bytes into characters
 * @decoder: new, or as a start of these bytes has left it
 * @bytes: the text, without escape sequences and NULs
 * @size: its size
 * @chars: receives the characters; it holds those that @decoder has settled
 * @room: its size, which may be too small
 *
 * Return: the number of characters.
 */
size_t ccb_decode(struct ccb_decoder *decoder, const u8 *bytes, size_t size, u8 *chars,
		  size_t room)
{
	size_t len, whole, cut = size;
	struct ccb_decoder end;
	u32 code;

	/* A field of fixed width may have been padded behind the cut. */
	while (cut > decoder->pos && bytes[cut - 1] == ' ')
		cut--;
	len = ccb_decode_unfinished(bytes, cut);
	whole = len ? cut - len : size;

	while (decoder->pos < whole) {
		const u8 *lead = bytes + decoder->pos;
		struct ccb_decoder restart = { decoder->charset };

		len = ccb_utf8_decode(lead, whole - decoder->pos, &code);
		if (len > 1 && ccb_decode_is_false_utf8(decoder, lead, code))
			len = ccb_utf8_decode(lead, 1, &code);

		/* What tells the encoding or the language tells it for the whole text, once. */
		restart.cp1252 = decoder->cp1252 || (len == 1 && code >= 0x80);
		restart.ctx.language = decoder->ctx.language ?:
				       ccb_translit_language(decoder->ctx.code, code);
		if (restart.cp1252 != decoder->cp1252 ||
		    restart.ctx.language != decoder->ctx.language) {
			*decoder = restart;
			continue;
		}

		decoder->utf8 |= len > 1;
		decoder->pos += len;
		ccb_decode_push(decoder, code, chars, room);
	}

	/* More bytes would change the rest. */
	end = *decoder;
	if (whole < size && ccb_decode_is_truncated(decoder, bytes + whole, cut - whole))
		end.pos = cut;
	while (end.pos < size)
		ccb_decode_push(&end, bytes[end.pos++], chars, room);
	ccb_decode_push(&end, 0, chars, room);

	return end.len;
}
