// SPDX-License-Identifier: GPL-2.0
/* How a driver sets a line up, and offers it to users. */

#include <linux/ccb.h>

#include "chardev.h"
#include "front.h"
#include "line.h"
#include "register.h"

/* Initialise the line, whose @dev is set, with the properties that any line can have. */
int ccb_line_read_node(struct ccb_line *line, const struct fwnode_handle *node)
{
	const char *label = NULL;
	int ret = ccb_property_label(line->dev, node, &label);

	ccb_line_init(line, label);

	return ret;
}

/* Add linedisp.N and /dev/ccbdispN. The ops have to work until devm has removed them. */
int devm_ccb_line_register(struct ccb_line *line)
{
	int id = devm_ccb_front_add(line);

	return id < 0 ? id : devm_ccb_chardev_add(line, id);
}
