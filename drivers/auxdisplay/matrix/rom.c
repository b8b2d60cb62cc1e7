// SPDX-License-Identifier: GPL-2.0
/* The contents of each chip's character ROM, from tables 3 to 5 of Sanyo's datasheet No. 4907. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/container_of.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/types.h>

#include "rom.h"

/*
 * In a decoded text, a non-ASCII character below this value is a character code from the range of
 * @upper. From this value on, characters select the entries of @special (see struct ccb_rom).
 */
#define CCB_FIRST_SPECIAL_CHAR	0xe0

#define CCB_VOICED		0x309b
#define CCB_HALF_VOICED		0x309c
#define CCB_KANA_U		0x30a6
#define CCB_KANA_GA		0x30ac
#define CCB_KANA_PO		0x30dd
#define CCB_KANA_VU		0x30f4
/* The half-width kana. The LC75710's @upper has the same order, starting at index 1. */
#define CCB_FIRST_HALFWIDTH	0xff61
#define CCB_LAST_HALFWIDTH	0xff9f

/* Each entry is a code point, and a code point of the same appearance to look up instead. */
static const u16 ccb_lookalikes[][2] = {
	{ 0x00af, 0x203e }, { 0x01e6, 0x011e }, { 0x01e7, 0x011f }, { 0x0218, 0x015e },
	{ 0x0219, 0x015f }, { 0x03bc, 0x00b5 }, { 0x2126, 0x03a9 }, { 0x212b, 0x00c5 },
	{ 0x2211, 0x03a3 }, { 0x2588, 0x25a0 }, { 0x3099, CCB_VOICED },
	{ 0x309a, CCB_HALF_VOICED }, { 0xffe5, 0x00a5 },
};

/* Return the decoded character for exactly this code point, or 0 if the chip cannot show it. */
static u8 ccb_rom_char(const struct ccb_rom *rom, u32 code_point)
{
	unsigned int i;

	for (i = 0; i < CCB_ROM_UPPER; i++) {
		if (rom->upper[i] == code_point)
			return rom->first + i;
	}
	for (i = 0; rom->special[i].code_point; i++) {
		if (rom->special[i].code_point == code_point)
			return CCB_FIRST_SPECIAL_CHAR + i;
	}

	return 0;
}

static size_t ccb_rom_find(const struct ccb_charset *charset, u32 code_point, u8 *chars)
{
	const struct ccb_rom *rom = container_of(charset, struct ccb_rom, charset);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ccb_lookalikes); i++) {
		if (ccb_lookalikes[i][0] == code_point)
			code_point = ccb_lookalikes[i][1];
	}
	chars[0] = ccb_rom_char(rom, code_point);

	return !!chars[0];
}

/*
 * Look up a code point in a ROM that has katakana. The ROM has no voiced or semi-voiced kana, so
 * these become two characters: the plain kana and a sound mark. In Unicode, the plain kana is one
 * place before its voiced form, and two places before its semi-voiced form.
 */
static size_t ccb_rom_find_kana(const struct ccb_charset *charset, u32 code_point, u8 *chars)
{
	const struct ccb_rom *rom = container_of(charset, struct ccb_rom, charset);
	u8 plain;

	if (code_point >= CCB_FIRST_HALFWIDTH && code_point <= CCB_LAST_HALFWIDTH)
		code_point = rom->upper[code_point - CCB_FIRST_HALFWIDTH + 1];
	if (ccb_rom_find(charset, code_point, chars))
		return 1;

	if (code_point == CCB_KANA_VU)
		code_point = CCB_KANA_U + 1;
	else if (code_point < CCB_KANA_GA || code_point > CCB_KANA_PO)
		return 0;

	plain = ccb_rom_char(rom, code_point - 1);
	chars[0] = plain ?: ccb_rom_char(rom, code_point - 2);
	chars[1] = ccb_rom_char(rom, plain ? CCB_VOICED : CCB_HALF_VOICED);

	return 2;
}

/* Return the code point and the chip's code for character @c. Control characters become spaces. */
struct ccb_rom_entry ccb_rom_look_up(const struct ccb_rom *rom, u8 c)
{
	const struct ccb_rom_entry *special;

	if (c >= CCB_FIRST_SPECIAL_CHAR)
		return rom->special[c - CCB_FIRST_SPECIAL_CHAR];
	if (c >= CCB_FIRST_NON_ASCII)
		return (struct ccb_rom_entry) { rom->upper[c - rom->first], c };
	if (c < ' ' || c > '~')
		c = ' ';

	for (special = rom->special; special->code_point; special++) {
		if (special->code_point == c)
			return *special;
	}

	return (struct ccb_rom_entry) { c, c };
}

static const struct ccb_rom lc75710 = {
	.charset.find = ccb_rom_find_kana,
	.name = "LC75710",
	.first = 0xa0,
	.upper = {
		/* 。 「 」 、 ・ ヲ ァ ィ ゥ ェ ォ ャ ュ ョ ッ */
		0x0000, 0x3002, 0x300c, 0x300d, 0x3001, 0x30fb, 0x30f2, 0x30a1,
		0x30a3, 0x30a5, 0x30a7, 0x30a9, 0x30e3, 0x30e5, 0x30e7, 0x30c3,
		/* ー ア イ ウ エ オ カ キ ク ケ コ サ シ ス セ ソ */
		0x30fc, 0x30a2, 0x30a4, 0x30a6, 0x30a8, 0x30aa, 0x30ab, 0x30ad,
		0x30af, 0x30b1, 0x30b3, 0x30b5, 0x30b7, 0x30b9, 0x30bb, 0x30bd,
		/* タ チ ツ テ ト ナ ニ ヌ ネ ノ ハ ヒ フ ヘ ホ マ */
		0x30bf, 0x30c1, 0x30c4, 0x30c6, 0x30c8, 0x30ca, 0x30cb, 0x30cc,
		0x30cd, 0x30ce, 0x30cf, 0x30d2, 0x30d5, 0x30d8, 0x30db, 0x30de,
		/* ミ ム メ モ ヤ ユ ヨ ラ リ ル レ ロ ワ ン ゛ ゜ */
		0x30df, 0x30e0, 0x30e1, 0x30e2, 0x30e4, 0x30e6, 0x30e8, 0x30e9,
		0x30ea, 0x30eb, 0x30ec, 0x30ed, 0x30ef, 0x30f3, 0x309b, 0x309c,
	},
	.special = {
		/* ¥ → ← */
		{ 0x00a5, 0x5c }, { 0x2192, 0x7e }, { 0x2190, 0x7f },
		{ '\\', 0 }, { '~', 1 }, { 0x00b0, 2 },
	},
};

static const struct ccb_rom lc75711 = {
	.charset.find = ccb_rom_find,
	.name = "LC75711",
	.first = 0x80,
	.upper = {
		/* á à é è í ì ó ò ú ù Ñ Ç Ş ß ¡ Ĳ */
		0x00e1, 0x00e0, 0x00e9, 0x00e8, 0x00ed, 0x00ec, 0x00f3, 0x00f2,
		0x00fa, 0x00f9, 0x00d1, 0x00c7, 0x015e, 0x00df, 0x00a1, 0x0132,
		/* â ä ê ë î ï ô ö û ü ñ ç ş ğ ı Ä */
		0x00e2, 0x00e4, 0x00ea, 0x00eb, 0x00ee, 0x00ef, 0x00f4, 0x00f6,
		0x00fb, 0x00fc, 0x00f1, 0x00e7, 0x015f, 0x011f, 0x0131, 0x00c4,
		/* ª α Ö Å Ğ ě ň Æ π Œ £ $ ← ↑ → ↓ */
		0x00aa, 0x03b1, 0x00d6, 0x00c5, 0x011e, 0x011b, 0x0148, 0x00c6,
		0x03c0, 0x0152, 0x00a3, 0x0024, 0x2190, 0x2191, 0x2192, 0x2193,
		/* º Ø ã å ± İ ń æ µ ¿ ÷ œ ø Ω Σ § */
		0x00ba, 0x00d8, 0x00e3, 0x00e5, 0x00b1, 0x0130, 0x0144, 0x00e6,
		0x00b5, 0x00bf, 0x00f7, 0x0153, 0x00f8, 0x03a9, 0x03a3, 0x00a7,
	},
	.special = {
		/* ¤ ‖ ‾ ■ */
		{ 0x00a4, 0x24 }, { 0x2016, 0x60 }, { 0x203e, 0x7e }, { 0x25a0, 0x7f },
		{ '$', 0xab }, { '`', 0 }, { '~', 1 }, { 0x00b0, 2 },
	},
};

static const struct ccb_rom lc75712 = {
	.charset.find = ccb_rom_find,
	.name = "LC75712",
	.first = 0x80,
	.upper = {
		/* á à é è í ì ó ò ú ù Ñ Ç π ß ¡ Ĳ */
		0x00e1, 0x00e0, 0x00e9, 0x00e8, 0x00ed, 0x00ec, 0x00f3, 0x00f2,
		0x00fa, 0x00f9, 0x00d1, 0x00c7, 0x03c0, 0x00df, 0x00a1, 0x0132,
		/* Ä ä Ë ë Ï ï Ö ö Ü ü ñ ç ± µ ¿ ĳ */
		0x00c4, 0x00e4, 0x00cb, 0x00eb, 0x00cf, 0x00ef, 0x00d6, 0x00f6,
		0x00dc, 0x00fc, 0x00f1, 0x00e7, 0x00b1, 0x00b5, 0x00bf, 0x0133,
		/* Á À É È Í Ì Ó Ò Ú Ù £ $ ← ↑ → ↓ */
		0x00c1, 0x00c0, 0x00c9, 0x00c8, 0x00cd, 0x00cc, 0x00d3, 0x00d2,
		0x00da, 0x00d9, 0x00a3, 0x0024, 0x2190, 0x2191, 0x2192, 0x2193,
		/* Ã ã Å å Æ æ Œ œ Õ õ ÷ ° Ø ø ∓ § */
		0x00c3, 0x00e3, 0x00c5, 0x00e5, 0x00c6, 0x00e6, 0x0152, 0x0153,
		0x00d5, 0x00f5, 0x00f7, 0x00b0, 0x00d8, 0x00f8, 0x2213, 0x00a7,
	},
	.special = {
		/* ¤ ‖ ‾ ■ */
		{ 0x00a4, 0x24 }, { 0x2016, 0x60 }, { 0x203e, 0x7e }, { 0x25a0, 0x7f },
		{ '$', 0xab }, { '`', 0 }, { '~', 1 },
	},
};

const struct of_device_id ccb_matrix_of_match[] = {
	{ .compatible = "onnn,lc75710", .data = &lc75710 },
	{ .compatible = "onnn,lc75711", .data = &lc75711 },
	{ .compatible = "onnn,lc75712", .data = &lc75712 },
	{ }
};
MODULE_DEVICE_TABLE(of, ccb_matrix_of_match);
