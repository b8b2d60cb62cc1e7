// SPDX-License-Identifier: GPL-2.0
/* Decides when the bus's thread brings a chip up to date: on a change, to refresh, to retry. */

#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "update.h"

#define CCB_DEFAULT_REFRESH_MS	1000
#define CCB_RETRY_MS		250
#define CCB_TRIGGER_MS		10

/* Says how much to send at @now, and when the next refresh is due. */
static enum ccb_send ccb_update_plan(struct ccb_update *update, ktime_t now, ktime_t *refresh)
{
	bool all;

	guard(spinlock_irq)(&update->lock);

	if (!update->online)
		return CCB_SEND_NOTHING;

	all = update->resend || update->error ||
	      (update->refresh_ms && ktime_ms_delta(now, update->refreshed) >= update->refresh_ms);
	update->resend = false;
	if (all)
		update->refreshed = now;
	if (update->refresh_ms)
		*refresh = ktime_add_ms(update->refreshed, update->refresh_ms);

	return all ? CCB_SEND_ALL : CCB_SEND_CHANGES;
}

/* Whatever changes meanwhile queues another run. */
static void ccb_update_work(struct ccb_work *work)
{
	struct ccb_update *update = container_of(work, struct ccb_update, work);
	ktime_t next, refresh = KTIME_MAX, now = ktime_get();
	enum ccb_send send = ccb_update_plan(update, now, &refresh);
	int ret = update->ops->run(update, send, now, &next);

	if (send == CCB_SEND_NOTHING)
		return;

	if (ret && !READ_ONCE(update->error))
		dev_err_ratelimited(update->dev, "transfer failed (%pe); retrying\n", ERR_PTR(ret));
	ccb_update_set_error(update, ret);

	next = min(next, refresh);
	if (ret)
		next = min(next, ktime_add_ms(now, CCB_RETRY_MS));
	if (next == KTIME_MAX)
		hrtimer_try_to_cancel(&update->timer);
	else
		hrtimer_start(&update->timer, next, HRTIMER_MODE_ABS);
}

/* From any context, after changing anything that goes into the picture. */
void ccb_update_queue(struct ccb_update *update)
{
	guard(spinlock_irqsave)(&update->lock);

	if (!update->halted)
		ccb_work_queue(&update->work);
}

/*
 * For LED triggers. One that follows the CPU's own activity would otherwise keep
 * itself going through our thread.
 */
void ccb_update_queue_soon(struct ccb_update *update)
{
	guard(spinlock_irqsave)(&update->lock);

	if (!update->halted)
		queue_delayed_work(system_freezable_wq, &update->trigger_work,
				   msecs_to_jiffies(CCB_TRIGGER_MS));
}

static void ccb_update_triggered(struct work_struct *work)
{
	ccb_update_queue(container_of(work, struct ccb_update, trigger_work.work));
}

static enum hrtimer_restart ccb_update_timer(struct hrtimer *timer)
{
	ccb_update_queue(container_of(timer, struct ccb_update, timer));

	return HRTIMER_NORESTART;
}

/* The chip may have lost what it was sent, so the next run sends everything. */
void ccb_update_forget(struct ccb_update *update)
{
	guard(spinlock_irq)(&update->lock);

	update->resend = true;
}

/* Wait until the chip has what has been queued, and return the error if it has not. */
int ccb_update_sync(struct ccb_update *update)
{
	ccb_work_flush(&update->work);

	return READ_ONCE(update->error);
}

/* It holds until a picture has gone out. */
void ccb_update_set_error(struct ccb_update *update, int error)
{
	guard(spinlock_irq)(&update->lock);

	WRITE_ONCE(update->error, error);
}

unsigned int ccb_update_get_refresh(struct ccb_update *update)
{
	guard(spinlock_irq)(&update->lock);

	return update->refresh_ms;
}

void ccb_update_set_refresh(struct ccb_update *update, unsigned int ms)
{
	scoped_guard(spinlock_irq, &update->lock) {
		if (update->refresh_ms == ms)
			return;
		update->refresh_ms = ms;
	}
	ccb_update_queue(update);
}

bool ccb_update_is_online(struct ccb_update *update)
{
	guard(spinlock_irq)(&update->lock);

	return update->online;
}

/* A chip that comes online is sent every frame. For one that goes, the bus is quiet on return. */
void ccb_update_set_online(struct ccb_update *update, bool online)
{
	scoped_guard(spinlock_irq, &update->lock) {
		if (update->online == online)
			return;
		update->online = online;
		update->resend = true;
	}

	if (online) {
		ccb_update_queue(update);
	} else {
		/* In this order: only the work starts the timer. */
		ccb_work_flush(&update->work);
		hrtimer_cancel(&update->timer);
	}
}

/* For good, once the chip is offline. */
void ccb_update_halt(struct ccb_update *update)
{
	scoped_guard(spinlock_irq, &update->lock)
		update->halted = true;

	cancel_delayed_work_sync(&update->trigger_work);
	ccb_work_flush(&update->work);
}

void ccb_update_init(struct ccb_update *update, struct ccb_device *ccb,
		     const struct ccb_update_ops *ops)
{
	update->dev = &ccb->dev;
	update->ops = ops;
	update->refresh_ms = CCB_DEFAULT_REFRESH_MS;
	spin_lock_init(&update->lock);
	ccb_work_init(&update->work, ccb, ccb_update_work);
	INIT_DELAYED_WORK(&update->trigger_work, ccb_update_triggered);
	hrtimer_setup(&update->timer, ccb_update_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}
