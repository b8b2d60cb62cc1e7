// SPDX-License-Identifier: GPL-2.0
/* Reads the panel map: which D numbers make up each digit and icon. */

#include <linux/bitmap.h>
#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include <ccb-compat.h>

#include "../line/register.h"
#include "panel.h"
#include "settings.h"

struct ccb_reader {
	struct device *dev;
	const struct ccb_settings *settings;
	const struct ccb_layout *layout;
	struct ccb_panel *panel;
	/* What is left of the arrays that all lines and all icons share. */
	struct ccb_digit *digits;
	u16 *pool;
};

/* Where each entry of a 16-segment list goes: a1 a2 b c d1 d2 e f g1 g2 h i j k l m. */
static const u8 ccb_seg16_order[] = { 0, CCB_SEG_A2, 1, 2, 3, CCB_SEG_D2, 4, 5, 6, 7,
				      8, 9, 10, 11, 12, 13 };

static unsigned int ccb_count_children(const struct fwnode_handle *parent)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_available_child_node(parent, child)
		count++;

	return count;
}

/* Returns how many D numbers the property has, at least one, or an error code. */
static int ccb_read_segments(struct ccb_reader *r, const struct fwnode_handle *node,
			     const char *name, u16 *segments, int max)
{
	int i, count = fwnode_property_count_u32(node, name);
	const struct ccb_chip *chip = &r->settings->chip;
	struct device *dev = r->dev;
	u32 cells[CCB_MAX_ICON_SEGMENTS];

	if (count > max)
		return ccb_property_error(dev, node, name, "has %d cells; the limit is %d", count,
					  max);
	if (count <= 0 || fwnode_property_read_u32_array(node, name, cells, count))
		return ccb_property_error(dev, node, name, "missing or empty");

	for (i = 0; i < count; i++) {
		segments[i] = cells[i];
		if (!cells[i])
			continue;
		if (cells[i] > CCB_MAX_SEGMENT || !test_bit(cells[i], r->layout->segments))
			return ccb_property_error(dev, node, name, "D%u is in no frame of this %s",
						  cells[i], chip->name);
		if (cells[i] <= ccb_last_port_segment(r->settings))
			return ccb_property_error(dev, node, name, "D%u is on the pin of port P%u",
						  cells[i],
						  DIV_ROUND_UP(cells[i], chip->commons));
		__set_bit(cells[i], r->panel->mapped);
	}

	return count;
}

static int ccb_read_mark(struct ccb_reader *r, const struct fwnode_handle *node,
			 const char *name, u16 *segment)
{
	if (!fwnode_property_present(node, name))
		return 0;

	return min(ccb_read_segments(r, node, name, segment, 1), 0);
}

/*
 * Returns the node's place among @count siblings, or an error code. With every
 * reg below @count and none twice, there can be no gap.
 */
static int ccb_read_place(struct ccb_reader *r, const struct fwnode_handle *node,
			  unsigned int count, unsigned long *taken)
{
	u32 reg;

	if (fwnode_property_count_u32(node, "reg") != 1 ||
	    fwnode_property_read_u32(node, "reg", &reg))
		return ccb_property_error(r->dev, node, "reg", "needs exactly one cell");
	if (reg >= count)
		return ccb_property_error(r->dev, node, "reg",
					  "%u leaves a gap: %u nodes count from 0 to %u", reg,
					  count, count - 1);
	if (__test_and_set_bit(reg, taken))
		return ccb_property_error(r->dev, node, "reg", "%u is used twice", reg);

	return reg;
}

static int ccb_read_digit(struct ccb_reader *r, const struct fwnode_handle *node,
			  struct ccb_digit *digit)
{
	u16 segments[CCB_DIGIT_SEGS];
	int i, count;

	count = ccb_read_segments(r, node, "segments", segments, CCB_DIGIT_SEGS);
	if (count < 0)
		return count;
	if (count != 7 && count != 14 && count != 16)
		return ccb_property_error(r->dev, node, "segments",
					  "has %d cells, not 7, 14 or 16", count);

	digit->seg14 = count > 7;
	for (i = 0; i < count; i++)
		digit->segments[count == 16 ? ccb_seg16_order[i] : i] = segments[i];

	return ccb_read_mark(r, node, "dot", &digit->dot) ?:
	       ccb_read_mark(r, node, "colon", &digit->colon);
}

static int ccb_read_line(struct ccb_reader *r, const struct fwnode_handle *node,
			 struct ccb_panel_line *entry)
{
	unsigned int i, count = ccb_count_children(node);
	DECLARE_BITMAP(taken, CCB_MAX_CELLS) = { };
	struct ccb_line *line = &entry->line;
	struct ccb_digit *digits = r->digits;
	struct fwnode_handle *child;
	int ret;

	if (!count || count > CCB_MAX_CELLS)
		return ccb_property_error(r->dev, node, "digit nodes", "%u is outside 1..%u", count,
					  CCB_MAX_CELLS);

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
	line->dev = r->dev;
	line->charset = &ccb_digit_charset;
	line->row.num_cells = count;
	for (i = 0; i < count; i++) {
		line->row.dots |= (u64)!!digits[i].dot << i;
		line->row.colons |= (u64)!!digits[i].colon << i;
		line->seg7 |= !digits[i].seg14;
		line->seg14 |= digits[i].seg14;
	}

	return ccb_line_read_node(line, node);
}

static int ccb_read_lines(struct ccb_reader *r)
{
	struct fwnode_handle *node __free(fwnode_handle) =
		device_get_named_child_node(r->dev, "lines");
	unsigned int count = ccb_count_children(node), total = 0;
	DECLARE_BITMAP(taken, CCB_MAX_LINES) = { };
	struct ccb_panel *panel = r->panel;
	struct fwnode_handle *child;
	int ret;

	if (count > CCB_MAX_LINES)
		return ccb_property_error(r->dev, node, "line nodes", "%u is more than %u", count,
					  CCB_MAX_LINES);

	fwnode_for_each_available_child_node(node, child)
		total += min_t(unsigned int, ccb_count_children(child), CCB_MAX_CELLS);

	r->digits = devm_kcalloc(r->dev, total, sizeof(*r->digits), GFP_KERNEL);
	panel->lines = devm_kcalloc(r->dev, count, sizeof(*panel->lines), GFP_KERNEL);
	if (!r->digits || !panel->lines)
		return -ENOMEM;

	fwnode_for_each_available_child_node(node, child) {
		ret = ccb_read_place(r, child, count, taken);
		if (ret >= 0)
			ret = ccb_read_line(r, child, &panel->lines[ret]);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}
	panel->num_lines = count;

	return 0;
}

static int ccb_read_icon(struct ccb_reader *r, const struct fwnode_handle *node,
			 struct ccb_icon *icon)
{
	const char *label;
	int count;

	count = ccb_read_segments(r, node, "segments", r->pool, CCB_MAX_ICON_SEGMENTS);
	if (count < 0)
		return count;

	icon->segments = r->pool;
	icon->num_segments = count;
	r->pool += count;

	return ccb_property_label(r->dev, node, &label);
}

static int ccb_read_icons(struct ccb_reader *r)
{
	struct fwnode_handle *node __free(fwnode_handle) =
		device_get_named_child_node(r->dev, "leds");
	unsigned int count = ccb_count_children(node), total = 0;
	struct ccb_panel *panel = r->panel;
	struct fwnode_handle *child;
	int ret;

	if (count > CCB_MAX_ICONS)
		return ccb_property_error(r->dev, node, "led nodes", "%u is more than %u", count,
					  CCB_MAX_ICONS);

	fwnode_for_each_available_child_node(node, child) {
		ret = fwnode_property_count_u32(child, "segments");
		total += clamp(ret, 0, CCB_MAX_ICON_SEGMENTS);
	}

	/* In one piece, because devm's header is larger than most icons. */
	panel->icons = devm_kzalloc(r->dev, count * sizeof(*panel->icons) + total * sizeof(u16),
				    GFP_KERNEL);
	if (!panel->icons)
		return -ENOMEM;
	r->pool = (u16 *)(panel->icons + count);

	fwnode_for_each_available_child_node(node, child) {
		ret = ccb_read_icon(r, child, &panel->icons[panel->num_icons++]);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	return 0;
}

int devm_ccb_panel_read(struct ccb_panel *panel, const struct ccb_settings *settings,
			const struct ccb_layout *layout)
{
	struct ccb_reader r = { &settings->ccb->dev, settings, layout, panel };

	return ccb_read_lines(&r) ?: ccb_read_icons(&r);
}
