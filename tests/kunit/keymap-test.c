// SPDX-License-Identifier: GPL-2.0
/* Ghosts in the key matrix. */

#include "suite.h"

#include <ccb-compat.h>

#include "../../drivers/input/keymap.c"

#define KD(n)	((u32)BIT((n) - 1))

static void only_rectangles_are_ambiguous(struct kunit *test)
{
	u32 corners = KD(2) | KD(5) | KD(27) | KD(30);

	KUNIT_EXPECT_EQ(test, ccb_keymap_ambiguous(corners), corners);
	KUNIT_EXPECT_EQ(test, ccb_keymap_ambiguous(corners | KD(13) | KD(1)), corners);
	KUNIT_EXPECT_EQ(test, ccb_keymap_ambiguous(corners & ~KD(5)), 0);
	/* Neighbours in the bits, but not in the matrix. */
	KUNIT_EXPECT_EQ(test, ccb_keymap_ambiguous(KD(5) | KD(6) | KD(15) | KD(16)), 0);
	KUNIT_EXPECT_EQ(test, ccb_keymap_ambiguous(KD(1) | KD(6) | KD(11) | KD(26)), 0);
}

static struct kunit_case keymap_cases[] = {
	KUNIT_CASE(only_rectangles_are_ambiguous),
	{ }
};

static struct kunit_suite keymap_suite = {
	.name = "ccb-keymap",
	.test_cases = keymap_cases,
};

kunit_test_suite(keymap_suite);

MODULE_DESCRIPTION("Unit tests of the CCB drivers");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
