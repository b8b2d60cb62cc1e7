// SPDX-License-Identifier: GPL-2.0
/*
 * What the chip should show. Writers change it under a spinlock and return, and one who
 * changes nothing queues nothing. Only the bus's thread renders, with interrupts on.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include <ccb-compat.h>

#include "frame.h"
#include "picture.h"
#include "settings.h"
#include "update.h"

static ktime_t ccb_picture_draw_line(struct ccb_panel_line *entry, ktime_t now, bool seen,
				     unsigned long *segments)
{
	struct ccb_window window;
	ktime_t next = ccb_line_advance(&entry->line, now, seen, &window);
	unsigned int i;

	for (i = 0; i < window.num_cells; i++)
		ccb_digit_draw(&entry->digits[i], &window.fonts, &window.cells[i], segments);

	return next;
}

static void ccb_picture_draw_icon(const struct ccb_icon *icon, u8 level, unsigned long *segments)
{
	unsigned int i;

	for (i = level && !icon->meter ? icon->num_segments : level; i--;)
		__set_bit(icon->segments[i], segments);
}

/* Fill in @image for @now, and return when the next one is due, or KTIME_MAX. */
ktime_t ccb_picture_compose(struct ccb_picture *picture, ktime_t now, struct ccb_image *image)
{
	const struct ccb_panel *panel = picture->panel;
	unsigned long ports, *segments = image->segments;
	ktime_t due, next = KTIME_MAX;
	unsigned int i;

	scoped_guard(spinlock_irq, &picture->lock) {
		bitmap_copy(segments, picture->raw, CCB_SEGMENT_BITS);
		memcpy(image->controls, picture->controls, sizeof(image->controls));
		image->asleep = picture->asleep;
		image->blanked = picture->blanked;
		ports = picture->ports;
	}

	for (i = 0; i < panel->num_lines; i++) {
		due = ccb_picture_draw_line(&panel->lines[i], now,
					    !image->asleep && !image->blanked, segments);
		next = min(next, due);
	}
	for (i = 0; i < panel->num_icons; i++)
		ccb_picture_draw_icon(&panel->icons[i], READ_ONCE(picture->icons[i]), segments);

	scoped_guard(spinlock_irq, &picture->lock)
		bitmap_copy(picture->lit, segments, CCB_SEGMENT_BITS);

	for_each_set_bit(i, &ports, picture->settings->num_ports)
		__set_bit(ccb_port_segment(picture->settings, i), segments);

	return next;
}

/* The content, with all that has been written so far. */
void ccb_picture_get_lit(struct ccb_picture *picture, unsigned long *segments)
{
	ccb_update_sync(picture->update);

	guard(spinlock_irq)(&picture->lock);

	bitmap_copy(segments, picture->lit, CCB_SEGMENT_BITS);
}

static void ccb_picture_changed(struct ccb_picture *picture, bool triggered)
{
	if (triggered)
		ccb_update_queue_soon(picture->update);
	else
		ccb_update_queue(picture->update);
}

unsigned int ccb_picture_get_control(struct ccb_picture *picture, unsigned int field)
{
	guard(spinlock_irqsave)(&picture->lock);

	return picture->controls[field];
}

/* This and the next work in any context; @triggered is for changes that an LED trigger makes. */
void ccb_picture_set_control(struct ccb_picture *picture, unsigned int field, u16 value,
			     bool triggered)
{
	guard(spinlock_irqsave)(&picture->lock);

	if (picture->controls[field] == value)
		return;
	picture->controls[field] = value;
	ccb_picture_changed(picture, triggered);
}

void ccb_picture_set_icon(struct ccb_picture *picture, unsigned int icon, u8 level, bool triggered)
{
	guard(spinlock_irqsave)(&picture->lock);

	if (picture->icons[icon] == level)
		return;
	WRITE_ONCE(picture->icons[icon], level);
	ccb_picture_changed(picture, triggered);
}

bool ccb_picture_get_port(struct ccb_picture *picture, unsigned int port)
{
	guard(spinlock_irq)(&picture->lock);

	return test_bit(port, &picture->ports);
}

/* Returns once the chip has the level, or with the bus's error. */
int ccb_picture_set_port(struct ccb_picture *picture, unsigned int port, bool level)
{
	scoped_guard(spinlock_irq, &picture->lock) {
		if (test_bit(port, &picture->ports) != level)
			ccb_update_queue(picture->update);
		__assign_bit(port, &picture->ports, level);
	}

	return ccb_update_sync(picture->update);
}

/* With the next picture. */
void ccb_picture_lower_ports(struct ccb_picture *picture)
{
	guard(spinlock_irq)(&picture->lock);

	picture->ports = 0;
}

void ccb_picture_get_raw(struct ccb_picture *picture, unsigned long *segments)
{
	guard(spinlock_irq)(&picture->lock);

	bitmap_copy(segments, picture->raw, CCB_SEGMENT_BITS);
}

void ccb_picture_set_raw(struct ccb_picture *picture, const unsigned long *segments)
{
	guard(spinlock_irq)(&picture->lock);

	if (bitmap_equal(picture->raw, segments, CCB_SEGMENT_BITS))
		return;
	bitmap_copy(picture->raw, segments, CCB_SEGMENT_BITS);
	ccb_update_queue(picture->update);
}

void ccb_picture_set_dark(struct ccb_picture *picture, bool asleep, bool blanked)
{
	guard(spinlock_irq)(&picture->lock);

	if (picture->asleep == asleep && picture->blanked == blanked)
		return;
	picture->asleep = asleep;
	picture->blanked = blanked;
	ccb_update_queue(picture->update);
}

void ccb_picture_init(struct ccb_picture *picture, const struct ccb_settings *settings,
		      const struct ccb_panel *panel, struct ccb_update *update)
{
	picture->settings = settings;
	picture->panel = panel;
	picture->update = update;
	spin_lock_init(&picture->lock);
	memcpy(picture->controls, settings->initial, sizeof(picture->controls));
}
