// SPDX-License-Identifier: GPL-2.0
/*
 * A fixed script of first questions for the LC75725. Their test patterns are too intricate for the
 * random method in choose.c to find. family.h defines the terms.
 *
 * The layouts that have @likely set differ only in the length and the direction data of the control
 * frame. One test pattern can contain a control frame for each of these layouts, with different
 * dimmer values, so that the brightness shows which frame the chip has accepted. Three answers thus
 * identify the layout, and three or four more rule out the layouts that are not marked as likely.
 */

#include "detect-internal.h"

/*
 * The scripted questions, in order. They find out:
 * - ANY_LIGHT: whether any of the likely layouts lights the display;
 * - WHICH_DIRECTION and WHICH_LENGTH: the direction data and the length of the control frame;
 * - WHICH_BITS: whether the chip keeps the first bits, the last bits or nothing of a long frame;
 * - SIX_GRIDS and FIVE_GRIDS: whether GN is where it is expected, by switching the sixth grid on
 *   and off;
 * - SPARE_BITS: whether the spare bit of a data frame comes after the display data.
 */
enum {
	ANY_LIGHT, WHICH_DIRECTION, WHICH_LENGTH, WHICH_BITS, SIX_GRIDS, FIVE_GRIDS, SPARE_BITS,
	NUM_SCRIPTED
};

/* The possible lengths of the control frame. A COMBINED frame also has the first grid's data. */
#define SHORT		24
#define LONG		48
#define COMBINED	64
#define DIRECTION_BITS	4
/*
 * A bit to set in frames of more than 24 bits. A chip that keeps only the first 24 bits reads this
 * bit as part of the direction data, and then does not mistake the frame for its control frame.
 */
#define NOT_CONTROL	0x400000ULL

/* A value of the direction data that no layout uses. */
#define NO_FRAME	12

/* Three dimmer values that the user can tell apart. */
#define DIM		64
#define MEDIUM		128
#define BRIGHT		256
/* The field GN, set to scan all grids, in its likely position directly after the dimmer. */
#define ALL_GRIDS	(MAX_GRIDS << DIMMER_BITS)

/* The direction data that the control frame may have. */
static const int directions[] = { 0, 11, 15 };

static struct frame *add_frame(struct test_pattern *pattern, int len, int direction, uint64_t bits)
{
	struct frame *frame = &pattern->frames[pattern->count++];

	*frame = frame_make(len, direction);
	frame_set(frame, 0, len - DIRECTION_BITS, bits);

	return frame;
}

/* Put the control fields @bits where a chip that keeps the last @len bits of @frame finds them. */
static void set_tail(struct frame *frame, int len, uint64_t bits)
{
	frame_set(frame, frame->len - len, SHORT - DIRECTION_BITS, bits);
}

/*
 * Return the dimmer value and GN that question @number sends to a chip whose control frame has @len
 * bits and the direction data directions[@choice]. Where the result for @choice 0 is put into a
 * COMBINED frame, one of its bits also has the effect of NOT_CONTROL.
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
	 * These two frames keep the display dark on a chip that has a COMBINED control frame. The
	 * second frame ends with the same control fields as above, for chips that keep the last
	 * bits.
	 */
	add_frame(pattern, COMBINED, 1, NOT_CONTROL | NOT_CONTROL << SHORT);
	frame = add_frame(pattern, COMBINED, 0, 0);
	set_tail(frame, LONG, controls(number, LONG, 0));
	set_tail(frame, SHORT, controls(number, SHORT, 0));
}

/*
 * Add a 24-bit control frame with the fields @bits, in a form that is meant for a chip with
 * @behaviour: at the end or the start of a 48-bit frame, or by itself for a chip that ignores
 * frames of the wrong length.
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

/* Build the pattern for WHICH_BITS, which gives each length behaviour a different brightness. */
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
	 * If the chip really has 48-bit control frames, the 24-bit frame may have switched the
	 * display on by chance. Send 48-bit control frames with a dimmer value of 0 to undo that.
	 */
	for (choice = 0; choice < ARRAY_SIZE(directions); choice++) {
		if (hyp->layout->len == SHORT && hyp->behaviour == IGNORES)
			add_frame(pattern, LONG, directions[choice], 0);
	}
}

/*
 * Build a pattern that sets only the bit after each grid's display data, so nothing should light.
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
	 * The control fields for SIX_GRIDS. In a likely layout, STRIPES gives GN = 5. These bits
	 * also alternate, except in the middle of GN, so that they give GN = 6.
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
