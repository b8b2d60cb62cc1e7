// SPDX-License-Identifier: GPL-2.0
/* From bytes to characters. */

#include "suite.h"

#include "../../drivers/auxdisplay/text/compose.c"
#include "../../drivers/auxdisplay/text/decode.c"
#include "../../drivers/auxdisplay/text/escape.c"
#include "../../drivers/auxdisplay/text/fold.c"
#include "../../drivers/auxdisplay/text/stream.c"
#include "../../drivers/auxdisplay/text/text.c"
#include "../../drivers/auxdisplay/text/translit.c"
#include "../../drivers/auxdisplay/text/utf16.c"
#include "random.h"

static unsigned int lookups;

/* Glass with a degree sign and, unlike segments, one accented letter. */
static size_t find_own(const struct ccb_charset *charset, u32 code, u8 *chars)
{
	lookups++;
	if (code != 0xb0 && code != 0x1e17)
		return 0;
	chars[0] = code == 0xb0 ? 0x80 : 0x81;

	return 1;
}

static const struct ccb_charset charset = { find_own };

static void expect_bytes(struct kunit *test, const char *message, size_t size, const char *expected)
{
	struct ccb_text *text = ccb_text_from_message(&charset, 0, message, size);
	char chars[160];

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, text);
	snprintf(chars, sizeof(chars), "%.*s", text->len, ccb_text_chars(text));
	KUNIT_EXPECT_STREQ(test, chars, expected);
	ccb_text_put(text);
}

#define EXPECT_ALL(test, cases)							\
	for (int i = 0; i < ARRAY_SIZE(cases); i++)				\
		expect_bytes(test, (cases)[i][0], strlen((cases)[i][0]), (cases)[i][1])

static void bytes_become_characters(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "a\tb\r\n", "a b" },
		{ "a\r\nb", "a b" },
		{ "\xef\xbb\xbfx", "x" },
		{ "Ångström Łódź Ștefan Việt", "Angstrom Lodz Stefan Viet" },
		{ "\xc5ngstr\xf6m", "Angstrom" },
		{ "Mu\xcc\x88ller", "Muller" },
		{ "‘a’ “b” – — − ‑ « »", "'a' \"b\" - - - - \" \"" },
		{ "\x93q\x94\x96\x92", "\"q\"-'" },
		{ "°º˚", "\x80\x80\x80" },
		{ "8７．９ 12∶30 5µs", "87.9 12:30 5us" },
		{ "日本€", "__EUR" },
		{ "\xe2\x9d\xa4\xef\xb8\x8f\xf0\x9f\x93\xbb", "__" },
		{ "\xc0\xaf", "A_" },			/* overlong */
		{ "\xe0\x80\xaf", "aEUR_" },
		{ "\xed\xa0\x80", "i EUR" },		/* a surrogate */
		{ "\xf4\x90\x80\x80", "oEUREUR" },		/* above U+10FFFF */
		{ "a\033[38;5;1mb\033]0;title\ac\033]8;;u\033\\d\033(Be\033Mf", "abcdef" },
		{ "a\033[\nb", "a b" },
		{ "a\033[LG0ff;b\033[Kc\033[1;2Hd", "abcd" },
		{ "a\0330b\033/0c\033[@d\033[9?~e", "abcde" },
		{ "a\fb", "b" },
		{ "a\033[LIb", "b" },
		{ "ḗḕ", "\201e" },
		{ "C\x9cur \x85 \x8akoda", "Coeur ... Skoda" },
	};

	EXPECT_ALL(test, cases);
}

static void invisible_characters_are_dropped(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "\u2068Adele\u2069", "Adele" },
		{ "a\u061cb\u2063c\u2028d\u2029e\u180ef\u3164g\u034fh", "abcdefgh" },
		{ "\U0001f44d\U0001f3fd", "_" }, { "\U0001f3f4\U000e0067\U000e007f", "_" },
		{ "1\ufe0f\u20e3", "1" },
		{ "\033c\033]R87.9", "87.9" }, { "\033]0;R\aa", "a" }, { "\033P1$r\033\\a", "a" },
		{ "12\v34", "12 34" },
		{ "a\ab\016c\017d\177e\021f\xc2\x81g", "abcdefg" },
	};
	struct ccb_text *text = ccb_text_from_message(&charset, BIT(0) | BIT(7), "\a\001\177", 3);

	EXPECT_ALL(test, cases);
	KUNIT_EXPECT_EQ(test, text->len, 2);
	KUNIT_EXPECT_MEMEQ(test, ccb_text_chars(text), "\a\177", 2);
	ccb_text_put(text);
}

static void cut_and_mixed_encodings_are_read(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "Beyonc\xc3", "Beyonc" }, { "Don\xe2\x80", "Don" }, { "Don\xe2", "Don" },
		{ "21\xc2", "21" }, { "Hi \xf0", "Hi " }, { "Hi\xf0\x9f\x93", "Hi" },
		{ "Кин\xd0", "Kin" }, { "BJÖRK JÓG\xc3", "BJORK JOG" },
		{ "Caf\xe9", "Cafe" }, { "IRM\xc3", "IRMA" }, { "Gru\xdf", "Gruss" },
		{ "Caf\xe9\x85", "Cafe..." }, { "vi\xf0", "vid" }, { "\xc9 \xc3", "E A" },
		{ "\x84Gru\xdf\x93", "\"Gruss\"" }, { "CAF\xc9\x92S", "CAFE'S" },
		{ "Fu\xdf\x85", "Fuss..." }, { "MEN\xda\x94 1", "MENU\" 1" },
		{ "CAF\xc8\x94 \xe9h", "CAFE\" eh" }, { "\x93ol\xe9\x85\x94", "\"ole...\"" },
		{ "BJÖRK J\xf3ga", "BJORK Joga" }, { "MÖTLEY CR\xc3...", "MOTLEY CRA..." },
		{ "DJדן", "DJ__" }, { "Beyonc\xc3  ", "Beyonc  " }, { "Don\xe2\x80 ", "Don " },
		{ "Caf\xe9  ", "Cafe  " }, { "\xc5 leve", "A leve" },
		{ "PERÒ", "PERO" }, { "Björk J\xf3ga", "Bjork Joga" },
		{ "J\xf3ga Björk", "Joga Bjork" },
		{ "Björk Caf\xe9", "Bjork Cafe" }, { "Mən", "M_n" }, { "שיר", "___" },
	};

	EXPECT_ALL(test, cases);
}

static void other_code_pages_are_noticed(struct kunit *test)
{
	/* Russian, Chinese, two of Polish, Czech; and then Western texts. */
	static const char *const texts[] = {
		"\xca\xe8\xed\xee", "\xd6\xd0\xce\xc4", "Ma\xb3gorzata", "\xa3\xf3\144\x9f",
		"\xbeuk",
		"\x84Gr\xfc\xdf\x93", "\xbfQu\xe9? 3 m\xb3, \xa3 5", "\xabs\xfc\xdf\xbb",
		"Кино",
	};
	struct ccb_text *text;
	int i;

	for (i = 0; i < ARRAY_SIZE(texts); i++) {
		text = ccb_text_from_message(&charset, 0, texts[i], strlen(texts[i]));
		KUNIT_EXPECT_EQ_MSG(test, text->decoder.other_page, i < 5, "text %d", i);
		ccb_text_put(text);
	}
}

static void one_character_may_become_several(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "süßes Cœur CŒUR Æon Þór þ ﬁn", "susses Coeur COEUR Aeon Thor th fin" },
		{ "Wait… 21℃ 70℉ №5 ™", "Wait... 21\200C 70\200F No5 TM" },
		{ "3m² H₂O 10³ 10⁻¹² x⁴ 10₂", "3m2 H2O 10^3 10^-12 x4 10_2" },
		{ "½ 33⅓ Ⅷ", "1/2 33 1/3 VIII" },
		{ "5μs 8Ω 3μΩ", "5us 8Ohm 3uOhm" },
		{ "さくら", "___" },
	};

	EXPECT_ALL(test, cases);
}

static void cyrillic_and_greek_are_transliterated(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "Кино", "Kino" },
		{ "абвгдеёжзийклмнопрстуфхцчшщ",
		  "abvgdeyozhziyklmnoprstufkhtschshshch" },
		{ "ыьэюя объём подъезд", "yeyuya obyom podezd" },
		{ "Жуки ЖУКИ ЁЖ Я БОРЩЬ", "Zhuki ZHUKI YOZH Ya BORSHCH" },
		{ "Цои\xcc\x86 е\xcc\x88ж", "Tsoy yozh" },
		{ "Київ Україна Їжак Гоголь Ґанок",
		  "Kyiv Ukraina Yizhak Hohol Ganok" },
		{ "Юрій Марія моє", "Yurii Mariia moie" },
		{ "България нощ хоро", "Balgariya nosht horo" },
		{ "Ђорђе Љубав Њ Чачак ћ џ Шабац",
		  "Djordje Ljubav Nj Cacak c dz Sabac" },
		{ "Ελλάδα", "Ellada" },
		{ "αβγδεζηθικλμνξοπρσςτυφχψω",
		  "avgdezithiklmnxoprsstyfchpso" },
		{ "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
		  "AVGDEZITHIKLMNXOPRSTYFCHPSO" },
		{ "ΆΈΉΊΌΏΪΫΎ άέήίόώϊϋύΐΰ", "AEIIOOIYY aeiiooiyyiy" },
		{ "ЀАЯЏ ѐаяџ", "EAYADZ eayadz" },
		{ "Θεός ΘΕΟΣ Μούσα Ώρα Ψυχή", "Theos THEOS Mousa Ora Psychi" },
		{ "αυτός Ευρώπη Ταΰγετος", "aftos Evropi Taygetos" },
	};

	EXPECT_ALL(test, cases);
}

static void the_cursor_can_go_back(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "a\033[Hb", "b" }, { "a\033[1;1Hb", "b" }, { "a\033[;fb", "b" },
		{ "a\033[2Hb", "b" }, { "a\033[Gb", "b" }, { "a\033[01Gb", "b" },
		{ "a\033[Lx0y0;b", "b" }, { "a\033[Ly1x0;b", "b" }, { "a\033[Lx0;b", "b" },
		{ "a\033[H\n", "a" },
		{ "a\033[2Gb", "ab" }, { "a\033[1;257Hb", "ab" }, { "a\033[?1Hb", "ab" },
		{ "a\033[Lx1y0;b", "ab" }, { "a\033[Ly0;b", "ab" }, { "a\033[LG0;b", "ab" },
		{ "a\033[2Jb", "b" }, { "a\033[1Jb", "ab" }, { "a\033[1Lb", "ab" },
		{ "10%\r20%\r30%", "30%" }, { "a\n\033[Hb", "b" }, { "a\r", "a" },
		{ "a\033[H\033[J", "" }, { "a\r\033[K", "" }, { "a\033[2K", "" }, { "a\033c", "" },
		{ "a\r\033[Lk", "" }, { "a\033[K", "a" }, { "a\r\n\033[J", "a" },
		{ "a\r\033[3J", "a" }, { "  6\b7", "  7" },
		{ "\b\ba", "a" }, { "aß\bb", "ab" }, { "ae\xcc\x81\bb", "ab" },
		{ "a\xe9\bb", "ab" }, { "a\xf0\x9f\x93\xbb\b", "a" },
	};

	EXPECT_ALL(test, cases);
}

static void files_are_read_as_people_save_them(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "ab\n\n", "ab" }, { "ab\r\n \t\r\n", "ab" }, { "ab\040\n ", "ab " },
		{ "\n\040\n ab\n", " ab" }, { "\040\n", " " },
	};

	EXPECT_ALL(test, cases);
	expect_bytes(test, "\377\376a\0\x1a\x04\x26\x20\r\0\n\0", 12, "aK...");
	expect_bytes(test, "\xfe\xff\0a\xd8\x3d\xdc\xfb\xdc\0\0b", 12, "a_b");
	expect_bytes(test, "\377\377a\0b", 5, "yya");
}

static void no_code_point_overruns(struct kunit *test)
{
	struct ccb_context at = { .before = '1', .after = 'A' };
	u8 chars[2 * CCB_MAX_FOLD];
	size_t len;

	for (at.code = 1; at.code <= 0xffff; at.code++) {
		len = ccb_fold(&at, chars);
		if (len > CCB_MAX_FOLD)
			KUNIT_FAIL(test, "U+%04X is too long", at.code);
		while (len--) {
			if (chars[len] >= 0x80 && chars[len] != CCB_FOLD_DEGREE)
				KUNIT_FAIL(test, "U+%04X is not ASCII", at.code);
		}
	}
}

static size_t random_text(struct rnd_state *rnd, u8 *bytes, size_t max)
{
	static const char likely[] = "..,:: 8\n\r\f\033\033[[L+2JHm;\xc2\xb0\xe2\x88\x92\xf0\b";
	size_t i, size = below(rnd, max + 1);

	for (i = 0; i < size; i++)
		bytes[i] = below(rnd, 4) ? likely[below(rnd, sizeof(likely))] : below(rnd, 256);

	return size;
}

/* As a file does for a writer who gives it a byte at a time. */
static struct ccb_text *in_pieces(const u8 *bytes, size_t size)
{
	struct ccb_text *text = NULL;
	size_t i;

	for (i = 0; i <= size; i++)
		ccb_text_assign(&text, ccb_text_create(&charset, text, bytes, i));

	return text;
}

static void a_text_that_grows_is_the_same_text(struct kunit *test)
{
	static const char *const pieces[] = {
		"a", "A", "1", " ", "г", "Ж", "ъ", "і", "ј", "υ", "α", "é",
		"²", "…", "\xcc\x88", "\xc9", "\x92", "\xc3", "\xe2\x80", "\xf0", "\xff",
	};
	struct ccb_text *whole, *grown;
	struct rnd_state rnd;
	char bytes[40];
	int round, i;

	prandom_seed_state(&rnd, 18);
	for (round = 0; round < 2000; round++) {
		for (i = 0, *bytes = '\0'; i < 8; i++)
			strlcat(bytes, pieces[below(&rnd, ARRAY_SIZE(pieces))], sizeof(bytes));
		whole = ccb_text_create(&charset, NULL, bytes, strlen(bytes));
		grown = in_pieces(bytes, strlen(bytes));
		KUNIT_EXPECT_TRUE_MSG(test, ccb_text_equal(whole, grown), "round %d", round);
		ccb_text_put(whole);
		ccb_text_put(grown);
	}
}

static void a_text_that_grows_is_not_decoded_again(struct kunit *test)
{
	u8 *bytes = kunit_kzalloc(test, CCB_MAX_TEXT, GFP_KERNEL);
	int i;

	for (i = 0; i < CCB_MAX_TEXT; i += 2)
		memcpy(bytes + i, i == CCB_MAX_TEXT / 2 ? "ї" : "ж", 2);
	lookups = 0;
	ccb_text_put(in_pieces(bytes, CCB_MAX_TEXT));
	KUNIT_EXPECT_LE(test, lookups, 4 * CCB_MAX_TEXT);
}

/* What a reader of the stream's events would have on the glass. */
static void follow(struct ccb_stream *stream, const u8 *bytes, size_t size, u8 *shown)
{
	ccb_stream_feed(stream, bytes, size);
	if (stream->events.changed) {
		memset(shown, 0, 41);
		memcpy(shown + 1, stream->bytes, ccb_stream_complete_size(stream));
		shown[0] = ccb_stream_complete_size(stream);
	}
	stream->events.changed = false;
}

static void splitting_writes_changes_nothing(struct kunit *test)
{
	struct ccb_stream *whole = kunit_kzalloc(test, sizeof(*whole), GFP_KERNEL);
	struct ccb_stream *split = kunit_kzalloc(test, sizeof(*split), GFP_KERNEL);
	u8 bytes[40], shown[2][41] = { };
	struct rnd_state rnd;
	size_t size, i;
	int round;

	prandom_seed_state(&rnd, 221);
	for (round = 0; round < 2000; round++) {
		size = random_text(&rnd, bytes, sizeof(bytes));
		follow(whole, bytes, size, shown[0]);
		for (i = 0; i < size; i++)
			follow(split, bytes + i, 1, shown[1]);
		KUNIT_ASSERT_MEMEQ_MSG(test, shown[0], shown[1], 41, "round %d", round);
		KUNIT_ASSERT_EQ(test, whole->events.backlight, split->events.backlight);

		follow(whole, "\r", 1, shown[0]);
		follow(split, "\r", 1, shown[1]);
	}
}

/* What shows after these bytes, with @before what did when the open text began. */
static void follow_long(struct ccb_stream *stream, const u8 *bytes, size_t size, int *shown,
			int *before)
{
	struct ccb_stream_events events;

	stream->events = (struct ccb_stream_events) { };
	ccb_stream_feed(stream, bytes, size);
	events = stream->events;

	if (events.revert)
		*shown = *before;
	if (events.started)
		*before = events.skipped ? stream->skipped_size : *shown;
	if (events.changed || events.too_long)
		*shown = stream->overflow ? *before : stream->size;
}

/* Here a text is known by its length. */
static void splitting_long_lines_changes_nothing(struct kunit *test)
{
	static const int lengths[] = { 1, 2, CCB_MAX_TEXT, CCB_MAX_TEXT + 1 };
	struct ccb_stream *stream = kunit_kzalloc(test, sizeof(*stream), GFP_KERNEL);
	u8 *bytes = kunit_kzalloc(test, 4 * (CCB_MAX_TEXT + 2), GFP_KERNEL);
	int round, line, len, expected = 0, shown = 0, before = 0;
	struct rnd_state rnd;
	size_t size, cut;

	prandom_seed_state(&rnd, 4001);
	for (round = 0; round < 200; round++) {
		for (line = 0, size = 0; line < 4; line++) {
			len = lengths[below(&rnd, ARRAY_SIZE(lengths))];
			memset(bytes + size, '8', len);
			size += len;
			bytes[size++] = '\n';
			expected = len > CCB_MAX_TEXT ? expected : len;
		}

		cut = round % 2 ? below(&rnd, size) : size;
		follow_long(stream, bytes, cut, &shown, &before);
		follow_long(stream, bytes + cut, size - cut, &shown, &before);
		KUNIT_ASSERT_EQ_MSG(test, shown, expected, "round %d", round);
	}
}

/* What shows after the last of these writes, which | separates. */
static void expect_stream(struct kunit *test, const char *writes, const char *expected)
{
	struct ccb_stream *stream = kunit_kzalloc(test, sizeof(*stream), GFP_KERNEL);
	char shown[16] = "?";
	size_t size;

	do {
		size = strcspn(writes, "|");
		stream->events = (struct ccb_stream_events) { };
		ccb_stream_feed(stream, writes, size);
		if (ccb_stream_falls_back(stream))
			sprintf(shown, "%.*s", (int)stream->skipped_size, stream->skipped);
		else if (stream->events.changed)
			sprintf(shown, "%.*s", (int)ccb_stream_complete_size(stream),
				stream->bytes);
		writes += size;
	} while (*writes++);

	KUNIT_EXPECT_STREQ(test, shown, expected);
}

static void blank_lines_clear_only_by_themselves(struct kunit *test)
{
	expect_stream(test, "ab\n\n", "ab");
	expect_stream(test, "ab\r\n \t\r\n\r\n  ", "ab");
	expect_stream(test, "ab|\n\n", "ab");
	expect_stream(test, "ab\n\ncd\n\n", "cd");
	expect_stream(test, "ab\n  |7\n", "  7");
	expect_stream(test, "ab\n|\n", "");
	expect_stream(test, "ab\n| \040\n", "  ");
	expect_stream(test, "ab\n\n\f", "");
	expect_stream(test, "ab\r  \r", "  ");
	expect_stream(test, "\040\n\n", "");
}

static void terminals_clear_and_ring(struct kunit *test)
{
	expect_stream(test, "ab\n|\033[H\033[J", "");
	expect_stream(test, "ab|\r|\033[K", "");
	expect_stream(test, "\033[K", "");
	expect_stream(test, "\033[Hab\033[K\n|\033[J", "ab");
	expect_stream(test, "ab\n|\033[m\017", "ab");
	expect_stream(test, "ab\n|\a", "ab");
}

static void a_stream_goes_by_whole_characters(struct kunit *test)
{
	expect_stream(test, "aé|\b|b", "ab");
	expect_stream(test, "ab\n|\b", "ab");
	expect_stream(test, "a\xe2\x88", "a");
	expect_stream(test, "a\xf0\x9f\x93", "a");
	expect_stream(test, "\xe2\x88\x92\xf0|\x9f|\x93|\xbb", "\xe2\x88\x92\xf0\x9f\x93\xbb");
	expect_stream(test, "\xff", "");
	expect_stream(test, "\xff|\xfe\x1a|\x04", "К");
	expect_stream(test, "\xfe\xff\xd8\x3d|\xdc\xfb", "\xf0\x9f\x93\xbb");
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE(bytes_become_characters),
	KUNIT_CASE(invisible_characters_are_dropped),
	KUNIT_CASE(cut_and_mixed_encodings_are_read),
	KUNIT_CASE(other_code_pages_are_noticed),
	KUNIT_CASE(a_text_that_grows_is_the_same_text),
	KUNIT_CASE(a_text_that_grows_is_not_decoded_again),
	KUNIT_CASE(terminals_clear_and_ring),
	KUNIT_CASE(one_character_may_become_several),
	KUNIT_CASE(cyrillic_and_greek_are_transliterated),
	KUNIT_CASE(the_cursor_can_go_back),
	KUNIT_CASE(files_are_read_as_people_save_them),
	KUNIT_CASE(no_code_point_overruns),
	KUNIT_CASE(splitting_writes_changes_nothing),
	KUNIT_CASE(splitting_long_lines_changes_nothing),
	KUNIT_CASE(blank_lines_clear_only_by_themselves),
	KUNIT_CASE(a_stream_goes_by_whole_characters),
	{ }
};

static struct kunit_suite text_suite = {
	.name = "ccb-text",
	.test_cases = text_cases,
};

kunit_test_suite(text_suite);

MODULE_DESCRIPTION("Unit tests of the CCB drivers");
MODULE_LICENSE("GPL");
