// SPDX-License-Identifier: GPL-2.0
/* The driver's side of each line of text. */

#include <linux/device.h>

#include "../line/register.h"
#include "display.h"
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

int devm_ccb_lines_add(struct ccb_display *display)
{
	struct ccb_line *line;
	unsigned int i;
	int ret = 0;

	for (i = 0; i < display->panel.num_lines && !ret; i++) {
		line = &display->panel.lines[i].line;
		line->ops = &ccb_lines_ops;
		ret = devm_ccb_line_register(line);
	}

	return ret;
}
