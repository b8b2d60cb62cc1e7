// SPDX-License-Identifier: GPL-2.0
/* The display drivers are one module, because they share lines, icons and power. */

#include <linux/init.h>
#include <linux/module.h>

#include <ccb-compat.h>

#include "../matrix/driver.h"
#include "driver.h"

static int __init ccb_display_init(void)
{
	int ret = ccb_segdisp_register();

	if (ret)
		return ret;

	ret = ccb_matrix_register();
	if (ret)
		ccb_segdisp_unregister();

	return ret;
}
module_init(ccb_display_init);

static void __exit ccb_display_exit(void)
{
	ccb_matrix_unregister();
	ccb_segdisp_unregister();
}
module_exit(ccb_display_exit);

MODULE_DESCRIPTION("Sanyo CCB displays");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
