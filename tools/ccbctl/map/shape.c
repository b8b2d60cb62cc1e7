// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "../panel/digit.h"
#include "../panel/panel.h"
#include "../panel/segments.h"
#include "draft.h"
#include "shape.h"

/* A multiple of any number of commons, and far enough from 0 for any shift. */
#define FAR	(12 * 2 * MAX_SEGMENT)

/*
 * A cell on the glass's other side often has its pins in the opposite order, each with its
 * commons as before. These are the numbers of commons; the last mirror is that of the strokes.
 */
static const int commons[NUM_MIRRORS] = { 0, 3, 4, 2, 1, 0 };

struct shape shape_of(const struct digit *digit)
{
	struct shape shape;
	int part;

	for (part = 0; part < NUM_PARTS; part++)
		shape.parts[part] = P(part) & MARKS ? 0 : digit->parts[part];

	return shape;
}

struct shape shape_move(const struct shape *shape, int shift)
{
	struct shape moved;
	int part;

	/* One that falls off the start must not pass for none. */
	for (part = 0; part < NUM_PARTS; part++)
		moved.parts[part] = shape->parts[part] ? shape->parts[part] + shift ?: -1 : 0;

	return moved;
}

/* The part that is its image from left to right. */
static int opposite(int part)
{
	static const enum part strokes[] = { A2, A1, F, E, D2, D1, C, B, G2, G1, J, I, H, M, L, K };
	int column = (part - PIXEL) % PIXEL_COLUMNS;

	return part < DOT ? (int)strokes[part] : part < PIXEL ? part :
	       part + PIXEL_COLUMNS - 1 - 2 * column;
}

struct shape shape_mirror(const struct shape *shape, int mirror)
{
	int part, bit, n = commons[mirror];
	struct shape image = *shape;

	for (part = 0; mirror && part < NUM_PARTS; part++) {
		bit = shape->parts[part] - 1;
		if (!n)
			image.parts[part] = shape->parts[opposite(part)];
		else if (shape->parts[part])
			image.parts[part] = FAR - bit / n * n + bit % n + 1;
	}

	return image;
}

/* Whether all that is known of @digit is as in @shape, but for a @shift. */
bool shape_distance(const struct shape *shape, const struct digit *digit, int *shift)
{
	uint16_t known[NUM_PARTS];

	memcpy(known, digit->parts, sizeof(known));
	known[DOT] = 0;
	known[COLON] = 0;

	return shift_between(shape->parts, known, NUM_PARTS, shift);
}

/* The same in a mirror. @fitted then is where all of @digit would be. */
bool shape_fit(const struct shape *shape, int mirror, const struct digit *digit,
	       struct shape *fitted)
{
	struct shape image = shape_mirror(shape, mirror);
	int shift;

	if (!shape_distance(&image, digit, &shift) || shift % (commons[mirror] ?: 1))
		return false;
	*fitted = shape_move(&image, shift);

	return true;
}

/* The step between the D numbers of two pixels in a row, or in a column; 0 without two. */
static int pixel_step(const struct line *line, bool down)
{
	const uint16_t *pixels;
	int digit, a, b, rows, columns;

	for (digit = 0; digit < line->num_digits; digit++) {
		pixels = line->digits[digit].parts + PIXEL;
		for (a = 0; a < NUM_PIXELS; a++) {
			for (b = a + 1; pixels[a] && b < NUM_PIXELS; b++) {
				rows = b / PIXEL_COLUMNS - a / PIXEL_COLUMNS;
				columns = b % PIXEL_COLUMNS - a % PIXEL_COLUMNS;
				if (pixels[b] && !(down ? columns : rows))
					return (pixels[b] - pixels[a]) / (rows + columns);
			}
		}
	}

	return 0;
}

/*
 * The pixels of a cell are evenly spaced. While only one step is known, @shape is left with
 * the column or the row that it has a pixel of. Returns false if none is.
 */
bool shape_of_pixels(const struct line *line, struct shape *shape)
{
	int down = pixel_step(line, true), across = pixel_step(line, false);
	int i, rows, columns, known = 0, *pixels = shape->parts + PIXEL;

	while (known < NUM_PIXELS && !pixels[known])
		known++;
	if (known == NUM_PIXELS || (!down && !across))
		return false;

	for (i = 0; i < NUM_PIXELS; i++) {
		rows = i / PIXEL_COLUMNS - known / PIXEL_COLUMNS;
		columns = i % PIXEL_COLUMNS - known % PIXEL_COLUMNS;
		pixels[i] = (down || !rows) && (across || !columns) ?
			    FAR + rows * down + columns * across : 0;
	}

	return true;
}
