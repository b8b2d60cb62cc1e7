// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>
#include <sys/param.h>

#include "target.h"
#include "tube.h"

/* Once they are all in use, the rarest makes way. */
static struct shape *find_shape(struct target *target, int len)
{
	struct shape *shape, *rarest = target->shapes;

	for (shape = target->shapes; shape < target->shapes + MAX_SHAPES; shape++) {
		if (shape->len == len)
			return shape;
		if (shape->count < rarest->count)
			rarest = shape;
	}
	*rarest = (struct shape) { };

	return rarest;
}

static bool add_fit(struct fit *fit, const struct model *model, const struct bits *bits)
{
	int n;

	if (!model->frames) {
		fit->sized += tube_is_instruction(bits);
		fit->whole = fit->sized;
		return tube_is_instruction(bits);
	}
	if (model->keeps_last) {
		/* Shorter payloads of whole bytes are typical of chips with several frames. */
		n = frames_length(model->frames, 0);
		fit->sized += bits->len == n;
		fit->whole = fit->sized;
		fit->resized += bits->len > n || bits->len % 8;
		fit->frames = 1;
		return false;
	}
	if (!frames_have_length(model->frames, bits->len))
		return false;

	fit->sized++;
	n = frames_find(model->frames, bits);
	if (n >= 0) {
		fit->frames |= 1U << n;
		fit->whole += frames_check(model->frames, n, bits, fit->wrong);
	}

	return true;
}

void target_add(struct target *target, const struct models *models, const struct bits *bits)
{
	bool plausible = !(bits->len % 4);
	int i;

	shape_add(find_shape(target, bits->len), bits);
	for (i = 0; i < models->count; i++) {
		if (model_hears(&models->list[i], target->address_bits, target->address))
			plausible |= add_fit(&target->fits[i], &models->list[i], bits);
	}
	target->count++;
	target->ending_in_one += bit_at(bits->bytes, bits->len - 1);
	target->plausible += plausible;
}

/*
 * Count the payloads that speak for a chip. Payloads of other lengths than the frame's do so
 * only if their last bit never changes, as it would on a chip with several frames, and if lost
 * clocks do not explain their lengths.
 */
static unsigned long count_matches(const struct target *target, const struct fit *fit)
{
	if ((target->low_rate && target->shapes[1].count) ||
	    (target->ending_in_one && target->ending_in_one < target->count))
		return fit->whole;

	return fit->whole + fit->resized;
}

/* A few misfits are damage. Where clocks get lost, other lengths prove nothing. */
static bool is_fit(const struct target *target, const struct fit *fit, bool lossy)
{
	unsigned long matches = count_matches(target, fit);
	unsigned long total = matches > fit->whole ? target->count : target->plausible;
	unsigned long misfits = lossy ? fit->sized - fit->whole : total - matches;

	return matches > misfits && (misfits <= 2 || misfits <= matches / 4);
}

static bool is_complete(const struct model *model, const struct fit *fit)
{
	return !model->frames || __builtin_popcount(fit->frames) == frames_count(model->frames);
}

/* A chip that decodes four bits also hears those for 15 others. */
static bool is_meant(const struct target *target, const struct model *model)
{
	return model->address == target->address;
}

static uint64_t find_fitting(const struct target *target, const struct models *models, bool lossy)
{
	uint64_t fitting = 0, meant = 0;
	unsigned long most = 0, matches[MAX_MODELS] = { };
	int i;

	for (i = 0; i < models->count; i++) {
		if (is_fit(target, &target->fits[i], lossy))
			matches[i] = count_matches(target, &target->fits[i]);
		most = MAX(most, matches[i]);
	}
	for (i = 0; i < models->count; i++) {
		if (!matches[i] || matches[i] < most - most / 64)
			continue;
		fitting |= 1ULL << i;
		meant |= (uint64_t)is_meant(target, &models->list[i]) << i;
	}

	return meant ?: fitting;
}

/* Return whether most payloads have one length, which a display chip's frames could have. */
static bool has_steady_length(const struct target *target)
{
	const struct shape *shape;

	for (shape = target->shapes; shape < target->shapes + MAX_SHAPES; shape++) {
		if (shape->count >= 2 && 2 * shape->count >= target->count && shape->len >= 24)
			return shape->len % 4 == 0;
	}

	return false;
}

/* How strong a model's claim is; 0 for none. */
static uint64_t claim(const struct target *target, const struct model *model, int n, bool lossy)
{
	const struct fit *fit = &target->fits[n];
	bool fits = target->fitting >> n & 1;

	if (!model_hears(model, target->address_bits, target->address))
		return 0;
	if (model->given && (fit->sized || is_meant(target, model)))
		return 4ULL << 60 | 2 * fit->whole | (model->ce == target->ce);
	if (fits)
		return (2ULL + is_complete(model, fit)) << 60 | fit->whole;

	/* A provisional layout may be wrong, so the address and a steady length are enough. */
	return model_is_provisional(model) && is_meant(target, model) && !lossy &&
	       has_steady_length(target);
}

void target_judge(struct target *target, const struct models *models, bool lossy)
{
	uint64_t strength, best = 0;
	int i;

	target->fitting = find_fitting(target, models, lossy);
	target->model = NULL;
	target->agrees = false;
	for (i = 0; i < models->count; i++) {
		strength = claim(target, &models->list[i], i, lossy);
		if (strength <= best)
			continue;
		best = strength;
		target->model = &models->list[i];
		target->fit = &target->fits[i];
		target->agrees = is_fit(target, target->fit, lossy) ||
				 (target->model->keeps_last && !target->fitting && !lossy);
	}
}

/* Whether this length is a more common one with a clock or two too many, or too few. */
bool target_miscounts(const struct target *target, int len)
{
	const struct shape *shape, *end = target->shapes + MAX_SHAPES;
	unsigned long count = 0;

	for (shape = target->shapes; shape < end; shape++)
		count += shape->len == len ? shape->count : 0;
	for (shape = target->shapes; len % 4 && shape < end; shape++) {
		if (shape->len > len - 4 && shape->len < len + 4 && shape->count > 2 * count)
			return true;
	}

	return false;
}
