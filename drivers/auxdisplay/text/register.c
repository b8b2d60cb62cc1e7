// SPDX-License-Identifier: GPL-2.0
/* How a driver sets a line up, and offers it to users. */

#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/err.h>

#include "attributes.h"
#include "chardev.h"
#include "linedisp.h"
#include "line.h"
#include "register.h"

/* Initialise the line, whose @dev is set, with the properties that any line can have. */
int ccb_line_read_node(struct ccb_line *line, const struct fwnode_handle *node)
{
	u8 settings[CCB_LINE_NUM_SETTINGS];
	const char *label = NULL;
	int ret;

	ret = ccb_property_label(line->dev, node, &label) ?:
	      ccb_line_read_settings(line->dev, node, settings);
	if (!ret)
		ccb_line_init(line, label, settings);

	return ret;
}

static void ccb_line_unregister(void *data)
{
	struct ccb_line *line = data;

	ccb_chardev_remove(line->chardev);
	ccb_linedisp_remove(line->ld);
}

/* Add linedisp.N and /dev/ccbdispN. The ops have to work until devm has removed them. */
int devm_ccb_line_register(struct ccb_line *line)
{
	unsigned int id;

	line->ld = ccb_linedisp_add(line, &id);
	if (IS_ERR(line->ld))
		return PTR_ERR(line->ld);

	line->chardev = ccb_chardev_add(line, id);
	if (IS_ERR(line->chardev)) {
		ccb_linedisp_remove(line->ld);
		return PTR_ERR(line->chardev);
	}

	return devm_add_action_or_reset(line->dev, ccb_line_unregister, line);
}
