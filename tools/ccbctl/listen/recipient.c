// SPDX-License-Identifier: GPL-2.0
/*
 * Collects the payloads that are written to one address, and decides which chip is at that address.
 *
 * - A "recipient" is such an address, and a "payload" is the data of one transfer.
 * - A "model" is a chip together with one frame layout.
 * - A payload "matches" a model if it has the length of one of the model's frames, and the right
 *   values in the bits that are constant in the layout.
 * - A model "fits" if nearly all of the recipient's payloads match it, and no other model matches
 *   clearly more of them.
 * - A payload's "suffix" is its last few bits, where a chip that takes several frames expects the
 *   frame's number.
 */

#include "traffic.h"

/*
 * Add the payload @bits to the statistics for its suffix: its last @width bits, whose value is
 * @suffix. @group holds the statistics for payloads of this length. The caller must already have
 * counted the payload in group->count.
 */
static void add_to_suffix(struct length_group *group, int width, int suffix,
			  const struct bits *bits)
{
	struct bit_stats *stats = &group->by_suffix[width][suffix];
	unsigned long distance = group->count - stats->last;
	int i;

	if (stats->count)
		group->recurrences[width][distance <= NUM_SUFFIXES ? distance : 0]++;
	stats->count++;
	stats->last = group->count;
	stats->example = *bits;
	for (i = 0; i < FRAME_BYTES; i++) {
		stats->zeros[i] |= ~bits->bytes[i];
		stats->ones[i] |= bits->bytes[i];
	}
}

/*
 * Add a payload to the entry of to->groups that holds the statistics for payloads of its length. If
 * no entry has that length yet, clear and reuse the entry with the fewest payloads, which is
 * usually an unused entry.
 */
static void add_to_group(struct recipient *to, const struct bits *bits)
{
	struct length_group *other, *group = to->groups;
	int width, suffix = 0;

	for_each_group(other, to) {
		if (other->len == bits->len ||
		    (group->len != bits->len && other->count < group->count))
			group = other;
	}
	if (group->len != bits->len)
		*group = (struct length_group) { .len = bits->len };
	group->count++;

	for (width = 0; width <= MAX_SUFFIX; width++) {
		add_to_suffix(group, width, suffix, bits);
		suffix |= bit_at(bits->bytes, bits->len - 1 - width) << width;
	}
}

/*
 * Compare a payload with a model, and count the result in @fit. Returns whether the payload has the
 * length of one of the model's frames or instructions.
 */
static bool add_to_fit(struct fit *fit, const struct model *model, const struct bits *bits)
{
	const struct frames *frames = model->frames;
	bool sized = frames ? frames_have_length(frames, bits->len) : lc75710_is_instruction(bits);
	int n = frames ? frames_find(frames, bits) : -1;

	fit->sized += sized;
	if (!frames || model->keeps_last)
		fit->matching += sized;
	else if (n >= 0)
		fit->matching += frames_check(frames, n, bits, fit->wrong);
	if (n >= 0)
		fit->frames |= 1U << n;
	/*
	 * If the chip accepts payloads of any length, count in fit->resized those that are longer
	 * or shorter than its frame. Do not count a shorter payload whose length is a multiple of 8
	 * bits, because such a payload is more likely to be a complete frame of a different chip.
	 */
	if (model->keeps_last)
		fit->resized += bits->len > frames->list[0].len || bits->len % 8;

	return sized;
}

/* Add a payload that was written to the recipient's address. */
void recipient_add(struct recipient *to, const struct models *models, const struct bits *bits)
{
	bool plausible = !(bits->len % 4);
	int i;

	add_to_group(to, bits);
	for (i = 0; i < models->count; i++) {
		if (model_accepts(&models->list[i], to->address_bits, to->address))
			plausible |= add_to_fit(&to->fits[i], &models->list[i], bits);
	}
	to->count++;
	to->ending_in_one += bit_at(bits->bytes, bits->len - 1);
	to->plausible += plausible;
}

/*
 * Return the number of payloads that match one model, whose statistics are in @fit. Returns 0 if
 * too many payloads do not match that model. A few mismatches are allowed, because noise in the
 * capture can cause them. If the sample rate is so low that clock pulses are lost, a payload of the
 * wrong length does not count as a mismatch.
 */
static unsigned long count_matches(const struct recipient *to, const struct fit *fit,
				   const struct traffic *traffic)
{
	unsigned long matches = fit->matching, total = to->plausible, mismatches;

	/*
	 * For a chip that accepts any length, payloads that are longer or shorter than its frame
	 * count as matches too. There are two exceptions:
	 * - The sample rate is low and the payloads vary in length. They have then probably lost
	 *   clock pulses.
	 * - Some payloads end in 0 and others in 1. That bit is then probably a frame number, so
	 *   they are meant for another chip, which takes several frames.
	 */
	if (fit->resized && !(traffic->low_rate && to->groups[1].count) &&
	    (!to->ending_in_one || to->ending_in_one == to->count)) {
		matches += fit->resized;
		total = to->count;
	}
	mismatches = traffic->lossy ? fit->sized - fit->matching : total - matches;

	return matches > mismatches && (mismatches <= 2 || mismatches <= matches / 4) ? matches : 0;
}

/*
 * Return a bit mask of the models that match the most payloads, or nearly as many. If some of these
 * models have exactly the recipient's address, return only those. This rules out, for example, a
 * chip that accepts the address only because it decodes just four of the eight address bits.
 */
static uint64_t find_fitting(const struct recipient *to, const struct traffic *traffic)
{
	unsigned long most = 0, matches[MAX_MODELS];
	uint64_t fitting = 0, same_address = 0;
	int i;

	for (i = 0; i < traffic->models->count; i++) {
		matches[i] = count_matches(to, &to->fits[i], traffic);
		most = MAX(most, matches[i]);
	}
	while (i--) {
		fitting |= (uint64_t)(most && matches[i] >= most - most / 64) << i;
		same_address |= (uint64_t)(traffic->models->list[i].address == to->address) << i;
	}

	return (fitting & same_address) ?: fitting;
}

/*
 * Return whether at least half of the payloads share a length that is plausible for a display
 * chip's frame: 24 bits or more, and a multiple of 4.
 */
static bool has_steady_length(const struct recipient *to)
{
	const struct length_group *group;

	for_each_group(group, to) {
		if (group->count >= 2 && 2 * group->count >= to->count && group->len >= 24)
			return group->len % 4 == 0;
	}

	return false;
}

/*
 * Return a rank that says how good a choice models->list[@n] is for the recipient @to, or 0 if that
 * model is not a candidate. The candidates fall into these classes, best first:
 * - a model that the user has named;
 * - a model that fits, and whose frames all occur in the capture;
 * - any other model that fits;
 * - a model that does not fit, but whose frame layout is only a guess.
 * Within each of the first three classes, a model that matches more payloads ranks higher.
 */
static uint64_t rank_model(const struct recipient *to, const struct traffic *traffic, int n)
{
	const struct model *model = &traffic->models->list[n];
	const struct fit *fit = &to->fits[n];
	bool complete = !model->frames || model->keeps_last ||
			__builtin_popcount(fit->frames) == model->frames->count;

	if (!model_accepts(model, to->address_bits, to->address))
		return 0;
	/*
	 * The top bits of the rank hold the class, so that the class outweighs the number of
	 * matching payloads in the lower bits.
	 */
	if (model->given && (fit->sized || model->address == to->address))
		return 4ULL << 60 | 2 * fit->matching | (model->ce == to->ce);
	if (to->fitting >> n & 1)
		return (2ULL + complete) << 60 | fit->matching;

	/*
	 * The model does not fit the payloads. But if its frame layout is only a guess
	 * (provisional), it may still be the right chip. Give such a model the lowest rank, 1, if
	 * it has this address, few clock pulses were lost, and at least half of the payloads have
	 * the same plausible length.
	 */
	return model->provisional && model->address == to->address && !traffic->lossy &&
	       has_steady_length(to);
}

/* Choose the model that is used to decode the recipient's payloads, and store it in to->model. */
void recipient_identify(struct recipient *to, const struct traffic *traffic)
{
	uint64_t rank, best = 0;
	int i;

	to->fitting = find_fitting(to, traffic);
	to->model = NULL;
	to->agrees = false;
	for (i = 0; i < traffic->models->count; i++) {
		rank = rank_model(to, traffic, i);
		if (rank <= best)
			continue;
		best = rank;
		to->model = &traffic->models->list[i];
		to->fit = &to->fits[i];
		/*
		 * Set to->agrees if enough payloads match the model. For a chip that accepts any
		 * length, also set it if no model fits at all, because that chip could still take
		 * the payloads. Do not assume this if the capture has lost many clock pulses.
		 */
		to->agrees = count_matches(to, to->fit, traffic) ||
			     (to->model->keeps_last && !to->fitting && !traffic->lossy);
	}
}

/*
 * Return whether a payload of @len bits has probably lost or gained clocks. That is assumed if @len
 * is not a multiple of 4, and a length within 3 bits of @len is more than twice as common.
 */
bool is_miscounted(const struct recipient *to, int len)
{
	const struct length_group *group;
	unsigned long count = 0, nearby = 0;

	for_each_group(group, to) {
		if (group->len == len)
			count = group->count;
		else if (group->len > len - 4 && group->len < len + 4)
			nearby = MAX(nearby, group->count);
	}

	return len % 4 && nearby > 2 * count;
}
