// SPDX-License-Identifier: GPL-2.0
/*
 * The input device for the key scanner of a CCB display chip.
 *
 * When a key is down, the chip pulls DO low to request a read, and it does so again after each
 * read. It never reports that the last key is up, so the driver detects that with a timeout. An
 * unread request keeps DO low and causes no further interrupt, so a timer checks DO as well.
 */

#include <linux/bitops.h>
#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/input.h>
#include <linux/input/ccb-keys.h>
#include <linux/interrupt.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/ratelimit.h>
#include <linux/unaligned.h>
#include <linux/workqueue.h>

#include "keymap.h"

#define CCB_KEYS_ALL		GENMASK(CCB_KEYS_ROWS * CCB_KEYS_COLS - 1, 0)
#define CCB_KEYS_READ_BITS	32
/* The polling interval. The chip keeps key data until it is read, so polling loses no key. */
#define CCB_KEYS_POLL_MS	10
/* If a read that should confirm the previous one differs in more keys than this, it is noise. */
#define CCB_KEYS_MAX_CHANGES	6
/* How long a suspend waits for all keys to be released. */
#define CCB_KEYS_ARMING_MS	5000
/* Over 200 interrupts in 100 ms are noise. On known chips, a held key causes up to about 40. */
#define CCB_KEYS_WINDOW_MS	100
#define CCB_KEYS_WINDOW_IRQS	200
/* Reading another chip also toggles DO, so allow this many more interrupts for each such read. */
#define CCB_KEYS_READ_IRQS	3
/* Each kind of fault is logged at most once in this time, or a loose wire would fill the log. */
#define CCB_KEYS_LOG_INTERVAL	(10 * 60 * HZ)

enum ccb_keys_state {
	CCB_KEYS_STOPPED,	/* not started yet, or stopped without wakeup */
	CCB_KEYS_CLOSED,	/* nobody has the input device open */
	CCB_KEYS_ARMED,		/* the system is suspended, and a new key press wakes it */
	CCB_KEYS_IDLE,		/* all keys are up */
	CCB_KEYS_HELD,		/* keys may be down; without a request, they count as up */
	CCB_KEYS_NOISY,		/* there are too many interrupts, but the key data is valid */
	CCB_KEYS_GARBLED,	/* the key data is invalid: DO floats, or no chip is present */
	CCB_KEYS_STUCK,		/* DO stays low after a read */
	CCB_KEYS_FAILED,	/* the controller returns errors */
	CCB_KEYS_NUM_STATES,
};

static const struct {
	bool irq;			/* use the interrupt; if not, the timer polls DO */
	unsigned int timeout_ms;	/* time until a recheck; 0 for no timer */
	const char *fault;		/* what to log about DO on entering the state */
} ccb_keys_states[CCB_KEYS_NUM_STATES] = {
	[CCB_KEYS_ARMED] = { true },
	[CCB_KEYS_IDLE] = { true, 1000 },
	[CCB_KEYS_HELD] = { true, 1000 },	/* rechecked at release_at instead */
	[CCB_KEYS_NOISY] = { false, 1000, "is noisy" },
	[CCB_KEYS_GARBLED] = { false, 500, "floats, or no chip answers" },
	[CCB_KEYS_STUCK] = { false, 500, "is stuck low" },
	[CCB_KEYS_FAILED] = { false, CCB_KEYS_POLL_MS, "cannot be read" },
};

enum ccb_keys_result {
	CCB_READ_NOTHING,	/* there was no read request */
	CCB_READ_KEYS,		/* the key data is valid */
	CCB_READ_UNCONFIRMED,	/* several keys are new at once; the next read has to agree */
	CCB_READ_GARBAGE,
	CCB_READ_STUCK_LOW,
	CCB_READ_ERROR,
};

/* Sets of keys are bit masks; see keymap.h. Times are CLOCK_BOOTTIME, which runs in suspend. */
struct ccb_keys {
	struct ccb_device *ccb;
	struct input_dev *input;
	int irq;			/* the interrupt of DO, or 0 to poll */
	u32 wired;			/* the keys that exist; some scan pins may drive segments */
	unsigned int release_us;	/* how long after the last request keys count as up */
	bool diodes;			/* the key matrix has diodes, and so no ghost keys */
	struct delayed_work work;

	/* Protects the remaining fields, and keeps each read together with its input events. */
	struct mutex lock;
	enum ccb_keys_state state;
	ktime_t state_ends;		/* when the state's timeout expires */
	ktime_t release_at;		/* when all keys count as up, unless a request comes */
	ktime_t window_ends;		/* the end of the window in which interrupts are counted */
	unsigned int window_irqs;	/* the interrupts in that window */
	unsigned int window_reads;	/* ccb_count_other_reads() at the start of that window */
	u32 down;			/* the keys that have been reported as down */
	u32 ignored_keys;		/* the keys not to report until they have been released */
	u32 waking;			/* the keys that woke the system, not yet reported */
	u32 accepted;			/* the last valid key data */
	u32 unconfirmed;		/* key data that the next read has to confirm, or 0 */
	bool opened;			/* the input device is open */
	bool irq_enabled;
	bool irq_wakes;			/* enable_irq_wake() is in effect */
	struct ratelimit_state log_limits[CCB_KEYS_NUM_STATES];
};

static void ccb_keys_report(struct ccb_keys *keys, u32 down)
{
	if (!keys->diodes)
		down &= keys->down | ~ccb_keymap_ambiguous(down);

	ccb_keymap_report(keys->input, keys->down, down);
	keys->down = down;
}

static void ccb_keys_enter(struct ccb_keys *keys, enum ccb_keys_state state)
{
	const char *fault = ccb_keys_states[state].fault;
	bool irq = keys->irq && ccb_keys_states[state].irq;

	lockdep_assert_held(&keys->lock);

	if (fault && state != keys->state && __ratelimit(&keys->log_limits[state]))
		dev_warn(&keys->ccb->dev, "DO %s: check the chip, its wires and the pull-up\n",
			 fault);

	if (irq && !keys->irq_enabled)
		enable_irq(keys->irq);
	else if (!irq && keys->irq_enabled)
		disable_irq_nosync(keys->irq);
	keys->irq_enabled = irq;

	keys->state = state;
	keys->state_ends = ktime_add_ms(ktime_get_boottime(), ccb_keys_states[state].timeout_ms);
}

/* Restart the release timeout, to give the chip time to report that keys are still down. */
static void ccb_keys_postpone_release(struct ccb_keys *keys)
{
	keys->release_at = ktime_add_us(ktime_get_boottime(), keys->release_us);
}

static void ccb_keys_all_up(struct ccb_keys *keys)
{
	keys->ignored_keys = 0;
	keys->accepted = 0;
	keys->unconfirmed = 0;
}

/* Report all keys as up and enter @state. Keys that are still held will not be reported again. */
static void ccb_keys_abort(struct ccb_keys *keys, enum ccb_keys_state state)
{
	keys->ignored_keys |= keys->down;
	keys->accepted = 0;
	ccb_keys_report(keys, 0);
	ccb_keys_enter(keys, state);
}

/* If the chip requests a read, read the key data into @down and check that it is plausible. */
static enum ccb_keys_result ccb_keys_read(struct ccb_keys *keys, u32 *down)
{
	u8 bits[CCB_KEYS_READ_BITS / 8];
	u32 previous = keys->unconfirmed;
	int ret;

	ret = ccb_read_requested(keys->ccb, bits, CCB_KEYS_READ_BITS);
	if (ret <= 0)
		return ret ? CCB_READ_ERROR : CCB_READ_NOTHING;

	/* If CL idles low, the chip sends a dummy bit before the key data. */
	*down = get_unaligned_le32(bits) >> !ccb_clock_idles_high(keys->ccb) & CCB_KEYS_ALL;
	if (*down == CCB_KEYS_ALL)
		return CCB_READ_GARBAGE;
	if (!*down && ccb_requested(keys->ccb))
		return CCB_READ_STUCK_LOW;

	/* There is no checksum, so accept several new keys only if two reads in a row agree. */
	keys->unconfirmed = 0;
	if (hweight32(*down & ~keys->accepted) > 1 && *down != previous) {
		keys->unconfirmed = *down;
		if (previous && hweight32(previous ^ *down) > CCB_KEYS_MAX_CHANGES)
			return CCB_READ_GARBAGE;
		return CCB_READ_UNCONFIRMED;
	}
	keys->accepted = *down;
	*down &= keys->wired;

	return CCB_READ_KEYS;
}

/* Return the keys in @down that may be reported, and stop ignoring keys that are now up. */
static u32 ccb_keys_filter(struct ccb_keys *keys, u32 down)
{
	ccb_keys_postpone_release(keys);
	keys->ignored_keys &= down;

	return down & ~keys->ignored_keys;
}

/*
 * Check DO, report any keys, and move to the next state. @stale means that a request may have
 * been pending for a long time, so its keys are ignored instead of being reported late.
 */
static void ccb_keys_step(struct ccb_keys *keys, bool stale)
{
	/* Get the time before checking DO, so that preemption cannot cause a false release. */
	ktime_t now = ktime_get_boottime();
	bool timed_out = ktime_after(now, keys->state_ends);
	enum ccb_keys_state state = keys->state;
	bool healthy = state <= CCB_KEYS_NOISY;
	u32 down;

	/* Only a read can tell a stuck DO from a request. While DO is low, read at each timeout. */
	if (state == CCB_KEYS_STUCK && !timed_out && ccb_requested(keys->ccb))
		return;

	stale |= state == CCB_KEYS_STUCK || state == CCB_KEYS_GARBLED;
	switch (ccb_keys_read(keys, &down)) {
	case CCB_READ_ERROR:
		return ccb_keys_abort(keys, CCB_KEYS_FAILED);
	case CCB_READ_STUCK_LOW:
		return ccb_keys_abort(keys, CCB_KEYS_STUCK);
	case CCB_READ_GARBAGE:
		return ccb_keys_abort(keys, CCB_KEYS_GARBLED);
	case CCB_READ_UNCONFIRMED:
		if (stale)
			keys->ignored_keys |= down;
		ccb_keys_postpone_release(keys);
		break;
	case CCB_READ_KEYS:
		if (stale)
			keys->ignored_keys = down;
		ccb_keys_report(keys, ccb_keys_filter(keys, down));
		break;
	case CCB_READ_NOTHING:
		if (healthy && ktime_after(now, keys->release_at)) {
			ccb_keys_report(keys, 0);
			ccb_keys_all_up(keys);
		}
		break;
	}

	if ((state == CCB_KEYS_NOISY || state == CCB_KEYS_GARBLED) && !timed_out)
		return;
	if (!healthy)
		ccb_keys_postpone_release(keys);
	ccb_keys_enter(keys, ktime_after(now, keys->release_at) ? CCB_KEYS_IDLE : CCB_KEYS_HELD);
}

/* Take one step of the state machine, and schedule the next. */
static void ccb_keys_run(struct ccb_keys *keys, bool stale)
{
	unsigned long delay = msecs_to_jiffies(CCB_KEYS_POLL_MS);
	ktime_t next;

	if (!ccb_keys_states[keys->state].timeout_ms)
		return;

	ccb_keys_step(keys, stale);

	next = keys->state == CCB_KEYS_HELD ? keys->release_at : keys->state_ends;
	if (keys->irq_enabled)
		delay = usecs_to_jiffies(max_t(s64, ktime_us_delta(next, ktime_get_boottime()), 1));
	mod_delayed_work(system_highpri_wq, &keys->work, delay);
}

static void ccb_keys_work(struct work_struct *work)
{
	struct ccb_keys *keys = container_of(work, struct ccb_keys, work.work);

	guard(mutex)(&keys->lock);
	ccb_keys_run(keys, false);
}

/*
 * Answer a request while the system is suspending or resuming. A new key press is a wakeup
 * event. A key that was already down, such as the one that caused the suspend, is not.
 */
static void ccb_keys_check_wakeup(struct ccb_keys *keys)
{
	enum ccb_keys_result result;
	u32 down;

	if (ktime_after(ktime_get_boottime(), keys->release_at))
		ccb_keys_all_up(keys);

	result = ccb_keys_read(keys, &down);
	if (result == CCB_READ_KEYS)
		keys->waking |= ccb_keys_filter(keys, down);
	else if (result == CCB_READ_UNCONFIRMED)
		ccb_keys_postpone_release(keys);
	if (keys->waking)
		pm_wakeup_hard_event(&keys->ccb->dev);
}

/* Count an interrupt, and return whether there have been too many. */
static bool ccb_keys_irq_storm(struct ccb_keys *keys)
{
	u32 reads = IS_ENABLED(CONFIG_CCB_ARBITRATION) ? ccb_count_other_reads(keys->ccb) : 0;
	ktime_t now = ktime_get_boottime();

	if (ktime_after(now, keys->window_ends)) {
		keys->window_ends = ktime_add_ms(now, CCB_KEYS_WINDOW_MS);
		keys->window_irqs = 0;
		keys->window_reads = reads;
	}

	return ++keys->window_irqs >
	       CCB_KEYS_WINDOW_IRQS + CCB_KEYS_READ_IRQS * (reads - keys->window_reads);
}

static irqreturn_t ccb_keys_irq(int irq, void *data)
{
	struct ccb_keys *keys = data;

	guard(mutex)(&keys->lock);

	if (keys->state == CCB_KEYS_ARMED) {
		ccb_keys_check_wakeup(keys);
	} else if (keys->irq_enabled) {
		if (ccb_keys_irq_storm(keys))
			ccb_keys_enter(keys, CCB_KEYS_NOISY);
		ccb_keys_run(keys, false);
	}

	return IRQ_HANDLED;
}

/* Start the state machine if the input device is open, or else enter CCB_KEYS_CLOSED. */
static void ccb_keys_restart(struct ccb_keys *keys, bool stale)
{
	if (!keys->opened) {
		ccb_keys_enter(keys, CCB_KEYS_CLOSED);
		cancel_delayed_work(&keys->work);
		return;
	}

	ccb_keys_postpone_release(keys);
	ccb_keys_enter(keys, CCB_KEYS_HELD);
	ccb_keys_run(keys, stale);
}

/**
 * ccb_keys_start() - start reporting keys, once the chip has power and has been initialised
 * @keys: the scanner, or NULL to do nothing
 *
 * A key that was pressed before the call is not reported, unless it woke the system.
 */
void ccb_keys_start(struct ccb_keys *keys)
{
	if (!keys)
		return;

	guard(mutex)(&keys->lock);

	if (keys->irq_wakes)
		disable_irq_wake(keys->irq);
	keys->irq_wakes = false;

	/* Keys ignored before the suspend have been released by now, so a press of one is new. */
	if (keys->state == CCB_KEYS_ARMED && ktime_after(ktime_get_boottime(), keys->release_at))
		ccb_keys_all_up(keys);

	if (keys->opened && keys->waking)
		ccb_keys_report(keys, keys->waking);
	keys->waking = 0;
	ccb_keys_restart(keys, keys->state != CCB_KEYS_ARMED);
}
EXPORT_SYMBOL_GPL(ccb_keys_start);

/* Make DO a wakeup interrupt. */
static void ccb_keys_arm(struct ccb_keys *keys)
{
	ktime_t limit = ktime_add_ms(ktime_get_boottime(), CCB_KEYS_ARMING_MS);
	u32 down = 0;
	int ret;

	/* Clear any pending request, which would keep DO low and hide the next key press. */
	ccb_keys_read(keys, &down);
	keys->ignored_keys |= down;
	ccb_keys_postpone_release(keys);

	/* Wait until all keys are up, because a held key would wake the system again at once. */
	while (!keys->waking && ktime_before(ktime_get_boottime(), min(keys->release_at, limit))) {
		msleep(CCB_KEYS_POLL_MS);
		ccb_keys_check_wakeup(keys);
	}

	ret = keys->irq_wakes ? 0 : enable_irq_wake(keys->irq);
	if (ret)
		dev_warn(&keys->ccb->dev, "no key can wake the system: DO is no wake interrupt (%pe)\n",
			 ERR_PTR(ret));
	keys->irq_wakes = !ret;
}

/**
 * ccb_keys_stop() - report all keys as released, and stop reporting keys
 * @keys: the scanner, or NULL to do nothing
 * @wake: let a new key press wake the system; if false, the scanner stops using the bus
 */
void ccb_keys_stop(struct ccb_keys *keys, bool wake)
{
	if (!keys)
		return;

	scoped_guard(mutex, &keys->lock) {
		wake = wake && keys->irq;
		ccb_keys_abort(keys, wake ? CCB_KEYS_ARMED : CCB_KEYS_STOPPED);
		if (wake)
			ccb_keys_arm(keys);
	}

	cancel_delayed_work_sync(&keys->work);
}
EXPORT_SYMBOL_GPL(ccb_keys_stop);

static void ccb_keys_set_opened(struct ccb_keys *keys, bool opened)
{
	guard(mutex)(&keys->lock);

	keys->opened = opened;
	if (keys->state == CCB_KEYS_STOPPED || keys->state == CCB_KEYS_ARMED)
		return;

	ccb_keys_report(keys, 0);
	ccb_keys_all_up(keys);
	ccb_keys_restart(keys, true);
}

static int ccb_keys_open(struct input_dev *input)
{
	ccb_keys_set_opened(input_get_drvdata(input), true);

	return 0;
}

static void ccb_keys_close(struct input_dev *input)
{
	ccb_keys_set_opened(input_get_drvdata(input), false);
}

static int ccb_keys_add_input(struct ccb_keys *keys, const struct ccb_keys_config *config)
{
	struct device *dev = &keys->ccb->dev;
	struct input_dev *input;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	keys->input = input;
	input->name = config->name;
	input->phys = dev_name(dev);
	input->id.bustype = BUS_HOST;
	input->open = ccb_keys_open;
	input->close = ccb_keys_close;
	input_set_drvdata(input, keys);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	return ccb_keymap_build(dev, input, config->first_row) ?: input_register_device(input);
}

static void ccb_keys_remove(void *data)
{
	struct ccb_keys *keys = data;

	ccb_keys_stop(keys, false);
	device_init_wakeup(&keys->ccb->dev, false);
}

/* Request DO's interrupt without enabling it. If there is none, DO will be polled. */
static int ccb_keys_add_irq(struct ccb_keys *keys)
{
	struct device *dev = &keys->ccb->dev;
	unsigned long trigger;
	int ret = 0;

	keys->irq = ccb_get_irq(keys->ccb, &trigger);
	if (keys->irq)
		ret = devm_request_threaded_irq(dev, keys->irq, NULL, ccb_keys_irq,
						trigger | IRQF_ONESHOT | IRQF_NO_AUTOEN,
						dev_name(dev), keys);
	if (ret == -ENOMEM)
		return ret;
	if (ret) {
		dev_warn(dev, "no interrupt for DO (%pe); polling\n", ERR_PTR(ret));
		keys->irq = 0;
	}

	ret = devm_add_action_or_reset(dev, ccb_keys_remove, keys);
	if (ret || !device_property_read_bool(dev, "wakeup-source"))
		return ret;
	if (!keys->irq)
		dev_warn(dev, "wakeup-source is ignored: DO has no interrupt\n");

	return device_init_wakeup(dev, keys->irq);
}

/**
 * devm_ccb_keys_register() - register an input device for a chip's keys
 * @ccb: the chip, which devm_ccb_claim() has set up to use DO
 * @config: the chip's scanner; only the name has to stay valid after the call
 * Return: the scanner, which is stopped until ccb_keys_start(), or an error pointer.
 */
struct ccb_keys *devm_ccb_keys_register(struct ccb_device *ccb,
					const struct ccb_keys_config *config)
{
	struct device *dev = &ccb->dev;
	u32 i, rescan_us, hz = config->min_hz;
	struct ccb_keys *keys;
	int ret;

	ret = ccb_property_u32(dev, dev_fwnode(dev), "onnn,oscillator-hz", config->min_hz,
			       config->max_hz, &hz);
	if (ret)
		return ERR_PTR(ret);

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return ERR_PTR(-ENOMEM);

	/* A held key causes a request every two scans. Add 50% to allow for a slow oscillator. */
	rescan_us = div_u64(2ULL * config->scan_cycles * USEC_PER_SEC, hz);
	keys->release_us = rescan_us + rescan_us / 2;
	keys->ccb = ccb;
	keys->wired = CCB_KEYS_ALL & CCB_KEYS_ALL << config->first_row * CCB_KEYS_COLS;
	keys->diodes = device_property_read_bool(dev, "onnn,key-diodes");
	INIT_DELAYED_WORK(&keys->work, ccb_keys_work);
	for (i = 0; i < CCB_KEYS_NUM_STATES; i++) {
		ratelimit_state_init(&keys->log_limits[i], CCB_KEYS_LOG_INTERVAL, 1);
		/* Without this flag, the count of suppressed messages would be logged too. */
		ratelimit_set_flags(&keys->log_limits[i], RATELIMIT_MSG_ON_RELEASE);
	}

	ret = devm_mutex_init(dev, &keys->lock);
	if (!ret)
		ret = ccb_keys_add_input(keys, config);
	if (!ret)
		ret = ccb_keys_add_irq(keys);

	return ret ? ERR_PTR(ret) : keys;
}
EXPORT_SYMBOL_GPL(devm_ccb_keys_register);

MODULE_DESCRIPTION("Key scanner of Sanyo CCB display chips");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("CCB");
