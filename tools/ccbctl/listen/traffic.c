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
 * Add an entry for the transfer's address to traffic->recipients, and return the entry. If the list
 * is full, reuse the entry of an address that was written to only once and has no chip identified,
 * since that address was probably noise. Returns NULL if the list is full and has no such entry.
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
 * Return whether a transfer could be a read. It cannot be a read if DI changes during the payload.
 * Nor can it be a read if one of the known display chips accepts writes at the transfer's address,
 * because these chips never use the same address for reading and for writing.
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
 * Return a bit mask that contains only the wire DO, on which a chip would answer @transfer. Returns
 * 0 if DO has not been identified, or if the transfer cannot be a read.
 */
static uint32_t answering_wire(const struct traffic *traffic, const struct transfer *transfer)
{
	int wire = may_be_read(traffic, transfer) ? traffic_do_wire(traffic) : -1;

	return wire < 0 ? 0 : WIRE(wire);
}

/*
 * Return whether a transfer to an unsupported chip is a read, judging by DO during the payload. If
 * DO changes, the transfer is a read.
 *
 * A constant DO is ambiguous. High may be a write, or a read of all ones. Low may be a read of all
 * zeros, or a write while another chip pulls DO low. So if earlier transfers have shown whether
 * this address is read or written, assume the same again. Otherwise, take a low DO as a read and a
 * high DO as a write.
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
		 * This transfer may be a read, so score each wire as a candidate for DO. A wire
		 * gets 2 points if it changed during the payload. It gets 1 point if it stayed low
		 * throughout a read of the keys, as DO does when no key is held.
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

/*
 * Decide anew which chip is at each address. @low_rate is true if the sample rate is so low that
 * the capture may have missed clock pulses.
 */
void traffic_identify(struct traffic *traffic, bool low_rate)
{
	struct recipient *to;

	traffic->low_rate = low_rate;
	traffic->lossy = low_rate && traffic->miscounted > 1 + traffic->count / 16;
	for_each_recipient(to, traffic)
		recipient_identify(to, traffic);
}

/*
 * Return whether the transfers look like CCB traffic. A capture of another kind of bus also yields
 * some transfers by chance, but these have random addresses and lengths, and surplus clock pulses
 * before the address. The traffic counts as CCB in any of three cases:
 * - Over 1/8 of the transfers go to a chip that was recognised, or named by the user.
 * - There are few addresses, and over 3/4 of the transfers have no surplus clock pulses.
 * - There are few addresses, and most payloads have a length that was sent to their address at
 *   least three times.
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
