// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "census.h"

/* No radio has more addresses in use than this. */
#define MAX_ADDRESSES	12

/* NULL if nothing has been written there, or to too many addresses. */
struct target *census_find(struct census *census, const struct transfer *transfer)
{
	struct target *target;

	for (target = census->targets; target < census->targets + census->num_targets; target++) {
		if (target->ce == transfer->ce && target->address == transfer->address &&
		    target->address_bits == transfer->address_bits)
			return target;
	}

	return NULL;
}

/* Noise must not crowd out a chip, so an address that came once and fits none makes way. */
static struct target *add_target(struct census *census, const struct transfer *transfer)
{
	struct target *target = census->targets + census->num_targets;

	if (census->num_targets < MAX_TARGETS) {
		census->num_targets++;
	} else {
		do {
			if (target-- == census->targets)
				return NULL;
		} while (target->count > 1 || target->model);
	}

	memset(target, 0, sizeof(*target));
	target->ce = transfer->ce;
	target->address_bits = transfer->address_bits;
	target->address = transfer->address;

	return target;
}

/* A host has nothing to say during a read. No display is read at the address of its frames. */
static bool may_be_read(const struct census *census, const struct transfer *transfer)
{
	const struct model *model = census->models->list;
	int i;

	if (transfer->low & transfer->high & WIRE(census->wires->di))
		return false;
	for (i = 0; i < census->models->count; i++, model++) {
		if (model_hears(model, transfer->address_bits, transfer->address))
			return false;
	}

	return true;
}

static bool is_answered(const struct census *census, const struct transfer *transfer)
{
	int wire = may_be_read(census, transfer) ? census_do(census) : -1;

	return wire >= 0 && transfer->low & transfer->high & WIRE(wire);
}

/*
 * Whether it reads from a chip that is not in the table, which shows only by the answer.
 * One of all ones looks like a write of zeros, and a key chip's request like one of all zeros.
 */
bool census_is_read(const struct census *census, const struct transfer *transfer)
{
	int wire = may_be_read(census, transfer) ? census_do(census) : -1;

	if (wire < 0)
		return false;
	if (census->ways[transfer->address] && !is_answered(census, transfer))
		return census->ways[transfer->address] == GOES_TO_HOST;

	return transfer->low & WIRE(wire);
}

void census_add(struct census *census, const struct transfer *transfer)
{
	struct conduct *line = &census->lines[transfer->ce];
	struct target *target;
	bool keys;
	int n;

	census->miscounted += transfer->flaw == FLAW_CLOCKS;
	if (transfer->flaw || transfer->early)
		return;
	census->count++;
	census->addressed |= transfer->address_bits;
	census->exact += transfer->exact;
	census->idle_high += transfer->idle_high;
	census->high |= transfer->high;

	keys = models_read_keys(census->models, transfer);
	if (keys || may_be_read(census, transfer)) {
		for_each_bit(n, transfer->low)
			line->answers[n] += transfer->high & WIRE(n) ? 2 : keys;
	} else {
		line->writes++;
		for_each_bit(n, transfer->low)
			line->low_in_writes[n]++;
	}
	if (is_answered(census, transfer))
		census->ways[transfer->address] = GOES_TO_HOST;
	else if (!may_be_read(census, transfer))
		census->ways[transfer->address] = GOES_TO_CHIP;
	if (keys || census_is_read(census, transfer))
		return;

	target = census_find(census, transfer) ?: add_target(census, transfer);
	if (!target)
		return;
	target_add(target, census->models, &transfer->bits);
	census->miscounted += target_miscounts(target, transfer->bits.len);
}

/*
 * Return whether the transfers look like CCB traffic. On any other bus, some pulses happen to
 * have the form of a transfer, but they follow stray clocks and have ever new addresses and
 * lengths.
 */
bool census_is_ccb(const struct census *census)
{
	unsigned long recognised = 0, repeated = 0;
	const struct target *target;
	const struct shape *shape;

	for (target = census->targets; target < census->targets + census->num_targets; target++) {
		if (target->agrees || (target->model && target->model->given))
			recognised += target->count;
		for (shape = target->shapes; shape < target->shapes + MAX_SHAPES; shape++)
			repeated += shape->count >= 3 ? shape->count : 0;
	}

	return 8 * recognised > census->count ||
	       (census->num_targets <= MAX_ADDRESSES &&
		(4 * census->exact > 3 * census->count || 2 * repeated > census->count));
}

/* The wire that is open during writes and answers reads; or -1. */
int census_do(const struct census *census)
{
	const struct conduct *line = census->lines;
	unsigned long most = 0;
	int ce, n, wire = -1;

	for (ce = 0; ce < census->wires->num_ce; ce++, line++) {
		for_each_bit(n, census->high & ~wires_in_use(census->wires)) {
			if (line->low_in_writes[n] <= line->writes / 8 && line->answers[n] > most) {
				most = line->answers[n];
				wire = n;
			}
		}
	}

	return wire;
}
