// SPDX-License-Identifier: GPL-2.0
/*
 * What the chip should show. Writers change it under a spinlock and return, and one who
 * changes nothing queues nothing. Only the bus's thread renders, with interrupts on.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "picture.h"
#include "update.h"

static void ccb_picture_draw_icon(const struct ccb_icon *icon, u8 level, unsigned long *segments)
{
	unsigned int i;

	for (i = level && !icon->meter ? icon->num_segments : level; i--;)
		__set_bit(icon->segments[i], segments);
}

/* Fill in @image with all but the text. */
void ccb_picture_begin(struct ccb_picture *picture, struct ccb_display_data *image)
{
	unsigned int i;

	scoped_guard(spinlock_irq, &picture->lock) {
		bitmap_copy(image->segments, picture->raw, CCB_SEGMENT_BITS);
		memcpy(image->controls, picture->controls, sizeof(image->controls));
		image->asleep = picture->asleep;
		image->blanked = picture->blanked;
	}

	for (i = 0; i < picture->icons->count; i++)
		ccb_picture_draw_icon(&picture->icons->icon[i], READ_ONCE(picture->levels[i]),
				      image->segments);
}

/* Once the driver has added the text. */
void ccb_picture_finish(struct ccb_picture *picture, const struct ccb_display_data *image)
{
	guard(spinlock_irq)(&picture->lock);

	bitmap_copy(picture->lit, image->segments, CCB_SEGMENT_BITS);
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

unsigned int ccb_picture_get_control(struct ccb_picture *picture, unsigned int control)
{
	guard(spinlock_irqsave)(&picture->lock);

	return picture->controls[control];
}

/* This and the next work in any context; @triggered is for changes that an LED trigger makes. */
void ccb_picture_set_control(struct ccb_picture *picture, unsigned int control, u16 value,
			     bool triggered)
{
	guard(spinlock_irqsave)(&picture->lock);

	if (picture->controls[control] == value)
		return;
	picture->controls[control] = value;
	ccb_picture_changed(picture, triggered);
}

void ccb_picture_set_icon(struct ccb_picture *picture, unsigned int icon, u8 level, bool triggered)
{
	guard(spinlock_irqsave)(&picture->lock);

	if (picture->levels[icon] == level)
		return;
	WRITE_ONCE(picture->levels[icon], level);
	ccb_picture_changed(picture, triggered);
}

void ccb_picture_set_control_bit(struct ccb_picture *picture, unsigned int control,
				 unsigned int bit, bool level)
{
	guard(spinlock_irq)(&picture->lock);

	if ((picture->controls[control] >> bit & 1) == level)
		return;
	picture->controls[control] ^= BIT(bit);
	ccb_update_queue(picture->update);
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

/* @controls has their first values, CCB_MAX_CONTROLS of them. */
void ccb_picture_init(struct ccb_picture *picture, const struct ccb_icons *icons,
		      struct ccb_update *update, const u16 *controls)
{
	picture->icons = icons;
	picture->update = update;
	spin_lock_init(&picture->lock);
	memcpy(picture->controls, controls, sizeof(picture->controls));
}
