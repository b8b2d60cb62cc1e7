// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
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
		.doubt = true,
	};
}

static bool same_view(const struct view *a, const struct view *b)
{
	const struct picture *x = &a->picture, *y = &b->picture;

	return !memcmp(&x->lit, &y->lit, sizeof(x->lit)) && !strcmp(a->text, b->text) &&
	       x->blank == y->blank && x->asleep == y->asleep && x->dimmer == y->dimmer;
}

/* Report the display data that has been collected, unless it is the same as last time. */
static void report(struct screen *screen)
{
	screen->pending = screen->num_queued;
	screen->since = screen->latest;
	screen->doubt &= screen->loss_time > screen->time;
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

/* Decode the first @count frames of the queue and remove them. Returns them as a bit mask. */
static uint32_t dequeue(struct screen *screen, int count)
{
	struct queued_frame *frame;
	uint32_t numbers = 0;

	for (frame = screen->queue; frame < screen->queue + count; frame++) {
		frames_decode(screen->model->frames, frame->number, &frame->bits,
			      &screen->next.picture);
		numbers |= 1U << frame->number;
		screen->time = frame->time;
	}
	screen->num_queued -= count;
	memmove(screen->queue, frame, screen->num_queued * sizeof(*frame));

	return numbers;
}

/* Report everything that has arrived, even if the update is incomplete. */
void screen_flush(struct screen *screen)
{
	if (!screen->pending)
		return;
	dequeue(screen, screen->num_queued);
	screen->loss_time = 0;
	report(screen);
}

/*
 * Treat the first @count frames of the queue as one update. If a frame may have been lost, the
 * update is reported only if it has every frame that this host ever sends.
 */
static void end_update(struct screen *screen, int count)
{
	uint32_t missing = screen->target->fit->frames & ~dequeue(screen, count);

	if (count && !(screen->doubt && missing))
		report(screen);
}

/*
 * Return the index in the queue at which a new update begins, given that the last frame repeats
 * the frame at index @first. Hosts send the frames of an update in any order, so the longest
 * pause between the two decides. If no pause stands out, the repeated frame begins the update;
 * but after a loss, or at the start, a step from the highest frame to the lowest is a better sign.
 */
static int find_boundary(const struct screen *screen, int first)
{
	const struct queued_frame *queue = screen->queue;
	int i, last = screen->num_queued - 1, longest = last, usual = last;
	double pauses[MAX_FRAMES + 1];

	for (i = last; i > first; i--) {
		pauses[i] = queue[i].time - queue[i - 1].time;
		if (pauses[i] > pauses[longest])
			longest = i;
		if (screen->doubt && !queue[i].number &&
		    screen->target->fit->frames >> queue[i - 1].number == 1)
			usual = i;
	}

	return pauses[longest] > 1.5 * pauses[usual] ? longest : usual;
}

static void note_time(struct screen *screen, double time)
{
	if (!screen->pending)
		screen->since = time;
	screen->pending = true;
	screen->latest = time;
}

/* Add frame @n of the chip's layout, and report any update that is now known to be complete. */
void screen_take_frame(struct screen *screen, int n, const struct bits *bits, double time)
{
	struct queued_frame *queue = screen->queue;
	int i;

	note_time(screen, time);
	queue[screen->num_queued++] = (struct queued_frame) { n, time, *bits };
	for (i = 0; queue[i].number != n; i++)
		;
	if (i < screen->num_queued - 1)
		end_update(screen, find_boundary(screen, i));

	/* All frames in their usual order are an update, however the host was held up between. */
	for (i = 0; i < screen->num_queued && queue[i].number == i; i++)
		;
	if (i == frames_count(screen->model->frames) && !screen->doubt)
		end_update(screen, i);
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
	screen->time = time;
}

/* Half of a change is no picture, unless there has been no other. */
void screen_end(struct screen *screen)
{
	if (screen->doubt && screen->ever_shown && screen->model->frames)
		end_update(screen, screen->num_queued);
	else
		screen_flush(screen);
}

/* The capture has come to @time. */
void screen_wait(struct screen *screen, double time)
{
	if (time - screen->latest > PICTURE_TIME && screen->num_queued)
		end_update(screen, screen->num_queued);
	if (screen->doubt ? time - screen->since > REFRESH_TIME :
			    time - screen->latest > PICTURE_TIME)
		screen_flush(screen);
}
