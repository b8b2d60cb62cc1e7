// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "screen.h"

/* In seconds: the datasheets' limit for a picture, and the wait for its next refresh. */
#define PICTURE_TIME	0.03
#define REFRESH_TIME	0.12

void screen_init(struct screen *screen, const struct target *target,
		 void (*show)(void *context, const struct screen *screen), void *context)
{
	*screen = (struct screen) {
		.target = target, .model = target->model, .show = show, .context = context,
		.doubt = true, .last = -1,
	};
}

static bool same_view(const struct view *a, const struct view *b)
{
	const struct picture *x = &a->picture, *y = &b->picture;

	return !memcmp(&x->lit, &y->lit, sizeof(x->lit)) && !strcmp(a->text, b->text) &&
	       x->blank == y->blank && x->asleep == y->asleep && x->dimmer == y->dimmer;
}

/* Show what has come, if that changes anything. */
void screen_flush(struct screen *screen)
{
	if (!screen->pending)
		return;
	screen->pending = false;
	screen->doubt = false;
	memset(screen->had, 0, sizeof(screen->had));

	if (!screen->model->frames)
		tube_look(&screen->tube, screen->model, &screen->next.picture.lit,
			  screen->next.text);
	if (screen->ever_shown && same_view(&screen->shown, &screen->next))
		return;

	screen->ever_shown = true;
	screen->shown = screen->next;
	screen->show(screen->context, screen);
}

static void note_time(struct screen *screen, double time)
{
	if (!screen->pending)
		screen->since = time;
	screen->pending = true;
	screen->time = time;
}

/* After a loss, only a round with all the frames that this host sends can be trusted. */
static void end_round(struct screen *screen)
{
	int n;

	for (n = 0; screen->doubt && n < frames_count(screen->model->frames); n++) {
		if (screen->target->fit->frames >> n & 1 && !screen->had[n]) {
			memset(screen->had, 0, sizeof(screen->had));
			return;
		}
	}
	screen_flush(screen);
}

void screen_take_frame(struct screen *screen, int n, const struct bits *bits, double time)
{
	int step = n - screen->last;

	/* Most hosts send the frames in their order, and some from the last to the first. */
	if (screen->last >= 0 && abs(step) == 1 && frames_count(screen->model->frames) > 2 &&
	    abs(screen->upwards + step) <= 8)
		screen->upwards += step;
	if (screen->had[n] || (screen->upwards >= 0 ? step < 0 : step > 0))
		end_round(screen);

	frames_decode(screen->model->frames, n, bits, &screen->next.picture);
	note_time(screen, time);
	screen->had[n] = true;
	screen->last = n;

	if (n == (screen->upwards >= 0 ? frames_count(screen->model->frames) - 1 : 0) &&
	    !screen->doubt)
		end_round(screen);
}

void screen_take_instruction(struct screen *screen, const struct bits *bits, double time)
{
	int place = tube_place(bits);

	screen->doubt = false;
	if (place >= 0 && screen->had[place])
		screen_flush(screen);
	if (place >= 0)
		screen->had[place] = true;
	tube_execute(&screen->tube, bits, &screen->next.picture);
	note_time(screen, time);
}

/* Half of a change is no picture, unless there has been no other. */
void screen_end(struct screen *screen)
{
	if (screen->doubt && screen->ever_shown && screen->model->frames)
		end_round(screen);
	else
		screen_flush(screen);
}

/* The capture has come to @time. */
void screen_wait(struct screen *screen, double time)
{
	if (time - screen->time > PICTURE_TIME && screen->pending && screen->model->frames)
		end_round(screen);
	if (screen->doubt ? time - screen->since > REFRESH_TIME :
			    time - screen->time > PICTURE_TIME)
		screen_flush(screen);
}
