// SPDX-License-Identifier: GPL-2.0
/*
 * Tracks which text a line shows, where it is placed, and how far it has scrolled.
 *
 * Scripts often write the same title repeatedly, and each title may arrive in several writes. That
 * should not disturb the scrolling. So if a new text is a prefix of the scrolling text, showing it
 * is deferred briefly, in case the rest follows. If the rest arrives later than that, the complete
 * text still resumes from its previous scroll position.
 */

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "text.h"
#include "view.h"

#define CCB_DEFER_MS	100

static void ccb_scroll_copy(struct ccb_scroll *to, const struct ccb_scroll *from)
{
	ccb_text_assign(&to->text, ccb_text_get(from->text));
	*to = *from;
}

/* Return whether to keep showing the scrolling text while more of the requested text arrives. */
static bool ccb_view_should_defer(struct ccb_view *view, const struct ccb_line_request *request,
				  ktime_t now)
{
	if (!request->incomplete || !request->step_jiffies || !view->shown.place.scrolls)
		return false;
	if (!request->settings[CCB_LINE_KEEP] &&
	    !ccb_text_has_prefix(view->shown.text, request->text))
		return false;

	/* Count from the first write, so that frequent writes cannot defer a text for ever. */
	view->deferred_until = view->deferred_until ?: ktime_add_ms(now, CCB_DEFER_MS);

	return ktime_before(now, view->deferred_until);
}

/* Start a new text at position 0, unless it repeats the previous text or scroll_keep is set. */
static void ccb_view_set_position(struct ccb_view *view, const struct ccb_line_request *request)
{
	struct ccb_scroll *shown = &view->shown, *previous = &view->previous;
	bool resumes = previous->place.scrolls &&
		       (request->settings[CCB_LINE_KEEP] ||
			ccb_text_equal(previous->text, request->text));

	shown->pos = resumes ? previous->pos : 0;
	shown->last_step = resumes ? previous->last_step : KTIME_MAX;
}

static void ccb_view_place(struct ccb_scroll *shown, const struct ccb_row *row,
			   const struct ccb_line_request *request)
{
	shown->place = ccb_row_place(row, &request->fonts, request->settings[CCB_LINE_ALIGN],
				     request->settings[CCB_LINE_GAP], ccb_text_chars(shown->text),
				     ccb_text_len(shown->text));
	if (!shown->place.scrolls || shown->pos >= shown->place.len + shown->place.gap)
		shown->pos = 0;
}

/* Bring @view up to date with @request. Return false if the requested text has been deferred. */
bool ccb_view_update(struct ccb_view *view, const struct ccb_row *row,
		     const struct ccb_line_request *request, ktime_t now)
{
	struct ccb_scroll *shown = &view->shown;
	static const struct ccb_scroll none;
	bool differs, deferred;

	if (request->cleared) {
		ccb_scroll_copy(shown, &none);
		ccb_scroll_copy(&view->previous, &none);
	} else if (request->started &&
		   !(shown->incomplete && ccb_text_has_prefix(view->previous.text, shown->text))) {
		ccb_scroll_copy(&view->previous, shown->place.scrolls ? shown : &none);
	}

	differs = !ccb_text_equal(shown->text, request->text);
	deferred = differs && ccb_view_should_defer(view, request, now);
	if (!deferred) {
		if (differs)
			ccb_view_set_position(view, request);
		ccb_text_assign(&shown->text, ccb_text_get(request->text));
		shown->incomplete = request->incomplete;
		view->deferred_until = 0;
	}

	if (differs || request->style_changed)
		ccb_view_place(shown, row, request);

	return !deferred;
}

/* Return when the text is due to leave its current scroll position. */
static ktime_t ccb_view_next_step(const struct ccb_scroll *shown,
				  const struct ccb_line_request *request)
{
	u64 pause_ns = shown->pos ? 0 : (u64)request->settings[CCB_LINE_PAUSE] * NSEC_PER_MSEC;

	return ktime_add_ns(shown->last_step,
			    max(pause_ns, jiffies64_to_nsecs(request->step_jiffies)));
}

/* Scroll by one step if a step is due. Return when the next step is due. */
static ktime_t ccb_view_scroll(struct ccb_scroll *shown, const struct ccb_row *row,
			       const struct ccb_line_request *request, ktime_t now)
{
	shown->last_step = min(shown->last_step, now);
	if (!ktime_before(now, ccb_view_next_step(shown, request))) {
		shown->pos = ccb_row_step(row, &shown->place, ccb_text_chars(shown->text),
					  shown->pos);
		shown->last_step = now;
	}

	return ccb_view_next_step(shown, request);
}

/*
 * Scroll if a step is due, and fill in @window. Scrolling pauses while @visible is false. Return
 * when to call ccb_view_update() and this function again, or KTIME_MAX.
 */
ktime_t ccb_view_show(struct ccb_view *view, const struct ccb_row *row,
		      const struct ccb_line_request *request, ktime_t now, bool visible,
		      struct ccb_window *window)
{
	struct ccb_scroll *shown = &view->shown;
	ktime_t next = KTIME_MAX;

	if (shown->place.scrolls && request->step_jiffies && visible)
		next = ccb_view_scroll(shown, row, request, now);
	else
		shown->last_step = KTIME_MAX;

	window->fonts = request->fonts;
	window->num_cells = ccb_row_fill(row, &shown->place, ccb_text_chars(shown->text),
					 shown->pos, window->cells);

	return view->deferred_until ? min(next, view->deferred_until) : next;
}
