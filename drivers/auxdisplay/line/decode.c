// SPDX-License-Identifier: GPL-2.0
/* From the bytes that people write to the characters that the fonts have. */

#include <linux/types.h>

#include "decode.h"
#include "escape.h"

/* The fonts' question mark passes for a 7. */
#define CCB_CHAR_UNKNOWN	'_'
#define CCB_CHAR_NONE		-1

#define CCB_DEGREE		0x00b0

#define CCB_ROW			64

/* The base letters of U+00C0 to U+023F. */
static const char ccb_latin[][CCB_ROW + 1] = {
	"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy",
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL",
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
	"bBBb___Cc_DDd____FfG___IKkl__NnOOo__Pp_____tTtTUu_VYyZz_________",
	"____DDdLLlNNnAaIiOoUuUuUuUuUu_AaAaAaGgGgKkOoOo__jDDdGg__NnAaAaOo",
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt__HhNd__ZzAaEeOoOoOoOoYylnt___ACcLTs",
};

/* Those of U+1E00 to U+1EFF. */
static const char ccb_latin_additional[][CCB_ROW + 1] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwyasssS_AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy____Yy",
};

static int ccb_fold(u32 code)
{
	switch (code) {
	case '\t':
	case '\n':
	case 0x00a0:			/* no-break space */
	case 0x2000 ... 0x200a:		/* typographic spaces */
	case 0x202f:
	case 0x205f:
	case 0x3000:
		return ' ';
	case '\r':
	case 0x00ad:			/* soft hyphen */
	case 0x0300 ... 0x036f:		/* accents of decomposed letters */
	case 0x200b ... 0x200f:		/* joiners and direction marks */
	case 0x202a ... 0x202e:
	case 0x2060:
	case 0xfe00 ... 0xfe0f:		/* variation selectors */
	case 0xfeff:			/* byte-order mark */
		return CCB_CHAR_NONE;
	case CCB_DEGREE:
	case 0x00ba:			/* the ordinal sign, typed for its looks */
	case 0x02da:
		return CCB_DEGREE;
	case 0x0096 ... 0x0097:		/* here and below: Windows-1252 */
	case 0x2010 ... 0x2015:
	case 0x2212:
		return '-';
	case 0x0091 ... 0x0092:
	case 0x00b4:
	case 0x02bc:
	case 0x2018 ... 0x201b:
	case 0x2032:
	case 0x2039 ... 0x203a:
		return '\'';
	case 0x0093 ... 0x0094:
	case 0x00ab:
	case 0x00bb:
	case 0x201c ... 0x201f:
	case 0x2033:
		return '"';
	case 0x00b5:			/* micro, and the Greek letter */
	case 0x03bc:
		return 'u';
	case 0x2236:			/* the ratio sign, which some clocks print */
		return ':';
	case 0x00c0 ... 0x023f:
		return ccb_latin[(code - 0x00c0) / CCB_ROW][code % CCB_ROW];
	case 0x1e00 ... 0x1eff:
		return ccb_latin_additional[(code - 0x1e00) / CCB_ROW][code % CCB_ROW];
	case 0xff01 ... 0xff5e:		/* full-width ASCII */
		return code - 0xff01 + '!';
	default:
		return code < 0x80 ? code : CCB_CHAR_UNKNOWN;
	}
}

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

/* The size without line ends at the end. */
size_t ccb_decode_trim(const u8 *bytes, size_t size)
{
	while (size && (bytes[size - 1] == '\n' || bytes[size - 1] == '\r'))
		size--;

	return size;
}

/* How many bytes at the end may be the first part of a UTF-8 character. */
size_t ccb_decode_unfinished(const u8 *bytes, size_t size)
{
	size_t len;

	for (len = 1; len <= size && len < 4; len++) {
		if ((bytes[size - len] & 0xc0) != 0x80)
			return ccb_utf8_length(bytes[size - len]) > len ? len : 0;
	}

	return 0;
}

/**
 * ccb_decode() - turn any bytes into characters
 * @charset: the characters that are not folded to ASCII
 * @bytes: the text
 * @size: its size
 * @chars: room for @size characters
 *
 * Return: the number of characters.
 */
size_t ccb_decode(const struct ccb_charset *charset, const u8 *bytes, size_t size, u8 *chars)
{
	struct ccb_escape escape = { };
	size_t pos = 0, len = 0;
	enum ccb_action action;
	u32 code;
	int c;

	size = ccb_decode_trim(bytes, size);

	while (pos < size) {
		action = ccb_escape_feed(&escape, bytes[pos]);
		if (action != CCB_ACTION_TEXT) {
			if (action == CCB_ACTION_CLEAR || action == CCB_ACTION_HOME)
				len = 0;
			pos++;
			continue;
		}

		pos += ccb_utf8_decode(bytes + pos, size - pos, &code);
		c = (code < 0x80 ? code : charset->find(charset, code)) ?: -1;
		if (code < 0x80 || c < 0) {
			c = ccb_fold(code);
			if (c == CCB_DEGREE)
				c = charset->find(charset, c) ?: 'o';
		}
		if (c != CCB_CHAR_NONE)
			chars[len++] = c;
	}

	return len;
}
