// SPDX-License-Identifier: GPL-2.0
/* Folding: approximates a code point in ASCII, for a display that has no glyph for it. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/ctype.h>
#include <linux/types.h>

#include "char.h"
#include "fold.h"

#define CCB_CHAR_UNKNOWN	'_'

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

/* The base letters of U+1E00 to U+1EFF. */
static const char ccb_latin_additional[][CCB_ROW + 1] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwyasssS_AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy____Yy",
};

struct ccb_spelling {
	u16 code;
	char text[CCB_MAX_FOLD + 1];
};

/* Latin letters and ligatures that become several ASCII letters. */
static const struct ccb_spelling ccb_ligatures[] = {
	{ 0x00c6, "Ae" }, { 0x00de, "Th" }, { 0x00df, "ss" }, { 0x00e6, "ae" }, { 0x00fe, "th" },
	{ 0x0132, "IJ" }, { 0x0133, "ij" }, { 0x0152, "Oe" }, { 0x0153, "oe" }, { 0x01c4, "DZ" },
	{ 0x01c5, "Dz" }, { 0x01c6, "dz" }, { 0x01c7, "LJ" }, { 0x01c8, "Lj" }, { 0x01c9, "lj" },
	{ 0x01ca, "NJ" }, { 0x01cb, "Nj" }, { 0x01cc, "nj" }, { 0x01e2, "Ae" }, { 0x01e3, "ae" },
	{ 0x01f1, "DZ" }, { 0x01f2, "Dz" }, { 0x01f3, "dz" }, { 0x01fc, "Ae" }, { 0x01fd, "ae" },
	{ 0x1e9e, "SS" }, { 0xfb00, "ff" }, { 0xfb01, "fi" }, { 0xfb02, "fl" }, { 0xfb03, "ffi" },
	{ 0xfb04, "ffl" }, { 0xfb05, "st" }, { 0xfb06, "st" },
};

static const struct ccb_spelling ccb_signs[] = {
	{ 0x00a1, "!" }, { 0x00a2, "ct" }, { 0x00a3, "GBP" }, { 0x00a9, "(C)" }, { 0x00aa, "a" },
	{ 0x00ae, "(R)" }, { 0x00b1, "+/-" }, { 0x00b5, "u" }, { 0x00bf, "?" }, { 0x037e, "?" },
	{ 0x2025, ".." }, { 0x2026, "..." }, { 0x203c, "!!" }, { 0x2044, "/" }, { 0x20ac, "EUR" },
	{ 0x2103, "\260C" }, { 0x2109, "\260F" }, { 0x2116, "No" }, { 0x2117, "(P)" },
	{ 0x2122, "TM" }, { 0x2126, "Ohm" }, { 0x212a, "K" }, { 0x212b, "A" }, { 0x2190, "<-" },
	{ 0x2192, "->" }, { 0x2215, "/" }, { 0x2236, ":" }, { 0x2264, "<=" }, { 0x2265, ">=" },
	{ 0x266d, "b" }, { 0x266f, "#" }, { 0x3390, "Hz" }, { 0x3391, "kHz" }, { 0x3392, "MHz" },
};

static const struct ccb_spelling ccb_fractions[] = {
	{ 0x00bc, "1/4" }, { 0x00bd, "1/2" }, { 0x00be, "3/4" }, { 0x2153, "1/3" },
	{ 0x2154, "2/3" }, { 0x215b, "1/8" }, { 0x215c, "3/8" }, { 0x215d, "5/8" },
	{ 0x215e, "7/8" },
};

/* The Roman numerals, U+2160 to U+216B. */
static const char ccb_numerals[][CCB_MAX_FOLD + 1] = {
	"I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII",
};

/*
 * Sorted ranges of the code points that take no cell: combining accents, line separators, skin tone
 * modifiers, and Unicode's default-ignorable code points.
 */
static const u32 ccb_invisible[][2] = {
	{ 0x00ad, 0x00ad }, { 0x0300, 0x036f }, { 0x061c, 0x061c }, { 0x115f, 0x1160 },
	{ 0x17b4, 0x17b5 }, { 0x180b, 0x180f }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f }, { 0x2028, 0x202e }, { 0x2060, 0x206f }, { 0x20d0, 0x20ff },
	{ 0x3164, 0x3164 }, { 0xfe00, 0xfe0f }, { 0xfe20, 0xfe2f }, { 0xfeff, 0xfeff },
	{ 0xffa0, 0xffa0 }, { 0xfff0, 0xfff8 }, { 0x1bca0, 0x1bca3 }, { 0x1d173, 0x1d17a },
	{ 0x1f3fb, 0x1f3ff }, { 0xe0000, 0xe0fff },
};

bool ccb_fold_is_invisible(u32 code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ccb_invisible) && code >= ccb_invisible[i][0]; i++) {
		if (code <= ccb_invisible[i][1])
			return true;
	}

	return false;
}

/* Return the ASCII character for a superscript, or 0 if @code is not a superscript. */
static u8 ccb_fold_superscript(u32 code)
{
	switch (code) {
	case 0x00b2 ... 0x00b3:
		return code - 0x00b0 + '0';
	case 0x00b9:
		return '1';
	case 0x2070:
	case 0x2074 ... 0x207f:
		return "0___456789+-=()n"[code - 0x2070];
	default:
		return 0;
	}
}

/* Return the single character that approximates @code, or CCB_CHAR_UNKNOWN. */
static u8 ccb_fold_single(u32 code)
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
	case 0xe03a:			/* U+E000 + ':', in the private use area */
		return CCB_CHAR_DARK_COLON;
	case 0x00b0:
	case 0x00ba:			/* the ordinal indicator, often typed for a degree sign */
	case 0x02da:
		return CCB_FOLD_DEGREE;
	case 0x00b7:			/* middle dot and bullet, as between artist and title */
	case 0x2022:
	case 0x2010 ... 0x2015:
	case 0x2212:
		return '-';
	case 0x00b4:
	case 0x02bc:
	case 0x2018 ... 0x201b:
	case 0x2032:
	case 0x2039 ... 0x203a:
		return '\'';
	case 0x00ab:
	case 0x00bb:
	case 0x201c ... 0x201f:
	case 0x2033:
		return '"';
	case 0x2080 ... 0x2089:		/* subscripts */
		return code - 0x2080 + '0';
	case 0x00c0 ... 0x023f:
		return ccb_latin[(code - 0x00c0) / CCB_ROW][code % CCB_ROW];
	case 0x1e00 ... 0x1eff:
		return ccb_latin_additional[(code - 0x1e00) / CCB_ROW][code % CCB_ROW];
	case 0xff01 ... 0xff5e:		/* full-width ASCII */
		return code - 0xff01 + '!';
	default:
		return code < 0x80 ? code : ccb_fold_superscript(code) ?: CCB_CHAR_UNKNOWN;
	}
}

static const char *ccb_fold_find(const struct ccb_spelling *table, size_t count, u32 code)
{
	while (count--) {
		if (table[count].code == code)
			return table[count].text;
	}

	return NULL;
}

#define ccb_fold_lookup(table, code) ccb_fold_find(table, ARRAY_SIZE(table), code)

/*
 * Return the ASCII spelling of a ligature or of a Cyrillic or Greek letter, and set @upper if it is
 * a capital. Return NULL for any other code point.
 */
static const char *ccb_fold_letter(const struct ccb_context *ctx, bool *upper)
{
	const char *text = ccb_fold_lookup(ccb_ligatures, ctx->code);

	if (!text)
		return ccb_translit(ctx, upper);
	*upper = isupper(*text);

	return text;
}

/* Return 1 if @code is a capital letter, -1 if it is a small letter, and otherwise 0. */
static int ccb_fold_case(u32 code)
{
	struct ccb_context alone = { .code = code };
	bool upper;
	u8 c;

	if (ccb_fold_letter(&alone, &upper))
		return upper ? 1 : -1;
	c = ccb_fold_single(code);

	return c >= 0x80 || !isalpha(c) ? 0 : isupper(c) ? 1 : -1;
}

/* Copy @text, converting its first @capitals characters to upper case. Return its length. */
static size_t ccb_fold_copy(u8 *chars, const char *text, size_t capitals)
{
	size_t len;

	for (len = 0; text[len]; len++)
		chars[len] = len < capitals ? toupper(text[len]) : text[len];

	return len;
}

/* Store up to CCB_MAX_FOLD characters that approximate @ctx->code, and return their number. */
size_t ccb_fold(const struct ccb_context *ctx, u8 *chars)
{
	bool upper, after_digit = ctx->before >= '0' && ctx->before <= '9';
	const char *text;
	size_t len = 0;

	if (ctx->code < 0x80) {
		chars[0] = ccb_fold_single(ctx->code);
		return 1;
	}

	/* If a capital becomes several letters, capitalise them all in an upper-case word. */
	text = ccb_fold_letter(ctx, &upper);
	if (text && upper && (ccb_fold_case(ctx->after) ?: ccb_fold_case(ctx->before)) > 0)
		return ccb_fold_copy(chars, text, CCB_MAX_FOLD);
	if (text)
		return ccb_fold_copy(chars, text, upper);

	/* Separate a fraction, superscript or subscript from a number that precedes it. */
	text = ccb_fold_lookup(ccb_fractions, ctx->code);
	if (after_digit && text)
		chars[len++] = ' ';
	else if (after_digit && ccb_fold_superscript(ctx->code))
		chars[len++] = '^';
	else if (after_digit && ctx->code >= 0x2080 && ctx->code <= 0x2089)
		chars[len++] = '_';

	text = text ?: ccb_fold_lookup(ccb_signs, ctx->code);
	if (ctx->code >= 0x2160 && ctx->code < 0x2160 + ARRAY_SIZE(ccb_numerals))
		text = ccb_numerals[ctx->code - 0x2160];
	if (text)
		return len + ccb_fold_copy(chars + len, text, 0);

	chars[len] = ccb_fold_single(ctx->code);

	return len + 1;
}
