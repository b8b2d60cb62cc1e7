// SPDX-License-Identifier: GPL-2.0
/* From cells to segments, on glass that lacks strokes and ties others. */

#include "suite.h"

#include "../../drivers/auxdisplay/text/font.c"
#include "../../drivers/auxdisplay/text/digit.c"
#include "../../drivers/auxdisplay/text/segment-fonts.c"
#include "random.h"

static struct ccb_fonts fonts;

static int default_fonts(struct kunit *test)
{
	ccb_segment_fonts_init();
	fonts = ccb_default_fonts;

	return 0;
}

/* In the order of the parts; G is g2. */
static const char stroke_names[] = "abcdefgGhijklmAD";

/* One word for each D number, with the strokes that it lights. */
static struct ccb_digit wire(const char *words)
{
	struct ccb_digit digit = { };
	unsigned int part, number = 1;

	for (; *words; words++) {
		if (*words == ' ') {
			number++;
			continue;
		}
		part = strchr(stroke_names, *words) - stroke_names;
		digit.segments[part] = number;
		digit.seg14 |= part > BIT_SEG7_G;
	}
	ccb_digit_analyse(&digit);

	return digit;
}

/* The strokes that somebody sees. */
static unsigned int seen_in(const struct ccb_digit *digit, struct ccb_cell cell)
{
	unsigned int part, strokes = 0;
	unsigned long lit = 0;

	ccb_digit_draw(digit, &fonts, &cell, &lit);
	for (part = 0; part < CCB_DIGIT_SEGMENTS; part++)
		strokes |= (digit->segments[part] && test_bit(digit->segments[part], &lit)) << part;

	return strokes;
}

static unsigned int seen(const struct ccb_digit *digit, u8 c)
{
	return seen_in(digit, (struct ccb_cell) { .c = c });
}

static unsigned int strokes_of(const char *names)
{
	return wire(names).wired;
}

static void a_glyph_shows_only_if_it_can_be_drawn(struct kunit *test)
{
	static const char full[] = "a b c d e f g G h i j k l m";
	static const char sony[] = "a b c d e f g G h il j k m", toyota[] = "a b c d e f gG il";
	static const char *const cases[][3] = {
		{ full, "7", "ajl" }, { full, "5", "adfgm" }, { full, "\x80", "abfgG" },
		{ "a b c d e f g G i l", "7", "abc" }, { "a b c d e f g G i l", "5", "acdfgG" },
		{ "a b c d e f g G i l", "T", "ail" }, { "a b c d e f g G i l", "M", "abcefi" },
		{ "a b c d e f gG m", "7", "abc" }, { "a b c d e f g G hj", "7", "abc" },
		{ "a b c d e f g G hj", "1", "bc" }, { "a b c d e f g G hj", "M", "bcefhj" },
		{ sony, "7", "abc" }, { sony, "Y", "bcdfgG" }, { sony, "T", "ail" },
		{ toyota, "B", "abcdgGil" }, { toyota, "G", "acdef" }, { toyota, "3", "abcdgG" },
		{ toyota, "W", "bcdefil" },
		{ "a A b c d D e f g G j k", "Z", "aAdDjk" }, { "a b c d e f G", "-", "G" },
		{ "b c", "1", "bc" }, { "b c", "0", "" }, { "bc", "7", "" }, { "bc", "4", "" },
		{ "bc", ".", "" }, { "b c", ":", "" }, { "e f", ",", "" },
		{ "g", "-", "g" }, { "g", "+", "" }, { "g", "8", "" }, { "g", ".", "" },
		{ "adg b c e", "2", "abdeg" }, { "adg b c e", "7", "" }, { "adg b c e", ":", "c" },
		{ "a b c d e f g", ".", "e" }, { "a b c d ef g", ".", "d" },
	};
	struct ccb_digit digit;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		digit = wire(cases[i][0]);
		KUNIT_EXPECT_EQ_MSG(test, seen(&digit, *cases[i][1]), strokes_of(cases[i][2]),
				    "'%s' on '%s'", cases[i][1], cases[i][0]);
	}
}

/* With a to g, and each other stroke missing, its own, or tied to any before it. */
static struct ccb_digit random_digit(struct rnd_state *rnd)
{
	struct ccb_digit digit = wire("a b c d e f g");
	unsigned int part, whole;

	digit.seg14 = below(rnd, 8);
	for (part = BIT_SEG14_G2; digit.seg14 && part < CCB_DIGIT_SEGMENTS; part++) {
		/* Half a bar is tied to nothing but its other half. */
		whole = part == BIT_SEG14_G2 ? BIT_SEG14_G1 : part == CCB_PART_A2 ? BIT_SEG14_A :
			part == CCB_PART_D2 ? BIT_SEG14_D : below(rnd, part);
		if (below(rnd, 3))
			digit.segments[part] = below(rnd, 2) ? part + 1 : digit.segments[whole];
	}
	ccb_digit_analyse(&digit);

	return digit;
}

/* As the eye takes it: a bar is there if either half is. */
static unsigned int outline_of(unsigned int strokes)
{
	return (strokes & 0x7f) | (strokes >> 1 & 0x40);
}

static void digits_are_legible_and_distinct_on_any_cell(struct kunit *test)
{
	static const char *const plain[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
		"abcdfg",
	};
	unsigned int round, n, other, shown[10];
	struct ccb_digit digit;
	struct rnd_state rnd;
	bool legible;

	prandom_seed_state(&rnd, 77);
	for (round = 0; round < 3000; round++) {
		digit = random_digit(&rnd);
		for (n = 0; n < 10; n++) {
			shown[n] = seen(&digit, '0' + n);
			/* The font's own glyph, or the usual outline with no loose stroke. */
			legible = (shown[n] & 0x3fff) == ccb_digit_glyph(&fonts, '0' + n) ||
				  outline_of(shown[n]) == strokes_of(plain[n]);
			if (!legible)
				KUNIT_FAIL(test, "round %u: %u is %#x", round, n, shown[n]);
			for (other = 0; other < n; other++) {
				if (shown[other] == shown[n])
					KUNIT_FAIL(test, "round %u: %u is %u", round, n, other);
			}
		}
	}
}

/* Those of the shipped panels, and one of 16 segments. */
static const char *const real_cells[] = {
	"a b c d e f g", "a b c d e f gG il", "a b c d e f gG k m", "a b c d e f gG hj k m",
	"a b c d e f g G h il j k m", "a b c d e f g G h i j k l m",
	"a A b c d D e f g G h i j k l m",
};

/* Both halves of a bar are one, and so is a bar that has one half. */
static unsigned int shape_of(unsigned int strokes)
{
	return outline_of(strokes) | (strokes & CCB_INNER);
}

static bool is_one_of(unsigned int strokes, const char *const *shapes, unsigned int count)
{
	while (count--) {
		if (shape_of(strokes) == strokes_of(shapes[count]))
			return true;
	}

	return false;
}

static void only_digits_look_like_digits(struct kunit *test)
{
	static const char *const numeric[] = {
		"abcdef", "bc", "ef", "il", "bcj", "abdeg", "abcdg", "bcfg", "acdfg", "adfgm",
		"acdefg", "abc", "abcf", "ajl", "afjl", "abcdefg", "abcdfg", "abcfg", "bcef", "bcg",
		"efg", "g",
	};
	struct ccb_cell cell = { .near_number = true };
	struct ccb_digit digit;
	unsigned int i, strokes;

	for (i = 0; i < ARRAY_SIZE(real_cells); i++) {
		digit = wire(real_cells[i]);
		for (cell.c = '!'; cell.c <= '~'; cell.c++) {
			strokes = seen_in(&digit, cell);
			/* An O may be round if the zero has a slash, and a G has half a bar. */
			if (isdigit(cell.c) || cell.c == '-' ||
			    (cell.c == 'G' && !(strokes & SEG(G1)) && strokes & SEG(G2)) ||
			    (cell.c == 'O' && seen(&digit, '0') & SEG(J)))
				continue;
			if (is_one_of(strokes, numeric, ARRAY_SIZE(numeric)))
				KUNIT_FAIL(test, "'%c' on '%s'", cell.c, real_cells[i]);
		}
	}

	digit = wire(real_cells[0]);
	KUNIT_EXPECT_EQ(test, seen(&digit, 'S'), strokes_of("acdfg"));
}

static void letters_are_visible_and_distinct(struct kunit *test)
{
	struct ccb_digit digit;
	unsigned int i;
	u8 c, other;

	for (i = 0; i < ARRAY_SIZE(real_cells); i++) {
		digit = wire(real_cells[i]);
		for (c = 'A'; c <= 'z'; c++) {
			for (other = ' '; isalpha(c) && other < c; other++) {
				if ((other == ' ' || isalpha(other)) &&
				    tolower(other) != tolower(c) &&
				    seen(&digit, other) == seen(&digit, c))
					KUNIT_FAIL(test, "'%c' is '%c' on '%s'", c, other,
						   real_cells[i]);
			}
		}
	}
}

static void capitals_stand_in_on_more_than_seven_segments(struct kunit *test)
{
	unsigned int i, small, capital;
	struct ccb_digit digit;
	u8 c;

	for (i = 0; i < ARRAY_SIZE(real_cells); i++) {
		digit = wire(real_cells[i]);
		for (c = ' '; c <= '~'; c++) {
			fonts.capitals = false;
			small = seen(&digit, c);
			capital = seen(&digit, toupper(c));
			fonts.capitals = true;
			KUNIT_EXPECT_EQ_MSG(test, seen(&digit, c), i ? capital : small, "'%c'", c);
		}
	}
}

static void a_loaded_font_wins(struct kunit *test)
{
	static const SEG7_DEFAULT_MAP(kernel_seg7);
	static SEG14_DEFAULT_MAP(seg14);
	struct ccb_digit plain = wire(real_cells[0]), toyota = wire(real_cells[1]);
	struct ccb_cell cell = { .c = 'S', .near_number = true };

	seg14.table['O'] = cpu_to_be16(SEG(A));
	seg14.table['x'] = cpu_to_be16(SEG(B));
	fonts = (struct ccb_fonts) { &kernel_seg7, &seg14, .capitals = true };
	KUNIT_EXPECT_EQ(test, seen(&toyota, 'x'), strokes_of("b"));
	KUNIT_EXPECT_EQ(test, seen(&plain, 'B'), strokes_of("abcdefg"));
	KUNIT_EXPECT_EQ(test, seen(&toyota, 'O'), strokes_of("a"));
	KUNIT_EXPECT_EQ(test, seen_in(&toyota, cell), strokes_of("acdfgG"));
}

static void a_mark_is_visible_and_never_a_number(struct kunit *test)
{
	struct ccb_digit digit = { };
	unsigned int present, part, strokes;
	const char *mark;

	for (present = 1; present < BIT(14); present++) {
		for (part = 0; part < 14; part++)
			digit.segments[part] = present & BIT(part) ? part + 1 : 0;
		digit.seg14 = present >= BIT(7);
		ccb_digit_analyse(&digit);

		for (mark = ".,:"; *mark; mark++) {
			strokes = seen(&digit, *mark);
			if (strokes ? strokes == seen(&digit, '1') || strokes == seen(&digit, '-') :
				      present & SEG(D))
				KUNIT_FAIL(test, "'%c' is %#x on %#x", *mark, strokes, present);
		}
	}
}

static void a_part_can_be_several_segments(struct kunit *test)
{
	/* D20 is the centre, which both the middle bar and a vertical need. */
	static const struct ccb_extra extras[] = {
		{ BIT_SEG14_B, 21 }, { BIT_SEG14_G1, 20 }, { BIT_SEG14_I, 20 },
		{ CCB_PART_COLON, 23 }, { BIT_SEG14_H, 6 },
	};
	struct ccb_digit digit = wire("a b c d e f g G h i j k l m");
	struct ccb_cell cell = { .c = '1', .colon = true };
	unsigned long lit = 0;

	digit.segments[CCB_PART_COLON] = 22;
	digit.extras = extras;
	digit.num_extras = ARRAY_SIZE(extras);
	ccb_digit_analyse(&digit);

	ccb_digit_draw(&digit, &fonts, &cell, &lit);
	KUNIT_EXPECT_EQ(test, lit, BIT(2) | BIT(3) | BIT(11) | BIT(21) | BIT(22) | BIT(23));
	KUNIT_EXPECT_EQ(test, seen(&digit, 'T'), strokes_of("ail"));
	/* Its h would bring f along. */
	KUNIT_EXPECT_EQ(test, seen(&digit, 'X'), strokes_of("adgG"));
	KUNIT_EXPECT_TRUE(test, ccb_digit_can_draw(&digit, &fonts, 'X'));
	digit = wire("b c");
	KUNIT_EXPECT_FALSE(test, ccb_digit_can_draw(&digit, &fonts, '0'));
	KUNIT_EXPECT_TRUE(test, ccb_digit_can_draw(&digit, &fonts, ' '));
}

static void each_glyph_of_dots_is_its_own(struct kunit *test)
{
	unsigned int c, other, end = CCB_FIRST_NON_ASCII + ARRAY_SIZE(ccb_glyphs) - CCB_FONT_ASCII;

	KUNIT_ASSERT_LE(test, end, 256);
	KUNIT_EXPECT_EQ(test, ccb_glyphs[CCB_FONT_ASCII].code, 0xb0);
	for (c = 0; c < end; c++) {
		if (c >= ' ' && c <= '~')
			KUNIT_EXPECT_EQ(test, ccb_glyphs[c - ' '].code, c);
		if (c <= ' ' || c == 0x7f) {
			KUNIT_EXPECT_EQ(test, ccb_font_dots(c), 0);
			continue;
		}
		for (other = ' '; other < c; other++) {
			if (ccb_font_dots(other) == ccb_font_dots(c))
				KUNIT_FAIL(test, "%#x looks like %#x", c, other);
		}
	}
}

static struct kunit_case digit_cases[] = {
	KUNIT_CASE(each_glyph_of_dots_is_its_own),
	KUNIT_CASE(a_glyph_shows_only_if_it_can_be_drawn),
	KUNIT_CASE(digits_are_legible_and_distinct_on_any_cell),
	KUNIT_CASE(only_digits_look_like_digits),
	KUNIT_CASE(letters_are_visible_and_distinct),
	KUNIT_CASE(capitals_stand_in_on_more_than_seven_segments),
	KUNIT_CASE(a_loaded_font_wins),
	KUNIT_CASE(a_mark_is_visible_and_never_a_number),
	KUNIT_CASE(a_part_can_be_several_segments),
	{ }
};

static struct kunit_suite digit_suite = {
	.name = "ccb-digit",
	.init = default_fonts,
	.test_cases = digit_cases,
};

kunit_test_suite(digit_suite);

MODULE_DESCRIPTION("Unit tests of the CCB drivers");
MODULE_LICENSE("GPL");
