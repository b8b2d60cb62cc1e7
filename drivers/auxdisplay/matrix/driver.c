// SPDX-License-Identifier: GPL-2.0
/* The driver for the LC75710 family of dot-matrix VFD controllers: puts the parts together. */

#include <linux/bitops.h>
#include <linux/ccb.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/pm.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "../core/leds.h"
#include "../text/lines.h"
#include "../shared-power/supplies.h"
#include "../core/sysfs.h"
#include "cells.h"
#include "driver.h"
#include "rom.h"
#include "sequence.h"
#include "config.h"
#include "instructions.h"

struct ccb_matrix {
	struct ccb_display display;
	struct ccb_matrix_config config;
	struct ccb_cells cells;
	struct ccb_matrix_sequence sequence;
	/* Only the bus's thread touches this. After an error it is sent anew. */
	struct ccb_matrix_state sent;
};

#define to_ccb_matrix(d) container_of(d, struct ccb_matrix, display)

static const struct ccb_config ccb_matrix_bus_config = { .min_ns = 500 };

static int ccb_matrix_run(struct ccb_update *update, enum ccb_send send, ktime_t now,
			  ktime_t *next)
{
	struct ccb_matrix *matrix = container_of(update, struct ccb_matrix, display.update);
	struct ccb_matrix_state state = { };
	struct ccb_display_data image;
	unsigned int n;
	bool seen;
	int ret;

	ccb_picture_begin(&matrix->display.picture, &image);
	seen = !image.asleep && !image.blanked;
	*next = ccb_cells_compose(&matrix->cells, now, seen, state.codes);
	ccb_picture_finish(&matrix->display.picture, &image);

	if (send == CCB_SEND_NOTHING)
		return 0;

	for (n = 0; n < matrix->config.grids * CCB_MATRIX_EXTRAS; n++)
		state.extras[n / CCB_MATRIX_EXTRAS] |= test_bit(n + 1, image.segments) <<
						       n % CCB_MATRIX_EXTRAS;
	/* The datasheet does not say that a duty of 0 is dark. */
	state.duty = image.controls[CCB_CONTROL_DIMMER];
	state.on = seen && state.duty && image.controls[CCB_CONTROL_DRIVEN];

	ret = ccb_matrix_send(&matrix->config, &state, send == CCB_SEND_ALL ? NULL : &matrix->sent);
	matrix->sent = state;

	return ret;
}

static const struct ccb_update_ops ccb_matrix_update_ops = {
	.run = ccb_matrix_run,
};

static int ccb_matrix_sequence(struct ccb_power *power)
{
	struct ccb_matrix *matrix = container_of(power, struct ccb_matrix, display.power);

	return ccb_matrix_sequence_run(&matrix->sequence, power);
}

static const struct ccb_power_ops ccb_matrix_power_ops = {
	.sequence = ccb_matrix_sequence,
};

static void ccb_matrix_get_segments(struct ccb_display *display, unsigned long *segments)
{
	ccb_matrix_list_segments(&to_ccb_matrix(display)->config, segments);
}

static ssize_t lit_text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_matrix *matrix = to_ccb_matrix(dev_get_drvdata(dev));

	ccb_update_sync(&matrix->display.update);

	return ccb_cells_format(&matrix->cells, buf);
}
static DEVICE_ATTR_RO(lit_text);

static struct attribute *ccb_matrix_attrs[] = {
	&dev_attr_lit_text.attr,
	NULL
};

static const struct attribute_group ccb_matrix_group = {
	.attrs = ccb_matrix_attrs,
};

static const struct attribute_group *ccb_matrix_groups[] = {
	&ccb_display_group,
	&ccb_matrix_group,
	NULL
};

static void ccb_matrix_describe(struct ccb_device *ccb, struct ccb_config *config)
{
	*config = ccb_matrix_bus_config;
}

static int ccb_matrix_probe(struct ccb_device *ccb)
{
	u16 controls[CCB_MAX_CONTROLS] = { };
	struct device *dev = &ccb->dev;
	struct ccb_display *display;
	struct ccb_matrix *matrix;
	int ret;

	matrix = devm_kzalloc(dev, sizeof(*matrix), GFP_KERNEL);
	if (!matrix)
		return -ENOMEM;

	display = &matrix->display;
	display->power.supplies = devm_ccb_supplies_get(dev);
	if (IS_ERR(display->power.supplies))
		return PTR_ERR(display->power.supplies);

	ret = devm_ccb_matrix_read_config(&matrix->config, &display->icons, ccb) ?:
	      ccb_cells_init(&matrix->cells, &matrix->config);
	if (ret)
		return ret;

	controls[CCB_CONTROL_DIMMER] = matrix->config.duty;
	display->get_segments = ccb_matrix_get_segments;
	ccb_update_init(&display->update, ccb, &ccb_matrix_update_ops);
	ccb_picture_init(&display->picture, &display->icons, &display->update, controls);
	dev_set_drvdata(dev, display);

	/* devm undoes these in reverse: writers go first, then power. */
	ret = devm_ccb_claim(ccb, &ccb_matrix_bus_config) ?:
	      devm_ccb_matrix_sequence_init(dev, &matrix->sequence) ?:
	      devm_ccb_power_init(dev, &display->power, &ccb_matrix_power_ops, &display->picture) ?:
	      ccb_power_set(&display->power, CCB_POWER_ON);
	if (ret)
		return ret;

	display->dimmer = devm_ccb_dimmer_add(dev, &display->picture, CCB_MATRIX_MAX_DUTY);

	return PTR_ERR_OR_ZERO(display->dimmer) ?:
	       devm_ccb_icons_add(dev, &display->picture) ?:
	       devm_ccb_lines_add(&matrix->cells.line);
}

static int ccb_matrix_set_power(struct device *dev, enum ccb_power_state state)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return ccb_power_set(&display->power, state);
}

static void ccb_matrix_shutdown(struct ccb_device *ccb)
{
	ccb_matrix_set_power(&ccb->dev, CCB_POWER_OFF);
}

/* A faulty display is no reason to keep the system awake. */
static int ccb_matrix_suspend(struct device *dev)
{
	ccb_matrix_set_power(dev, CCB_POWER_OFF);

	return 0;
}

static int ccb_matrix_resume(struct device *dev)
{
	return ccb_matrix_set_power(dev, CCB_POWER_ON);
}

static DEFINE_SIMPLE_DEV_PM_OPS(ccb_matrix_pm, ccb_matrix_suspend, ccb_matrix_resume);

static struct ccb_driver ccb_matrix_driver = {
	.probe = ccb_matrix_probe,
	.shutdown = ccb_matrix_shutdown,
	.describe = ccb_matrix_describe,
	.driver = {
		.name = "ccb-matrix",
		.of_match_table = ccb_matrix_of_match,
		.dev_groups = ccb_matrix_groups,
		.pm = pm_sleep_ptr(&ccb_matrix_pm),
	},
};

int ccb_matrix_register(void)
{
	return ccb_driver_register(&ccb_matrix_driver);
}

void ccb_matrix_unregister(void)
{
	ccb_driver_unregister(&ccb_matrix_driver);
}
