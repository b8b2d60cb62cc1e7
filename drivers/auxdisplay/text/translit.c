// SPDX-License-Identifier: GPL-2.0
/* Transliterates Cyrillic and Greek into Latin letters, as on each country's road signs. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/string.h>
#include <linux/types.h>

#include "translit.h"

#define CCB_CYRILLIC_A		0x0430
#define CCB_HARD_SIGN		0x044a
#define CCB_GHE_UPTURN		0x0491
#define CCB_ALPHA		0x03b1
#define CCB_EPSILON		0x03b5
#define CCB_ETA			0x03b7
#define CCB_MU			0x03bc
#define CCB_OMICRON		0x03bf
#define CCB_UPSILON		0x03c5
#define CCB_CAPITAL_OMEGA	0x03a9

/* The default transliterations of the small Cyrillic letters, U+0430 to U+045F. */
static const char ccb_cyrillic[][5] = {
	"a", "b", "v", "g", "d", "e", "zh", "z", "i", "y", "k", "l", "m", "n", "o", "p",
	"r", "s", "t", "u", "f", "kh", "ts", "ch", "sh", "shch", "", "y", "", "e", "yu", "ya",
	"e", "yo", "dj", "gj", "ye", "dz", "i", "yi", "j", "lj", "nj", "c", "kj", "i", "u", "dz",
};

/* The letters that a language transliterates differently from the default. */
static const struct {
	u8 language;	/* an enum ccb_language */
	bool inside;	/* the entry does not apply at the start of a word */
	u16 code;	/* the small Cyrillic letter */
	char latin[4];	/* its transliteration */
} ccb_national[] = {
	{ CCB_BULGARIAN, false, 0x0445, "h" }, { CCB_BULGARIAN, false, 0x0449, "sht" },
	{ CCB_BULGARIAN, false, 0x044a, "a" }, { CCB_BULGARIAN, false, 0x044c, "y" },
	/* Serbian follows its own Latin alphabet, without the accents. */
	{ CCB_SERBIAN, false, 0x0436, "z" }, { CCB_SERBIAN, false, 0x0445, "h" },
	{ CCB_SERBIAN, false, 0x0446, "c" }, { CCB_SERBIAN, false, 0x0447, "c" },
	{ CCB_SERBIAN, false, 0x0448, "s" },
	{ CCB_UKRAINIAN, false, 0x0433, "h" }, { CCB_UKRAINIAN, false, 0x0438, "y" },
	{ CCB_UKRAINIAN, true, 0x0439, "i" }, { CCB_UKRAINIAN, true, 0x044e, "iu" },
	{ CCB_UKRAINIAN, true, 0x044f, "ia" }, { CCB_UKRAINIAN, true, 0x0454, "ie" },
	{ CCB_UKRAINIAN, true, 0x0457, "i" },
};

/* The transliterations of the small Greek letters, U+03B1 to U+03CB. */
static const char ccb_greek[][3] = {
	"a", "v", "g", "d", "e", "z", "i", "th", "i", "k", "l", "m", "n", "x", "o", "p",
	"r", "s", "s", "t", "y", "f", "ch", "ps", "o", "i", "y",
};

/* Each entry is an accented capital, the accented small letter, and the letter to use instead. */
static const u16 ccb_greek_accents[][3] = {
	{ 0x0386, 0x03ac, 0x03b1 }, { 0x0388, 0x03ad, 0x03b5 }, { 0x0389, 0x03ae, 0x03b7 },
	{ 0x038a, 0x03af, 0x03b9 }, { 0x038c, 0x03cc, 0x03bf }, { 0x038e, 0x03cd, 0x03c5 },
	{ 0x038f, 0x03ce, 0x03c9 }, { 0x03aa, 0x0390, 0x03ca }, { 0x03ab, 0x03b0, 0x03cb },
};

/* Return the lower-case form of a Cyrillic letter, or 0 for any other code point. */
static u32 ccb_cyrillic_letter(u32 code)
{
	switch (code) {
	case 0x0400 ... 0x040f:
		return code + 0x50;
	case 0x0410 ... 0x042f:
		return code + 0x20;
	case 0x0430 ... 0x045f:
		return code;
	case 0x0490 ... 0x0491:
		return CCB_GHE_UPTURN;
	default:
		return 0;
	}
}

/* Return a Greek letter in lower case and without its stress accent, or 0 if @code is not one. */
static u32 ccb_greek_letter(u32 code)
{
	unsigned int i;

	if (code >= 0x0391 && code <= 0x03ab)
		return code + 0x20;
	if (code >= CCB_ALPHA && code <= 0x03cb)
		return code;

	for (i = 0; i < ARRAY_SIZE(ccb_greek_accents); i++) {
		if (code == ccb_greek_accents[i][0] || code == ccb_greek_accents[i][1])
			return ccb_greek_accents[i][2];
	}

	return 0;
}

/* Return the language that @code, following @before, identifies, or else CCB_RUSSIAN. */
enum ccb_language ccb_translit_language(u32 before, u32 code)
{
	switch (ccb_cyrillic_letter(code)) {
	case 0x0454:
	case 0x0456 ... 0x0457:
	case CCB_GHE_UPTURN:
		return CCB_UKRAINIAN;
	case 0x0452:
	case 0x0458 ... 0x045b:
	case 0x045f:
		return CCB_SERBIAN;
	/*
	 * In Russian, a hard sign occurs only at the end of a word or before one of these vowels. A
	 * hard sign before any other letter therefore identifies Bulgarian.
	 */
	case 0:
	case 0x0435:
	case 0x044e ... 0x044f:
	case 0x0451:
		return CCB_RUSSIAN;
	default:
		return ccb_cyrillic_letter(before) == CCB_HARD_SIGN ? CCB_BULGARIAN : CCB_RUSSIAN;
	}
}

static const char *ccb_translit_cyrillic(const struct ccb_context *ctx, u32 letter)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ccb_national); i++) {
		if (ccb_national[i].language == ctx->language && ccb_national[i].code == letter &&
		    (!ccb_national[i].inside || ccb_cyrillic_letter(ctx->before)))
			return ccb_national[i].latin;
	}

	return letter == CCB_GHE_UPTURN ? "g" : ccb_cyrillic[letter - CCB_CYRILLIC_A];
}

/*
 * Return whether @ctx->code is a Greek letter next to another Greek letter, and therefore part of a
 * word instead of a symbol or unit. The pair for micro-ohms does not count as a word.
 */
bool ccb_translit_in_greek_word(const struct ccb_context *ctx)
{
	if (!ccb_greek_letter(ctx->code))
		return false;

	return (ccb_greek_letter(ctx->before) &&
		!(ctx->before == CCB_MU && ctx->code == CCB_CAPITAL_OMEGA)) ||
	       (ccb_greek_letter(ctx->after) &&
		!(ctx->code == CCB_MU && ctx->after == CCB_CAPITAL_OMEGA));
}

static const char *ccb_translit_greek(const struct ccb_context *ctx, u32 letter)
{
	u32 before = ccb_greek_letter(ctx->before), after = ccb_greek_letter(ctx->after);

	/* Outside a Greek word, mu means micro and capital omega means ohm. */
	if (ctx->code == CCB_MU && !ccb_translit_in_greek_word(ctx))
		return "u";
	if (ctx->code == CCB_CAPITAL_OMEGA && !ccb_translit_in_greek_word(ctx))
		return "ohm";

	if (letter == CCB_UPSILON && before == CCB_OMICRON)
		return "u";
	/* After these vowels, upsilon is "f" if last or before a voiceless sound, or else "v". */
	if (letter == CCB_UPSILON &&
	    (before == CCB_ALPHA || before == CCB_EPSILON || before == CCB_ETA))
		return !after || strchr("tkxpsfc", *ccb_greek[after - CCB_ALPHA]) ? "f" : "v";

	return ccb_greek[letter - CCB_ALPHA];
}

/*
 * Return the transliteration of @ctx->code in lower case, and set @upper if the code point is a
 * capital. Return NULL if it is neither a Cyrillic nor a Greek letter.
 */
const char *ccb_translit(const struct ccb_context *ctx, bool *upper)
{
	u32 letter = ccb_cyrillic_letter(ctx->code);

	if (letter) {
		*upper = letter != ctx->code;
		return ccb_translit_cyrillic(ctx, letter);
	}

	letter = ccb_greek_letter(ctx->code);
	*upper = ctx->code < 0x03ac && ctx->code != 0x0390;

	return letter ? ccb_translit_greek(ctx, letter) : NULL;
}
