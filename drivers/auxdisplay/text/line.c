// SPDX-License-Identifier: GPL-2.0
/* Where writers leave their wishes for a line, and the bus's thread picks them up. */

#include <linux/cleanup.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "line.h"
#include "text.h"

/* From here on the line can be advanced. */
void ccb_line_init(struct ccb_line *line, const char *label, const u8 *settings)
{
	spin_lock_init(&line->lock);
	line->label = label;
	line->request.fonts = line->fonts;
	memcpy(line->request.settings, settings, sizeof(line->request.settings));
}

/* Under the lock, so that whoever finds the work queued can wait for it. */
static void ccb_line_changed(struct ccb_line *line)
{
	if (!line->queued)
		ccb_display_queue(line->display);
	line->queued = true;
}

struct ccb_text *ccb_line_get_text(struct ccb_line *line)
{
	guard(spinlock)(&line->lock);

	return ccb_text_get(line->request.text);
}

/*
 * Returns false, and changes nothing, if somebody has written since @old, to which
 * the caller has a reference. What takes time is done outside the lock.
 */
bool ccb_line_replace_text(struct ccb_line *line, struct ccb_text *old, struct ccb_text *text,
			   unsigned int flags)
{
	bool incomplete = flags & CCB_TEXT_INCOMPLETE, changed = !ccb_text_equal(old, text);
	struct ccb_line_request *request = &line->request;

	scoped_guard(spinlock, &line->lock) {
		if (request->text != old)
			return false;

		/* The view may be waiting for the end of this text. */
		changed |= line->pending && request->incomplete && !incomplete;
		line->pending |= changed;
		request->text = ccb_text_get(text);
		request->incomplete = incomplete;
		request->started |= !(flags & CCB_TEXT_CONTINUES);
		request->cleared |= !incomplete && !ccb_text_len(text);
		if (changed)
			ccb_line_changed(line);
	}
	ccb_text_put(old);

	return true;
}

static void ccb_line_warn(struct ccb_line *line)
{
	scoped_guard(spinlock, &line->lock) {
		if (line->warned)
			return;
		line->warned = true;
	}
	dev_warn(&line->display->ccb->dev,
		 "a text is neither UTF-8 nor Western; convert it, as with iconv\n");
}

/* The line takes a reference of its own. */
void ccb_line_set_text(struct ccb_line *line, struct ccb_text *text, unsigned int flags)
{
	struct ccb_text *old;
	bool done;

	if (text && text->decoder.other_page)
		ccb_line_warn(line);

	do {
		old = ccb_line_get_text(line);
		done = ccb_line_replace_text(line, old, text, flags);
		ccb_text_put(old);
	} while (!done);
}

u8 ccb_line_get(struct ccb_line *line, enum ccb_line_setting setting)
{
	guard(spinlock)(&line->lock);

	return line->request.settings[setting];
}

void ccb_line_set(struct ccb_line *line, enum ccb_line_setting setting, u8 value)
{
	guard(spinlock)(&line->lock);

	if (line->request.settings[setting] == value)
		return;
	line->request.settings[setting] = value;
	line->request.style_changed = true;
	ccb_line_changed(line);
}

void ccb_line_set_step(struct ccb_line *line, unsigned int step_jiffies)
{
	guard(spinlock)(&line->lock);

	if (line->request.step_jiffies == step_jiffies)
		return;
	line->request.step_jiffies = step_jiffies;
	ccb_line_changed(line);
}

/*
 * Use a front's fonts, or for NULL the default ones. The front calls this again when it
 * has changed one; a picture with half of the new font is short-lived.
 */
void ccb_line_set_fonts(struct ccb_line *line, const struct seg7_conversion_map *seg7,
			const struct seg14_conversion_map *seg14)
{
	u32 control_glyphs = 0;
	u8 n, c;

	for (n = 0; n < 32; n++) {
		c = n ?: 0x7f;
		if ((seg7 && seg7->table[c]) || (seg14 && seg14->table[c]))
			control_glyphs |= BIT(n);
	}

	guard(spinlock)(&line->lock);

	WRITE_ONCE(line->control_glyphs, control_glyphs);
	line->request.fonts.seg7 = seg7 ?: line->fonts.seg7;
	line->request.fonts.seg14 = seg14 ?: line->fonts.seg14;
	line->request.style_changed = true;
	ccb_line_changed(line);
}

/* Once nobody can write. On return the line holds no text, and the front's fonts are free. */
void ccb_line_detach(struct ccb_line *line)
{
	ccb_line_set_text(line, NULL, 0);
	ccb_line_set_fonts(line, NULL, NULL);
	ccb_display_sync(line->display);
}

/**
 * ccb_line_advance() - scroll if that is due, and say what shows
 * @line: the line
 * @now: the time
 * @visible: false while the glass is dark, for the text to wait
 * @window: receives the cells from the left, as far as the text reaches
 *
 * Return: when to call again, or %KTIME_MAX.
 */
ktime_t ccb_line_advance(struct ccb_line *line, ktime_t now, bool visible,
			 struct ccb_window *window)
{
	struct ccb_line_request request;
	bool pending;

	scoped_guard(spinlock, &line->lock) {
		request = line->request;
		request.fonts.capitals = request.settings[CCB_LINE_CAPITALS];
		pending = line->pending;
		ccb_text_get(request.text);
		line->queued = false;
		line->request.started = false;
		line->request.cleared = false;
		line->request.style_changed = false;
	}

	if (ccb_view_update(&line->view, &line->row, &request, now) && pending) {
		guard(spinlock)(&line->lock);
		line->pending = line->request.text != request.text;
	}
	ccb_text_put(request.text);

	return ccb_view_show(&line->view, &line->row, &request, now, visible, window);
}
