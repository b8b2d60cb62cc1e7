// SPDX-License-Identifier: GPL-2.0
/* Reads the panel map: which D numbers make up each digit. */

#include <linux/array_size.h>
#include <linux/bitmap.h>
#include <linux/build_bug.h>
#include <linux/ccb.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../core/bounds.h"
#include "../core/icons.h"
#include "../core/reader.h"
#include "register.h"
#include "segment-lines.h"
#include "../core/config.h"
#include "segment-fonts.h"

#define CCB_MAX_EXTRAS		(CCB_FONT_DOTS + 2 * CCB_MAX_MARK_SEGMENTS)
static_assert(CCB_MAX_ALSO_LIT <= CCB_FONT_DOTS);

struct ccb_panel_reader {
	struct ccb_reader reader;
	const struct ccb_settings *settings;
	const struct ccb_layout *layout;
	struct ccb_panel *panel;
	/* What is left of the array that all lines share. */
	struct ccb_digit *digits;
	/* Those of the digit that is being read. */
	struct ccb_extra extras[CCB_MAX_EXTRAS];
};

/* Where each entry of a 16-segment list goes: a1 a2 b c d1 d2 e f g1 g2 h i j k l m. */
static const u8 ccb_seg16_order[] = { 0, CCB_PART_A2, 1, 2, 3, CCB_PART_D2, 4, 5, 6, 7,
				      8, 9, 10, 11, 12, 13 };

static int ccb_use_segment(struct ccb_reader *reader, const struct fwnode_handle *node,
			   const char *name, u32 segment)
{
	struct ccb_panel_reader *r = container_of(reader, struct ccb_panel_reader, reader);
	const struct ccb_chip *chip = &r->settings->chip;

	if (!segment)
		return 0;
	if (segment > CCB_MAX_SEGMENT || !test_bit(segment, r->layout->segments))
		return ccb_property_error(r->reader.dev, node, name,
					  "D%u is in no frame of this %s", segment, chip->name);
	if (segment <= ccb_last_port_segment(r->settings))
		return ccb_property_error(r->reader.dev, node, name,
					  "D%u is on the pin of port P%u", segment,
					  DIV_ROUND_UP(segment, chip->commons));
	__set_bit(segment, r->panel->mapped);

	return 0;
}

static void ccb_add_to_part(struct ccb_panel_reader *r, struct ccb_digit *digit, u16 part,
			    u16 segment)
{
	if (!digit->segments[part])
		digit->segments[part] = segment;
	else if (segment)
		r->extras[digit->num_extras++] = (struct ccb_extra) { part, segment };
}

static int ccb_read_mark(struct ccb_panel_reader *r, const struct fwnode_handle *node,
			 const char *name, struct ccb_digit *digit, u16 part)
{
	u16 segments[CCB_MAX_MARK_SEGMENTS];
	int i, count = 0;

	if (fwnode_property_present(node, name))
		count = ccb_read_segments(&r->reader, node, name, segments, ARRAY_SIZE(segments));
	for (i = 0; i < count; i++)
		ccb_add_to_part(r, digit, part, segments[i]);

	return min(count, 0);
}

/* The part that an entry stands for, in a list of @count segments. */
static unsigned int ccb_entry_part(unsigned int entry, unsigned int count)
{
	return count == 16 ? ccb_seg16_order[entry] : entry;
}

static int ccb_read_also_lit(struct ccb_panel_reader *r, const struct fwnode_handle *node,
			     struct ccb_digit *digit, unsigned int entries)
{
	static const char name[] = "also-lit";
	u32 cells[2 * CCB_MAX_ALSO_LIT];
	int i, ret, count = 0;

	if (fwnode_property_present(node, name))
		count = ccb_read_cells(&r->reader, node, name, cells, ARRAY_SIZE(cells));
	if (count > 0 && count % 2)
		return ccb_property_error(r->reader.dev, node, name,
					  "needs pairs of an entry of segments and a D number");

	for (i = 0; i < count; i += 2) {
		if (cells[i] >= entries || !digit->segments[ccb_entry_part(cells[i], entries)])
			return ccb_property_error(r->reader.dev, node, name,
						  "segments has no D number in entry %u, counting from 0",
						  cells[i]);
		ret = ccb_use_segment(&r->reader, node, name, cells[i + 1]);
		if (ret)
			return ret;
		ccb_add_to_part(r, digit, ccb_entry_part(cells[i], entries), cells[i + 1]);
	}

	return min(count, 0);
}

/*
 * Returns the node's place among @count siblings, or an error code. With every
 * reg below @count and none twice, there can be no gap.
 */
static int ccb_read_place(struct ccb_panel_reader *r, const struct fwnode_handle *node,
			  unsigned int count, unsigned long *taken)
{
	u32 reg;

	if (fwnode_property_count_u32(node, "reg") != 1 ||
	    fwnode_property_read_u32(node, "reg", &reg))
		return ccb_property_error(r->reader.dev, node, "reg", "needs exactly one cell");
	if (reg >= count)
		return ccb_property_error(r->reader.dev, node, "reg",
					  "%u leaves a gap: %u nodes count from 0 to %u", reg,
					  count, count - 1);
	if (__test_and_set_bit(reg, taken))
		return ccb_property_error(r->reader.dev, node, "reg", "%u is used twice", reg);

	return reg;
}

static int ccb_read_digit_segments(struct ccb_panel_reader *r, const struct fwnode_handle *node,
			    struct ccb_digit *digit)
{
	u16 segments[CCB_DIGIT_SEGMENTS];
	int i, count;

	count = ccb_read_segments(&r->reader, node, "segments", segments, CCB_DIGIT_SEGMENTS);
	if (count < 0)
		return count;
	if (count != 7 && count != 14 && count != 16)
		return ccb_property_error(r->reader.dev, node, "segments",
					  "has %d cells, not 7, 14 or 16", count);

	digit->seg14 = count > 7;
	for (i = 0; i < count; i++)
		digit->segments[ccb_entry_part(i, count)] = segments[i];

	return ccb_read_also_lit(r, node, digit, count);
}

static int ccb_read_dots(struct ccb_panel_reader *r, const struct fwnode_handle *node,
			 struct ccb_digit *digit)
{
	u16 dots[CCB_FONT_DOTS];
	int i, count;

	if (fwnode_property_present(node, "segments") || fwnode_property_present(node, "also-lit"))
		return ccb_property_error(r->reader.dev, node, "dots",
					  "does not go with segments or also-lit");

	count = ccb_read_segments(&r->reader, node, "dots", dots, CCB_FONT_DOTS);
	if (count < 0)
		return count;
	if (count != CCB_FONT_DOTS)
		return ccb_property_error(r->reader.dev, node, "dots",
					  "has %d cells, not 7 rows of 5", count);

	for (i = 0; i < count; i++) {
		if (dots[i])
			r->extras[digit->num_extras++] =
				(struct ccb_extra) { CCB_PART_MATRIX + i, dots[i] };
	}

	return 0;
}

static int ccb_read_digit(struct ccb_panel_reader *r, const struct fwnode_handle *node,
			  struct ccb_digit *digit)
{
	int ret;

	digit->matrix = fwnode_property_present(node, "dots");
	ret = digit->matrix ? ccb_read_dots(r, node, digit) : ccb_read_digit_segments(r, node, digit);
	ret = ret ?: ccb_read_mark(r, node, "dot", digit, CCB_PART_DOT) ?:
	      ccb_read_mark(r, node, "colon", digit, CCB_PART_COLON);
	if (ret)
		return ret;

	if (digit->num_extras) {
		digit->extras = devm_kmemdup(r->reader.dev, r->extras,
					     digit->num_extras * sizeof(*r->extras), GFP_KERNEL);
		if (!digit->extras)
			return -ENOMEM;
	}
	ccb_digit_analyse(digit);

	return 0;
}

static bool ccb_panel_can_draw(const struct ccb_row *row, const struct ccb_fonts *fonts,
			       unsigned int n, u8 c)
{
	const struct ccb_panel_line *entry = container_of(row, struct ccb_panel_line, line.row);

	return ccb_digit_can_draw(&entry->digits[n], fonts, c);
}

static int ccb_read_line(struct ccb_panel_reader *r, const struct fwnode_handle *node,
			 struct ccb_panel_line *entry)
{
	unsigned int i, count = ccb_count_children(node);
	DECLARE_BITMAP(taken, CCB_MAX_CELLS) = { };
	struct ccb_line *line = &entry->line;
	struct ccb_digit *digits = r->digits;
	struct fwnode_handle *child;
	int ret;

	if (!count || count > CCB_MAX_CELLS)
		return ccb_property_error(r->reader.dev, node, "digit nodes", "%u is outside 1..%u",
					  count, CCB_MAX_CELLS);

	fwnode_for_each_available_child_node(node, child) {
		ret = ccb_read_place(r, child, count, taken);
		if (ret >= 0)
			ret = ccb_read_digit(r, child, &digits[ret]);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	r->digits += count;
	entry->digits = digits;
	line->dev = r->reader.dev;
	line->fonts = ccb_default_fonts;
	line->row.can_draw = ccb_panel_can_draw;
	line->row.num_cells = count;
	for (i = 0; i < count; i++) {
		line->row.dots |= (u64)!!digits[i].segments[CCB_PART_DOT] << i;
		line->row.colons |= (u64)!!digits[i].segments[CCB_PART_COLON] << i;
		line->seg7 |= !digits[i].seg14 && !digits[i].matrix;
		line->seg14 |= digits[i].seg14;
	}
	line->charset = line->seg7 || line->seg14 ? &ccb_digit_charset : &ccb_font_charset;

	return ccb_line_read_node(line, node);
}

static int ccb_read_lines(struct ccb_panel_reader *r, const struct fwnode_handle *node)
{
	DECLARE_BITMAP(taken, CCB_MAX_LINES) = { };
	struct ccb_panel *panel = r->panel;
	struct fwnode_handle *child;
	int ret;

	fwnode_for_each_available_child_node(node, child) {
		ret = ccb_read_place(r, child, panel->num_lines, taken);
		if (ret >= 0)
			ret = ccb_read_line(r, child, &panel->lines[ret]);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	return 0;
}

static int ccb_panel_allocate(struct ccb_panel_reader *r, const struct fwnode_handle *lines)
{
	struct ccb_panel *panel = r->panel;
	struct fwnode_handle *child;
	unsigned int num_digits = 0;

	fwnode_for_each_available_child_node(lines, child)
		num_digits += min_t(unsigned int, ccb_count_children(child), CCB_MAX_CELLS);

	panel->lines = devm_kcalloc(r->reader.dev, panel->num_lines, sizeof(*panel->lines),
				    GFP_KERNEL);
	r->digits = devm_kcalloc(r->reader.dev, num_digits, sizeof(*r->digits), GFP_KERNEL);

	return panel->lines && r->digits ? 0 : -ENOMEM;
}

int devm_ccb_panel_read(struct ccb_panel *panel, struct ccb_icons *icons,
			const struct ccb_settings *settings, const struct ccb_layout *layout)
{
	struct device *dev = &settings->ccb->dev;
	struct ccb_panel_reader r = { { dev, ccb_use_segment }, settings, layout, panel };
	struct fwnode_handle *lines __free(fwnode_handle) =
		device_get_named_child_node(dev, "lines");

	panel->num_lines = ccb_count_children(lines);
	if (panel->num_lines > CCB_MAX_LINES)
		return ccb_property_error(dev, lines, "line nodes", "%u is more than %u",
					  panel->num_lines, CCB_MAX_LINES);

	return ccb_panel_allocate(&r, lines) ?:
	       ccb_read_lines(&r, lines) ?:
	       devm_ccb_icons_read(icons, &r.reader);
}
