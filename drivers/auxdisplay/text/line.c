// SPDX-License-Identifier: GPL-2.0
/*
 * Passes a line's text and settings from writers to the bus's thread. Writers change the line's
 * request under a spinlock and queue an update, which calls ccb_line_advance().
 */

#include <linux/cleanup.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "line.h"
#include "text.h"

/* Initialise a line. After this, ccb_line_advance() may be called. */
void ccb_line_init(struct ccb_line *line, const char *label, const u16 *settings)
{
	spin_lock_init(&line->lock);
	line->label = label;
	line->request.fonts = line->fonts;
	memcpy(line->request.settings, settings, sizeof(line->request.settings));
}

/*
 * Queue an update, unless one is queued already. The caller holds the line's lock, so that any
 * writer who finds @queued set can rely on ccb_display_sync() to wait for that update.
 */
static void ccb_line_changed(struct ccb_line *line)
{
	if (!line->queued)
		ccb_display_queue(line->display);
	line->queued = true;
}

/* Return a new reference to the text that was written last, or NULL. */
struct ccb_text *ccb_line_get_text(struct ccb_line *line)
{
	guard(spinlock)(&line->lock);

	return ccb_text_get(line->request.text);
}

/*
 * Set the line's text to @text, but only if it is still @old, to which the caller must hold a
 * reference. Return false, with nothing changed, if another text has been set in the meantime. This
 * allows the slow comparison of the two texts to be done outside the lock.
 */
bool ccb_line_replace_text(struct ccb_line *line, struct ccb_text *old, struct ccb_text *text,
			   unsigned int flags)
{
	bool incomplete = flags & CCB_TEXT_INCOMPLETE, changed = !ccb_text_equal(old, text);
	struct ccb_line_request *request = &line->request;

	scoped_guard(spinlock, &line->lock) {
		if (request->text != old)
			return false;

		/* The view may have deferred this text until it is complete, so update it now. */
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

/* Set the line's text unconditionally. The line takes its own reference to @text. */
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

u16 ccb_line_get(struct ccb_line *line, enum ccb_line_setting setting)
{
	guard(spinlock)(&line->lock);

	return line->request.settings[setting];
}

void ccb_line_set(struct ccb_line *line, enum ccb_line_setting setting, u16 value)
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
 * Draw with fonts that belong to the linedisp implementation; NULL selects the default font. The
 * fonts are not copied, so an update may use a font while it is being rewritten. That is only
 * visible briefly, because this function must be called again after each change to a font.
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

/*
 * Clear the line and restore its default fonts. Call this only after all writers have stopped. On
 * return, the line holds no text, and the linedisp implementation can free its fonts.
 */
void ccb_line_detach(struct ccb_line *line)
{
	ccb_line_set_text(line, NULL, 0);
	ccb_line_set_fonts(line, NULL, NULL);
	ccb_display_sync(line->display);
}

/**
 * ccb_line_advance() - apply the writers' changes, scroll if due, and get the cells to draw
 * @line: the line
 * @now: the current time
 * @visible: false while the display is blanked or asleep, which pauses scrolling
 * @window: receives the cells, from the left end of the line to the end of the text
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
