/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the supported kernels, 6.1 and later.
 * ccb-compat.mk defines the CCB_HAVE_* and CCB_LACKS_* flags.
 */
#ifndef _CCB_COMPAT_H
#define _CCB_COMPAT_H

#include <linux/container_of.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#ifdef CCB_LACKS_GUARDS
#include <linux/rwsem.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

/* As much of <linux/cleanup.h> as the drivers use. */
#define __free(name)	__attribute__((__cleanup__(ccb_free_##name)))

#define DEFINE_FREE(name, type, action)						\
static inline void ccb_free_##name(void *variable)				\
{										\
	type _T = *(type *)variable;						\
										\
	action;									\
}

DEFINE_FREE(kfree, void *, kfree(_T))

struct ccb_hold {
	void *lock;
	unsigned long flags;
};

#define CCB_DEFINE_GUARD(name, type, take, drop)				\
static inline struct ccb_hold ccb_take_##name(type *lock)			\
{										\
	unsigned long flags = 0;						\
										\
	take;									\
	return (struct ccb_hold) { lock, flags };				\
}										\
										\
static inline void ccb_drop_##name(struct ccb_hold *hold)			\
{										\
	unsigned long flags __maybe_unused = hold->flags;			\
	type *lock = hold->lock;						\
										\
	drop;									\
}

CCB_DEFINE_GUARD(mutex, struct mutex, mutex_lock(lock), mutex_unlock(lock))
CCB_DEFINE_GUARD(rwsem_read, struct rw_semaphore, down_read(lock), up_read(lock))
CCB_DEFINE_GUARD(rwsem_write, struct rw_semaphore, down_write(lock), up_write(lock))
CCB_DEFINE_GUARD(spinlock, spinlock_t, spin_lock(lock), spin_unlock(lock))
CCB_DEFINE_GUARD(spinlock_irq, spinlock_t, spin_lock_irq(lock), spin_unlock_irq(lock))
CCB_DEFINE_GUARD(spinlock_irqsave, spinlock_t, spin_lock_irqsave(lock, flags),
		 spin_unlock_irqrestore(lock, flags))
CCB_DEFINE_GUARD(raw_spinlock_irqsave, raw_spinlock_t, raw_spin_lock_irqsave(lock, flags),
		 raw_spin_unlock_irqrestore(lock, flags))

#define guard(name) \
	struct ccb_hold __UNIQUE_ID(hold) __attribute__((__cleanup__(ccb_drop_##name))) = \
		ccb_take_##name
#define scoped_guard(name, lock) \
	for (guard(name)(lock), *ccb_once = NULL; !ccb_once; ccb_once = ZERO_SIZE_PTR)
#endif

#ifdef CCB_LACKS_FREE_FWNODE
DEFINE_FREE(fwnode_handle, struct fwnode_handle *, fwnode_handle_put(_T))
#endif

#ifndef device_for_each_child_node_scoped
#define device_for_each_child_node_scoped(dev, child)				\
	for (struct fwnode_handle *(child) __free(fwnode_handle) = NULL;	\
	     (child = device_get_next_child_node(dev, child));)
#endif

/* Linux 6.1 defines this only with CONFIG_OF. */
#ifndef for_each_property_of_node
#define for_each_property_of_node(node, prop) \
	for (prop = (node)->properties; prop; prop = prop->next)
#endif

#ifndef container_of_const
#define container_of_const container_of
#endif

/* What is lost is mutex_destroy(), which only marks the mutex for debugging. */
#ifdef CCB_LACKS_DEVM_MUTEX
#define devm_mutex_init(dev, lock)	({ (void)(dev); mutex_init(lock); 0; })
#endif

#ifdef CCB_LACKS_LINK_WAIT
#define device_link_wait_removal()	__flush_workqueue(system_long_wq)
#endif

#ifdef CCB_LACKS_CONST_BUS
#define CCB_BUS_MAY_BE(qualifier)
#else
#define CCB_BUS_MAY_BE(qualifier)	qualifier
#endif

#ifdef CCB_LACKS_CONST_MATCH
#define CCB_MATCH_MAY_BE(qualifier)
#else
#define CCB_MATCH_MAY_BE(qualifier)	qualifier
#endif

#ifdef CCB_LACKS_GPIO_DEVICE
#define ccb_gpiod_provider(pin)	(gpiod_to_chip(pin)->parent)
#else
#define ccb_gpiod_provider(pin)	gpio_device_to_device(gpiod_to_gpio_device(pin))
#endif

#ifdef CCB_LACKS_FWNODE_COMPATIBLE
#define fwnode_device_is_compatible(node, name) \
	(fwnode_property_match_string(node, "compatible", name) >= 0)
#endif

/* It is exported, but declared in a private header. */
#ifdef CCB_LACKS_LED_DEFAULT_STATE
#include <linux/leds.h>

enum led_default_state led_init_default_state_get(struct fwnode_handle *fwnode);
#endif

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
