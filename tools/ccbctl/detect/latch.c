// SPDX-License-Identifier: GPL-2.0
/*
 * Works out what a chip with a given frame layout would store (latch) when it receives a test
 * pattern. The pattern's frames may be longer or shorter than the chip expects. The chip decides
 * where to store a frame from its "direction data", a number at the end of the frame. family.h
 * explains frames, grids and the names of the fields.
 */

#include "detect-internal.h"

/*
 * A frame's "target" says where the chip stores the frame. The target of a data frame is the index
 * of its grid. The target of the control frame is CONTROL.
 */
#define CONTROL		(-1)
/* The target of a frame whose direction data the chip does not recognise. */
#define NOWHERE		(-2)

/*
 * The part of a received frame that the chip keeps. Position 0 of the layout is at position @offset
 * in @frame. For example, take a chip that expects 48 bits and keeps the last bits. @offset is 16
 * for a 64-bit frame, and -24 for a 24-bit frame.
 */
struct window {
	const struct frame *frame;
	int offset;
};

/*
 * Return the value of the field that has @count bits and starts at position @at of the layout. Bits
 * that @w's frame is too short to supply read as 0, and so does a field that is ABSENT.
 */
static uint64_t known(struct window w, int at, int count)
{
	return at == ABSENT ? 0 : frame_get(w.frame, at + w.offset, count);
}

/*
 * Return a mask of the unpredictable bits of the field that has @count bits and starts at position
 * @at of the layout. A bit is unpredictable if @w's frame is too short to supply it.
 */
static uint64_t unknown(struct window w, int at, int count)
{
	if (at == ABSENT)
		return 0;
	at += w.offset;

	return ones(count) & (ones(-at) | ~ones(w.frame->len - at));
}

/*
 * Fill the control fields of @content from the frame in @w. @get is known() to store the values of
 * the fields, or unknown() to store the masks of their unpredictable bits.
 */
static void store_controls(struct content *content, const struct layout *layout, struct window w,
			   uint64_t (*get)(struct window, int, int))
{
	content->dimmer = get(w, layout->dimmer, DIMMER_BITS);
	content->mode = get(w, layout->mode, 1);
	content->sleep = get(w, layout->sleep, 2);
	content->num_grids = get(w, layout->num_grids, 4);
}

/*
 * Update @latched with the frame in @w. If @target is CONTROL, the frame is stored as the control
 * frame. Otherwise it is stored as the display data of the grid with the index @target.
 */
static void store(const struct layout *layout, int target, struct window w, struct latched *latched)
{
	int grid, at, first = target, end = target + 1;

	if (target == CONTROL) {
		store_controls(&latched->known, layout, w, known);
		store_controls(&latched->unknown, layout, w, unknown);
		first = 0;
		end = layout->held;
	}

	for (grid = first; grid < end; grid++) {
		at = layout->run[target == CONTROL ? grid : 1];
		latched->known.grid[grid] = known(w, at, layout->family->outputs);
		latched->unknown.grid[grid] = unknown(w, at, layout->family->outputs);
	}
}

/*
 * Return where the chip would store @frame, according to the frame's direction data: the index of a
 * grid, CONTROL or NOWHERE. The chip reads the direction data from the bits just before position
 * @end.
 */
static int target_of(const struct layout *layout, const struct frame *frame, int end)
{
	int direction = frame_direction(frame, end, layout->direction_bits);
	int grid = direction - layout->first_grid;

	if (direction == layout->control)
		return CONTROL;

	return grid >= layout->held && grid < layout->family->grids ? grid : NOWHERE;
}

/*
 * Simulate a chip that keeps the first bits of a frame of the wrong length. If @control is true,
 * take as many bits from the start of @frame as a control frame has, and store them in @latched if
 * their direction data marks them as the control frame. If @control is false, do the same with the
 * length and the direction data of a data frame.
 */
static void keep_first(const struct layout *layout, const struct frame *frame, bool control,
		       struct latched *latched)
{
	static const struct frame empty;
	int target, len = control ? layout->len : layout->data_len;

	if (frame->len >= len || !layout->direction_bits) {
		target = target_of(layout, frame, len);
		if (control ? target == CONTROL : target >= 0)
			store(layout, target, (struct window) { frame, 0 }, latched);
	} else if (control) {
		/*
		 * The frame is too short to reach the position of the direction data, so the chip
		 * might take it for a control frame. Mark everything that a control frame sets as
		 * unknown.
		 */
		store(layout, CONTROL, (struct window) { &empty, 0 }, latched);
	} else {
		for (target = layout->held; target < layout->family->grids; target++)
			store(layout, target, (struct window) { &empty, 0 }, latched);
	}
}

/* Fill @latched with what the chip that @hyp describes would hold after receiving @pattern. */
void latch(const struct hypothesis *hyp, const struct test_pattern *pattern,
	   struct latched *latched)
{
	const struct layout *layout = hyp->layout;
	const struct frame *frame;
	int target, excess;

	memset(latched, 0, sizeof(*latched));
	for (frame = pattern->frames; frame < pattern->frames + pattern->count; frame++) {
		target = target_of(layout, frame, frame->len);
		excess = frame->len - (target == CONTROL ? layout->len : layout->data_len);

		if (target != NOWHERE && (!excess || hyp->behaviour == KEEPS_LAST)) {
			store(layout, target, (struct window) { frame, excess }, latched);
		} else if (hyp->behaviour == KEEPS_FIRST) {
			keep_first(layout, frame, true, latched);
			keep_first(layout, frame, false, latched);
		}
	}
}
