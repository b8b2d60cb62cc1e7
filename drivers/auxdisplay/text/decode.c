// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes the bytes of a text into characters that a driver can show. Bytes that are not valid
 * UTF-8 are read as Windows-1252.
 */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/ctype.h>
#include <linux/string.h>
#include <linux/types.h>

#include "compose.h"
#include "decode.h"
#include "fold.h"

/*
 * The code points of the Windows-1252 bytes 0x80 to 0x9f, which are control characters in Latin-1.
 * Unassigned bytes map to the zero-width space.
 */
static const u16 ccb_cp1252[] = {
	0x20ac, 0x200b, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x200b, 0x017d, 0x200b,
	0x200b, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x200b, 0x017e, 0x0178,
};

/* Return the length of the UTF-8 sequence that starts with @lead, or 1 for an invalid @lead. */
static size_t ccb_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;

	return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/*
 * Decode one code point into @code, and return the number of bytes used. The kernel's
 * utf8_to_utf32() is not used, because one call does not justify a dependency on NLS.
 */
static size_t ccb_utf8_decode(const u8 *bytes, size_t size, u32 *code)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t i, len = ccb_utf8_length(bytes[0]);
	u32 value = bytes[0] & 0x7f >> len;

	/* If the sequence is not valid UTF-8, return its first byte as Latin-1. */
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

/* Return how many of the last bytes may be a partial UTF-8 sequence or byte-order mark. */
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

/* Return the size of the text without its last visible character and anything after that. */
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

/*
 * Guess whether the partial sequence @tail at the end of a text is truncated UTF-8, which is
 * dropped, rather than Windows-1252, which is shown.
 */
static bool ccb_decode_is_truncated(const struct ccb_decoder *decoder, const u8 *tail, size_t size)
{
	u8 before = decoder->pos ? tail[-1] : 0;

	if (decoder->cp1252 || (size == 1 && *tail >= 0xdf && *tail != 0xe2 && isalpha(before)))
		return false;

	/* In UTF-8, 0xe2 starts punctuation, 0xf0 emoji, and bytes up to 0xc5 Latin letters. */
	return decoder->utf8 || *tail == 0xe2 || *tail == 0xf0 ||
	       (*tail <= 0xc5 && !isupper(before));
}

/*
 * Guess whether the sequence at @lead is Windows-1252 that is valid UTF-8 only by coincidence. That
 * happens when an accented letter is followed by punctuation, as in CAFÉ’S.
 */
static bool ccb_decode_is_false_utf8(const struct ccb_decoder *decoder, const u8 *lead, u32 code)
{
	u8 before = decoder->pos && lead[-1] < 0x80 ? lead[-1] : 0;
	/*
	 * In Windows-1252, @lead would be a letter that suits the letter before it. This excludes
	 * the bytes that start Latin letters in UTF-8, and the multiplication sign, 0xd7.
	 */
	bool fits = *lead == 0xdf ? isalpha(before) :
		    *lead > 0xc5 && *lead < 0xdf && *lead != 0xd7 && isupper(before);
	/* In UTF-8, @code would be phonetic (not Azerbaijani's schwa) or an unsupported script. */
	bool rare = (code >= 0x240 && code < 0x2b0 && code != 0x259) ||
		    (code >= 0x492 && code < 0x800) || (code >= 0x4000 && code < 0xe000);

	return decoder->cp1252 ? fits || rare : fits && rare && !decoder->utf8;
}

/* Return whether @code is a Latin-1 letter or symbol above ASCII, other than a guillemet. */
static bool ccb_decode_is_high(u32 code)
{
	return code > 0xa0 && code <= 0xff && code != 0xab && code != 0xbb;
}

/*
 * Guess whether a text that is being read as Windows-1252 is in a different code page. Western
 * European words rarely have three non-ASCII bytes in a row. They also rarely have a letter after
 * one of the listed symbols, whose bytes are letters in the Polish and Czech code pages.
 */
static bool ccb_decode_is_other_page(const struct ccb_context *ctx, u32 code)
{
	if (!ccb_decode_is_high(ctx->code) || code > 0xff)
		return false;

	return (ccb_decode_is_high(ctx->before) && ccb_decode_is_high(code)) ||
	       (isalpha(code) && strchr("\xa3\xa5\xaf\xb1\xb3\xb6\xb9\xbc\xbe", ctx->code));
}

/* Convert @ctx->code to characters from @charset, or else to ASCII. Return their number. */
static size_t ccb_decode_one(const struct ccb_charset *charset, const struct ccb_context *ctx,
			     u8 *chars)
{
	size_t i, len = 0;

	/* Transliterate a Greek word completely, even if @charset has a few of its letters. */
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

/*
 * Accept the next code point, or 0 at the end of the text, and convert the previous code point.
 * Conversion lags by one, because its result can depend on the code point that follows.
 */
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
 * ccb_decode() - decode arbitrary bytes into characters
 * @decoder: a new decoder, or one that has decoded a prefix of @bytes
 * @bytes: the whole text, without escape sequences and NULs
 * @size: the number of bytes
 * @chars: receives the characters; must already hold the first @decoder->len of them
 * @room: the size of @chars; characters that do not fit are counted but not stored
 *
 * Return: the number of characters in the whole text.
 */
size_t ccb_decode(struct ccb_decoder *decoder, const u8 *bytes, size_t size, u8 *chars,
		  size_t room)
{
	size_t len, whole, cut = size;
	struct ccb_decoder end;
	u32 code;

	/* A fixed-width field may have been truncated within a character, and then padded. */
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

		/*
		 * The encoding and the language apply to the whole text, so restart when either is
		 * discovered. Each can change only once.
		 */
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

	/* Finish with a copy of the decoder, because appended bytes could change this last part. */
	end = *decoder;
	if (whole < size && ccb_decode_is_truncated(decoder, bytes + whole, cut - whole))
		end.pos = cut;
	while (end.pos < size)
		ccb_decode_push(&end, bytes[end.pos++], chars, room);
	ccb_decode_push(&end, 0, chars, room);

	return end.len;
}
