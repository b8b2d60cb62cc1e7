// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/error.h"
#include "listener.h"
#include "search.h"

/* The first search is after this many samples, and each further one after twice as many. */
#define FIRST_SEARCH	4096
/* In seconds: just under what the fastest chips take. */
#define MIN_PULSE	(150 / 1e9)

bool listener_lacks_samples(const struct listener *listener)
{
	return rate_is_low(&listener->rate, WIRE(listener->wires.cl) | WIRE(listener->wires.di));
}

static void judge(struct listener *listener)
{
	struct census *census = &listener->census;
	int i;

	listener->story.lossy = census->miscounted > 1 + census->count / 16 &&
				listener_lacks_samples(listener);
	for (i = 0; i < census->num_targets; i++) {
		census->targets[i].low_rate = listener_lacks_samples(listener);
		target_judge(&census->targets[i], census->models, listener->story.lossy);
	}
}

static void take_transfer(void *context, const struct transfer *transfer)
{
	struct listener *listener = context;

	if (listener->phase != REPLAYING)
		census_add(&listener->census, transfer);
	if (listener->phase == TELLING && !transfer->flaw) {
		judge(listener);
		story_cast(&listener->story, transfer->time * listener->story.tick);
	}
	if (listener->phase != SURVEYING)
		story_take(&listener->story, transfer);
}

/* Decode from the start, with the samples that are held. */
static void restart(struct listener *listener)
{
	struct wires *wires = &listener->wires;
	size_t i;

	listener->bus = (struct bus) {
		.wires = wires, .learns = listener->phase == SURVEYING, .take = take_transfer,
		.context = listener,
	};
	listener->filter = (struct glitch_filter) {
		.sink = { bus_take, &listener->bus }, .limit = wires->glitch,
		.counted = wires_in_use(wires),
	};
	for (i = 0; i < listener->num_held; i++)
		glitch_take(&listener->filter, listener->held[i]);
}

static struct stretch held_samples(const struct listener *listener)
{
	return (struct stretch) { listener->held, listener->num_held, rate_period(&listener->rate),
				  MIN_PULSE / listener->vcd.tick };
}

int listener_chip_select(const struct listener *listener)
{
	const struct stretch stretch = held_samples(listener);

	return search_chip_select(&stretch);
}

static void search(struct listener *listener, int needed)
{
	const struct stretch stretch = held_samples(listener);

	if (listener->phase != SEARCHING || search_wires(&stretch, &listener->wires) < needed)
		return;

	listener->phase = SURVEYING;
	listener->story.tick = listener->vcd.tick;
	restart(listener);
}

/* End the survey and begin to report. Returns false if the traffic does not look like CCB. */
static bool begin_story(struct listener *listener)
{
	glitch_flush(&listener->filter);
	judge(listener);
	if (!census_is_ccb(&listener->census))
		return false;

	story_cast(&listener->story, 0);
	listener->phase = REPLAYING;
	/* A file is read again from its start. */
	if (listener->rewinds)
		listener->num_held = 0;
	restart(listener);

	return true;
}

/* Tell what can be told, rather than wait for more to go by. */
void listener_hurry(struct listener *listener)
{
	if (listener->phase == TELLING)
		story_wait(&listener->story, listener->bus.time * listener->story.tick);

	search(listener, SEARCH_ENOUGH);
	if (listener->phase != SURVEYING || listener->rewinds || !begin_story(listener))
		return;

	glitch_flush(&listener->filter);
	listener->phase = TELLING;
	listener->bus.learns = true;
}

static void hold(struct listener *listener, struct sample sample)
{
	size_t count = ++listener->num_held;

	listener->held[count - 1] = sample;
	if (count >= FIRST_SEARCH && !(count & (count - 1)) && count < MAX_HELD)
		search(listener, SEARCH_SURE);
	if (count < MAX_HELD)
		return;

	listener_hurry(listener);
	listener->num_held /= 2;
	memcpy(listener->held, listener->held + count / 2, count / 2 * sizeof(sample));
}

static void take_sample(void *context, struct sample sample)
{
	struct listener *listener = context;

	if (!listener->rate.started)
		listener->rate.stated = listener->vcd.period / listener->vcd.tick;
	if (listener->phase != REPLAYING)
		rate_take(&listener->rate, sample);

	if (listener->phase != SEARCHING)
		glitch_take(&listener->filter, sample);
	if (listener->phase == SEARCHING || (listener->phase == SURVEYING && !listener->rewinds))
		hold(listener, sample);
}

/* To free(). The capture goes to vcd_feed(). */
struct listener *listener_new(const struct models *models, const struct story_ops *ops,
			      bool rewinds)
{
	struct listener *listener = calloc(1, sizeof(*listener));

	if (!listener)
		die("out of memory");

	listener->rewinds = rewinds;
	listener->census.models = models;
	listener->census.wires = &listener->wires;
	listener->story.ops = ops;
	listener->story.names = listener->vcd.names;
	listener->story.census = &listener->census;
	vcd_init(&listener->vcd, (struct sample_sink) { take_sample, listener });

	return listener;
}

/* A live capture has had no changes for so long. */
void listener_idle(struct listener *listener, double seconds)
{
	vcd_flush(&listener->vcd);
	listener_hurry(listener);
	if (listener->phase != TELLING)
		return;

	glitch_flush(&listener->filter);
	story_wait(&listener->story, listener->vcd.now.time * listener->vcd.tick + seconds);
}

/* Returns true if the capture is now to be fed once more. */
bool listener_end(struct listener *listener)
{
	vcd_end(&listener->vcd);
	search(listener, SEARCH_SOME);
	if (listener->phase == SURVEYING && listener->rewinds && begin_story(listener)) {
		vcd_init(&listener->vcd, listener->vcd.sink);
		return true;
	}

	listener_hurry(listener);
	if (listener->phase < REPLAYING)
		return false;

	glitch_flush(&listener->filter);
	story_wait(&listener->story, listener->vcd.now.time * listener->vcd.tick);
	bus_end(&listener->bus);
	story_flush(&listener->story);

	return false;
}
