// SPDX-License-Identifier: GPL-2.0
/* The text on a line of digits, and its scrolling. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "display.h"
#include "text.h"

static const u8 *ccb_text_chars(const struct ccb_text *text)
{
	return text->data + text->size;
}

/* Returns a text with one reference, or an error pointer. */
struct ccb_text *ccb_text_create(const void *bytes, size_t size, gfp_t gfp)
{
	struct ccb_text *text;

	size = ccb_text_trim(bytes, size);
	if (size > CCB_MAX_TEXT)
		return ERR_PTR(-EMSGSIZE);

	text = kmalloc(struct_size(text, data, 2 * size), gfp);
	if (!text)
		return ERR_PTR(-ENOMEM);

	kref_init(&text->ref);
	memcpy(text->data, bytes, size);
	text->size = size;
	text->len = ccb_text_decode(bytes, size, text->data + size);

	return text;
}

static void ccb_text_release(struct kref *ref)
{
	kfree(container_of(ref, struct ccb_text, ref));
}

/* Here and below, a NULL text is the empty one. */
void ccb_text_put(struct ccb_text *text)
{
	if (text)
		kref_put(&text->ref, ccb_text_release);
}

static struct ccb_text *ccb_text_get(struct ccb_text *text)
{
	if (text)
		kref_get(&text->ref);

	return text;
}

struct ccb_text *ccb_line_get_text(struct ccb_line *line)
{
	guard(spinlock_irqsave)(&line->display->lock);

	return ccb_text_get(line->text);
}

static bool ccb_text_same(const struct ccb_text *a, const struct ccb_text *b)
{
	size_t len = a ? a->len : 0;

	return len == (b ? b->len : 0) &&
	       (!len || !memcmp(ccb_text_chars(a), ccb_text_chars(b), len));
}

/*
 * Returns false, and changes nothing, if somebody has written since @old, to which
 * the caller has a reference. What takes time is done outside the lock.
 */
bool ccb_line_replace_text(struct ccb_line *line, struct ccb_text *old, struct ccb_text *text)
{
	bool scrolls = text && !ccb_row_fits(&line->row, ccb_text_chars(text), text->len);
	bool same = ccb_text_same(old, text);

	scoped_guard(spinlock_irqsave, &line->display->lock) {
		if (line->text != old)
			return false;

		line->text = ccb_text_get(text);
		if (!same) {
			line->scrolls = scrolls;
			line->pos = 0;
			line->stepped = KTIME_MAX;
			ccb_update_queue(line->display);
		}
	}
	ccb_text_put(old);

	return true;
}

/* The line takes a reference of its own. The characters that show already go on scrolling. */
void ccb_line_set_text(struct ccb_line *line, struct ccb_text *text)
{
	struct ccb_text *old;
	bool done;

	do {
		old = ccb_line_get_text(line);
		done = ccb_line_replace_text(line, old, text);
		ccb_text_put(old);
	} while (!done);
}

/* Use a front's scroll step and fonts until the next call; NULL for none and the defaults. */
void ccb_line_attach(struct ccb_line *line, const unsigned int *scroll_rate,
		     const struct seg7_conversion_map *seg7,
		     const struct seg14_conversion_map *seg14)
{
	scoped_guard(spinlock_irq, &line->display->lock) {
		line->scroll_rate = scroll_rate;
		line->row.seg7 = seg7 ?: &ccb_default_seg7;
		line->row.seg14 = seg14 ?: &ccb_default_seg14;
		ccb_update_queue(line->display);
	}

	/* The thread may still be using the old fonts. */
	ccb_update_sync(line->display);
}

/* The front has changed its step or a font. A picture with half of the new font is short-lived. */
void ccb_line_changed(struct ccb_line *line)
{
	guard(spinlock_irq)(&line->display->lock);

	ccb_update_queue(line->display);
}

/* Whether any digit uses the 14-segment font, or with !@seg14 the 7-segment one. */
bool ccb_line_has(const struct ccb_line *line, bool seg14)
{
	unsigned int i;

	for (i = 0; i < line->row.num_digits; i++) {
		if (line->row.digits[i].seg14 == seg14)
			return true;
	}

	return false;
}

/* Take a step if one is due, and return the time of the next or KTIME_MAX. */
ktime_t ccb_line_scroll(struct ccb_line *line, ktime_t now)
{
	unsigned int rate = line->scroll_rate ? READ_ONCE(*line->scroll_rate) : 0;
	u64 step_ns = jiffies64_to_nsecs(rate);

	lockdep_assert_held(&line->display->lock);

	if (!line->scrolls || !rate) {
		line->stepped = KTIME_MAX;
		return KTIME_MAX;
	}

	line->stepped = min(line->stepped, now);
	if (!ktime_before(now, ktime_add_ns(line->stepped, step_ns))) {
		line->pos = ccb_row_step(&line->row, ccb_text_chars(line->text), line->text->len,
					 line->pos);
		line->stepped = now;
	}

	return ktime_add_ns(line->stepped, step_ns);
}

void ccb_line_render(struct ccb_line *line, unsigned long *segments)
{
	struct ccb_text *text;
	struct ccb_row row;
	size_t pos;

	scoped_guard(spinlock_irq, &line->display->lock) {
		text = ccb_text_get(line->text);
		row = line->row;
		pos = line->pos;
	}

	if (text)
		ccb_row_render(&row, ccb_text_chars(text), text->len, pos, segments);
	ccb_text_put(text);
}

static void ccb_lines_clear(void *data)
{
	struct ccb_display *display = data;
	unsigned int i;

	for (i = 0; i < display->num_lines; i++)
		ccb_line_set_text(&display->lines[i], NULL);
}

int devm_ccb_lines_add(struct ccb_display *display)
{
	int ret = devm_add_action(display->dev, ccb_lines_clear, display);
	unsigned int i;

	for (i = 0; i < display->num_lines && !ret; i++) {
		ccb_line_attach(&display->lines[i], NULL, NULL, NULL);
		ret = devm_ccb_front_add(&display->lines[i]) ?:
		      devm_ccb_chardev_add(&display->lines[i]);
	}

	return ret;
}
