/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the supported kernels, 6.12 and later.
 * ccb-compat.mk defines the CCB_HAVE_* flags.
 */
#ifndef _CCB_COMPAT_H
#define _CCB_COMPAT_H

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/module.h>

#ifdef CCB_HAVE_BARE_NAMESPACE
#define EXPORT_SYMBOL_CCB(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, CCB)
#define CCB_IMPORT_NS(ns)		MODULE_IMPORT_NS(ns)
#else
#define EXPORT_SYMBOL_CCB(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, "CCB")
#define CCB_IMPORT_NS(ns)		MODULE_IMPORT_NS(#ns)
#endif

/* Where this is missing, kthread_create_worker() starts the thread. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

#ifndef CCB_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Call one of the gpiod_set_value() family, for its error code if it has one. */
#ifdef CCB_HAVE_VOID_GPIOD_SET
#define ccb_gpiod_result(call)	({ call; 0; })
#else
#define ccb_gpiod_result(call)	(call)
#endif

/* Define @name, fit for gpio_chip.set, around a function that returns int. */
#ifdef CCB_HAVE_VOID_GPIO_CHIP_SET
#define CCB_DEFINE_GPIO_SET(name, function)					\
static void name(struct gpio_chip *gc, unsigned int offset, int value)		\
{										\
	function(gc, offset, value);						\
}
#else
#define CCB_DEFINE_GPIO_SET(name, function)					\
static int (* const name)(struct gpio_chip *, unsigned int, int) = function
#endif

#endif /* _CCB_COMPAT_H */
