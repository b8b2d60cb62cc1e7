// SPDX-License-Identifier: GPL-2.0
/* Cyrillic and Greek in Latin letters, as on each country's road signs. */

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

/* U+0430 to U+045F. */
static const char ccb_cyrillic[][5] = {
	"a", "b", "v", "g", "d", "e", "zh", "z", "i", "y", "k", "l", "m", "n", "o", "p",
	"r", "s", "t", "u", "f", "kh", "ts", "ch", "sh", "shch", "", "y", "", "e", "yu", "ya",
	"e", "yo", "dj", "gj", "ye", "dz", "i", "yi", "j", "lj", "nj", "c", "kj", "i", "u", "dz",
};

static const struct {
	u8 language;
	/* Not at the start of a word. */
	bool inside;
	u16 code;
	char latin[4];
} ccb_national[] = {
	{ CCB_BULGARIAN, false, 0x0445, "h" }, { CCB_BULGARIAN, false, 0x0449, "sht" },
	{ CCB_BULGARIAN, false, 0x044a, "a" }, { CCB_BULGARIAN, false, 0x044c, "y" },
	/* As its own Latin spelling shows. */
	{ CCB_SERBIAN, false, 0x0436, "z" }, { CCB_SERBIAN, false, 0x0445, "h" },
	{ CCB_SERBIAN, false, 0x0446, "c" }, { CCB_SERBIAN, false, 0x0447, "c" },
	{ CCB_SERBIAN, false, 0x0448, "s" },
	{ CCB_UKRAINIAN, false, 0x0433, "h" }, { CCB_UKRAINIAN, false, 0x0438, "y" },
	{ CCB_UKRAINIAN, true, 0x0439, "i" }, { CCB_UKRAINIAN, true, 0x044e, "iu" },
	{ CCB_UKRAINIAN, true, 0x044f, "ia" }, { CCB_UKRAINIAN, true, 0x0454, "ie" },
	{ CCB_UKRAINIAN, true, 0x0457, "i" },
};

/* U+03B1 to U+03CB. */
static const char ccb_greek[][3] = {
	"a", "v", "g", "d", "e", "z", "i", "th", "i", "k", "l", "m", "n", "x", "o", "p",
	"r", "s", "s", "t", "y", "f", "ch", "ps", "o", "i", "y",
};

/* Letters with an accent: the capital, the small one, and that without it. */
static const u16 ccb_greek_accents[][3] = {
	{ 0x0386, 0x03ac, 0x03b1 }, { 0x0388, 0x03ad, 0x03b5 }, { 0x0389, 0x03ae, 0x03b7 },
	{ 0x038a, 0x03af, 0x03b9 }, { 0x038c, 0x03cc, 0x03bf }, { 0x038e, 0x03cd, 0x03c5 },
	{ 0x038f, 0x03ce, 0x03c9 }, { 0x03aa, 0x0390, 0x03ca }, { 0x03ab, 0x03b0, 0x03cb },
};

/* This and the next return the small letter, or 0 for a code point that is none of theirs. */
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

/* The language that a code point gives away; CCB_RUSSIAN if it does not. */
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
	/* In Russian the hard sign comes only last, or before the vowels that start with a y. */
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

/* Whether it is a Greek letter beside another, and so no symbol or unit. */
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

	/* Outside a Greek word, these two are units. */
	if (ctx->code == CCB_MU && !ccb_translit_in_greek_word(ctx))
		return "u";
	if (ctx->code == CCB_CAPITAL_OMEGA && !ccb_translit_in_greek_word(ctx))
		return "ohm";

	if (letter == CCB_UPSILON && before == CCB_OMICRON)
		return "u";
	/* After these vowels it is a consonant, as voiced as what follows. */
	if (letter == CCB_UPSILON &&
	    (before == CCB_ALPHA || before == CCB_EPSILON || before == CCB_ETA))
		return !after || strchr("tkxpsfc", *ccb_greek[after - CCB_ALPHA]) ? "f" : "v";

	return ccb_greek[letter - CCB_ALPHA];
}

/* Returns the spelling in small letters, or NULL for a code point of another script. */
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
