// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes each transfer according to the chip that it is sent to, and reports the resulting events
 * in the order of their times.
 *
 * The host is the device that drives the bus, such as the radio's processor. A frame is the data of
 * one write transfer; a chip that needs several frames tells them apart by a frame number. An
 * update is the set of frames with which the host changes what a chip shows. Nothing on the bus
 * marks the end of an update, and a half-finished update would be reported as garbled text. So each
 * chip's frames wait in a queue until a pause or a repeated frame number shows that the update is
 * over.
 */

#include <math.h>

#include "events.h"

/*
 * The time, in seconds, within which the datasheets require a host to send all frames of an update.
 */
#define UPDATE_TIME	0.03
/*
 * The time, in seconds, for which an update that may lack a frame is kept back, in the hope that
 * the host sends the update again. After this time, the update is reported as it is.
 */
#define REFRESH_TIME	0.12
/*
 * The time, in seconds, after the last read of the keys at which all keys count as released. No
 * chip reports the release of a key. But while a key is held, every chip requests a new read within
 * this time, so the absence of reads shows that no key is held any more.
 */
#define RELEASE_TIME	0.25
#define ALL_KEYS	((1U << NUM_KEYS) - 1)

#define for_each_screen(screen, events) \
	for ((screen) = (events)->screens; \
	     (screen) < (events)->screens + (events)->traffic->num_recipients; (screen)++)

static double catch_up(struct events *events, double time);

static bool same_view(const struct view *a, const struct view *b)
{
	const struct display_data *x = &a->data, *y = &b->data;

	return !memcmp(&x->lit, &y->lit, sizeof(x->lit)) && !strcmp(a->text, b->text) &&
	       x->blank == y->blank && x->asleep == y->asleep && x->dimmer == y->dimmer;
}

/* Report the display data that has been collected, unless it is the same as last time. */
static void report(struct events *events, struct screen *screen)
{
	/*
	 * Any frames that are still in the queue belong to the next update, which is then pending.
	 */
	screen->pending = screen->num_queued;
	screen->since = screen->latest;
	/*
	 * Clear may_lack_frame for the next update, unless a damaged transfer was skipped after the
	 * last frame of the update that is being reported. Such a transfer may have been a frame of
	 * the next update.
	 */
	screen->may_lack_frame &= screen->loss_time > screen->time;
	memset(screen->written, 0, sizeof(screen->written));

	if (!screen->model->frames)
		lc75710_read(&screen->vfd, screen->model, &screen->next.data.lit,
			     screen->next.text);
	if (screen->ever_reported && same_view(&screen->reported, &screen->next))
		return;

	screen->ever_reported = true;
	screen->reported = screen->next;
	events->ops->display(catch_up(events, screen->time), screen);
}

/*
 * Decode the first @count frames of the queue into screen->next, and remove them from the queue.
 * Returns a bit mask of their frame numbers, in which bit n stands for frame number n.
 */
static uint32_t dequeue(struct screen *screen, int count)
{
	struct queued_frame *frame;
	uint32_t numbers = 0;

	for (frame = screen->queue; frame < screen->queue + count; frame++) {
		frames_decode(screen->model->frames, frame->number, &frame->bits,
			      &screen->next.data);
		numbers |= 1U << frame->number;
		screen->time = frame->time;
	}
	screen->num_queued -= count;
	memmove(screen->queue, frame, screen->num_queued * sizeof(*frame));

	return numbers;
}

/* Report everything that a chip has received, even if the update is incomplete. */
static void flush_screen(struct events *events, struct screen *screen)
{
	if (!screen->pending)
		return;
	dequeue(screen, screen->num_queued);
	screen->loss_time = 0;
	report(events, screen);
}

/*
 * Decode the first @count frames of the queue as one update, and report the update. If a frame may
 * have been lost, report the update only if it contains every frame number that the capture has
 * shown for this chip.
 */
static void end_update(struct events *events, struct screen *screen, int count)
{
	uint32_t missing = screen->to->fit->frames & ~dequeue(screen, count);

	if (count && !(screen->may_lack_frame && missing))
		report(events, screen);
}

/*
 * Return the index in the queue at which a new update begins. The last frame in the queue repeats
 * the frame number of queue[@first], so the new update begins somewhere after queue[@first].
 *
 * The frame numbers give a first guess, @usual: the new update begins with the last frame. But if a
 * frame may have been lost, look for a frame 0 that follows the chip's highest frame number. For
 * example, if the queue holds the frames 1, 2, 0, 1, the guess is that frame 0 begins the update.
 *
 * Hosts may send the frames in any order, so pauses are better evidence. If the longest pause is
 * over 1.5 times the pause before the guessed frame, the update begins after the longest pause.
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
		if (screen->may_lack_frame && !queue[i].number &&
		    screen->to->fit->frames >> queue[i - 1].number == 1)
			usual = i;
	}

	return pauses[longest] > 1.5 * pauses[usual] ? longest : usual;
}

/* Record that a transfer for the chip has arrived at @time. */
static void note_time(struct screen *screen, double time)
{
	if (!screen->pending)
		screen->since = time;
	screen->pending = true;
	screen->latest = time;
}

/* Queue the payload @bits, which is the chip's frame @n, and report any update that is complete. */
static void take_frame(struct events *events, struct screen *screen, int n, const struct bits *bits,
		       double time)
{
	struct queued_frame *queue = screen->queue;
	int i;

	note_time(screen, time);
	queue[screen->num_queued++] = (struct queued_frame) { n, time, *bits };
	for (i = 0; queue[i].number != n; i++)
		;
	if (i < screen->num_queued - 1)
		end_update(events, screen, find_boundary(screen, i));

	/*
	 * If the queue now holds all of the chip's frames, in ascending order from frame 0, and no
	 * frame may have been lost, then the update is complete. Report it at once, however long
	 * the pauses between its frames were.
	 */
	for (i = 0; i < screen->num_queued && queue[i].number == i; i++)
		;
	if (i == screen->model->frames->count && !screen->may_lack_frame)
		end_update(events, screen, i);
}

/*
 * Execute an instruction of a dot-matrix VFD. If the current update has already written to the same
 * location in the chip, report that update first, because the host has begun a new update.
 */
static void take_instruction(struct events *events, struct screen *screen, const struct bits *bits,
			     double time)
{
	int place = lc75710_place(bits);

	screen->may_lack_frame = false;
	if (place >= 0 && screen->written[place])
		flush_screen(events, screen);
	if (place >= 0)
		screen->written[place] = true;
	lc75710_execute(&screen->vfd, bits, &screen->next.data);
	note_time(screen, time);
	screen->time = time;
}

/*
 * Prepare to report an event at @time, by first reporting the pending updates that ended before
 * @time. Returns the time to print for the event. This is @time, or the time of the last reported
 * event if that is later, so that the printed times never decrease.
 */
static double catch_up(struct events *events, double time)
{
	struct screen *screen;

	for_each_screen(screen, events) {
		if (screen->latest < time)
			flush_screen(events, screen);
	}
	events->now = fmax(events->now, time);

	return events->now;
}

/* Report the wires and the chips, if they have changed since the last report. */
void events_overview(struct events *events, double time)
{
	const struct traffic *traffic = events->traffic;
	struct overview overview = { .num_ce = traffic->wires->num_ce };
	int i;

	overview.wire_do = traffic_do_wire(traffic);
	overview.idle_high = traffic->idle_high > traffic->count / 2;
	for (i = 0; i < traffic->num_recipients; i++) {
		overview.num_agreeing += traffic->recipients[i].agrees;
		overview.fitting[i] = traffic->recipients[i].fitting;
		overview.models[i] = traffic->recipients[i].model;
	}
	if (!memcmp(&overview, &events->overview, sizeof(overview)))
		return;

	events->overview = overview;
	events->ops->overview(events, catch_up(events, time));
}

/* Report the keys that are held, if they have changed. */
static void set_keys(struct events *events, uint32_t keys, double time)
{
	if (keys != events->keys)
		events->ops->keys(catch_up(events, time), events->keypad, keys);
	events->keys = keys;
}

/* Decode a read of the keys. Returns the reason for skipping the transfer, or FLAW_NONE. */
static enum flaw take_keys(struct events *events, const struct transfer *transfer, double time)
{
	const struct recipient *to;
	uint32_t keys = 0;
	int i, wire_do = events->overview.wire_do;

	if (transfer->bits.len < 32)
		return FLAW_CLOCKS;
	if (wire_do < 0) {
		events->unanswered++;
		return FLAW_NONE;
	}

	for_each_recipient(to, events->traffic) {
		if (to->model && to->model->read_address == transfer->address &&
		    to->ce == transfer->ce)
			events->keypad = to->model;
	}

	/* If CL idles low, the chip sends a dummy bit before the first key. */
	for (i = 0; i < NUM_KEYS; i++)
		keys |= (transfer->levels[i + !transfer->idle_high] >> wire_do & 1) << i;
	/*
	 * If every key reads as held, then no chip has answered, and the pull-up resistor has kept
	 * DO high. In that case, report that no key is held.
	 */
	set_keys(events, keys == ALL_KEYS ? 0 : keys, time);
	events->read_time = time;

	return FLAW_NONE;
}

/*
 * Report the raw bits of a transfer that cannot be decoded, unless they are the same as in the last
 * such transfer to the same address. Returns the reason for skipping the transfer, or FLAW_NONE.
 */
static enum flaw take_other(struct events *events, const struct transfer *transfer, double time)
{
	struct undecoded *old = &events->previous[transfer->address_bits ? transfer->address : 256];
	struct undecoded now = { transfer->ce, transfer->address_bits, transfer->bits };
	bool read = traffic_is_read(events->traffic, transfer);

	if (events->traffic->lossy)
		return FLAW_CLOCKS;
	if (read)
		transfer_bits(transfer, traffic_do_wire(events->traffic), &now.bits);

	if (memcmp(old, &now, sizeof(now)))
		events->ops->other(catch_up(events, time), transfer, read ? &now.bits : NULL);
	else
		events->repeats++;
	*old = now;

	return FLAW_NONE;
}

/* Return the last @len bits of a payload. A shorter payload is padded with zeros at its start. */
static struct bits last_bits(const struct bits *payload, int len)
{
	struct bits bits = { .len = len };
	int i, surplus = payload->len - len;

	for (i = MAX(0, -surplus); i < len; i++)
		bits.bytes[i / 8] |= bit_at(payload->bytes, i + surplus) << i % 8;

	return bits;
}

/* Decode a payload for a display chip. Returns false if it is not a frame or an instruction. */
static bool take_display(struct events *events, const struct recipient *to, const struct bits *bits,
			 double time)
{
	struct screen *screen = &events->screens[to - events->traffic->recipients];
	const struct model *model = to->model;
	struct bits frame;
	int n;

	if (screen->model != model) {
		flush_screen(events, screen);
		*screen = (struct screen) { .to = to, .model = model, .may_lack_frame = true };
		memset(screen->vfd.codes, ' ', DCRAM_SIZE);
	}

	if (!model->frames) {
		if (lc75710_is_instruction(bits))
			take_instruction(events, screen, bits, time);
		return lc75710_is_instruction(bits);
	}

	if (model->keeps_last && to->agrees) {
		frame = last_bits(bits, model->frames->list[0].len);
		if (frame.len != bits->len && events->traffic->low_rate &&
		    (events->traffic->lossy || is_miscounted(to, bits->len)))
			return false;
		events->resized += frame.len != bits->len;
		take_frame(events, screen, 0, &frame, time);
		return true;
	}

	/*
	 * Find the payload's frame number, and reject the payload if a bit that the frame layout
	 * defines as constant has the wrong value. Skip that check if the user has named a chip
	 * that does not match the capture (to->agrees is false), because the check could then
	 * reject every payload.
	 */
	n = frames_find(model->frames, bits);
	if (n < 0 || (to->agrees && !frames_check(model->frames, n, bits, NULL)))
		return false;
	take_frame(events, screen, n, bits, time);

	return true;
}

/* Decode a transfer that is valid on the bus. Returns the reason for skipping it, or FLAW_NONE. */
static enum flaw take_valid(struct events *events, const struct transfer *transfer, double time)
{
	const struct recipient *to = traffic_find(events->traffic, transfer);
	const struct model *model = to ? to->model : NULL;
	int len = transfer->bits.len;

	if (transfer->early && !to)
		return FLAW_CUT;
	if (models_read_keys(events->traffic->models, transfer))
		return take_keys(events, transfer, time);

	if (model && (to->agrees || !model->provisional) &&
	    take_display(events, to, &transfer->bits, time))
		return FLAW_NONE;
	if (to && is_miscounted(to, len))
		return FLAW_CLOCKS;
	/*
	 * The payload could not be decoded. If the other payloads to this address match a chip
	 * whose frame layout is confirmed, this payload must be damaged, so skip the transfer.
	 * Otherwise the payload may be valid data of an unknown format, so report its raw bytes.
	 */
	if (model && to->agrees && !model->provisional)
		return model->frames && frames_have_length(model->frames, len) ? FLAW_BITS :
										 FLAW_CLOCKS;

	return take_other(events, transfer, time);
}

/* Decode the next transfer. If it is damaged, count it as skipped instead. */
void events_take(struct events *events, const struct transfer *transfer)
{
	double time = transfer->time * events->capture->tick;
	struct screen *screen;
	enum flaw flaw;

	events_wait(events, time);
	flaw = transfer->flaw ?: take_valid(events, transfer, time);
	if (!flaw) {
		events->transfers++;
		return;
	}

	events->skipped[flaw]++;
	for_each_screen(screen, events) {
		screen->may_lack_frame = true;
		screen->loss_time = time;
	}
}

/* Report the updates and the key release that are due, now that the capture has reached @time. */
void events_wait(struct events *events, double time)
{
	struct screen *screen;

	if (time - events->read_time > RELEASE_TIME)
		set_keys(events, 0, events->read_time + RELEASE_TIME);
	for_each_screen(screen, events) {
		if (time - screen->latest > UPDATE_TIME && screen->num_queued)
			end_update(events, screen, screen->num_queued);
		if (screen->may_lack_frame ? time - screen->since > REFRESH_TIME :
					     time - screen->latest > UPDATE_TIME)
			flush_screen(events, screen);
	}
}

/*
 * Report the last updates at the end of the capture. An update that may have been cut off is left
 * out, unless nothing else has been reported for the chip.
 */
void events_end(struct events *events)
{
	struct screen *screen;

	for_each_screen(screen, events) {
		if (screen->may_lack_frame && screen->ever_reported && screen->model->frames)
			end_update(events, screen, screen->num_queued);
		else
			flush_screen(events, screen);
	}
}
