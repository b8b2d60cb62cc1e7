// SPDX-License-Identifier: GPL-2.0
/* Built if the dot-matrix driver is not, so that its chips fail to probe with a clear message. */

#include <linux/module.h>

#include "options.h"

static const struct of_device_id ccb_matrix_of_match[] = {
	{ .compatible = "onnn,lc75710" },
	{ .compatible = "onnn,lc75711" },
	{ .compatible = "onnn,lc75712" },
	{ }
};
MODULE_DEVICE_TABLE(of, ccb_matrix_of_match);

static int ccb_matrix_probe(struct ccb_device *ccb)
{
	return dev_err_probe(&ccb->dev, -EINVAL, "this chip needs CONFIG_CCB_DISPLAY_MATRIX\n");
}

struct ccb_driver ccb_matrix_driver = {
	.probe = ccb_matrix_probe,
	.driver = { .name = "ccb-matrix", .of_match_table = ccb_matrix_of_match },
};
