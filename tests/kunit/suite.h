/* SPDX-License-Identifier: GPL-2.0 */
/* <kunit/test.h>, also on a kernel that has KUnit only from guest-kunit.c. */
#ifndef _CCB_SUITE_H
#define _CCB_SUITE_H

#include <linux/device/driver.h>
#include <linux/module.h>
#include <linux/sched.h>

#if !IS_ENABLED(CONFIG_KUNIT)
/* After the headers whose structs would grow by it. */
#define CONFIG_KUNIT_MODULE 1
#include <kunit/test.h>

static inline int ccb_suite_run(struct kunit_suite **suite)
{
	return __kunit_test_suites_init(suite, 1);
}

static inline void ccb_suite_end(struct kunit_suite **suite)
{
	__kunit_test_suites_exit(suite, 1);
}

#undef kunit_test_suite
#define kunit_test_suite(suite)				\
	static struct kunit_suite *ccb_suite = &(suite);	\
	module_driver(ccb_suite, ccb_suite_run, ccb_suite_end)
#endif

#include <kunit/test.h>

#endif /* _CCB_SUITE_H */
