// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "story.h"

/* No chip reports a release; it just stops asking. In seconds, beyond the slowest rescan. */
#define RELEASE_TIME	0.25
#define ALL_KEYS	((1U << NUM_KEYS) - 1)

#define for_each_screen(screen, story) \
	for ((screen) = (story)->screens; \
	     (screen) < (story)->screens + (story)->census->num_targets; (screen)++)

/* Something is to be told of @time, so all that is older goes first. */
static double catch_up(struct story *story, double time)
{
	struct screen *screen;

	for_each_screen(screen, story) {
		if (screen->latest < time)
			screen_flush(screen);
	}
	story->now = fmax(story->now, time);

	return story->now;
}

static void show(void *context, const struct screen *screen)
{
	struct story *story = context;

	story->ops->picture(catch_up(story, screen->time), screen);
}

/* Tell of the wires and chips, unless that is no news. */
void story_cast(struct story *story, double time)
{
	const struct census *census = story->census;
	struct cast cast = { .num_ce = census->wires->num_ce, .wire_do = census_do(census) };
	int i;

	cast.idle_high = census->idle_high > census->count / 2;
	for (i = 0; i < census->num_targets; i++) {
		cast.num_agreeing += census->targets[i].agrees;
		cast.fitting[i] = census->targets[i].fitting;
		cast.models[i] = census->targets[i].model;
	}
	if (!memcmp(&cast, &story->cast, sizeof(cast)))
		return;

	story->cast = cast;
	story->ops->cast(story, catch_up(story, time));
}

static void set_keys(struct story *story, uint32_t keys, double time)
{
	if (keys != story->keys)
		story->ops->keys(catch_up(story, time), story->keypad, keys);
	story->keys = keys;
}

static enum flaw take_keys(struct story *story, const struct transfer *transfer, double time)
{
	const struct census *census = story->census;
	const struct model *model;
	struct bits answer;
	uint32_t keys = 0;
	int i;

	if (transfer->bits.len < 32)
		return FLAW_CLOCKS;
	if (story->cast.wire_do < 0) {
		story->unanswered++;
		return FLAW_NONE;
	}

	for (i = 0; i < census->num_targets; i++) {
		model = census->targets[i].model;
		if (model && model->read_address == transfer->address &&
		    census->targets[i].ce == transfer->ce)
			story->keypad = model;
	}

	/* With CL idle low, a dummy bit comes first. */
	transfer_bits(transfer, story->cast.wire_do, &answer);
	for (i = 0; i < NUM_KEYS; i++)
		keys |= bit_at(answer.bytes, i + !transfer->idle_high) << i;
	/* All ones are those of the pull-up, where no chip answers. */
	set_keys(story, keys == ALL_KEYS ? 0 : keys, time);
	story->read_time = time;

	return FLAW_NONE;
}

static enum flaw take_other(struct story *story, const struct transfer *transfer, double time)
{
	struct said *said = &story->said[transfer->address_bits ? transfer->address : 256];
	struct said now = { transfer->ce, transfer->address_bits, transfer->bits };
	bool read = census_is_read(story->census, transfer);

	if (story->lossy)
		return FLAW_CLOCKS;
	if (read)
		transfer_bits(transfer, census_do(story->census), &now.bits);

	if (memcmp(said, &now, sizeof(now)))
		story->ops->other(catch_up(story, time), transfer, read ? &now.bits : NULL);
	else
		story->repeats++;
	*said = now;

	return FLAW_NONE;
}

/* Return the last @len bits of a payload. If it is shorter, the bits ahead of it are 0. */
static struct bits last_bits_of(const struct bits *payload, int len)
{
	struct bits bits = { .len = len };
	int i, surplus = payload->len - len;

	for (i = surplus < 0 ? -surplus : 0; i < len; i++)
		bits.bytes[i / 8] |= bit_at(payload->bytes, i + surplus) << i % 8;

	return bits;
}

/* Returns whether it is one of the chip's frames or instructions. */
static bool take_picture(struct story *story, const struct target *target, const struct bits *bits,
			 double time)
{
	struct screen *screen = &story->screens[target - story->census->targets];
	const struct model *model = target->model;
	struct bits frame;
	int n;

	if (screen->model != model) {
		screen_flush(screen);
		screen_init(screen, target, show, story);
	}

	if (!model->frames) {
		if (tube_is_instruction(bits))
			screen_take_instruction(screen, bits, time);
		return tube_is_instruction(bits);
	}

	if (model->keeps_last && target->agrees) {
		frame = last_bits_of(bits, frames_length(model->frames, 0));
		if (frame.len != bits->len && target->low_rate &&
		    (story->lossy || target_miscounts(target, bits->len)))
			return false;
		story->resized += frame.len != bits->len;
		screen_take_frame(screen, 0, &frame, time);
		return true;
	}

	/* If the user insists on the chip, then this host pads its frames with something else. */
	n = frames_find(model->frames, bits);
	if (n < 0 || (target->agrees && !frames_check(model->frames, n, bits, NULL)))
		return false;
	screen_take_frame(screen, n, bits, time);

	return true;
}

static enum flaw take_whole(struct story *story, const struct transfer *transfer, double time)
{
	const struct target *target = census_find(story->census, transfer);
	const struct model *model = target ? target->model : NULL;
	int len = transfer->bits.len;

	if (transfer->early && !target)
		return FLAW_CUT;
	if (models_read_keys(story->census->models, transfer))
		return take_keys(story, transfer, time);

	if (model && (target->agrees || !model_is_provisional(model)) &&
	    take_picture(story, target, &transfer->bits, time))
		return FLAW_NONE;
	if (target && target_miscounts(target, len))
		return FLAW_CLOCKS;
	/* What does not fit a guess is evidence, and no damage. */
	if (model && target->agrees && !model_is_provisional(model))
		return model->frames && frames_have_length(model->frames, len) ? FLAW_BITS :
										 FLAW_CLOCKS;

	return take_other(story, transfer, time);
}

void story_take(struct story *story, const struct transfer *transfer)
{
	double time = transfer->time * story->tick;
	struct screen *screen;
	enum flaw flaw;

	story_wait(story, time);
	flaw = transfer->flaw ?: take_whole(story, transfer, time);
	if (!flaw) {
		story->transfers++;
		return;
	}

	story->skipped[flaw]++;
	for_each_screen(screen, story) {
		screen->doubt = true;
		screen->loss_time = time;
	}
}

/* The capture has come to @time. */
void story_wait(struct story *story, double time)
{
	struct screen *screen;

	if (time - story->read_time > RELEASE_TIME)
		set_keys(story, 0, story->read_time + RELEASE_TIME);
	for_each_screen(screen, story)
		screen_wait(screen, time);
}

/* There is no more to come. */
void story_flush(struct story *story)
{
	struct screen *screen;

	for_each_screen(screen, story)
		screen_end(screen);
}
