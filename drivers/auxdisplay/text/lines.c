// SPDX-License-Identifier: GPL-2.0
/* The driver's side of each line of text. */

#include <linux/device.h>

#include "line.h"
#include "register.h"
#include "../core/display.h"
#include "lines.h"

static struct ccb_display *ccb_lines_display(const struct ccb_line *line)
{
	return dev_get_drvdata(line->dev);
}

static void ccb_lines_changed(struct ccb_line *line)
{
	ccb_update_queue(&ccb_lines_display(line)->update);
}

static int ccb_lines_sync(struct ccb_line *line)
{
	return ccb_update_sync(&ccb_lines_display(line)->update);
}

static int ccb_lines_set_blank(struct ccb_line *line, bool blank)
{
	return ccb_power_set_blank(&ccb_lines_display(line)->power, blank);
}

static int ccb_lines_flash(struct ccb_line *line)
{
	return ccb_power_flash(&ccb_lines_display(line)->power);
}

static const struct ccb_line_ops ccb_lines_ops = {
	.changed = ccb_lines_changed,
	.sync = ccb_lines_sync,
	.set_blank = ccb_lines_set_blank,
	.flash = ccb_lines_flash,
};

/* For a line whose @dev has a &struct ccb_display as its driver data. */
int devm_ccb_lines_add(struct ccb_line *line)
{
	line->ops = &ccb_lines_ops;

	return devm_ccb_line_register(line);
}
