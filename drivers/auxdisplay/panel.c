// SPDX-License-Identifier: GPL-2.0
/* Reads the panel map: which D numbers make up each digit and icon. */

#include <linux/bitmap.h>
#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include <uapi/linux/uleds.h>

#include <ccb-compat.h>

#include "display.h"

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
static int ccb_read_segments(struct ccb_display *display, const struct fwnode_handle *node,
			     const char *name, u16 *segments, int max)
{
	int i, count = fwnode_property_count_u32(node, name);
	struct device *dev = display->dev;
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
		if (cells[i] > CCB_MAX_SEGMENT || !test_bit(cells[i], display->layout->segments))
			return ccb_property_error(dev, node, name, "D%u is in no frame of this %s",
						  cells[i], display->chip.name);
		if (cells[i] <= ccb_last_port_segment(display))
			return ccb_property_error(dev, node, name, "D%u is on the pin of port P%u",
						  cells[i],
						  DIV_ROUND_UP(cells[i], display->chip.commons));
		__set_bit(cells[i], display->mapped);
	}

	return count;
}

static int ccb_read_mark(struct ccb_display *display, const struct fwnode_handle *node,
			 const char *name, u16 *segment)
{
	if (!fwnode_property_present(node, name))
		return 0;

	return min(ccb_read_segments(display, node, name, segment, 1), 0);
}

static int ccb_read_label(struct ccb_display *display, const struct fwnode_handle *node,
			  const char **label)
{
	if (!fwnode_property_present(node, "label"))
		return 0;

	/* Labels become file names. */
	if (fwnode_property_read_string(node, "label", label) || !**label ||
	    strlen(*label) >= LED_MAX_NAME_SIZE || !strcmp(*label, ".") || !strcmp(*label, ".."))
		return ccb_property_error(display->dev, node, "label",
					  "needs a name of 1 to %u bytes, other than . and ..",
					  LED_MAX_NAME_SIZE - 1);

	return 0;
}

/*
 * Returns the node's place among @count siblings, or an error code. With every
 * reg below @count and none twice, there can be no gap.
 */
static int ccb_read_place(struct ccb_display *display, const struct fwnode_handle *node,
			  unsigned int count, unsigned long *taken)
{
	u32 reg;

	if (fwnode_property_count_u32(node, "reg") != 1 ||
	    fwnode_property_read_u32(node, "reg", &reg))
		return ccb_property_error(display->dev, node, "reg", "needs exactly one cell");
	if (reg >= count)
		return ccb_property_error(display->dev, node, "reg",
					  "%u leaves a gap: %u nodes count from 0 to %u", reg,
					  count, count - 1);
	if (__test_and_set_bit(reg, taken))
		return ccb_property_error(display->dev, node, "reg", "%u is used twice", reg);

	return reg;
}

static int ccb_read_digit(struct ccb_display *display, const struct fwnode_handle *node,
			  struct ccb_digit *digit)
{
	u16 segments[CCB_DIGIT_SEGS];
	int i, count;

	count = ccb_read_segments(display, node, "segments", segments, CCB_DIGIT_SEGS);
	if (count < 0)
		return count;
	if (count != 7 && count != 14 && count != 16)
		return ccb_property_error(display->dev, node, "segments",
					  "has %d cells, not 7, 14 or 16", count);

	digit->seg14 = count > 7;
	for (i = 0; i < count; i++)
		digit->segments[count == 16 ? ccb_seg16_order[i] : i] = segments[i];

	return ccb_read_mark(display, node, "dot", &digit->dot) ?:
	       ccb_read_mark(display, node, "colon", &digit->colon);
}

static int ccb_read_line(struct ccb_display *display, const struct fwnode_handle *node,
			 struct ccb_line *line)
{
	unsigned int count = ccb_count_children(node);
	DECLARE_BITMAP(taken, CCB_MAX_DIGITS) = { };
	struct fwnode_handle *child;
	struct ccb_digit *digits;
	int ret;

	if (!count || count > CCB_MAX_DIGITS)
		return ccb_property_error(display->dev, node, "digit nodes", "%u is outside 1..%u",
					  count, CCB_MAX_DIGITS);

	digits = devm_kcalloc(display->dev, count, sizeof(*digits), GFP_KERNEL);
	if (!digits)
		return -ENOMEM;

	line->display = display;
	line->row.digits = digits;
	line->row.num_digits = count;

	fwnode_for_each_available_child_node(node, child) {
		ret = ccb_read_place(display, child, count, taken);
		if (ret >= 0)
			ret = ccb_read_digit(display, child, &digits[ret]);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	return ccb_read_label(display, node, &line->label);
}

static int ccb_read_lines(struct ccb_display *display)
{
	struct fwnode_handle *node __free(fwnode_handle) =
		device_get_named_child_node(display->dev, "lines");
	unsigned int count = ccb_count_children(node);
	DECLARE_BITMAP(taken, CCB_MAX_LINES) = { };
	struct fwnode_handle *child;
	int ret;

	if (count > CCB_MAX_LINES)
		return ccb_property_error(display->dev, node, "line nodes", "%u is more than %u",
					  count, CCB_MAX_LINES);

	display->lines = devm_kcalloc(display->dev, count, sizeof(*display->lines), GFP_KERNEL);
	if (!display->lines)
		return -ENOMEM;

	fwnode_for_each_available_child_node(node, child) {
		ret = ccb_read_place(display, child, count, taken);
		if (ret >= 0)
			ret = ccb_read_line(display, child, &display->lines[ret]);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}
	display->num_lines = count;

	return 0;
}

/* Takes the icon's D numbers from the front of @pool. */
static int ccb_read_icon(struct ccb_display *display, const struct fwnode_handle *node,
			 struct ccb_icon *icon, u16 **pool)
{
	const char *label;
	int count;

	count = ccb_read_segments(display, node, "segments", *pool, CCB_MAX_ICON_SEGMENTS);
	if (count < 0)
		return count;

	icon->display = display;
	icon->segments = *pool;
	icon->num_segments = count;
	*pool += count;

	return ccb_read_label(display, node, &label);
}

static int ccb_read_icons(struct ccb_display *display)
{
	struct fwnode_handle *node __free(fwnode_handle) =
		device_get_named_child_node(display->dev, "leds");
	unsigned int count = ccb_count_children(node), total = 0;
	struct fwnode_handle *child;
	u16 *pool;
	int ret;

	if (count > CCB_MAX_ICONS)
		return ccb_property_error(display->dev, node, "led nodes", "%u is more than %u",
					  count, CCB_MAX_ICONS);

	fwnode_for_each_available_child_node(node, child) {
		ret = fwnode_property_count_u32(child, "segments");
		total += clamp(ret, 0, CCB_MAX_ICON_SEGMENTS);
	}

	pool = devm_kcalloc(display->dev, total, sizeof(*pool), GFP_KERNEL);
	display->icons = devm_kcalloc(display->dev, count, sizeof(*display->icons), GFP_KERNEL);
	if (!pool || !display->icons)
		return -ENOMEM;

	fwnode_for_each_available_child_node(node, child) {
		ret = ccb_read_icon(display, child, &display->icons[display->num_icons++], &pool);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	return 0;
}

int ccb_panel_read(struct ccb_display *display)
{
	return ccb_read_lines(display) ?: ccb_read_icons(display);
}
