/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The segment map of a display, which says what each segment is a part of. The terms are:
 *
 * - D number: the index, from 1, of the bit in a chip's display data that lights one segment.
 * - Digit: one character position, whether it shows numerals or letters.
 * - Part: one segment, dot or colon of a digit; see enum part.
 * - Text line: a row of digits on the display.
 * - Icon: a symbol or bar graph that belongs to no text line.
 * - Cell: one 32-bit value in a device-tree property.
 */
#ifndef PANEL_PANEL_H
#define PANEL_PANEL_H

#include "include/linux/ccb-limits.h"
#include "../base/dt.h"
#include "segments.h"

#define MAX_ALSO_LIT		CCB_MAX_ALSO_LIT
#define MAX_MARK_SEGMENTS	CCB_MAX_MARK_SEGMENTS

#define PIXEL_COLUMNS		5
#define PIXEL_ROWS		7
#define NUM_PIXELS		(PIXEL_COLUMNS * PIXEL_ROWS)

/*
 * The parts that a character position can have. A1 to M are the segments of a 16-segment digit, in
 * the order of the device-tree binding. DOT and COLON are called marks. From PIXEL on come the dots
 * of a 5 x 7 matrix, row by row; they are called pixels to avoid confusion with DOT.
 */
enum part {
	A1, A2, B, C, D1, D2, E, F, G1, G2, H, I, J, K, L, M, DOT, COLON,
	PIXEL, NUM_PARTS = PIXEL + NUM_PIXELS
};

/* A set of parts is a uint64_t in which bit n stands for part n. */
#define P(part)		((uint64_t)1 << (part))
#define SEGMENT_PARTS	(P(DOT) - 1)
#define MARKS		(P(DOT) | P(COLON))
#define PIXELS		(P(NUM_PARTS) - P(PIXEL))

/* Which D numbers light the parts of one character position. */
struct digit {
	/*
	 * For each enum part, the part's "main" D number, or 0 if the digit lacks the part. Any
	 * further D numbers of a part are in @extras. If a horizontal bar is a single segment, as
	 * on a 7-segment digit, its two halves (such as A1 and A2) have the same D number.
	 */
	uint16_t parts[NUM_PARTS];
	int num_extras;
	/* Extra D numbers, for parts that are made of several separately wired pieces. */
	struct extra {
		/*
		 * The set of parts that this piece belongs to. The piece is switched on whenever
		 * any of them is lit.
		 */
		uint64_t parts;
		/* The D number of the additional piece. */
		uint16_t segment;
	} extras[MAX_ALSO_LIT + 2 * MAX_MARK_SEGMENTS];
};

uint64_t parts_by_name(const char *name, size_t len);
void parts_print(FILE *out, uint64_t parts);
uint64_t parts_wired(const uint16_t *parts);
uint64_t digit_lit(const struct digit *digit, const struct segments *lit);
void digit_segments(const struct digit *digit, struct segments *set, bool value);
bool digit_add(struct digit *digit, uint64_t parts, int segment);
uint64_t cell_parts(int cell, int count);
void digit_from_cells(struct digit *digit, const uint32_t *cells, int count);
int digit_to_cells(const struct digit *digit, uint32_t *cells);
int digit_also_lit(const struct digit *digit, uint32_t pairs[][2]);
int digit_mark(const struct digit *digit, enum part mark, uint32_t *cells);
char digit_kind(const struct digit *digit);

#define MAX_LINES		CCB_MAX_LINES
#define MAX_DIGITS		CCB_MAX_CELLS
#define MAX_ICONS		CCB_MAX_ICONS
#define MAX_ICON_SEGMENTS	CCB_MAX_LISTED
#define LABEL_SIZE		64

#define NUM_KEYS		(CCB_KEYS_ROWS * CCB_KEYS_COLS)
#define KEY_COLUMNS		CCB_KEYS_COLS

/* A text line: a row of character positions, from left to right. */
struct line {
	char label[LABEL_SIZE];
	/*
	 * A copy of the text that a dot-matrix VFD shows, to be printed with the drawing of the
	 * VFD. It is set only if ccbctl's font lacks one of the characters, so that the drawing
	 * alone cannot be read. Otherwise it is empty.
	 */
	char caption[LABEL_SIZE];
	int num_digits;
	struct digit digits[MAX_DIGITS];
};

struct icon {
	char label[LABEL_SIZE];
	/*
	 * Whether the icon is a bar graph. The driver makes each icon an LED device, and setting a
	 * bar graph's LED brightness to n lights the first n entries of @segments.
	 */
	bool meter;
	int num_segments;
	/* The D numbers of the icon's segments. */
	uint16_t segments[MAX_ICON_SEGMENTS];
};

#define MAX_PORTS	16

/* A backlight or indicator that one of a chip's general-purpose outputs (ports) switches. */
struct lamp {
	/* The lamp's name, or "" if the port has no lamp. */
	char label[LABEL_SIZE];
	bool active_low;
};

/* The segment map of one chip: which segments form its text lines and its icons. */
struct panel {
	int num_lines;
	struct line lines[MAX_LINES];
	int num_icons;
	struct icon icons[MAX_ICONS];
};

const char *label_check(const char *label);
uint64_t line_parts(const struct line *line);
bool icon_is_lit(const struct icon *icon, const struct segments *lit);
char *panel_unmapped(const struct panel *panel, const struct segments *lit);
void panel_read(struct panel *panel, const struct dt_node *chip);
void panel_read_directory(struct panel *panel, const char *node);

/* These two functions let a dot-matrix VFD of the LC75710 family be drawn; see dot-matrix.c. */
void dot_matrix_read(struct panel *panel, const struct dt_node *node);
void dot_matrix_render(struct line *line, const char *text, struct segments *lit);

#endif
