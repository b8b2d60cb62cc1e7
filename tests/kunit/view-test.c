// SPDX-License-Identifier: GPL-2.0
/* From characters to cells: alignment and scrolling. */

#include "suite.h"

#include "../../drivers/auxdisplay/text/compose.c"
#include "../../drivers/auxdisplay/text/decode.c"
#include "../../drivers/auxdisplay/text/escape.c"
#include "../../drivers/auxdisplay/text/fold.c"
#include "../../drivers/auxdisplay/text/row.c"
#include "../../drivers/auxdisplay/text/stream.c"
#include "../../drivers/auxdisplay/text/text.c"
#include "../../drivers/auxdisplay/text/translit.c"
#include "../../drivers/auxdisplay/text/utf16.c"
#include "../../drivers/auxdisplay/text/view.c"
#include "random.h"

#define STEP_MS	1000

struct glass {
	struct ccb_row row;
	/* A letter for each cell: plain, with a dot, with a colon, or half. */
	const char *kinds;
	struct ccb_view view;
	struct ccb_line_request request;
	ktime_t now;
	ktime_t next;
	char shows[3 * CCB_MAX_CELLS + 1];
};

static bool can_draw(const struct ccb_row *row, const struct ccb_fonts *fonts, unsigned int n, u8 c)
{
	return container_of(row, struct glass, row)->kinds[n] != 'h' || c == '1' || c == ' ';
}

static void let_go(void *data)
{
	struct glass *glass = data;

	ccb_text_put(glass->request.text);
	ccb_text_put(glass->view.shown.text);
	ccb_text_put(glass->view.previous.text);
}

static struct glass *make(struct kunit *test, const char *kinds)
{
	struct glass *glass = kunit_kzalloc(test, sizeof(*glass), GFP_KERNEL);
	unsigned int n;

	glass->kinds = kinds;
	glass->row.can_draw = can_draw;
	for (n = 0; kinds[n]; n++) {
		glass->row.dots |= (u64)(kinds[n] == 'd') << n;
		glass->row.colons |= (u64)(kinds[n] == 'c') << n;
	}
	glass->row.num_cells = n;
	glass->request.step_jiffies = msecs_to_jiffies(STEP_MS);
	glass->now = ms_to_ktime(1);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, let_go, glass), 0);

	return glass;
}

/* After @ms more. An own dot is a quote, an own colon a semicolon, and a blank an underscore. */
static const char *look(struct glass *glass, unsigned int ms)
{
	struct ccb_window window;
	char *out = glass->shows;
	struct ccb_cell cell;
	unsigned int n;

	glass->now = ktime_add_ms(glass->now, ms);
	ccb_view_update(&glass->view, &glass->row, &glass->request, glass->now);
	glass->request.started = false;
	glass->request.cleared = false;
	glass->request.style_changed = false;
	glass->next = ccb_view_show(&glass->view, &glass->row, &glass->request, glass->now, true,
				    &window);

	for (n = 0; n < glass->row.num_cells; n++) {
		cell = n < window.num_cells ? window.cells[n] : (struct ccb_cell) { ' ' };
		out += sprintf(out, "%c%s%s", cell.c == ' ' ? '_' : cell.c, cell.dot ? "'" : "",
			       cell.colon ? ";" : "");
	}

	return glass->shows;
}

static const char *grow(struct glass *glass, const char *text, bool open)
{
	ccb_text_assign(&glass->request.text, ccb_text_create(NULL, NULL, text, strlen(text)));
	glass->request.incomplete = open;

	return look(glass, 0);
}

static const char *begin(struct glass *glass, const char *text, bool open)
{
	glass->request.started = true;

	return grow(glass, text, open);
}

static void text_that_fits_is_aligned(struct kunit *test)
{
	static const char *const cases[][2 + CCB_NUM_ALIGNS] = {
		{ "ppppp", "12", "12___", "___12", "_12__", "12___" },
		{ "pppp", "12", "12__", "__12", "_12_", "12__" },
		{ "ppcpdpp", "87.9", "87.9___", "___87'9_", "_87.9__", "___87'9_" },
		{ "hcpp", "9:05", "_9;05", "_9;05", "_9;05", "_9;05" },
		{ "hcpp", "12:05", "12;05", "12;05", "12;05", "12;05" },
		{ "hpp", "7", "_7_", "__7", "_7_", "_7_" },
		{ "hpp", "07", "07_", "_07", "07_", "_07" },
		{ "hppp", "12:34", "1234", "1234", "1234", "1234" },
		{ "hppp", " 9:05", "_905", "_905", "_905", "_905" },
		{ "pcpppp", "12:34:56", "12;3456", "12;3456", "12;3456", "12;3456" },
		{ "pppppp", "Ps 3:16", "Ps_3:1", "Ps_3:1", "Ps_3:1", "Ps_3:1" },
		{ "pppppppp", "3:16 John", "3:16_Joh", "3:16_Joh", "3:16_Joh", "3:16_Joh" },
		{ "ppp", "16:9", "16:", "16:", "16:", "16:" },
		{ "ppp", "12.34", "12.", "12.", "12.", "12." },
		{ "pppp", "12 ", "12__", "_12_", "12__", "12__" },
		{ "pppp", " 12      ", "_12_", "__12", "_12_", "_12_" },
		{ "ppp", "     12  ", "12_", "_12", "12_", "12_" },
		{ "hp", "07", "07", "07", "07", "07" },
		{ "pcpdp", "1.2:3", "1.2:3", "1.2:3", "1.2:3", "1.2:3" },
		{ "ppdp", ".5", ".5__", "___'5", "_.5_", "___'5" },
		{ "pcdp", "1:2.3", "1_;2'3", "_1;2'3", "1_;2'3", "_1;2'3" },
		{ "pp", "", "__", "__", "__", "__" },
	};
	struct glass *glass;
	int i, align;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		glass = make(test, cases[i][0]);
		begin(glass, cases[i][1], false);
		for (align = 0; align < CCB_NUM_ALIGNS; align++) {
			glass->request.settings[CCB_LINE_ALIGN] = align;
			glass->request.style_changed = true;
			KUNIT_EXPECT_STREQ_MSG(test, look(glass, 0), cases[i][2 + align],
					       "case %d, rule %d", i, align);
		}
	}
}

static void a_gap_parts_the_end_from_the_start(struct kunit *test)
{
	static const char *const steps[] = { "bcd", "cd_", "d__", "__a", "_ab", "abc" };
	struct glass *glass = make(test, "ppp");
	int i;

	glass->request.settings[CCB_LINE_GAP] = 2;
	KUNIT_EXPECT_STREQ(test, begin(glass, "abc", false), "abc");
	KUNIT_EXPECT_EQ(test, glass->next, KTIME_MAX);
	begin(glass, "abcd", false);
	KUNIT_EXPECT_STREQ(test, look(glass, STEP_MS - 1), "abc");
	for (i = 0; i < ARRAY_SIZE(steps); i++)
		KUNIT_EXPECT_STREQ(test, look(glass, i ? STEP_MS : 1), steps[i]);
}

static void a_text_rests_at_its_start(struct kunit *test)
{
	struct glass *glass = make(test, "ppp");

	glass->request.settings[CCB_LINE_PAUSE] = 3 * STEP_MS;
	begin(glass, "abcd", false);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(glass->next, glass->now), 3 * STEP_MS);
	KUNIT_EXPECT_STREQ(test, look(glass, 3 * STEP_MS - 1), "abc");
	KUNIT_EXPECT_STREQ(test, look(glass, 1), "bcd");
	KUNIT_EXPECT_STREQ(test, look(glass, STEP_MS), "cda");
	KUNIT_EXPECT_STREQ(test, look(glass, STEP_MS), "dab");

	/* It rests again each time that it comes round. */
	KUNIT_EXPECT_STREQ(test, look(glass, STEP_MS), "abc");
	KUNIT_EXPECT_STREQ(test, look(glass, STEP_MS), "abc");

	/* A pause that is shorter than a step has no effect. */
	glass->request.settings[CCB_LINE_PAUSE] = 1;
	KUNIT_EXPECT_STREQ(test, begin(glass, "wxyz", false), "wxy");
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(glass->next, glass->now), STEP_MS);
}

static void expect_steps(struct kunit *test, const char *kinds, const char *text, const char *steps)
{
	struct glass *glass = make(test, kinds);
	char seen[64];

	strscpy(seen, begin(glass, text, false), sizeof(seen));
	while (strlen(seen) < strlen(steps)) {
		strlcat(seen, " ", sizeof(seen));
		strlcat(seen, look(glass, STEP_MS), sizeof(seen));
	}
	KUNIT_EXPECT_STREQ(test, seen, steps);
}

static void a_number_scrolls_whole(struct kunit *test)
{
	expect_steps(test, "hpp", "234", "_23 _34 _4_ __2 _23");
	expect_steps(test, "phpph", "234", "__23_ __34_");
	expect_steps(test, "pp", "888", "88 88 8_ _8 88");
	expect_steps(test, "pp", "a12", "a1 12 2a a1");
	expect_steps(test, "hh", "17", "__ __");
	expect_steps(test, "pp", "abc      ", "ab bc c_ __ _a ab");
}

static struct glass *scrolled(struct kunit *test)
{
	struct glass *glass = make(test, "ppp");

	begin(glass, "abcdef", false);
	look(glass, STEP_MS);
	KUNIT_ASSERT_STREQ(test, look(glass, STEP_MS), "cde");

	return glass;
}

static void the_same_text_scrolls_on(struct kunit *test)
{
	struct glass *glass = scrolled(test);

	KUNIT_EXPECT_STREQ(test, begin(glass, "abcdef", false), "cde");

	/* In quick pieces, nothing else shows meanwhile. */
	KUNIT_EXPECT_STREQ(test, begin(glass, "", true), "cde");
	KUNIT_EXPECT_STREQ(test, begin(glass, "ab", true), "cde");
	KUNIT_EXPECT_STREQ(test, grow(glass, "abcde", true), "cde");
	KUNIT_EXPECT_STREQ(test, grow(glass, "abcdef", false), "cde");
	KUNIT_EXPECT_STREQ(test, look(glass, STEP_MS), "def");

	/* In slow ones, the pieces do. */
	begin(glass, "", true);
	KUNIT_EXPECT_EQ(test, glass->next, ktime_add_ms(glass->now, 100));
	KUNIT_EXPECT_STREQ(test, look(glass, 100), "___");
	KUNIT_EXPECT_STREQ(test, begin(glass, "abcd", true), "abc");
	KUNIT_EXPECT_STREQ(test, grow(glass, "abcdef", true), "def");
}

static void another_text_starts_at_once(struct kunit *test)
{
	struct glass *glass;

	KUNIT_EXPECT_STREQ(test, begin(scrolled(test), "abcdeg", false), "abc");
	KUNIT_EXPECT_STREQ(test, begin(scrolled(test), "ax", true), "ax_");

	glass = scrolled(test);
	KUNIT_EXPECT_STREQ(test, begin(glass, "ab", false), "ab_");
	KUNIT_EXPECT_STREQ(test, begin(glass, "abcdef", false), "abc");

	glass = scrolled(test);
	glass->request.cleared = true;
	KUNIT_EXPECT_STREQ(test, begin(glass, "abcdef", false), "abc");
}

static void a_new_text_can_keep_the_position(struct kunit *test)
{
	struct glass *glass = scrolled(test);

	glass->request.settings[CCB_LINE_KEEP] = true;
	look(glass, STEP_MS / 2);
	KUNIT_EXPECT_STREQ(test, begin(glass, "ABCDEF", false), "CDE");
	KUNIT_EXPECT_STREQ(test, look(glass, STEP_MS / 2), "DEF");
	KUNIT_EXPECT_STREQ(test, begin(glass, "1", true), "DEF");
	KUNIT_EXPECT_STREQ(test, grow(glass, "123456", false), "456");
	look(glass, STEP_MS);
	KUNIT_EXPECT_STREQ(test, begin(glass, "wxyz", false), "wxy");
	look(glass, STEP_MS);
	KUNIT_EXPECT_STREQ(test, begin(glass, "ab", false), "ab_");
}

static void any_text_comes_round(struct kunit *test)
{
	char kinds[7], text[20];
	struct rnd_state rnd;
	struct glass *glass;
	int round, i, len;

	prandom_seed_state(&rnd, 879);
	for (round = 0; round < 500; round++) {
		for (i = 0, len = 1 + below(&rnd, sizeof(kinds) - 1); i <= len; i++)
			kinds[i] = i < len ? "pdch"[below(&rnd, 4)] : '\0';
		for (i = 0, len = below(&rnd, sizeof(text)); i <= len; i++)
			text[i] = i < len ? "18..,: "[below(&rnd, 7)] : '\0';

		glass = make(test, kinds);
		glass->request.settings[CCB_LINE_ALIGN] = below(&rnd, CCB_NUM_ALIGNS);
		glass->request.settings[CCB_LINE_GAP] = below(&rnd, 3);
		begin(glass, text, false);
		i = 0;
		do
			look(glass, STEP_MS);
		while (glass->view.shown.pos && ++i <= len + 2);
		KUNIT_ASSERT_EQ_MSG(test, glass->view.shown.pos, 0, "'%s' on %s", text, kinds);
	}
}

static struct kunit_case view_cases[] = {
	KUNIT_CASE(text_that_fits_is_aligned),
	KUNIT_CASE(a_gap_parts_the_end_from_the_start),
	KUNIT_CASE(a_text_rests_at_its_start),
	KUNIT_CASE(a_number_scrolls_whole),
	KUNIT_CASE(the_same_text_scrolls_on),
	KUNIT_CASE(another_text_starts_at_once),
	KUNIT_CASE(a_new_text_can_keep_the_position),
	KUNIT_CASE(any_text_comes_round),
	{ }
};

static struct kunit_suite view_suite = {
	.name = "ccb-view",
	.test_cases = view_cases,
};

kunit_test_suite(view_suite);

MODULE_DESCRIPTION("Unit tests of the CCB drivers");
MODULE_LICENSE("GPL");
