// SPDX-License-Identifier: GPL-2.0
/* The display drivers are one module, because they share lines, icons and power. */

#include <linux/init.h>
#include <linux/module.h>

#include <ccb-compat.h>

#include "segment/core.h"

static int __init ccb_display_init(void)
{
	return ccb_segdisp_register();
}
module_init(ccb_display_init);

static void __exit ccb_display_exit(void)
{
	ccb_segdisp_unregister();
}
module_exit(ccb_display_exit);

MODULE_DESCRIPTION("Sanyo CCB displays");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
