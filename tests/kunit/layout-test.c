// SPDX-License-Identifier: GPL-2.0
/* The frame notation and the encoder. */

#include "suite.h"

#include "../../drivers/auxdisplay/core/layout.c"
#include "../../drivers/auxdisplay/layouts/notation.c"
#include "random.h"

KUNIT_DEFINE_ACTION_WRAPPER(free_layout, kfree, const void *);

static struct ccb_layout *parse(struct kunit *test, const char *text)
{
	char error[CCB_LAYOUT_ERROR_SIZE] = "";
	struct ccb_layout *layout = ccb_layout_parse(text, CCB_MAX_SEGMENT, error);

	KUNIT_ASSERT_FALSE_MSG(test, IS_ERR(layout), "%s: %s", text, error);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_layout, layout), 0);

	return layout;
}

static void expect_refusal(struct kunit *test, const char *text, const char *expected)
{
	char error[CCB_LAYOUT_ERROR_SIZE] = "";

	KUNIT_EXPECT_PTR_EQ(test, ccb_layout_parse(text, 100, error), ERR_PTR(-EINVAL));
	KUNIT_EXPECT_STREQ(test, error, expected);
}

static void bad_tokens_are_named(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "", "no frame has display data" },
		{ "0 1 SC", "no frame has display data" },
		{ "D1\n\nD2 2", "frame 2, token '2': unknown name" },
		{ "D0", "frame 1, token 'D0': the chip has no such D number" },
		{ "D1-D99999999999",
		  "frame 1, token 'D1-D99999999999': the chip has no such D number" },
		{ "D", "frame 1, token 'D': a number is missing" },
		{ "D1-", "frame 1, token 'D1-': a number is missing" },
		{ "D1-DM3", "frame 1, token 'D1-DM3': the ends of the range have different names" },
		{ "!D1", "frame 1, token '!D1': '!' goes only with a single control bit" },
		{ "D1 !P0-P3", "frame 1, token '!P0-P3': '!' goes only with a single control bit" },
		{ "D1 DM10", "frame 1, token 'DM10': the field has no such bit" },
		{ "D1 SC1", "frame 1, token 'SC1': stray characters at the end" },
		{ "D1 01", "frame 1, token '01': fixed bits need spaces between them" },
		{ "D1 0*0", "frame 1, token '0*0': '*' needs a count of 1 or more" },
		{ "D1 S0", "no frame has S1, which S needs" },
		{ "D1 KC0-KC5", "frame 1, token 'KC0-KC5': the field has no such bit" },
		{ "D1 PC1-PC5", "frame 1, token 'PC1-PC5': the field has no such bit" },
		{ "D1 DT1", "no frame has DT2, which DT needs" },
		{ "D1 CT", "frame 1, token 'CT': a number is missing" },
		{ "D1…D4", "frame 1, token 'D1???D4': stray characters at the end" },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		expect_refusal(test, cases[i][0], cases[i][1]);
}

static void pasted_text_is_taken(struct kunit *test)
{
	const char *pasted = "\357\273\277D1–D4\302\240SC\240BU\rD5−D6\342\200\2571\r\n";
	char text[64];

	ccb_layout_format(parse(test, pasted), text, sizeof(text));
	KUNIT_EXPECT_STREQ(test, text, "D1-D4 SC BU\nD5-D6 1\n");
}

static void limits_hold(struct kunit *test)
{
	char *text = kunit_kzalloc(test, PAGE_SIZE, GFP_KERNEL);
	int i;

	strscpy(text, "D1", PAGE_SIZE);
	for (i = 1; i < CCB_MAX_FRAMES; i++)
		strlcat(text, ";0", PAGE_SIZE);
	KUNIT_EXPECT_EQ(test, parse(test, text)->num_frames, 32);
	for (; i < CCB_MAX_TOKENS; i++)
		strlcat(text, " 1", PAGE_SIZE);
	KUNIT_EXPECT_EQ(test, parse(test, text)->frames[31].len, 289);

	strlcat(text, " 1", PAGE_SIZE);
	expect_refusal(test, text, "frame 32, token '1': more than 320 tokens in the layout");
	text[2 * CCB_MAX_FRAMES] = ';';
	expect_refusal(test, text, "frame 33, token '1': more than 32 frames");
}

static void controls_go_in_the_datasheets_order(struct kunit *test)
{
	struct ccb_layout *layout = parse(test, "P0-P3 GN0-GN3  S0 S1 !DR SC 1*2 D3-D2  DM9-DM0 1");
	u16 controls[CCB_NUM_FIELDS] = {
		[CCB_FIELD_P] = 1, [CCB_FIELD_GN] = 1, [CCB_FIELD_S] = 2, [CCB_FIELD_DM] = 0x201,
	};
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS) = { BIT(2) };
	static const u8 expected[] = { 0x18, 0xb5, 0x01, 0x06 };
	u8 bits[4];

	ccb_frame_encode(layout, 0, segments, controls, bits);
	KUNIT_EXPECT_EQ(test, layout->frames[0].len, 27);
	KUNIT_EXPECT_MEMEQ(test, bits, expected, sizeof(expected));
}

static void unused_grids_are_dropped(struct kunit *test)
{
	struct ccb_layout *layout = parse(test, "1 1; D8-D4 0; D9-D12 SC; D13-D16 1");
	char text[64];

	ccb_layout_trim(layout, 4);
	ccb_layout_format(layout, text, sizeof(text));
	KUNIT_EXPECT_STREQ(test, text, "1 1\nD8-D4 0\nD9-D12 SC\n");
	KUNIT_EXPECT_EQ(test, bitmap_weight(layout->segments, CCB_SEGMENT_BITS), 1);
}

/* The test's own note of what each bit carries: a D number, or -1 and -2 for 0 and 1. */
struct plan {
	char text[PAGE_SIZE];
	int frames;
	int len[8];
	s16 carries[8][CCB_MAX_FRAME_BITS];
};

static void plan_layout(struct plan *plan, struct rnd_state *rnd)
{
	int frame, tokens, run, i, next = 1, used = 0;
	bool down;

	plan->frames = 1 + below(rnd, 8);
	for (frame = 0; frame < plan->frames; frame++) {
		plan->len[frame] = 0;
		for (tokens = 1 + below(rnd, 8); tokens; tokens--) {
			s16 *carries = plan->carries[frame] + plan->len[frame];

			run = 2 + below(rnd, 14);
			down = below(rnd, 2);
			plan->len[frame] += run;
			if (next > 1 && !below(rnd, 3)) {
				used += sprintf(plan->text + used, "%d*%d ", down, run);
				memset16((u16 *)carries, -1 - down, run);
				continue;
			}

			for (i = 0; i < run; i++)
				carries[i] = down ? next + run - 1 - i : next + i;
			used += sprintf(plan->text + used, "D%d-D%d ", carries[0],
					carries[run - 1]);
			next += run + below(rnd, 2);
		}
		plan->text[used - 1] = '\n';
	}
}

static void any_layout_decodes_back(struct kunit *test)
{
	struct plan *plan = kunit_kzalloc(test, sizeof(*plan), GFP_KERNEL);
	char *text = kunit_kzalloc(test, PAGE_SIZE, GFP_KERNEL);
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);
	DECLARE_BITMAP(decoded, CCB_SEGMENT_BITS);
	u16 controls[CCB_NUM_FIELDS] = { };
	u8 bits[CCB_MAX_FRAME_BITS / 8];
	struct ccb_layout *layout;
	struct rnd_state rnd;
	int round, frame, i;

	prandom_seed_state(&rnd, 75874);
	for (round = 0; round < 200; round++) {
		plan_layout(plan, &rnd);
		layout = parse(test, plan->text);
		ccb_layout_format(layout, text, PAGE_SIZE);
		KUNIT_ASSERT_STREQ(test, text, plan->text);

		prandom_bytes_state(&rnd, segments, sizeof(segments));
		bitmap_and(segments, segments, layout->segments, CCB_SEGMENT_BITS);
		bitmap_zero(decoded, CCB_SEGMENT_BITS);
		for (frame = 0; frame < plan->frames; frame++) {
			KUNIT_ASSERT_EQ(test, layout->frames[frame].len, plan->len[frame]);
			ccb_frame_encode(layout, frame, segments, controls, bits);
			for (i = 0; i < plan->len[frame]; i++) {
				int carries = plan->carries[frame][i];
				int bit = bits[i / 8] >> (i % 8) & 1;

				if (carries > 0)
					__assign_bit(carries, decoded, bit);
				else if (bit != -1 - carries)
					KUNIT_FAIL(test, "fixed bit %d of %s", i, text);
			}
		}
		KUNIT_ASSERT_TRUE_MSG(test, bitmap_equal(decoded, segments, CCB_SEGMENT_BITS), "%s",
				      text);
	}
}

static struct kunit_case layout_cases[] = {
	KUNIT_CASE(bad_tokens_are_named),
	KUNIT_CASE(pasted_text_is_taken),
	KUNIT_CASE(limits_hold),
	KUNIT_CASE(controls_go_in_the_datasheets_order),
	KUNIT_CASE(unused_grids_are_dropped),
	KUNIT_CASE(any_layout_decodes_back),
	{ }
};

static struct kunit_suite layout_suite = {
	.name = "ccb-layout",
	.test_cases = layout_cases,
};

kunit_test_suite(layout_suite);

MODULE_DESCRIPTION("Unit tests of the CCB drivers");
MODULE_LICENSE("GPL");
