// SPDX-License-Identifier: GPL-2.0
/* Works out what a chip with a given frame layout would store when it receives a test pattern. */

#include "detect-internal.h"

/* The targets of a frame other than a grid: the control fields, or nothing that the chip knows. */
#define CONTROL		(-1)
#define NOWHERE		(-2)

struct chip_model {
	const struct family *family;
	const struct layout *layout;
	struct latched *latched;
};

/* The part of a frame that the chip keeps. Position 0 of the layout is at @offset in @frame. */
struct window {
	const struct frame *frame;
	int offset;
};

/* Return the field of @count bits at the layout's position @at. Bits outside the frame are 0. */
static uint64_t known(struct window w, int at, int count)
{
	return at == ABSENT ? 0 : frame_get(w.frame, at + w.offset, count);
}

/* Return a mask of those bits of the same field that lie outside the frame. */
static uint64_t unknown(struct window w, int at, int count)
{
	if (at == ABSENT)
		return 0;
	at += w.offset;

	return ones(count) & (ones(-at) | ~ones(w.frame->len - at));
}

static void store_grid(const struct chip_model *chip, int grid, struct window w, int at)
{
	chip->latched->known.grid[grid] = known(w, at, chip->family->outputs);
	chip->latched->unknown.grid[grid] = unknown(w, at, chip->family->outputs);
}

static void store_controls(struct content *content, const struct layout *layout, struct window w,
			   uint64_t (*get)(struct window, int, int))
{
	content->dimmer = get(w, layout->dimmer, DIMMER_BITS);
	content->mode = get(w, layout->mode, 1);
	content->sleep = get(w, layout->sleep, 2);
	content->num_grids = get(w, layout->num_grids, 4);
}

static void store(const struct chip_model *chip, int target, struct window w)
{
	const struct layout *layout = chip->layout;
	int grid;

	if (target != CONTROL) {
		store_grid(chip, target, w, layout->run[1]);
		return;
	}

	store_controls(&chip->latched->known, layout, w, known);
	store_controls(&chip->latched->unknown, layout, w, unknown);
	for (grid = 0; grid < layout->held; grid++)
		store_grid(chip, grid, w, layout->run[grid]);
}

/* Return the frame's target, by the direction data before @end: a grid, CONTROL or NOWHERE. */
static int target_of(const struct chip_model *chip, const struct frame *frame, int end)
{
	const struct layout *layout = chip->layout;
	int direction = frame_direction(frame, end, layout->direction_bits);
	int grid = direction - layout->first_grid;

	if (direction == layout->control)
		return CONTROL;

	return grid >= layout->held && grid < chip->family->grids ? grid : NOWHERE;
}

/*
 * Model a chip that keeps the first bits of a frame. Store the start of @frame if it is a valid
 * control frame or, when @control is false, a valid data frame.
 */
static void keep_first(const struct chip_model *chip, const struct frame *frame, bool control)
{
	static const struct frame empty;
	const struct layout *layout = chip->layout;
	int target, len = control ? layout->len : layout->data_len;

	if (frame->len >= len || !layout->direction_bits) {
		target = target_of(chip, frame, len);
		if (control ? target == CONTROL : target >= 0)
			store(chip, target, (struct window) { frame, 0 });
	} else if (control) {
		/*
		 * The frame ended before its direction data, so mark all control fields as unknown.
		 */
		store(chip, CONTROL, (struct window) { &empty, 0 });
	} else {
		for (target = layout->held; target < chip->family->grids; target++)
			store(chip, target, (struct window) { &empty, 0 });
	}
}

/* Fill @latched with what a chip with @layout and @behaviour holds after receiving @pattern. */
void latch(const struct family *family, const struct layout *layout,
	   enum length_behaviour behaviour, const struct test_pattern *pattern,
	   struct latched *latched)
{
	struct chip_model chip = { family, layout, latched };
	const struct frame *frame;
	int target, excess;

	memset(latched, 0, sizeof(*latched));
	for (frame = pattern->frames; frame < pattern->frames + pattern->count; frame++) {
		target = target_of(&chip, frame, frame->len);
		excess = frame->len - (target == CONTROL ? layout->len : layout->data_len);

		if (target != NOWHERE && (!excess || behaviour == KEEPS_LAST)) {
			store(&chip, target, (struct window) { frame, excess });
		} else if (behaviour == KEEPS_FIRST) {
			keep_first(&chip, frame, true);
			keep_first(&chip, frame, false);
		}
	}
}
