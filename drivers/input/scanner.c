// SPDX-License-Identifier: GPL-2.0
/*
 * Answers the read requests of a CCB key scanner.
 *
 * The chip never reports that the last key is up. While one is down it asks
 * again after each read, so the release is a timeout. A request that is left
 * unread holds DO low and makes no further edge, so every state that reports
 * keys also looks at DO by the clock.
 */

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/input/ccb-keys.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/unaligned.h>
#include <linux/workqueue.h>

#include <ccb-compat.h>

#include "keymap.h"
#include "scanner.h"

#define CCB_KEYS_READ_BITS	32
/* A request waits until it is read, so this sets the latency and loses nothing. */
#define CCB_KEYS_POLL_MS	10
/* Two reads that differ in more keys than this have not come from fingers. */
#define CCB_KEYS_MAX_CHANGES		6
/* For so long a suspend waits for the keys to be let go. */
#define CCB_KEYS_ARMING_MS	5000
/* The fastest scanner asks 13 times in a window, and each read adds an edge or two. */
#define CCB_KEYS_WINDOW_MS	100
#define CCB_KEYS_WINDOW_IRQS	200
/* The handler waits for the bus, so however long another chip's read is, it brings only these. */
#define CCB_KEYS_READ_IRQS	3
/* Each kind of fault is logged at most once in this time, or a loose wire would fill the log. */
#define CCB_KEYS_LOG_INTERVAL	(10 * 60 * HZ)

static const struct {
	/* Without it, DO is polled; unless there is no timeout either. */
	bool irq;
	unsigned int timeout_ms;
	const char *fault;
} ccb_keys_states[] = {
	[CCB_KEYS_STOPPED] = { },
	[CCB_KEYS_CLOSED] = { },
	[CCB_KEYS_ARMED] = { true },
	[CCB_KEYS_IDLE] = { true, 1000 },
	[CCB_KEYS_HELD] = { true, 1000 },
	[CCB_KEYS_NOISY] = { false, 1000, "is noisy" },
	[CCB_KEYS_GARBLED] = { false, 500, "floats, or no chip answers" },
	[CCB_KEYS_STUCK] = { false, 500, "is stuck low" },
	[CCB_KEYS_FAILED] = { false, CCB_KEYS_POLL_MS, "cannot be read" },
};

/* What a look at DO comes to. */
enum ccb_keys_result {
	CCB_READ_NOTHING,
	CCB_READ_KEYS,
	CCB_READ_UNCONFIRMED,
	CCB_READ_GARBAGE,
	CCB_READ_STUCK_LOW,
	CCB_READ_ERROR,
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

/* Give the chip the time to say that keys are still down. */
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

/* End the strokes, without knowing whether the keys are up. */
static void ccb_keys_abort(struct ccb_keys *keys, enum ccb_keys_state state)
{
	keys->ignored_keys |= keys->down;
	keys->accepted = 0;
	ccb_keys_report(keys, 0);
	ccb_keys_enter(keys, state);
}

static void ccb_keys_recover(struct ccb_keys *keys)
{
	ccb_keys_postpone_release(keys);
	ccb_keys_enter(keys, CCB_KEYS_HELD);
}

static enum ccb_keys_result ccb_keys_read(struct ccb_keys *keys, u32 *down)
{
	u8 bits[CCB_KEYS_READ_BITS / 8];
	u32 unconfirmed = keys->unconfirmed;
	int ret;

	ret = ccb_read_requested(keys->ccb, bits, CCB_KEYS_READ_BITS);
	if (ret <= 0)
		return ret ? CCB_READ_ERROR : CCB_READ_NOTHING;

	/* With CL idle low, a dummy bit comes first. */
	*down = get_unaligned_le32(bits) >> !ccb_clock_idles_high(keys->ccb) & CCB_KEYS_ALL;
	if (*down == CCB_KEYS_ALL)
		return CCB_READ_GARBAGE;
	if (!*down && ccb_requested(keys->ccb))
		return CCB_READ_STUCK_LOW;

	/* The data has no checksum, but a chord that is really down reads the same again. */
	keys->unconfirmed = 0;
	if (hweight32(*down & ~keys->accepted) > 1 && *down != unconfirmed) {
		keys->unconfirmed = *down;
		return unconfirmed && hweight32(unconfirmed ^ *down) > CCB_KEYS_MAX_CHANGES ? CCB_READ_GARBAGE :
										CCB_READ_UNCONFIRMED;
	}
	keys->accepted = *down;
	*down &= keys->wired;

	return CCB_READ_KEYS;
}

/* The keys of a read that belong to strokes which may be reported. */
static u32 ccb_keys_filter(struct ccb_keys *keys, u32 down)
{
	ccb_keys_postpone_release(keys);
	keys->ignored_keys &= down;

	return down & ~keys->ignored_keys;
}

/*
 * Look at DO, and move on to the next state. With @stale, a request may have been
 * waiting for any length of time.
 */
static void ccb_keys_step(struct ccb_keys *keys, bool stale)
{
	/* Taken first: however late this runs, a key is up only if DO was high in time. */
	ktime_t now = ktime_get_boottime();
	bool timed_out = ktime_after(now, keys->state_ends);
	enum ccb_keys_state state = keys->state;
	bool healthy = state <= CCB_KEYS_NOISY;
	u32 down;

	/* A read is all that tells a request from the fault, but most will be for nothing. */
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
		ccb_keys_recover(keys);
	else if (ktime_after(now, keys->release_at))
		ccb_keys_enter(keys, CCB_KEYS_IDLE);
	else
		ccb_keys_enter(keys, CCB_KEYS_HELD);
}

static bool ccb_keys_timed(const struct ccb_keys *keys)
{
	return ccb_keys_states[keys->state].timeout_ms;
}

static void ccb_keys_schedule(struct ccb_keys *keys)
{
	ktime_t next = keys->state == CCB_KEYS_HELD ? keys->release_at : keys->state_ends;
	unsigned long delay = msecs_to_jiffies(CCB_KEYS_POLL_MS);

	if (keys->irq_enabled)
		delay = usecs_to_jiffies(max_t(s64, ktime_us_delta(next, ktime_get_boottime()), 1));

	mod_delayed_work(system_highpri_wq, &keys->work, delay);
}

static void ccb_keys_run(struct ccb_keys *keys, bool stale)
{
	if (!ccb_keys_timed(keys))
		return;

	ccb_keys_step(keys, stale);
	ccb_keys_schedule(keys);
}

static void ccb_keys_work(struct work_struct *work)
{
	struct ccb_keys *keys = container_of(work, struct ccb_keys, work.work);

	guard(mutex)(&keys->lock);
	ccb_keys_run(keys, false);
}

/*
 * On the way into a suspend and out of it; in between, the handler does not run.
 * Noise, and the key that asked for the suspend, are read and left at that.
 */
static void ccb_keys_check_wakeup(struct ccb_keys *keys)
{
	u32 down;

	if (ktime_after(ktime_get_boottime(), keys->release_at))
		ccb_keys_all_up(keys);

	switch (ccb_keys_read(keys, &down)) {
	case CCB_READ_KEYS:
		keys->waking |= ccb_keys_filter(keys, down);
		break;
	case CCB_READ_UNCONFIRMED:
		ccb_keys_postpone_release(keys);
		break;
	default:
		break;
	}
	if (keys->waking)
		pm_wakeup_hard_event(&keys->ccb->dev);
}

static bool ccb_keys_storm(struct ccb_keys *keys)
{
	unsigned int reads = ccb_count_other_reads(keys->ccb);
	ktime_t now = ktime_get_boottime();

	if (ktime_after(now, keys->window_ends)) {
		keys->window_ends = ktime_add_ms(now, CCB_KEYS_WINDOW_MS);
		keys->window_irqs = 0;
		keys->window_reads = reads;
	}

	return ++keys->window_irqs >
	       CCB_KEYS_WINDOW_IRQS + CCB_KEYS_READ_IRQS * (reads - keys->window_reads);
}

irqreturn_t ccb_scanner_irq(int irq, void *data)
{
	struct ccb_keys *keys = data;

	guard(mutex)(&keys->lock);

	if (keys->state == CCB_KEYS_ARMED) {
		ccb_keys_check_wakeup(keys);
	} else if (keys->irq_enabled) {
		if (ccb_keys_storm(keys))
			ccb_keys_enter(keys, CCB_KEYS_NOISY);
		ccb_keys_run(keys, false);
	}

	return IRQ_HANDLED;
}

static void ccb_keys_begin(struct ccb_keys *keys, bool stale)
{
	if (!keys->opened) {
		ccb_keys_enter(keys, CCB_KEYS_CLOSED);
		cancel_delayed_work(&keys->work);
		return;
	}

	ccb_keys_recover(keys);
	ccb_keys_run(keys, stale);
}

/* The first reader has opened the device, or the last has closed it. */
void ccb_scanner_set_opened(struct ccb_keys *keys, bool opened)
{
	guard(mutex)(&keys->lock);

	keys->opened = opened;
	if (keys->state == CCB_KEYS_STOPPED || keys->state == CCB_KEYS_ARMED)
		return;

	ccb_keys_report(keys, 0);
	ccb_keys_all_up(keys);
	ccb_keys_begin(keys, true);
}

/**
 * ccb_keys_start() - answer requests, once the chip is powered and set up
 * @keys: the scanner, or NULL
 *
 * A stroke that began before the call is not reported, unless it woke the system.
 */
void ccb_keys_start(struct ccb_keys *keys)
{
	if (!keys)
		return;

	guard(mutex)(&keys->lock);

	if (keys->irq_wakes)
		disable_irq_wake(keys->irq);
	keys->irq_wakes = false;

	/* The request that has woken the system may be unread still. */
	if (keys->state == CCB_KEYS_ARMED && ktime_after(ktime_get_boottime(), keys->release_at))
		ccb_keys_all_up(keys);

	if (keys->opened && keys->waking)
		ccb_keys_report(keys, keys->waking);
	keys->waking = 0;
	ccb_keys_begin(keys, keys->state != CCB_KEYS_ARMED);
}
EXPORT_SYMBOL_CCB(ccb_keys_start);

static void ccb_keys_arm(struct ccb_keys *keys)
{
	ktime_t limit = ktime_add_ms(ktime_get_boottime(), CCB_KEYS_ARMING_MS);
	u32 down = 0;
	int ret;

	/* A request that is left unread would hold DO low for good. */
	ccb_keys_read(keys, &down);
	keys->ignored_keys |= down;
	ccb_keys_postpone_release(keys);

	/* A key that is still down asks again, and any edge of DO ends the sleep. */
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
 * ccb_keys_stop() - release all keys, and report no more
 * @keys: the scanner, or NULL
 * @wake: let a new key wake the system, until ccb_keys_start(); if not, stay off the bus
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
EXPORT_SYMBOL_CCB(ccb_keys_stop);

void ccb_scanner_init(struct ccb_keys *keys)
{
	unsigned int i;

	INIT_DELAYED_WORK(&keys->work, ccb_keys_work);
	for (i = 0; i < CCB_KEYS_NUM_STATES; i++) {
		ratelimit_state_init(&keys->log_limits[i], CCB_KEYS_LOG_INTERVAL, 1);
		/* Without this flag, the count of suppressed messages would be logged too. */
		ratelimit_set_flags(&keys->log_limits[i], RATELIMIT_MSG_ON_RELEASE);
	}
}
