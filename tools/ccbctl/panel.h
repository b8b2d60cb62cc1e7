/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANEL_H
#define PANEL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* The driver's limits. */
#define MAX_SEGMENT		1024
#define MAX_LINES		16
#define MAX_DIGITS		64
#define MAX_ICONS		256
#define MAX_ICON_SEGMENTS	64
#define MAX_ALSO_LIT		32
#define MAX_MARK_SEGMENTS	8
#define LABEL_SIZE		64

/* The segments of a 16-segment digit, in the binding's order, and its marks. */
enum part {
	A1, A2, B, C, D1, D2, E, F, G1, G2, H, I, J, K, L, M, DOT, COLON, NUM_PARTS
};

struct segments {
	bool has[MAX_SEGMENT + 1];
};

/* D numbers, 0 for none. A bar that is not split has the same number in both halves. */
struct digit {
	uint16_t parts[NUM_PARTS];
	/* Further D numbers, each for a set of parts. */
	int num_extras;
	struct extra {
		unsigned int parts:NUM_PARTS;
		unsigned int segment:11;
	} extras[MAX_ALSO_LIT + 2 * MAX_MARK_SEGMENTS];
};

struct line {
	char label[LABEL_SIZE];
	int num_digits;
	struct digit digits[MAX_DIGITS];
};

struct icon {
	char label[LABEL_SIZE];
	/* The segments are steps, of which a brightness of n lights the first n. */
	bool meter;
	int num_segments;
	uint16_t segments[MAX_ICON_SEGMENTS];
};

struct panel {
	int num_lines;
	struct line lines[MAX_LINES];
	int num_icons;
	struct icon icons[MAX_ICONS];
};

/* segments.c */
bool segments_parse(struct segments *set, const char *list);
char *segments_format(const struct segments *set);

/* digit.c; a set of parts has bit n for part n */
unsigned int parts_by_name(const char *name, size_t len);
void parts_print(FILE *out, unsigned int parts);
unsigned int digit_lit(const struct digit *digit, const struct segments *lit);
void digit_segments(const struct digit *digit, struct segments *set, bool value);
bool digit_add(struct digit *digit, unsigned int parts, int segment);
unsigned int entry_parts(int entry, int count);
void digit_from_cells(struct digit *digit, const uint32_t *cells, int count);
int digit_to_cells(const struct digit *digit, uint32_t *cells);
int digit_also_lit(const struct digit *digit, uint32_t pairs[][2]);
int digit_mark(const struct digit *digit, enum part mark, uint32_t *cells);

/* panel.c */
void panel_read(struct panel *panel, const char *node);

/* draw.c */
void line_draw(const struct line *line, const struct segments *lit);
void panel_draw(const struct panel *panel, const struct segments *lit);

#endif
