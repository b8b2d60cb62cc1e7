// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a segment map from a chip's device-tree node. The map says which D numbers (indexes of
 * display data bits) light each digit and icon.
 */

#include "../base/node.h"
#include "panel.h"

/*
 * Return @number if it is in the range of D numbers. Otherwise return 0, which in a segment map
 * means that the segment does not exist.
 */
static uint16_t valid_segment(uint32_t number)
{
	return number <= MAX_SEGMENT ? number : 0;
}

/*
 * Read the D numbers of the digit's dot or colon from the property @name of @node. @mark is DOT or
 * COLON, and says which of the two to read.
 */
static void read_mark(struct digit *digit, const struct dt_node *node, const char *name,
		      enum part mark)
{
	uint32_t cells[MAX_MARK_SEGMENTS];
	int i, count = dt_cells(node, name, cells, ARRAY_SIZE(cells));

	for (i = 0; i < count; i++)
		digit_add(digit, P(mark), valid_segment(cells[i]));
}

static void read_digit(struct digit *digit, const struct dt_node *node)
{
	uint32_t cells[2 * MAX_ALSO_LIT];
	int i, count, num_cells = dt_cells(node, "segments", cells, DOT);

	digit_from_cells(digit, cells, num_cells);
	count = dt_cells(node, "dots", cells, NUM_PIXELS);
	for (i = 0; i < count; i++)
		digit->parts[PIXEL + i] = valid_segment(cells[i]);
	count = dt_cells(node, "also-lit", cells, ARRAY_SIZE(cells));
	for (i = 0; i + 1 < count; i += 2)
		digit_add(digit, cell_parts(cells[i], num_cells), valid_segment(cells[i + 1]));
	read_mark(digit, node, "dot", DOT);
	read_mark(digit, node, "colon", COLON);
}

static void read_line(struct line *line, const struct dt_node *node)
{
	const struct dt_node *digit;
	uint32_t reg;

	snprintf(line->label, sizeof(line->label), "%s", dt_string(node, "label"));
	dt_for_each_child(digit, node) {
		reg = dt_u32(digit, "reg", MAX_DIGITS);
		if (reg >= MAX_DIGITS || !dt_enabled(digit))
			continue;

		read_digit(&line->digits[reg], digit);
		if ((int)reg >= line->num_digits)
			line->num_digits = reg + 1;
	}
}

static void read_icon(struct icon *icon, const struct dt_node *node)
{
	uint32_t cells[MAX_ICON_SEGMENTS];
	int i;

	if (dt_get(node, "label"))
		snprintf(icon->label, sizeof(icon->label), "%s", dt_string(node, "label"));
	else
		snprintf(icon->label, sizeof(icon->label), "%.*s", (int)strcspn(node->name, "@"),
			 node->name);
	icon->meter = dt_get(node, "steps");
	icon->num_segments = dt_cells(node, icon->meter ? "steps" : "segments", cells,
				      MAX_ICON_SEGMENTS);
	for (i = 0; i < icon->num_segments; i++)
		icon->segments[i] = valid_segment(cells[i]);
}

/* Fill @panel from the children "lines" and "leds" of the device-tree node @chip. */
void panel_read(struct panel *panel, const struct dt_node *chip)
{
	const struct dt_node *lines = dt_find(chip, "lines"), *icons = dt_find(chip, "leds"), *node;
	uint32_t reg;

	memset(panel, 0, sizeof(*panel));
	dt_for_each_child(node, lines) {
		reg = dt_u32(node, "reg", MAX_LINES);
		if (reg >= MAX_LINES || !dt_enabled(node))
			continue;

		read_line(&panel->lines[reg], node);
		if ((int)reg >= panel->num_lines)
			panel->num_lines = reg + 1;
	}
	dt_for_each_child(node, icons) {
		if (dt_enabled(node) && panel->num_icons < MAX_ICONS)
			read_icon(&panel->icons[panel->num_icons++], node);
	}
	dot_matrix_read(panel, chip);
}

/* Read the segment map from @node, the directory of a chip's device-tree node in sysfs. */
void panel_read_directory(struct panel *panel, const char *node)
{
	struct dt_node *chip __autofree_tree = node_load(node);

	panel_read(panel, chip);
}
