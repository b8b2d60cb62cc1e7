// SPDX-License-Identifier: GPL-2.0
/* Reads lists of segments from the device tree. */

#include <linux/ccb.h>
#include <linux/property.h>

#include "reader.h"

unsigned int ccb_count_children(const struct fwnode_handle *parent)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_available_child_node(parent, child)
		count++;

	return count;
}

/* Returns how many cells the property has, at least one, or an error code. */
int ccb_read_cells(struct ccb_reader *r, const struct fwnode_handle *node, const char *name,
		   u32 *cells, int max)
{
	int count = fwnode_property_count_u32(node, name);

	if (count > max)
		return ccb_property_error(r->dev, node, name, "has %d cells; the limit is %d",
					  count, max);
	if (count <= 0 || fwnode_property_read_u32_array(node, name, cells, count))
		return ccb_property_error(r->dev, node, name, "missing or empty");

	return count;
}

/* The same for the numbers of segments; @max is at most CCB_MAX_LISTED. */
int ccb_read_segments(struct ccb_reader *r, const struct fwnode_handle *node, const char *name,
		      u16 *segments, int max)
{
	u32 cells[CCB_MAX_LISTED];
	int i, ret, count = ccb_read_cells(r, node, name, cells, max);

	for (i = 0; i < count; i++) {
		ret = cells[i] ? r->use(r, node, name, cells[i]) : 0;
		if (ret)
			return ret;
		segments[i] = cells[i];
	}

	return count;
}
