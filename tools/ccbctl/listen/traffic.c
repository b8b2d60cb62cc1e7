// SPDX-License-Identifier: GPL-2.0
/*
 * Sorts transfers into reads and writes, finds the wire DO, and judges whether the bus is CCB. A
 * recipient is an address to which data is written, and a model is a chip that the data may fit.
 */

#include "traffic.h"

/* A bus with more addresses than this is unlikely to be CCB; radios use fewer. */
#define MAX_ADDRESSES	12

/* Return the recipient of a transfer, or NULL if none is recorded for its address and CE line. */
struct recipient *traffic_find(struct traffic *traffic, const struct transfer *transfer)
{
	struct recipient *to;

	for_each_recipient(to, traffic) {
		if (to->ce == transfer->ce && to->address == transfer->address &&
		    to->address_bits == transfer->address_bits)
			return to;
	}

	return NULL;
}

/*
 * Add a recipient for a transfer's address, and return it. If the list is full, replace a recipient
 * that was seen only once and fits no chip, since its address was probably noise. Returns NULL if
 * the list is full and has no such recipient.
 */
static struct recipient *add_recipient(struct traffic *traffic, const struct transfer *transfer)
{
	struct recipient *to = traffic->recipients + traffic->num_recipients;

	if (traffic->num_recipients < MAX_RECIPIENTS) {
		traffic->num_recipients++;
	} else {
		do {
			if (to-- == traffic->recipients)
				return NULL;
		} while (to->count > 1 || to->model);
	}

	*to = (struct recipient) { .ce = transfer->ce, .address_bits = transfer->address_bits,
				   .address = transfer->address };

	return to;
}

/*
 * Return whether a transfer could be a read. DI is constant during a read, and no display chip is
 * read at the address to which its frames are written.
 */
static bool may_be_read(const struct traffic *traffic, const struct transfer *transfer)
{
	const struct model *model = traffic->models->list;
	int i;

	if (transfer->low & transfer->high & WIRE(traffic->wires->di))
		return false;
	for (i = 0; i < traffic->models->count; i++, model++) {
		if (model_accepts(model, transfer->address_bits, transfer->address))
			return false;
	}

	return true;
}

/*
 * Return the wire that would carry the chip's answer to @transfer, which is DO, as a bit mask.
 * Returns 0 if DO has not been found, or if the transfer cannot be a read.
 */
static uint32_t answering_wire(const struct traffic *traffic, const struct transfer *transfer)
{
	int wire = may_be_read(traffic, transfer) ? traffic_do_wire(traffic) : -1;

	return wire < 0 ? 0 : WIRE(wire);
}

/*
 * Return whether a transfer to an unsupported chip is a read. If DO changes during the payload, the
 * transfer is a read. If DO stays high, it may be a write or a read of all ones. If DO stays low,
 * it may be a read of all zeros, or a write while another chip pulls DO low. In these two cases,
 * use the direction of earlier transfers to the address; if there were none, a low DO means a read.
 */
bool traffic_is_read(const struct traffic *traffic, const struct transfer *transfer)
{
	uint32_t wire = answering_wire(traffic, transfer);

	if (traffic->directions[transfer->address] && wire & ~(transfer->low & transfer->high))
		return traffic->directions[transfer->address] == DIRECTION_READ;

	return transfer->low & wire;
}

/* Add a transfer to the statistics. */
void traffic_add(struct traffic *traffic, const struct transfer *transfer)
{
	struct do_stats *line = &traffic->lines[transfer->ce];
	struct recipient *to;
	bool keys;
	int n;

	traffic->miscounted += transfer->flaw == FLAW_CLOCKS;
	if (transfer->flaw || transfer->early)
		return;
	traffic->count++;
	traffic->addressed |= transfer->address_bits;
	traffic->exact += transfer->exact;
	traffic->idle_high += transfer->idle_high;
	traffic->high |= transfer->high;

	keys = models_read_keys(traffic->models, transfer);
	if (keys || may_be_read(traffic, transfer)) {
		/*
		 * Score each wire as a candidate for DO. Add 2 if the wire changed during the
		 * payload. Add 1 if it stayed low while keys were read, which is the answer when no
		 * key is held.
		 */
		for_each_bit(n, transfer->low)
			line->answers[n] += transfer->high & WIRE(n) ? 2 : keys;
	} else {
		line->writes++;
		for_each_bit(n, transfer->low)
			line->low_in_writes[n]++;
	}
	if (transfer->low & transfer->high & answering_wire(traffic, transfer))
		traffic->directions[transfer->address] = DIRECTION_READ;
	else if (!may_be_read(traffic, transfer))
		traffic->directions[transfer->address] = DIRECTION_WRITE;
	if (keys || traffic_is_read(traffic, transfer))
		return;

	to = traffic_find(traffic, transfer) ?: add_recipient(traffic, transfer);
	if (!to)
		return;
	recipient_add(to, traffic->models, &transfer->bits);
	traffic->miscounted += is_miscounted(to, transfer->bits.len);
}

/* Decide anew which chip is at each address. @low_rate says that clocks may have been lost. */
void traffic_identify(struct traffic *traffic, bool low_rate)
{
	struct recipient *to;

	traffic->low_rate = low_rate;
	traffic->lossy = low_rate && traffic->miscounted > 1 + traffic->count / 16;
	for_each_recipient(to, traffic)
		recipient_identify(to, traffic);
}

/*
 * Return whether the transfers look like CCB traffic. On other buses, some pulses have the form of
 * a transfer by chance, but their addresses and lengths are random and extra clocks precede them.
 * So accept the bus if over 1/8 of the transfers go to a recognised chip. Otherwise there must be
 * few addresses, and most transfers must either have no extra clocks or have a length that occurs
 * repeatedly.
 */
bool traffic_is_ccb(const struct traffic *traffic)
{
	unsigned long recognised = 0, repeated = 0;
	const struct recipient *to;
	const struct length_group *group;

	for_each_recipient(to, traffic) {
		if (to->agrees || (to->model && to->model->given))
			recognised += to->count;
		for_each_group(group, to)
			repeated += group->count >= 3 ? group->count : 0;
	}

	return 8 * recognised > traffic->count ||
	       (traffic->num_recipients <= MAX_ADDRESSES &&
		(4 * traffic->exact > 3 * traffic->count || 2 * repeated > traffic->count));
}

/*
 * Return the wire that behaves most like DO, or -1. DO is high during writes, and carries data in
 * reads.
 */
int traffic_do_wire(const struct traffic *traffic)
{
	const struct do_stats *line = traffic->lines;
	unsigned long most = 0;
	int ce, n, wire = -1;

	for (ce = 0; ce < traffic->wires->num_ce; ce++, line++) {
		for_each_bit(n, traffic->high & ~wires_in_use(traffic->wires)) {
			if (line->low_in_writes[n] <= line->writes / 8 && line->answers[n] > most) {
				most = line->answers[n];
				wire = n;
			}
		}
	}

	return wire;
}
