// SPDX-License-Identifier: GPL-2.0
/*
 * KUnit itself, from the kernel's source, for a kernel that was built without it.
 * That spares "make test" a kernel build. Such a kernel lacks a field in each task
 * for the running test, and tells nobody of a module's suites; see suite.h.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/dma-mapping.h>
#include <linux/glob.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/sched.h>
#include <linux/sched/debug.h>
#include <linux/sched/task.h>
#include <linux/slab.h>

#include "suite.h"

/* One test runs at a time. */
static struct {
	struct kunit *kunit_test;
} kunit_task;

#undef current
#define current (&kunit_task)

#include <assert.c>
#include <attributes.c>
#include <device.c>
#include <executor.c>
#include <hooks.c>
#include <resource.c>
#include <static_stub.c>
#include <string-stream.c>
#include <try-catch.c>

#undef CONFIG_MODULES
#include <test.c>
