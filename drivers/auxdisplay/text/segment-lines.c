// SPDX-License-Identifier: GPL-2.0
/* The text lines of a segment chip: reads how their digits are wired, and draws text on them. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/overflow.h>

#include "../core/options.h"
#include "digit.h"
#include "line.h"
#include "segment-fonts.h"

#define CCB_MAX_EXTRAS		(CCB_FONT_DOTS + 2 * CCB_MAX_MARK_SEGMENTS)
static_assert(CCB_MAX_ALSO_LIT <= CCB_FONT_DOTS);

struct ccb_segment_line {
	struct ccb_line line;
	struct ccb_digit *digits;	/* the wiring of each cell, from the left */
};

struct ccb_lines {
	unsigned int count;
	struct ccb_segment_line entries[];
};

/* The state while one digit's node is being read. */
struct ccb_digit_reader {
	struct ccb_display *display;
	struct device *dev;
	struct ccb_extra extras[CCB_MAX_EXTRAS];	/* the digit's extras so far */
};

/* The part for each entry of a 16-segment list: a1 a2 b c d1 d2 e f g1 g2 h i j k l m. */
static const u8 ccb_seg16_order[] = { 0, CCB_PART_A2, 1, 2, 3, CCB_PART_D2, 4, 5, 6, 7,
				      8, 9, 10, 11, 12, 13 };

/* Give @part the D number @segment. If the part already has one, add an extra. */
static void ccb_add_to_part(struct ccb_digit_reader *r, struct ccb_digit *digit, u16 part,
			    u16 segment)
{
	if (!digit->segments[part])
		digit->segments[part] = segment;
	else if (segment)
		r->extras[digit->num_extras++] = (struct ccb_extra) { part, segment };
}

/* Read the optional property @name, which lists the D numbers of a digit's dot or colon. */
static int ccb_read_mark(struct ccb_digit_reader *r, const struct fwnode_handle *node,
			 const char *name, struct ccb_digit *digit, u16 part)
{
	u16 segments[CCB_MAX_MARK_SEGMENTS];
	int i, count = 0;

	if (fwnode_property_present(node, name))
		count = ccb_read_segments(r->display, node, name, segments, ARRAY_SIZE(segments));
	for (i = 0; i < count; i++)
		ccb_add_to_part(r, digit, part, segments[i]);

	return min(count, 0);
}

/* Return the part that entry number @entry describes, in a list of @count segments. */
static unsigned int ccb_entry_part(unsigned int entry, unsigned int count)
{
	return count == 16 ? ccb_seg16_order[entry] : entry;
}

/* Read the optional also-lit property, which gives segments additional D numbers. */
static int ccb_read_also_lit(struct ccb_digit_reader *r, const struct fwnode_handle *node,
			     struct ccb_digit *digit, unsigned int entries)
{
	static const char name[] = "also-lit";
	u32 cells[2 * CCB_MAX_ALSO_LIT];
	int i, ret, count = 0;

	if (fwnode_property_present(node, name))
		count = ccb_read_cells(r->dev, node, name, cells, ARRAY_SIZE(cells));
	if (count > 0 && count % 2)
		return ccb_property_error(r->dev, node, name,
					  "needs pairs of an entry of segments and a D number");

	for (i = 0; i < count; i += 2) {
		if (cells[i] >= entries || !digit->segments[ccb_entry_part(cells[i], entries)])
			return ccb_property_error(r->dev, node, name,
						  "segments has no D number in entry %u, counting from 0",
						  cells[i]);
		ret = ccb_map_segment(r->display, node, name, cells[i + 1]);
		if (ret)
			return ret;
		ccb_add_to_part(r, digit, ccb_entry_part(cells[i], entries), cells[i + 1]);
	}

	return min(count, 0);
}

/* Read the wiring of a digit that consists of segments. */
static int ccb_read_bars(struct ccb_digit_reader *r, const struct fwnode_handle *node,
			 struct ccb_digit *digit)
{
	u16 segments[CCB_DIGIT_SEGMENTS];
	int i, count;

	count = ccb_read_digit(r->display, node, segments);
	if (count < 0)
		return count;

	digit->seg14 = count > 7;
	for (i = 0; i < count; i++)
		digit->segments[ccb_entry_part(i, count)] = segments[i];

	return ccb_read_also_lit(r, node, digit, count);
}

/* Read the wiring of a cell that consists of 5 x 7 dots. */
static int ccb_read_dots(struct ccb_digit_reader *r, const struct fwnode_handle *node,
			 struct ccb_digit *digit)
{
	u16 dots[CCB_FONT_DOTS];
	int i, count;

	if (fwnode_property_present(node, "segments") || fwnode_property_present(node, "also-lit"))
		return ccb_property_error(r->dev, node, "dots",
					  "does not go with segments or also-lit");

	count = ccb_read_segments(r->display, node, "dots", dots, CCB_FONT_DOTS);
	if (count < 0)
		return count;
	if (count != CCB_FONT_DOTS)
		return ccb_property_error(r->dev, node, "dots",
					  "has %d cells, not 7 rows of 5", count);

	for (i = 0; i < count; i++) {
		if (dots[i])
			r->extras[digit->num_extras++] =
				(struct ccb_extra) { CCB_PART_MATRIX + i, dots[i] };
	}

	return 0;
}

static int ccb_read_wiring(struct ccb_digit_reader *r, const struct fwnode_handle *node,
			   struct ccb_digit *digit)
{
	int ret;

	digit->matrix = fwnode_property_present(node, "dots");
	ret = digit->matrix ? ccb_read_dots(r, node, digit) : ccb_read_bars(r, node, digit);
	ret = ret ?: ccb_read_mark(r, node, "dot", digit, CCB_PART_DOT) ?:
	      ccb_read_mark(r, node, "colon", digit, CCB_PART_COLON);
	if (ret)
		return ret;

	if (digit->num_extras) {
		digit->extras = devm_kmemdup(r->dev, r->extras,
					     digit->num_extras * sizeof(*r->extras), GFP_KERNEL);
		if (!digit->extras)
			return -ENOMEM;
	}
	ccb_digit_analyse(digit);

	return 0;
}

static bool ccb_line_can_draw(const struct ccb_row *row, const struct ccb_fonts *fonts,
			      unsigned int n, u8 c)
{
	const struct ccb_segment_line *entry = container_of(row, struct ccb_segment_line, line.row);

	return ccb_digit_can_draw(&entry->digits[n], fonts, c);
}

/* Read a line and its digits from @node. @entry->digits must have room for all the digits. */
static int ccb_read_line(struct ccb_digit_reader *r, const struct fwnode_handle *node,
			 struct ccb_segment_line *entry)
{
	int ret, count = ccb_count_numbered(r->dev, node, "digit nodes", true, CCB_MAX_CELLS);
	struct ccb_line *line = &entry->line;

	if (count < 0)
		return count;

	fwnode_for_each_available_child_node_scoped(node, child) {
		unsigned int i = ccb_child_index(child);
		struct ccb_digit *digit = &entry->digits[i];

		ret = ccb_read_wiring(r, child, digit);
		if (ret)
			return ret;

		line->row.dots |= (u64)!!digit->segments[CCB_PART_DOT] << i;
		line->row.colons |= (u64)!!digit->segments[CCB_PART_COLON] << i;
		line->seg7 |= !digit->seg14 && !digit->matrix;
		line->seg14 |= digit->seg14;
	}

	line->display = r->display;
	line->fonts = ccb_default_fonts;
	line->row.can_draw = ccb_line_can_draw;
	line->row.num_cells = count;
	line->charset = line->seg7 || line->seg14 ? &ccb_digit_charset : &ccb_font_charset;

	return ccb_line_read_node(line, node);
}

struct ccb_lines *devm_ccb_lines_read(struct ccb_display *display)
{
	struct device *dev = &display->ccb->dev;
	struct fwnode_handle *node __free(fwnode_handle) =
		device_get_named_child_node(dev, "lines");
	int ret, count = ccb_count_numbered(dev, node, "line nodes", false, CCB_MAX_LINES);
	struct ccb_digit_reader reader = { display, dev };
	unsigned int num_digits = 0;
	struct ccb_digit *digits;
	struct ccb_lines *lines;

	if (count < 0)
		return ERR_PTR(count);

	/* One array for the digits of all lines saves the large header of each devm allocation. */
	fwnode_for_each_available_child_node_scoped(node, child)
		num_digits += min_t(u32, fwnode_get_child_node_count(child), CCB_MAX_CELLS);
	digits = devm_kcalloc(dev, num_digits, sizeof(*digits), GFP_KERNEL);
	lines = devm_kzalloc(dev, struct_size(lines, entries, count), GFP_KERNEL);
	if (!digits || !lines)
		return ERR_PTR(-ENOMEM);

	lines->count = count;
	fwnode_for_each_available_child_node_scoped(node, child) {
		struct ccb_segment_line *entry = &lines->entries[ccb_child_index(child)];

		entry->digits = digits;
		ret = ccb_read_line(&reader, child, entry);
		if (ret)
			return ERR_PTR(ret);
		digits += entry->line.row.num_cells;
	}

	return lines;
}

int devm_ccb_lines_register(struct ccb_lines *lines)
{
	int i, ret = 0;

	for (i = 0; i < lines->count && !ret; i++)
		ret = devm_ccb_line_register(&lines->entries[i].line);

	return ret;
}

/* Add the text of all lines to @data. Return when the next scroll step is due, or KTIME_MAX. */
ktime_t ccb_lines_draw(struct ccb_lines *lines, struct ccb_display_data *data, ktime_t now)
{
	bool visible = !data->asleep && !data->blanked;
	struct ccb_segment_line *entry;
	ktime_t due, next = KTIME_MAX;
	struct ccb_window window;
	unsigned int i;

	for (entry = lines->entries; entry < lines->entries + lines->count; entry++) {
		due = ccb_line_advance(&entry->line, now, visible, &window);
		next = min(next, due);
		for (i = 0; i < window.num_cells; i++)
			ccb_digit_draw(&entry->digits[i], &window.fonts, &window.cells[i],
				       data->segments);
	}

	return next;
}
