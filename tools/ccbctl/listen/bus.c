// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>

#include "bus.h"

#define MIN_BITS	8
/* In clock periods. */
#define PAUSE		32

uint32_t wires_in_use(const struct wires *wires)
{
	uint32_t set = WIRE(wires->cl) | WIRE(wires->di);
	int i;

	for (i = 0; i < wires->num_ce; i++)
		set |= WIRE(wires->ce[i]);

	return set;
}

/* The payload as it was on one wire. */
void transfer_bits(const struct transfer *transfer, int wire, struct bits *bits)
{
	int i;

	*bits = (struct bits) { .len = transfer->bits.len };
	for (i = 0; i < bits->len; i++)
		bits->bytes[i / 8] |= (transfer->levels[i] >> wire & 1) << i % 8;
}

static const struct clock *clock_at(const struct bus *bus, uint64_t n)
{
	return &bus->clocks[n % BUS_CLOCKS];
}

/* The time from the clock before the last @count ahead of a pulse, to what follows it. */
static uint64_t gap_before(const struct bus *bus, const struct pulse *pulse, uint64_t count)
{
	uint64_t first = pulse->rose - count;

	return (count ? clock_at(bus, first)->time : pulse->time) -
	       (first ? clock_at(bus, first - 1)->time : bus->start);
}

/* A host's clock has a beat, however often it is held up; that of a floating wire has none. */
static bool is_steady(const struct bus *bus, uint64_t first)
{
	uint64_t n, period, last = 0, steady = 0;

	for (n = first + 1; n < bus->count; n++, last = period) {
		period = clock_at(bus, n)->time - clock_at(bus, n - 1)->time;
		steady += period > last ? period - last <= last / 2 : last - period <= period / 2;
	}

	return 5 * steady >= 3 * (bus->count - first) + 9;
}

/* Among the @count clocks ahead of a pulse may be noise, or those of devices that are not seen. */
static void find_address(const struct bus *bus, const struct pulse *pulse, uint64_t count,
			 struct transfer *transfer)
{
	uint64_t period = (clock_at(bus, bus->count - 1)->time - clock_at(bus, pulse->rose)->time) /
			  (transfer->bits.len - 1);
	bool calm, first = count == pulse->rose;
	int bits;

	/* CL's move to its idle level. */
	if (first && pulse->idle_high && count <= 9 && count % 4 == 1)
		count--;
	for (bits = 8; bits >= 0 && count != 8 && count != 4; bits -= 4) {
		if (count > (uint64_t)bits && gap_before(bus, pulse, bits) / PAUSE > period)
			count = bits;
	}

	transfer->exact = count <= 8;
	transfer->early = first && count < 8 && gap_before(bus, pulse, count) / PAUSE < period;
	transfer->address_bits = count < 8 ? count : 8;

	/* Only what stands alone, or follows a whole transfer, is spared the question. */
	calm = transfer->exact && (pulse->whole || gap_before(bus, pulse, count) / PAUSE > period);
	if (!calm && !is_steady(bus, pulse->rose - transfer->address_bits))
		transfer->flaw = FLAW_NOISE;
	else if (transfer->address_bits % 4)
		transfer->flaw = first ? FLAW_CUT : FLAW_CLOCKS;
}

static void gather(const struct bus *bus, const struct pulse *pulse, struct transfer *transfer)
{
	uint32_t di = WIRE(bus->wires->di), low = 0, high = 0;
	int i, first = -transfer->address_bits;
	const struct clock *clock;

	for (i = first; i < transfer->bits.len; i++) {
		clock = clock_at(bus, pulse->rose + i);
		low |= ~clock->levels;
		high |= clock->levels;
		if (clock->restless && i > first && i)
			transfer->flaw = FLAW_NOISE;

		if (i < 0) {
			transfer->address |= !!(clock->levels & di) << (8 + i);
			continue;
		}
		transfer->levels[i] = clock->levels;
		transfer->low |= ~clock->levels;
		transfer->high |= clock->levels;
	}

	if (!(low & high & di))
		transfer->flaw = FLAW_NOISE;
	transfer_bits(transfer, bus->wires->di, &transfer->bits);
}

static void read_pulse(const struct bus *bus, const struct pulse *pulse, struct transfer *transfer)
{
	uint64_t from = bus->done > pulse->fell ? bus->done : pulse->fell;
	uint64_t len = bus->count - pulse->rose;

	if (!pulse->seen) {
		transfer->flaw = FLAW_CUT;
	} else if (len < MIN_BITS || len > FRAME_BITS || from > pulse->rose) {
		transfer->flaw = FLAW_NOISE;
	} else {
		transfer->bits.len = len;
		transfer->idle_high = pulse->idle_high;
		find_address(bus, pulse, pulse->rose - from, transfer);
		if (!transfer->flaw)
			gather(bus, pulse, transfer);
	}
}

/* A wire has fallen after some clocks. @before has the levels up to then. */
static void end_pulse(struct bus *bus, int wire, uint64_t time, uint32_t before)
{
	struct wires *wires = bus->wires;
	struct pulse *pulse = &bus->pulses[wire];
	uint32_t selected = before & wires_in_use(wires) & ~(WIRE(wires->cl) | WIRE(wires->di));
	struct transfer transfer;
	int ce = 0;

	while (ce < wires->num_ce && wires->ce[ce] != wire)
		ce++;
	/* DO follows CE while a key is held, and any wire may change during a transfer. */
	if (ce && (selected & ~WIRE(wire) || pulse->rose < bus->done))
		return;

	transfer = (struct transfer) { .time = time, .ce = ce };
	read_pulse(bus, pulse, &transfer);
	pulse->whole = !transfer.flaw;
	if (ce == wires->num_ce) {
		if (!bus->learns || transfer.flaw || !transfer.exact || transfer.early ||
		    transfer.bits.len % 4 || transfer.address_bits + transfer.bits.len < 12)
			return;
		wires->ce[wires->num_ce++] = wire;
	}

	bus->done = bus->count;
	bus->explained += transfer.address_bits + transfer.bits.len;
	bus->take(bus->context, &transfer);
}

static bool keeps_beat(const struct bus *bus, uint64_t time)
{
	uint64_t last = clock_at(bus, bus->count - 1)->time;
	uint64_t period = last - clock_at(bus, bus->count - 2)->time;

	return time - last >= period - period / 4 && time - last <= period + period / 4;
}

/* A clock in the same sample as an edge of CE came before it. */
void bus_take(void *context, struct sample sample)
{
	struct bus *bus = context;
	uint32_t cl = WIRE(bus->wires->cl), di = WIRE(bus->wires->di), before = bus->levels;
	struct pulse *pulse;
	uint32_t changed;
	int n;

	sample.levels ^= bus->wires->inverted;
	changed = bus->started ? sample.levels ^ before : 0;
	if (!bus->started)
		bus->start = sample.time;
	bus->started = true;
	bus->time = sample.time;
	bus->levels = sample.levels;

	bus->di_edges += changed & di && bus->di_edges < 3;
	if (changed & sample.levels & cl) {
		bus->steady += keeps_beat(bus, sample.time);
		bus->clocks[bus->count++ % BUS_CLOCKS] =
			(struct clock) { sample.time, sample.levels, bus->di_edges > 2 };
		bus->di_edges = 0;
	}

	for_each_bit(n, changed & ~(cl | di)) {
		pulse = &bus->pulses[n];
		if (sample.levels & WIRE(n)) {
			pulse->time = sample.time;
			pulse->rose = bus->count;
			pulse->seen = true;
			pulse->idle_high = sample.levels & cl;
		} else if (bus->count > pulse->rose) {
			end_pulse(bus, n, sample.time, before);
			pulse->fell = bus->count;
		}
	}
}

void bus_end(struct bus *bus)
{
	struct transfer transfer = { .time = bus->time, .flaw = FLAW_CUT };
	int wire;

	for (; transfer.ce < bus->wires->num_ce; transfer.ce++) {
		wire = bus->wires->ce[transfer.ce];
		if (bus->levels & WIRE(wire) && bus->count > bus->pulses[wire].rose)
			bus->take(bus->context, &transfer);
	}
}
