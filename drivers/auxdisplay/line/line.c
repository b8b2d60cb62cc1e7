// SPDX-License-Identifier: GPL-2.0
/* The text on a line, and its scrolling. */

#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include <ccb-compat.h>

#include "line.h"
#include "text.h"

static const SEG7_DEFAULT_MAP(ccb_default_seg7);
static const SEG14_DEFAULT_MAP(ccb_default_seg14);

const struct ccb_fonts ccb_default_fonts = { &ccb_default_seg7, &ccb_default_seg14 };

/* From here on the line can be advanced. */
void ccb_line_init(struct ccb_line *line, const char *label)
{
	spin_lock_init(&line->lock);
	line->label = label;
	line->fonts = ccb_default_fonts;
}

struct ccb_text *ccb_line_get_text(struct ccb_line *line)
{
	guard(spinlock)(&line->lock);

	return ccb_text_get(line->text);
}

/*
 * Returns false, and changes nothing, if somebody has written since @old, to which
 * the caller has a reference. What takes time is done outside the lock.
 */
bool ccb_line_replace_text(struct ccb_line *line, struct ccb_text *old, struct ccb_text *text)
{
	bool scrolls = !ccb_row_fits(&line->row, ccb_text_chars(text), ccb_text_len(text));
	bool same = ccb_text_same(old, text);

	scoped_guard(spinlock, &line->lock) {
		if (line->text != old)
			return false;

		line->text = ccb_text_get(text);
		if (!same) {
			line->scrolls = scrolls;
			line->pos = 0;
			line->stepped = KTIME_MAX;
		}
	}
	ccb_text_put(old);
	if (!same)
		line->ops->changed(line);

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

/* Show what has been written to linedisp's message. */
int ccb_line_set_message(struct ccb_line *line, const char *buf, size_t count)
{
	struct ccb_text *text = ccb_text_create(line->charset, buf, strnlen(buf, count));

	if (IS_ERR(text))
		return PTR_ERR(text);

	ccb_line_set_text(line, text);
	ccb_text_put(text);

	return 0;
}

void ccb_line_set_step(struct ccb_line *line, unsigned int step_jiffies)
{
	scoped_guard(spinlock, &line->lock) {
		if (line->step_jiffies == step_jiffies)
			return;
		line->step_jiffies = step_jiffies;
	}
	line->ops->changed(line);
}

/*
 * Use a front's fonts, or for NULL the default ones. The front calls this again when it
 * has changed one; a picture with half of the new font is short-lived.
 */
void ccb_line_set_fonts(struct ccb_line *line, const struct seg7_conversion_map *seg7,
			const struct seg14_conversion_map *seg14)
{
	scoped_guard(spinlock, &line->lock) {
		line->fonts.seg7 = seg7 ?: ccb_default_fonts.seg7;
		line->fonts.seg14 = seg14 ?: ccb_default_fonts.seg14;
	}
	line->ops->changed(line);
}

/* Once nobody can write. On return the line holds no text, and the front's fonts are free. */
void ccb_line_detach(struct ccb_line *line)
{
	ccb_line_set_text(line, NULL);
	ccb_line_set_fonts(line, NULL, NULL);
	line->ops->sync(line);
}

static ktime_t ccb_line_scroll(struct ccb_line *line, ktime_t now, bool seen)
{
	u64 step_ns = jiffies64_to_nsecs(line->step_jiffies);

	if (!line->scrolls || !step_ns || !seen) {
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

/**
 * ccb_line_advance() - scroll if that is due, and say what shows
 * @line: the line
 * @now: the time
 * @seen: false while the glass is dark, for the text to wait
 * @window: receives the cells from the left, as far as the text reaches
 *
 * Return: when to call again, or %KTIME_MAX.
 */
ktime_t ccb_line_advance(struct ccb_line *line, ktime_t now, bool seen, struct ccb_window *window)
{
	struct ccb_text *text;
	ktime_t next;
	size_t pos;

	scoped_guard(spinlock, &line->lock) {
		next = ccb_line_scroll(line, now, seen);
		text = ccb_text_get(line->text);
		window->fonts = line->fonts;
		pos = line->pos;
	}

	window->num_cells = ccb_row_fill(&line->row, ccb_text_chars(text), ccb_text_len(text), pos,
					 window->cells);
	ccb_text_put(text);

	return next;
}
