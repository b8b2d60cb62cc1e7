// SPDX-License-Identifier: GPL-2.0
/*
 * A display's updates and power states.
 *
 * Writers change the pending state under a spinlock, queue an update and return. The bus's
 * thread then draws and sends the display data, so changes made in the meantime are merged.
 * Power sequences run in the caller's context. On the bus's thread they could deadlock: a supply
 * may be switched by another chip's port, and setting a port waits for that thread.
 */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "display.h"

#define CCB_DEFAULT_REFRESH_MS	1000
#define CCB_RETRY_MS		250
#define CCB_TRIGGER_DELAY_MS	10

static void ccb_display_update(struct ccb_work *work)
{
	struct ccb_display *display = container_of(work, struct ccb_display, work);
	ktime_t next, refresh = KTIME_MAX, now = ktime_get();
	struct ccb_display_data data;
	bool online, all;
	int ret;

	scoped_guard(spinlock_irq, &display->lock) {
		unsigned int ms = READ_ONCE(display->refresh_ms);

		data = display->pending;
		online = display->online;
		all = display->resend || display->error ||
		      (ms && ktime_ms_delta(now, display->refreshed) >= ms);
		display->resend = false;
		if (all)
			display->refreshed = now;
		if (ms)
			refresh = ktime_add_ms(display->refreshed, ms);
	}

	next = min(refresh, display->ops->draw(display, &data, now));
	scoped_guard(spinlock_irq, &display->lock)
		bitmap_copy(display->lit, data.segments, CCB_SEGMENT_BITS);
	if (!online)
		return;

	ret = display->ops->send(display, &data, all);
	if (ret && !READ_ONCE(display->error))
		dev_err_ratelimited(&display->ccb->dev, "transfer failed (%pe); retrying\n",
				    ERR_PTR(ret));
	scoped_guard(spinlock_irq, &display->lock)
		WRITE_ONCE(display->error, ret);

	if (ret)
		next = min(next, ktime_add_ms(now, CCB_RETRY_MS));
	if (next == KTIME_MAX)
		hrtimer_try_to_cancel(&display->timer);
	else
		hrtimer_start(&display->timer, next, HRTIMER_MODE_ABS);
}

static void ccb_display_queue_locked(struct ccb_display *display)
{
	if (!display->halted)
		ccb_work_queue(&display->work);
}

/* Queue an update. This can be called from any context. */
void ccb_display_queue(struct ccb_display *display)
{
	guard(spinlock_irqsave)(&display->lock);

	ccb_display_queue_locked(display);
}

static void ccb_display_trigger_work(struct work_struct *work)
{
	ccb_display_queue(container_of(work, struct ccb_display, trigger_work.work));
}

static enum hrtimer_restart ccb_display_timer(struct hrtimer *timer)
{
	ccb_display_queue(container_of(timer, struct ccb_display, timer));

	return HRTIMER_NORESTART;
}

/* Wait for the queued update. Return 0 if it has been sent, or else the error. */
int ccb_display_sync(struct ccb_display *display)
{
	ccb_work_flush(&display->work);

	return READ_ONCE(display->error);
}

/*
 * Set @field, a pending control value or an icon's level, from any context. If an LED trigger
 * makes the change, delay the update. Otherwise, a trigger that shows CPU activity would be
 * fired again by each update that it causes.
 */
void ccb_display_set(struct ccb_display *display, u16 *field, u16 value, bool triggered)
{
	guard(spinlock_irqsave)(&display->lock);

	if (*field == value)
		return;

	WRITE_ONCE(*field, value);
	if (!triggered)
		ccb_display_queue_locked(display);
	else if (!display->halted)
		queue_delayed_work(system_freezable_wq, &display->trigger_work,
				   msecs_to_jiffies(CCB_TRIGGER_DELAY_MS));
}

/* Start or stop sending updates. The first update after a start sends all data again. */
void ccb_display_set_online(struct ccb_display *display, bool online)
{
	if (display->online == online)
		return;

	scoped_guard(spinlock_irq, &display->lock) {
		display->online = online;
		display->resend = true;
	}

	if (online) {
		ccb_display_queue(display);
	} else {
		/* Flush the update first, because it can start the timer. */
		ccb_work_flush(&display->work);
		hrtimer_cancel(&display->timer);
	}
}

/* Switch on VDD, and the drive supply if @drive is set. */
int ccb_display_power_up(struct ccb_display *display, bool drive)
{
	int ret = ccb_supplies_up(display->supplies, drive);

	guard(spinlock_irq)(&display->lock);

	/* While the display is offline, let ccb_display_sync() report this error as the reason. */
	if (ret && !display->online)
		WRITE_ONCE(display->error, ret);

	return ret;
}

/* Copy the effect of the power state and the modes into the pending display data. */
static void ccb_display_set_dark(struct ccb_display *display, bool resend)
{
	unsigned long modes = display->modes;
	bool asleep = (modes & BIT(CCB_MODE_SLEEP)) || display->state != CCB_POWER_ON;
	bool blanked = (modes & BIT(CCB_MODE_BLANK)) && !(modes & BIT(CCB_MODE_FLASH));

	guard(spinlock_irq)(&display->lock);

	if (resend || asleep != display->pending.asleep || blanked != display->pending.blanked)
		ccb_display_queue_locked(display);
	display->pending.asleep = asleep;
	display->pending.blanked = blanked;
	display->resend |= resend;
}

/* Run the power sequence if the display is on, and schedule a retry if the sequence fails. */
int ccb_display_apply_modes(struct ccb_display *display)
{
	int ret;

	lockdep_assert_held(&display->power_lock);

	ret = display->state == CCB_POWER_ON ? display->ops->apply_power(display) : 0;
	if (ret)
		queue_delayed_work(system_freezable_wq, &display->retry_work,
				   msecs_to_jiffies(CCB_RETRY_MS));

	return ret;
}

static void ccb_display_retry_work(struct work_struct *work)
{
	struct ccb_display *display = container_of(work, struct ccb_display, retry_work.work);

	guard(mutex)(&display->power_lock);
	ccb_display_apply_modes(display);
}

int ccb_display_set_mode(struct ccb_display *display, enum ccb_display_mode mode, bool on)
{
	bool waking;

	guard(mutex)(&display->power_lock);

	/* Waking sends everything again, so the user can restore a chip that has lost its data. */
	waking = mode == CCB_MODE_SLEEP && !on && test_bit(mode, &display->modes);
	if (mode == CCB_MODE_BLANK)
		clear_bit(CCB_MODE_FLASH, &display->modes);
	assign_bit(mode, &display->modes, on);
	ccb_display_set_dark(display, waking);

	return ccb_display_apply_modes(display);
}

int ccb_display_set_power(struct ccb_display *display, enum ccb_power_state state)
{
	guard(mutex)(&display->power_lock);

	display->state = state;
	ccb_display_set_dark(display, true);

	return state == CCB_POWER_ON ? ccb_display_apply_modes(display) :
				       display->ops->apply_power(display);
}

/* A devm action that switches the display off. Drivers add it before they queue any update. */
void ccb_display_stop(void *data)
{
	struct ccb_display *display = data;

	ccb_display_set_power(display, CCB_POWER_OFF);
	cancel_delayed_work_sync(&display->retry_work);

	scoped_guard(spinlock_irq, &display->lock)
		display->halted = true;
	cancel_delayed_work_sync(&display->trigger_work);
	ccb_work_flush(&display->work);
}

/* Initialise a zeroed display, make it the chip's driver data, and get its supplies. */
int devm_ccb_display_init(struct ccb_display *display, struct ccb_device *ccb,
			  const struct ccb_display_ops *ops)
{
	display->ccb = ccb;
	display->ops = ops;
	display->refresh_ms = CCB_DEFAULT_REFRESH_MS;
	spin_lock_init(&display->lock);
	ccb_work_init(&display->work, ccb, ccb_display_update);
	INIT_DELAYED_WORK(&display->trigger_work, ccb_display_trigger_work);
	INIT_DELAYED_WORK(&display->retry_work, ccb_display_retry_work);
	hrtimer_setup(&display->timer, ccb_display_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	dev_set_drvdata(&ccb->dev, display);

	display->supplies = devm_ccb_supplies_get(&ccb->dev);
	if (IS_ERR(display->supplies))
		return PTR_ERR(display->supplies);

	return devm_mutex_init(&ccb->dev, &display->power_lock);
}
