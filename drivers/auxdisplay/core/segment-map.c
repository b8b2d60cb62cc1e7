// SPDX-License-Identifier: GPL-2.0
/* Helpers to read the device-tree nodes that say which segments make up each digit and icon. */

#include <linux/bitops.h>
#include <linux/property.h>

#include "display.h"

/* Return a node's reg property. ccb_count_numbered() must have checked the node's parent. */
unsigned int ccb_child_index(const struct fwnode_handle *node)
{
	u32 reg = 0;

	fwnode_property_read_u32(node, "reg", &reg);

	return reg;
}

/* Count the children of @parent, and check that their regs are 0, 1, 2... @max must be <= 64. */
int ccb_count_numbered(struct device *dev, const struct fwnode_handle *parent, const char *what,
		       bool required, unsigned int max)
{
	unsigned int reg, count = fwnode_get_child_node_count(parent);
	DECLARE_BITMAP(taken, 64) = { };

	if (count > max || (!count && required))
		return ccb_property_error(dev, parent, what, "%u is %s%u", count,
					  required ? "outside 1.." : "more than ", max);

	fwnode_for_each_available_child_node_scoped(parent, node) {
		reg = ccb_child_index(node);
		if (fwnode_property_count_u32(node, "reg") != 1)
			return ccb_property_error(dev, node, "reg", "needs exactly one cell");
		if (reg >= count)
			return ccb_property_error(dev, node, "reg",
						  "%u leaves a gap: %u nodes count from 0 to %u",
						  reg, count, count - 1);
		if (__test_and_set_bit(reg, taken))
			return ccb_property_error(dev, node, "reg", "%u is used twice", reg);
	}

	return count;
}

/* Read a property of 1 to @max cells. Return the number of cells or an error code. */
int ccb_read_cells(struct device *dev, const struct fwnode_handle *node, const char *name,
		   u32 *cells, int max)
{
	int count = fwnode_property_count_u32(node, name);

	if (count > max)
		return ccb_property_error(dev, node, name, "has %d cells; the limit is %d", count,
					  max);
	if (count <= 0 || fwnode_property_read_u32_array(node, name, cells, count))
		return ccb_property_error(dev, node, name, "missing or empty");

	return count;
}

/* Check a D number from the property @name, and mark it as mapped. 0 is "not connected". */
int ccb_map_segment(struct ccb_display *display, const struct fwnode_handle *node,
		    const char *name, u32 segment)
{
	if (segment && (segment > CCB_MAX_SEGMENT || !test_bit(segment, display->usable)))
		return display->ops->bad_segment(display, node, name, segment);
	__set_bit(segment, display->mapped);

	return 0;
}

/* Read up to @max D numbers; @max must not exceed CCB_MAX_LISTED. Return the count or an error. */
int ccb_read_segments(struct ccb_display *display, const struct fwnode_handle *node,
		      const char *name, u16 *segments, int max)
{
	u32 cells[CCB_MAX_LISTED];
	int i, count = ccb_read_cells(&display->ccb->dev, node, name, cells, max);

	for (i = 0; i < count; i++) {
		if (ccb_map_segment(display, node, name, cells[i]))
			return -EINVAL;
		segments[i] = cells[i];
	}

	return count;
}

/* Read the D numbers of a digit. Return how many there are, 7, 14 or 16, or an error code. */
int ccb_read_digit(struct ccb_display *display, const struct fwnode_handle *node, u16 *segments)
{
	int count = ccb_read_segments(display, node, "segments", segments, 16);

	if (count >= 0 && count != 7 && count != 14 && count != 16)
		return ccb_property_error(&display->ccb->dev, node, "segments",
					  "has %d cells, not 7, 14 or 16", count);

	return count;
}
