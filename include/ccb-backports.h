/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The functions and macros of current kernels that the drivers use and that older kernels,
 * back to 6.1, lack. ccb-compat.mk defines the CCB_LACKS_* flags, and includes this header
 * ahead of every source file if the kernel lacks anything.
 */
#ifndef _CCB_BACKPORTS_H
#define _CCB_BACKPORTS_H

#include <linux/container_of.h>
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

struct ccb_guard {
	void *lock;
	unsigned long flags;
};

#define CCB_DEFINE_GUARD(name, type, take, drop)				\
static inline struct ccb_guard ccb_take_##name(type *lock)			\
{										\
	unsigned long flags = 0;						\
										\
	take;									\
	return (struct ccb_guard) { lock, flags };				\
}										\
										\
static inline void ccb_drop_##name(struct ccb_guard *hold)			\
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
	struct ccb_guard __UNIQUE_ID(hold) __attribute__((__cleanup__(ccb_drop_##name))) = \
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

#ifdef CCB_LACKS_SCOPED_CHILDREN
#define fwnode_for_each_available_child_node_scoped(parent, child)		\
	for (struct fwnode_handle *(child) __free(fwnode_handle) = NULL;	\
	     (child = fwnode_get_next_available_child_node(parent, child));)
#endif

#ifdef CCB_LACKS_CHILD_COUNT
static inline unsigned int fwnode_get_child_node_count(const struct fwnode_handle *parent)
{
	unsigned int count = 0;

	fwnode_for_each_available_child_node_scoped(parent, child)
		count++;

	return count;
}
#endif

/* Linux 6.1 defines this only with CONFIG_OF. */
#ifndef for_each_property_of_node
#define for_each_property_of_node(node, prop) \
	for (prop = (node)->properties; prop; prop = prop->next)
#endif

#ifndef container_of_const
#define container_of_const container_of
#endif

/* This omits mutex_destroy(), which only marks the mutex for debugging. */
#ifdef CCB_LACKS_DEVM_MUTEX
#define devm_mutex_init(dev, lock)	({ (void)(dev); mutex_init(lock); 0; })
#endif

#ifdef CCB_LACKS_LINK_WAIT
#define device_link_wait_removal()	__flush_workqueue(system_long_wq)
#endif

#ifdef CCB_LACKS_GPIO_DEVICE
#define gpiod_to_gpio_device(desc)	gpiod_to_chip(desc)
#define gpio_device_to_device(chip)	((chip)->parent)
#endif

#ifdef CCB_LACKS_FWNODE_COMPATIBLE
#define fwnode_device_is_compatible(node, name) \
	(fwnode_property_match_string(node, "compatible", name) >= 0)
#endif

/* This function is exported, but declared in a private header. */
#ifdef CCB_LACKS_LED_DEFAULT_STATE
#include <linux/leds.h>

enum led_default_state led_init_default_state_get(struct fwnode_handle *fwnode);
#endif

/* Where this is missing, kthread_create_worker() starts the thread. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

#ifdef CCB_LACKS_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Before Linux 6.13, a namespace had no quotes. Only the drivers' own build asks to change that. */
#ifdef CCB_QUOTE_NAMESPACES
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns)	MODULE_INFO(import_ns, ns)
#endif

/* These functions used to return nothing. */
#ifdef CCB_LACKS_GPIOD_SET_RESULT
#define gpiod_set_value(desc, value)		({ gpiod_set_value(desc, value); 0; })
#define gpiod_set_raw_value(desc, value)	({ gpiod_set_raw_value(desc, value); 0; })
#define gpiod_set_value_cansleep(desc, value)	({ gpiod_set_value_cansleep(desc, value); 0; })
#endif

#endif /* _CCB_BACKPORTS_H */
