// SPDX-License-Identifier: GPL-2.0
/*
 * What DKMS builds in place of each module for a kernel that is too old, or
 * lacks what the drivers need.
 *
 * DKMS 3.0.10 counts a kernel that a package excludes as a failure. That leaves
 * the kernel's headers half configured, and fails every later "apt install".
 */

#include <linux/errno.h>
#include <linux/init.h>
#include <linux/module.h>
#include <linux/printk.h>

static int __init ccb_refuse(void)
{
	pr_err("ccb: the drivers need Linux 6.1 or later, with GPIOs, LEDs and matrix keymaps\n");

	return -ENODEV;
}
module_init(ccb_refuse);

MODULE_DESCRIPTION("Placeholder for the CCB drivers, which this kernel cannot take");
MODULE_LICENSE("GPL");
