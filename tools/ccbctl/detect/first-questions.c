// SPDX-License-Identifier: GPL-2.0
/*
 * A fixed script of first questions for the LC75725. Their test patterns are too intricate for the
 * random method in choose.c to find. family.h explains frames, grids and the names of the fields.
 *
 * The "likely" layouts are those that have @likely set in struct layout. They differ only in the
 * control frame's length and "direction data" (the number at the end of a frame that tells the chip
 * what the frame contains). One test pattern can contain a control frame for each likely layout,
 * with different dimmer values. The brightness then shows which frame the chip has accepted. Three
 * answers identify one of the likely layouts, and three or four more answers rule out the layouts
 * that are not marked as likely.
 */

#include "detect-internal.h"

/*
 * The scripted questions, in order. They find out:
 * - ANY_LIGHT: whether any of the likely layouts lights the display;
 * - WHICH_DIRECTION and WHICH_LENGTH: the direction data and the length of the control frame;
 * - WHICH_BITS: whether the chip keeps the first bits or the last bits of a frame that is too long,
 *   or ignores the frame;
 * - SIX_GRIDS and FIVE_GRIDS: whether GN (the number of grids to scan) is at the expected position.
 *   If it is, the sixth grid lights for the first question and not for the second;
 * - SPARE_BITS: whether the spare bit of a data frame comes after the display data.
 */
enum {
	ANY_LIGHT, WHICH_DIRECTION, WHICH_LENGTH, WHICH_BITS, SIX_GRIDS, FIVE_GRIDS, SPARE_BITS,
	NUM_SCRIPTED
};

/*
 * The possible lengths of the control frame, in bits. A control frame of the length COMBINED holds
 * the first grid's display data as well as the control fields.
 */
#define SHORT		24
#define LONG		48
#define COMBINED	64
#define DIRECTION_BITS	4
/*
 * Bit 22. Setting it stops a longer frame from being mistaken for a 24-bit control frame. A chip
 * that expects 24 bits may keep the start of the longer frame, and read bits 20 to 23 as the
 * direction data. With bit 22 set, the chip reads 2 instead of 0, and no control frame uses 2.
 */
#define NOT_CONTROL	0x400000ULL

/* A value of the direction data that no layout uses. */
#define NO_FRAME	12

/* Three dimmer values that the user can tell apart. */
#define DIM		64
#define MEDIUM		128
#define BRIGHT		256
/*
 * The field GN (the number of grids to scan) at its maximum value, shifted to the position that it
 * has in the likely layouts, directly after the dimmer.
 */
#define ALL_GRIDS	(MAX_GRIDS << DIMMER_BITS)

/* The values of the direction data that may mark a 24-bit or 48-bit frame as the control frame. */
static const int directions[] = { 0, 11, 15 };

static struct frame *add_frame(struct test_pattern *pattern, int len, int direction, uint64_t bits)
{
	struct frame *frame = &pattern->frames[pattern->count++];

	*frame = frame_make(len, direction);
	frame_set(frame, 0, len - DIRECTION_BITS, bits);

	return frame;
}

/*
 * Write the control fields @bits at the start of the last @len bits of @frame. A chip that expects
 * @len bits, and keeps the last bits of a longer frame, reads its control fields from there.
 */
static void set_tail(struct frame *frame, int len, uint64_t bits)
{
	frame_set(frame, frame->len - len, SHORT - DIRECTION_BITS, bits);
}

/*
 * Return the control fields (the dimmer value and GN) that question @number sends in a control
 * frame of @len bits. @choice is the index of that frame's direction data in directions[].
 */
static uint64_t controls(int number, int len, int choice)
{
	if (number == WHICH_DIRECTION)
		return ALL_GRIDS | DIM << choice;
	if (number == WHICH_LENGTH && len == LONG)
		return ALL_GRIDS | (choice ? BRIGHT : DIM);

	return ALL_GRIDS | MEDIUM;
}

/*
 * Build the pattern for question @number, with a control frame for each likely layout. The shortest
 * frames go first: a frame that is too short for the chip leaves some bits unpredictable, and the
 * longer frames then overwrite those bits.
 */
static void tell_layouts_apart(int number, struct test_pattern *pattern)
{
	struct frame *frame;
	int choice;

	for (choice = 0; choice < (int)ARRAY_SIZE(directions); choice++)
		add_frame(pattern, SHORT, directions[choice], controls(number, SHORT, choice));
	add_frame(pattern, LONG, 3, MANY_LIT | NOT_CONTROL);
	for (choice = 0; choice < (int)ARRAY_SIZE(directions); choice++) {
		frame = add_frame(pattern, LONG, directions[choice],
				  controls(number, LONG, choice) | NOT_CONTROL);
		set_tail(frame, SHORT, controls(number, SHORT, choice));
	}

	/*
	 * If the chip has a 64-bit (COMBINED) control frame, keep its display dark by sending a
	 * dimmer value of 0. That frame's direction data may be 1 or 0, so send both.
	 *
	 * A chip with a shorter control frame may also accept the second frame, and keep its last
	 * bits. So that this changes nothing, those bits repeat the control fields sent above. The
	 * repeated dimmer value also sets bit 22 or 23, which has the effect of NOT_CONTROL.
	 */
	add_frame(pattern, COMBINED, 1, NOT_CONTROL | NOT_CONTROL << SHORT);
	frame = add_frame(pattern, COMBINED, 0, 0);
	set_tail(frame, LONG, controls(number, LONG, 0));
	set_tail(frame, SHORT, controls(number, SHORT, 0));
}

/*
 * Add to @pattern a 24-bit control frame with the control fields @bits, in the form that suits a
 * chip with this @behaviour. For KEEPS_LAST, the 24 bits are the end of a 48-bit frame. For
 * KEEPS_FIRST, they are the start of a 48-bit frame. For IGNORES, they are a frame of their own.
 */
static void add_short(struct test_pattern *pattern, int direction, enum length_behaviour behaviour,
		      uint64_t bits)
{
	uint64_t head = frame_make(SHORT, direction).word[0];

	if (behaviour == KEEPS_LAST)
		set_tail(add_frame(pattern, LONG, direction, 0), SHORT, bits);
	else if (behaviour == KEEPS_FIRST)
		add_frame(pattern, LONG, NO_FRAME, head | (bits & ones(SHORT - DIRECTION_BITS)));
	else
		add_frame(pattern, SHORT, direction, bits);
}

/*
 * Build the pattern for the question WHICH_BITS. The display is dim if the chip ignores a frame
 * that is too long, of medium brightness if the chip keeps the last bits of such a frame, and
 * bright if the chip keeps the first bits.
 */
static void tell_behaviours_apart(const struct layout *layout, struct test_pattern *pattern)
{
	add_frame(pattern, LONG, 3, MANY_LIT | NOT_CONTROL);
	add_short(pattern, layout->control, IGNORES, ALL_GRIDS | DIM);
	add_short(pattern, layout->control, KEEPS_LAST, ALL_GRIDS | MEDIUM);
	add_short(pattern, layout->control, KEEPS_FIRST, ALL_GRIDS | BRIGHT);
}

static void add_control(struct test_pattern *pattern, const struct hypothesis *hyp, uint64_t bits)
{
	if (hyp->layout->len == SHORT)
		add_short(pattern, hyp->layout->control, hyp->behaviour, bits);
	else
		add_frame(pattern, LONG, hyp->layout->control, bits);
}

/* Build a pattern with display data for the sixth grid only, and with the control fields @bits. */
static void light_sixth_grid(const struct hypothesis *hyp, uint64_t bits,
			     struct test_pattern *pattern)
{
	size_t choice;

	add_frame(pattern, LONG, hyp->layout->first_grid + SIXTH_GRID, MANY_LIT | NOT_CONTROL);
	add_control(pattern, hyp, bits);

	/*
	 * If add_control() has added a plain 24-bit frame, but the chip really expects 48 bits, the
	 * short frame may leave arbitrary values in the control fields and so switch the display
	 * on. Send 48-bit control frames with a dimmer value of 0, which make the display of such a
	 * chip dark again.
	 */
	for (choice = 0; choice < ARRAY_SIZE(directions); choice++) {
		if (hyp->layout->len == SHORT && hyp->behaviour == IGNORES)
			add_frame(pattern, LONG, directions[choice], 0);
	}
}

/*
 * Build a pattern that sets, in each data frame, only the bit that follows the expected display
 * data. If that bit really is the spare bit, nothing lights.
 */
static void light_spare_bits(const struct hypothesis *hyp, struct test_pattern *pattern)
{
	const struct family *family = hyp->layout->family;
	int grid;

	for (grid = 0; grid < family->grids; grid++)
		add_frame(pattern, LONG, hyp->layout->first_grid + grid, 1ULL << family->outputs);
	add_control(pattern, hyp, ALL_GRIDS | BRIGHT);
}

/*
 * Fill @question with scripted question @number, given the @likeliest hypothesis. Returns false if
 * the script has ended or does not apply to that hypothesis.
 */
bool scripted_question(const struct hypothesis *likeliest, int number, struct question *question)
{
	/*
	 * The control fields for the question SIX_GRIDS. In a likely layout, they set GN (the
	 * number of grids to scan) to 6, so the sixth grid lights. FIVE_GRIDS then sends STRIPES,
	 * which sets GN to 5. The bits are chosen so that, if GN starts later than expected, the
	 * sixth grid lights for both questions or for neither.
	 */
	uint64_t shifted = 0x5 << (DIMMER_BITS - 1) | STRIPES << (DIMMER_BITS + 2);
	const struct layout *layout = likeliest->layout;
	struct test_pattern *pattern = &question->pattern;

	number += number >= WHICH_BITS && layout->len != SHORT;
	if (layout->num_grids == ABSENT || number >= NUM_SCRIPTED ||
	    (number && (!layout->likely || layout->held)))
		return false;

	*question = (struct question) { .kind = number && number <= WHICH_BITS ? COMPARE : COUNT };
	if (number < WHICH_BITS)
		tell_layouts_apart(number, pattern);
	else if (number == WHICH_BITS)
		tell_behaviours_apart(layout, pattern);
	else if (number == SPARE_BITS)
		light_spare_bits(likeliest, pattern);
	else
		light_sixth_grid(likeliest, number == SIX_GRIDS ? shifted : STRIPES, pattern);

	return pattern_make_safe(layout->family, pattern);
}
