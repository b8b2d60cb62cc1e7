// SPDX-License-Identifier: GPL-2.0
/* Brings the chip up to date with the display's state, in as few frames as it takes. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include <ccb-compat.h>

#include "display.h"

#define CCB_RETRY_MS	250
#define CCB_TRIGGER_MS	10

struct ccb_picture {
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);
	u16 controls[CCB_NUM_CONTROLS];
};

/* The content of the display, whether or not it is dark. Interrupts stay on. */
static void ccb_update_compose(struct ccb_display *display, unsigned long *segments)
{
	const struct ccb_icon *icon;
	unsigned int i, j;

	bitmap_zero(segments, CCB_SEGMENT_BITS);
	for (i = 0; i < display->num_lines; i++)
		ccb_line_render(&display->lines[i], segments);
	for (i = 0; i < display->num_icons; i++) {
		icon = &display->icons[i];
		for (j = READ_ONCE(icon->on) ? icon->num_segments : 0; j--;)
			__set_bit(icon->segments[j], segments);
	}
}

/* Add to what has been composed all that the lock protects. */
static void ccb_update_finish(struct ccb_display *display, struct ccb_picture *picture)
{
	u16 *controls = picture->controls;
	unsigned int port;

	bitmap_or(picture->segments, picture->segments, display->raw, CCB_SEGMENT_BITS);
	bitmap_and(display->lit, picture->segments, display->layout->segments, CCB_SEGMENT_BITS);
	if (ccb_needs_darkening(display))
		bitmap_zero(picture->segments, CCB_SEGMENT_BITS);
	for_each_set_bit(port, &display->port_levels, display->num_ports)
		__set_bit(ccb_port_segment(display, port), picture->segments);

	memcpy(controls, display->controls, sizeof(display->controls));
	controls[CCB_FIELD_DM] = min_t(unsigned int, controls[CCB_FIELD_DM],
				       ccb_layout_dimmer_max(display->layout));
	controls[CCB_FIELD_SC] = ccb_blanked(display);
	controls[CCB_FIELD_BU] = ccb_asleep(display);
	if (!ccb_asleep(display))
		controls[CCB_FIELD_S] = 0;
}

/* Do what is due at @now, and return when the next thing is, or KTIME_MAX. */
static ktime_t ccb_update_advance(struct ccb_display *display, ktime_t now)
{
	ktime_t next = KTIME_MAX;
	unsigned int i;

	if (display->refresh_ms) {
		if (ktime_ms_delta(now, display->refreshed) >= display->refresh_ms)
			display->resend = true;
		next = ktime_add_ms(display->resend ? now : display->refreshed,
				    display->refresh_ms);
	}

	for (i = 0; i < display->num_lines; i++) {
		/* Text waits while nobody can see it. */
		if (ccb_asleep(display) || ccb_blanked(display))
			display->lines[i].stepped = KTIME_MAX;
		else
			next = min(next, ccb_line_scroll(&display->lines[i], now));
	}

	return next;
}

/* The size of display->sent. */
size_t ccb_update_buffer_size(const struct ccb_layout *layout)
{
	unsigned int i;
	size_t size = 0;

	for (i = 0; i < layout->num_frames; i++)
		size += BITS_TO_BYTES(layout->frames[i].len);

	return size;
}

/* A layout that may be wrong cannot tell which frames the chip can take by themselves. */
static bool ccb_update_sends_whole(const struct ccb_display *display)
{
	return display->whole_pictures || (display->chip.provisional && !display->custom);
}

static int ccb_update_send(struct ccb_display *display, const struct ccb_picture *picture, bool all)
{
	const struct ccb_layout *layout = display->layout;
	u8 bits[BITS_TO_BYTES(CCB_MAX_FRAME_BITS)];
	bool whole = ccb_update_sends_whole(display);
	unsigned int i, len, count = 0;
	bool changed, any = all;
	u8 *sent = display->sent;

	for (i = 0; i < layout->num_frames; i++, sent += BITS_TO_BYTES(len)) {
		len = layout->frames[i].len;
		ccb_frame_encode(layout, i, picture->segments, picture->controls, bits);
		changed = memcmp(sent, bits, BITS_TO_BYTES(len));
		any |= changed;
		if (!all && !whole && !changed)
			continue;

		memcpy(sent, bits, BITS_TO_BYTES(len));
		display->changed[count++] = (struct ccb_frame) { .bits = sent, .len = len };
	}

	return any ? ccb_write_frames(display->ccb, display->changed, count) : 0;
}

static void ccb_update_work(struct ccb_work *work)
{
	struct ccb_display *display = container_of(work, struct ccb_display, work);
	struct ccb_picture picture;
	ktime_t now, next;
	bool all;
	int ret;

	guard(mutex)(&display->wire_lock);

	now = ktime_get();
	scoped_guard(spinlock_irq, &display->lock)
		next = ccb_update_advance(display, now);

	/* Whatever changes meanwhile queues another run. */
	ccb_update_compose(display, picture.segments);

	scoped_guard(spinlock_irq, &display->lock) {
		ccb_update_finish(display, &picture);
		if (!display->online)
			return;

		all = display->resend || display->error;
		display->resend = false;
	}

	if (all)
		display->refreshed = now;
	ret = ccb_update_send(display, &picture, all);
	if (ret && !display->error)
		dev_err_ratelimited(display->dev, "transfer failed (%pe); retrying\n",
				    ERR_PTR(ret));
	if (ret)
		next = min(next, ktime_add_ms(now, CCB_RETRY_MS));
	WRITE_ONCE(display->error, ret);

	if (next == KTIME_MAX)
		hrtimer_try_to_cancel(&display->timer);
	else
		hrtimer_start(&display->timer, next, HRTIMER_MODE_ABS);
}

/* Call with the display's lock held, after changing anything that it protects. */
void ccb_update_queue(struct ccb_display *display)
{
	lockdep_assert_held(&display->lock);

	if (!display->halted)
		ccb_work_queue(&display->work);
}

void ccb_update_set_control(struct ccb_display *display, enum ccb_field field, u16 value)
{
	guard(spinlock_irqsave)(&display->lock);

	if (display->controls[field] == value)
		return;
	display->controls[field] = value;
	ccb_update_queue(display);
}

/*
 * For LED triggers. One that follows the CPU's own activity would otherwise keep
 * itself going through our thread.
 */
void ccb_update_queue_soon(struct ccb_display *display)
{
	lockdep_assert_held(&display->lock);

	if (!display->halted)
		queue_delayed_work(system_freezable_wq, &display->trigger_work,
				   msecs_to_jiffies(CCB_TRIGGER_MS));
}

static void ccb_update_triggered(struct work_struct *work)
{
	struct ccb_display *display = container_of(work, struct ccb_display, trigger_work.work);

	guard(spinlock_irq)(&display->lock);
	ccb_update_queue(display);
}

static enum hrtimer_restart ccb_update_timer(struct hrtimer *timer)
{
	struct ccb_display *display = container_of(timer, struct ccb_display, timer);

	guard(spinlock_irqsave)(&display->lock);
	ccb_update_queue(display);

	return HRTIMER_NORESTART;
}

/* Wait until the chip has what has been queued, and return the bus's error if it has not. */
int ccb_update_sync(struct ccb_display *display)
{
	ccb_work_flush(&display->work);

	return READ_ONCE(display->error);
}

/* A chip that comes online is sent every frame. For one that goes, the bus is quiet on return. */
void ccb_update_set_online(struct ccb_display *display, bool online)
{
	scoped_guard(spinlock_irq, &display->lock) {
		if (display->online == online)
			return;
		display->online = online;
		display->resend = true;
		ccb_update_queue(display);
	}

	if (!online) {
		/* In this order: only the work starts the timer. */
		ccb_work_flush(&display->work);
		hrtimer_cancel(&display->timer);
	}
}

/* For good, once the display is offline. */
void ccb_update_halt(struct ccb_display *display)
{
	scoped_guard(spinlock_irq, &display->lock)
		display->halted = true;

	cancel_delayed_work_sync(&display->trigger_work);
	ccb_work_flush(&display->work);
}

void ccb_update_init(struct ccb_display *display)
{
	ccb_work_init(&display->work, display->ccb, ccb_update_work);
	INIT_DELAYED_WORK(&display->trigger_work, ccb_update_triggered);
	hrtimer_setup(&display->timer, ccb_update_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}
