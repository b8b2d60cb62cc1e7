// SPDX-License-Identifier: GPL-2.0
/*
 * Answers the read requests of a CCB key scanner.
 *
 * The chip never reports that the last key is up. While one is down it asks
 * again after each read, so the release is a timeout.
 */

#include <linux/bits.h>
#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/input.h>
#include <linux/input/ccb-keys.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/unaligned.h>
#include <linux/workqueue.h>

#include <ccb-compat.h>

#include "keymap.h"

#define CCB_KEYS_ALL		GENMASK(CCB_KEYS_ROWS * CCB_KEYS_COLS - 1, 0)
#define CCB_KEYS_READ_BITS	32

/* A request waits until it is read, so this sets the latency and loses nothing. */
#define CCB_KEYS_POLL		msecs_to_jiffies(10)

/* The fastest scanner asks 13 times in a window, and each read adds an edge or two. */
#define CCB_KEYS_STORM_WINDOW	(HZ / 10)
#define CCB_KEYS_STORM_IRQS	200
#define CCB_KEYS_STORM_PAUSE	HZ

struct ccb_keys {
	struct ccb_device *ccb;
	struct input_dev *input;
	struct delayed_work work;
	int irq;
	u32 wired;
	unsigned long timeout;
	bool diodes;

	/* Protects all below, and keeps a read together with its events. */
	struct mutex lock;
	u32 down;
	unsigned long release_at;
	unsigned long window_start;
	unsigned int window_irqs;
	bool running;
	bool wake_armed;
	bool irq_wakes;
	/* The interrupt is off, and DO is polled, for a pause from window_start. */
	bool storm;
	/* DO stayed low after a read, and has not been seen high since. */
	bool stuck;
	/* The last look at DO failed, so a request may be waiting that makes no edge. */
	bool failed;
	bool complained;
};

/* Once for each binding, because a loose wire would otherwise fill the log. */
static void ccb_keys_complain(struct ccb_keys *keys, const char *what)
{
	if (!keys->complained)
		dev_warn(&keys->ccb->dev, "DO %s: check the chip, its wires and the pull-up\n",
			 what);
	keys->complained = true;
}

static void ccb_keys_set(struct ccb_keys *keys, u32 down)
{
	if (!keys->diodes)
		down &= keys->down | ~ccb_keymap_ambiguous(down);

	ccb_keymap_report(keys->input, keys->down, down);
	keys->down = down;
}

/* Returns true if the chip asked to be read and the answer makes sense. */
static bool ccb_keys_read(struct ccb_keys *keys, u32 *down)
{
	u8 bits[CCB_KEYS_READ_BITS / 8];
	int ret;

	if (keys->stuck) {
		keys->stuck = ccb_requested(keys->ccb);
		return false;
	}

	ret = ccb_read_requested(keys->ccb, bits, CCB_KEYS_READ_BITS);
	keys->failed = ret < 0;
	if (keys->failed)
		ccb_keys_complain(keys, "cannot be read");
	if (ret <= 0)
		return false;

	/* With CL idle low, a dummy bit comes first. */
	*down = get_unaligned_le32(bits) >> !ccb_clock_idles_high(keys->ccb) & CCB_KEYS_ALL;

	if (*down == CCB_KEYS_ALL) {
		ccb_keys_complain(keys, "fell, but no chip answers");
		return false;
	}
	if (!*down && ccb_requested(keys->ccb) > 0) {
		ccb_keys_complain(keys, "is stuck low");
		keys->stuck = true;
	}

	return true;
}

static void ccb_keys_service(struct ccb_keys *keys)
{
	/* Taken first: however late this runs, a key is up only if DO was high in time. */
	bool overdue = time_after(jiffies, keys->release_at);
	unsigned long delay;
	u32 down;

	lockdep_assert_held(&keys->lock);

	if (ccb_keys_read(keys, &down)) {
		keys->release_at = jiffies + keys->timeout;
		ccb_keys_set(keys, down & keys->wired);
	} else if (overdue) {
		ccb_keys_set(keys, 0);
	}

	if (!keys->irq || keys->storm || keys->failed)
		delay = CCB_KEYS_POLL;
	else if (keys->down)
		delay = max_t(long, keys->release_at - jiffies, 0) + 1;
	else
		return;

	mod_delayed_work(system_highpri_wq, &keys->work, delay);
}

static void ccb_keys_end_storm(struct ccb_keys *keys)
{
	if (keys->storm)
		enable_irq(keys->irq);
	keys->storm = false;
}

static void ccb_keys_work(struct work_struct *work)
{
	struct ccb_keys *keys = container_of(work, struct ccb_keys, work.work);

	guard(mutex)(&keys->lock);

	if (!keys->running)
		return;
	if (jiffies - keys->window_start > CCB_KEYS_STORM_PAUSE)
		ccb_keys_end_storm(keys);

	ccb_keys_service(keys);
}

static void ccb_keys_count_irq(struct ccb_keys *keys)
{
	if (jiffies - keys->window_start > CCB_KEYS_STORM_WINDOW) {
		keys->window_start = jiffies;
		keys->window_irqs = 0;
	}

	if (++keys->window_irqs > CCB_KEYS_STORM_IRQS && !keys->storm) {
		ccb_keys_complain(keys, "is noisy");
		disable_irq_nosync(keys->irq);
		keys->storm = true;
	}
}

static irqreturn_t ccb_keys_irq(int irq, void *data)
{
	struct ccb_keys *keys = data;

	guard(mutex)(&keys->lock);

	ccb_keys_count_irq(keys);

	if (keys->running) {
		/* It fell, so it was high. */
		keys->stuck = false;
		ccb_keys_service(keys);
	} else if (keys->wake_armed) {
		/* An unread request makes no second edge: this one has to count. */
		pm_wakeup_hard_event(&keys->ccb->dev);
	}

	return IRQ_HANDLED;
}

/**
 * ccb_keys_start() - answer requests, once the chip is powered and set up
 * @keys: the scanner, or NULL
 */
void ccb_keys_start(struct ccb_keys *keys)
{
	if (!keys)
		return;

	guard(mutex)(&keys->lock);

	if (keys->irq_wakes)
		disable_irq_wake(keys->irq);
	keys->irq_wakes = false;
	keys->wake_armed = false;
	keys->running = true;

	/* DO may have fallen already. */
	ccb_keys_service(keys);
}
EXPORT_SYMBOL_CCB(ccb_keys_start);

/**
 * ccb_keys_stop() - release all keys and stay off the bus
 * @keys: the scanner, or NULL
 * @wake: let a key wake the system, until ccb_keys_start()
 */
void ccb_keys_stop(struct ccb_keys *keys, bool wake)
{
	if (!keys)
		return;

	scoped_guard(mutex, &keys->lock) {
		if (wake && keys->irq) {
			ccb_keys_end_storm(keys);
			/* A request that is left unread would hold DO low for good. */
			ccb_keys_service(keys);
			keys->wake_armed = true;
			keys->irq_wakes = !enable_irq_wake(keys->irq);
		}
		keys->running = false;
		ccb_keys_set(keys, 0);
	}

	cancel_delayed_work_sync(&keys->work);
}
EXPORT_SYMBOL_CCB(ccb_keys_stop);

static void ccb_keys_remove(void *data)
{
	struct ccb_keys *keys = data;

	ccb_keys_stop(keys, false);
	device_init_wakeup(&keys->ccb->dev, false);
}

static int ccb_keys_parse_timeout(struct ccb_keys *keys, const struct ccb_keys_config *config)
{
	struct device *dev = &keys->ccb->dev;
	u32 hz = config->min_hz;
	u64 rescan_us;
	int ret;

	ret = ccb_property_u32(dev, dev_fwnode(dev), "onnn,oscillator-hz", config->min_hz,
			       config->max_hz, &hz);
	if (ret)
		return ret;

	/*
	 * A rescan takes two scans. Half as long again covers an oscillator
	 * that is 30% slow, which needs a factor of 1.43.
	 */
	rescan_us = div_u64(2ULL * config->scan_cycles * USEC_PER_SEC, hz);
	keys->timeout = usecs_to_jiffies(rescan_us + rescan_us / 2);

	return 0;
}

static int ccb_keys_add_input(struct ccb_keys *keys, const struct ccb_keys_config *config)
{
	struct device *dev = &keys->ccb->dev;
	struct input_dev *input;
	int ret;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = config->name;
	input->phys = dev_name(dev);
	input->id.bustype = BUS_HOST;
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = ccb_keymap_build(dev, input, config->first_row);
	if (ret)
		return ret;

	keys->input = input;

	return input_register_device(input);
}

/**
 * devm_ccb_keys_register() - make an input device of a chip's keys
 * @ccb: the chip, claimed with DO
 * @config: its name has to outlive the binding
 *
 * Return: the scanner, stopped, or an error pointer.
 */
struct ccb_keys *devm_ccb_keys_register(struct ccb_device *ccb,
					const struct ccb_keys_config *config)
{
	struct device *dev = &ccb->dev;
	unsigned long trigger;
	struct ccb_keys *keys;
	int ret;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return ERR_PTR(-ENOMEM);

	keys->ccb = ccb;
	keys->irq = ccb_get_irq(ccb, &trigger);
	keys->wired = CCB_KEYS_ALL & CCB_KEYS_ALL << config->first_row * CCB_KEYS_COLS;
	keys->diodes = device_property_read_bool(dev, "onnn,key-diodes");
	INIT_DELAYED_WORK(&keys->work, ccb_keys_work);

	ret = devm_mutex_init(dev, &keys->lock) ?:
	      ccb_keys_parse_timeout(keys, config) ?:
	      ccb_keys_add_input(keys, config);
	if (ret)
		return ERR_PTR(ret);

	if (keys->irq) {
		ret = devm_request_threaded_irq(dev, keys->irq, NULL, ccb_keys_irq,
						trigger | IRQF_ONESHOT, dev_name(dev), keys);
		if (ret == -ENOMEM)
			return ERR_PTR(ret);
		if (ret) {
			dev_warn(dev, "no interrupt for DO (%pe); polling\n", ERR_PTR(ret));
			keys->irq = 0;
		}
	}

	ret = devm_add_action_or_reset(dev, ccb_keys_remove, keys);
	if (ret)
		return ERR_PTR(ret);

	if (device_property_read_bool(dev, "wakeup-source")) {
		if (keys->irq)
			ret = device_init_wakeup(dev, true);
		else
			dev_warn(dev, "wakeup-source is ignored: DO has no interrupt\n");
	}

	return ret ? ERR_PTR(ret) : keys;
}
EXPORT_SYMBOL_CCB(devm_ccb_keys_register);

MODULE_DESCRIPTION("Key scanner of Sanyo CCB display chips");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
