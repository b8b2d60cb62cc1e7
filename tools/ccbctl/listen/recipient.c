// SPDX-License-Identifier: GPL-2.0
/*
 * Collects the payloads that are written to one address, and decides which chip they fit. A payload
 * is the data of one transfer, and a model is a chip together with one frame layout. A payload
 * matches a model if it has the length of one of the model's frames, and the right values in the
 * bits that are constant in the layout.
 */

#include "traffic.h"

/* Add the group's newest payload, @bits, to the statistics of its suffix of @width bits. */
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
 * Add a payload to the group for its length. If there is no such group yet, the new group replaces
 * the group with the fewest payloads, which is usually an unused group.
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
	 * Count the payloads of another length for a chip that accepts any length. Leave out a
	 * short payload of whole bytes, which is more likely one frame of a different chip.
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
 * Return the number of payloads that match the model of @fit, or 0 if too many payloads do not
 * match. A few mismatches are allowed, because noise in the capture can cause them. If the sample
 * rate is so low that clocks are lost, a payload of the wrong length does not count as a mismatch.
 */
static unsigned long count_matches(const struct recipient *to, const struct fit *fit,
				   const struct traffic *traffic)
{
	unsigned long matches = fit->matching, total = to->plausible, mismatches;

	/*
	 * For a chip that accepts any length, count the payloads of other lengths as matches, with
	 * two exceptions. If the sample rate is low and the lengths vary, lost clocks are the
	 * likelier cause. If the last bit varies, it is probably the frame number of a different
	 * chip.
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
 * Return the models that match the most payloads, or nearly as many, as a bit mask. A chip that
 * decodes only four address bits accepts 16 addresses. Such a chip is left out if a model whose
 * address is exactly the recipient's matches equally well.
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
 * Return the rank of model @n for this recipient, or 0 if the model is not a candidate. The user's
 * choice ranks highest, then a fitting model all of whose frames were seen, then any other fitting
 * model. Within each class, more matching payloads rank higher.
 */
static uint64_t rank_model(const struct recipient *to, const struct traffic *traffic, int n)
{
	const struct model *model = &traffic->models->list[n];
	const struct fit *fit = &to->fits[n];
	bool complete = !model->frames || model->keeps_last ||
			__builtin_popcount(fit->frames) == model->frames->count;

	if (!model_accepts(model, to->address_bits, to->address))
		return 0;
	/* The three classes are numbered in the top bits, to outweigh any count of payloads. */
	if (model->given && (fit->sized || model->address == to->address))
		return 4ULL << 60 | 2 * fit->matching | (model->ce == to->ce);
	if (to->fitting >> n & 1)
		return (2ULL + complete) << 60 | fit->matching;

	/*
	 * A provisional layout is a guess, so the payloads need not match it. Give such a model the
	 * lowest rank, 1, if the address is right and the payloads' length is steady.
	 */
	return model->provisional && model->address == to->address && !traffic->lossy &&
	       has_steady_length(to);
}

/* Choose the model for which the recipient's payloads are decoded. */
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
		 * A chip that accepts payloads of any length counts as fitting even if no payload
		 * has the length of its frame, unless another chip fits or clocks have been lost.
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
