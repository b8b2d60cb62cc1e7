// SPDX-License-Identifier: GPL-2.0
/*
 * Turns samples into transfers, after removing glitches from them. A clock is a rising edge of CL,
 * and clocks are numbered from the start of the capture. A pulse is a time for which a wire is
 * high. In a transfer, the clocks during a pulse of CE carry the payload, and the 0, 4 or 8 clocks
 * before the pulse carry the address.
 */

#include "transfers.h"

/* A payload with fewer bits than this is treated as noise. */
#define MIN_BITS	8
/*
 * A gap between two clocks counts as a pause if it lasts for more than this many periods of CL. The
 * clocks before a pause are not part of an address that follows the pause.
 */
#define PAUSE		32

/* Return the set of wires that are CL, DI or a CE line. */
uint32_t wires_in_use(const struct wires *wires)
{
	uint32_t set = WIRE(wires->cl) | WIRE(wires->di);
	int i;

	for (i = 0; i < wires->num_ce; i++)
		set |= WIRE(wires->ce[i]);

	return set;
}

/* Fill in @bits with the levels that @wire had at the clocks of the payload. */
void transfer_bits(const struct transfer *transfer, int wire, struct bits *bits)
{
	int i;

	*bits = (struct bits) { .len = transfer->bits.len };
	for (i = 0; i < bits->len; i++)
		bits->bytes[i / 8] |= (transfer->levels[i] >> wire & 1) << i % 8;
}

static const struct clock *clock_at(const struct decoder *decoder, uint64_t n)
{
	return &decoder->clocks[n % KEPT_CLOCKS];
}

/*
 * Return the length, in ticks, of the gap in CL that precedes the last @count clocks before @pulse.
 * For example, a @count of 8 gives the gap before an 8-bit address. A @count of 0 gives the time
 * from the last clock before @pulse to the start of @pulse.
 */
static uint64_t gap_before(const struct decoder *decoder, const struct pulse *pulse, uint64_t count)
{
	uint64_t first = pulse->rose - count;

	return (count ? clock_at(decoder, first)->time : pulse->time) -
	       (first ? clock_at(decoder, first - 1)->time : decoder->start);
}

/*
 * Return whether CL has run steadily from clock number @first on, which means that most periods are
 * within 50% of the previous period. A host's clock passes this test, even if the host is often
 * interrupted, but noise does not.
 */
static bool is_steady(const struct decoder *decoder, uint64_t first)
{
	uint64_t n, period, last = 0, steady = 0;

	for (n = first + 1; n < decoder->count; n++, last = period) {
		period = clock_at(decoder, n)->time - clock_at(decoder, n - 1)->time;
		steady += period > last ? period - last <= last / 2 : last - period <= period / 2;
	}

	/*
	 * Require the number of steady periods to be at least 60% of the number of clocks, plus
	 * 1.8. The added constant keeps a short burst of noise from passing the test by chance.
	 */
	return 5 * steady >= 3 * (decoder->count - first) + 9;
}

/*
 * Decide how many of the @count clocks before the CE pulse @pulse carry the address, and store that
 * number in transfer->address_bits. Any clocks before the address are noise, or belong to a chip
 * whose CE line was not recorded. Sets transfer->flaw if the clocks are irregular, or if the
 * address does not have 0, 4 or 8 bits.
 */
static void find_address(const struct decoder *decoder, const struct pulse *pulse, uint64_t count,
			 struct transfer *transfer)
{
	uint64_t end = clock_at(decoder, decoder->count - 1)->time;
	uint64_t period = (end - clock_at(decoder, pulse->rose)->time) / (transfer->bits.len - 1);
	bool trusted, first = count == pulse->rose;
	int bits;

	/*
	 * At the start of the capture, CL may rise once just to reach its idle level, and that edge
	 * is not an address bit. So if CL idles high and the capture has had one clock more than an
	 * address needs (0, 4 or 8), ignore the first clock.
	 */
	if (first && pulse->idle_high && count <= 9 && count % 4 == 1)
		count--;
	/*
	 * If there are exactly 4 or 8 clocks, they are the address. Otherwise look for a pause in
	 * CL that is followed by exactly 8, 4 or 0 clocks before CE rises. Only the clocks after
	 * that pause are the address.
	 */
	for (bits = 8; bits >= 0 && count != 8 && count != 4; bits -= 4) {
		if (count > (uint64_t)bits && gap_before(decoder, pulse, bits) / PAUSE > period)
			count = bits;
	}

	transfer->exact = count <= 8;
	transfer->early = first && count < 8 && gap_before(decoder, pulse, count) / PAUSE < period;
	transfer->address_bits = MIN(count, 8);

	/*
	 * Treat the transfer as noise if the period of CL is irregular. Skip this test if the
	 * address directly follows a pause or a valid transfer, because noise is unlikely to begin
	 * at exactly such a point.
	 */
	trusted = transfer->exact &&
		  (pulse->was_valid || gap_before(decoder, pulse, count) / PAUSE > period);
	if (!trusted && !is_steady(decoder, pulse->rose - transfer->address_bits))
		transfer->flaw = FLAW_NOISE;
	else if (transfer->address_bits % 4)
		transfer->flaw = first ? FLAW_CUT : FLAW_CLOCKS;
}

/*
 * Read the address and the payload from DI. @rose is the number of the payload's first clock. Mark
 * the transfer as noise if DI has the same level at every clock, or if DI changes more than twice
 * between two clocks of the address or of the payload.
 */
static void read_bits(const struct decoder *decoder, uint64_t rose, struct transfer *transfer)
{
	uint32_t di = WIRE(decoder->wires->di), changed = 0;
	int i, first = -transfer->address_bits;
	const struct clock *clock;

	for (i = first; i < transfer->bits.len; i++) {
		clock = clock_at(decoder, rose + i);
		changed |= clock->levels ^ clock_at(decoder, rose)->levels;
		if (clock->noisy && i > first && i)
			transfer->flaw = FLAW_NOISE;

		if (i < 0) {
			transfer->address |= !!(clock->levels & di) << (8 + i);
			continue;
		}
		transfer->levels[i] = clock->levels;
		transfer->low |= ~clock->levels;
		transfer->high |= clock->levels;
	}

	if (!(changed & di))
		transfer->flaw = FLAW_NOISE;
	transfer_bits(transfer, decoder->wires->di, &transfer->bits);
}

/* Decode the transfer during a pulse that has just ended, assuming that its wire is a CE line. */
static void read_pulse(const struct decoder *decoder, const struct pulse *pulse,
		       struct transfer *transfer)
{
	/*
	 * The address can begin no earlier than clock number @from: it must follow both the last
	 * transfer on any CE line and the previous pulse of this wire.
	 */
	uint64_t from = MAX(decoder->done, pulse->fell);
	uint64_t len = decoder->count - pulse->rose;

	if (!pulse->seen) {
		transfer->flaw = FLAW_CUT;
	} else if (len < MIN_BITS || len > FRAME_BITS || from > pulse->rose) {
		transfer->flaw = FLAW_NOISE;
	} else {
		transfer->bits.len = len;
		transfer->idle_high = pulse->idle_high;
		find_address(decoder, pulse, pulse->rose - from, transfer);
		if (!transfer->flaw)
			read_bits(decoder, pulse->rose, transfer);
	}
}

/*
 * Handle the fall of a wire that was high for at least one clock. If the wire is a CE line, or
 * behaves like one, report the transfer. @before has the levels just before the fall.
 */
static void end_pulse(struct decoder *decoder, int wire, uint64_t time, uint32_t before)
{
	struct wires *wires = decoder->wires;
	struct pulse *pulse = &decoder->pulses[wire];
	uint32_t selected = before & wires_in_use(wires) & ~(WIRE(wires->cl) | WIRE(wires->di));
	struct transfer transfer;
	int ce = 0;

	while (ce < wires->num_ce && wires->ce[ce] != wire)
		ce++;
	/*
	 * Ignore a pulse that overlaps a transfer on another CE line. Otherwise DO, which goes high
	 * and low while the keys are read, could be mistaken for a CE line. The pulses of
	 * wires->ce[0] are never ignored, because search_wires() has established that this wire is
	 * a CE line.
	 */
	if (ce && (selected & ~WIRE(wire) || pulse->rose < decoder->done))
		return;

	transfer = (struct transfer) { .time = time, .ce = ce };
	read_pulse(decoder, pulse, &transfer);
	pulse->was_valid = !transfer.flaw;
	/*
	 * If the wire is not yet known as a CE line, add it to the CE lines only if its pulse
	 * decodes as a valid transfer. The payload must have a plausible length, and there must be
	 * no extra clocks before the address.
	 */
	if (ce == wires->num_ce) {
		if (!decoder->finds_ce || transfer.flaw || !transfer.exact || transfer.early ||
		    transfer.bits.len % 4 || transfer.address_bits + transfer.bits.len < 12)
			return;
		wires->ce[wires->num_ce++] = wire;
	}

	decoder->done = decoder->count;
	decoder->explained += transfer.address_bits + transfer.bits.len;
	decoder->take(decoder->context, &transfer);
}

/*
 * Return whether the time from the last clock to a new clock at @time is within 25% of the time
 * between the last two clocks.
 */
static bool keeps_period(const struct decoder *decoder, uint64_t time)
{
	uint64_t last = clock_at(decoder, decoder->count - 1)->time;
	uint64_t period = last - clock_at(decoder, decoder->count - 2)->time;

	return time - last >= period - period / 4 && time - last <= period + period / 4;
}

/*
 * Handle a sample that has passed the glitch filter. If a clock and an edge of CE are in the same
 * sample, the clock is taken to have come before the edge of CE.
 */
static void take_filtered(struct decoder *decoder, struct sample sample)
{
	uint32_t cl = WIRE(decoder->wires->cl), di = WIRE(decoder->wires->di);
	struct pulse *pulse;
	uint32_t changed, before = decoder->levels;
	int n;

	changed = decoder->started ? sample.levels ^ before : 0;
	if (!decoder->started)
		decoder->start = sample.time;
	decoder->started = true;
	decoder->time = sample.time;
	decoder->levels = sample.levels;

	decoder->di_edges += changed & di && decoder->di_edges < 3;
	if (changed & sample.levels & cl) {
		decoder->steady += keeps_period(decoder, sample.time);
		decoder->clocks[decoder->count++ % KEPT_CLOCKS] =
			(struct clock) { sample.time, sample.levels, decoder->di_edges > 2 };
		decoder->di_edges = 0;
	}

	for_each_bit(n, changed & ~(cl | di)) {
		pulse = &decoder->pulses[n];
		if (sample.levels & WIRE(n)) {
			pulse->time = sample.time;
			pulse->rose = decoder->count;
			pulse->seen = true;
			pulse->idle_high = sample.levels & cl;
		} else if (decoder->count > pulse->rose) {
			end_pulse(decoder, n, sample.time, before);
			pulse->fell = decoder->count;
		}
	}
}

/*
 * Pass the edges that the glitch filter holds back (decoder->pending) to take_filtered(), oldest
 * first. An edge is passed on only if it is more than wires->glitch ticks old at the time @now. A
 * younger edge may still turn out to be the start of a glitch.
 */
static void release(struct decoder *decoder, uint64_t now)
{
	uint64_t oldest;
	uint32_t edges;
	int n;

	while (decoder->pending) {
		oldest = UINT64_MAX;
		for_each_bit(n, decoder->pending)
			oldest = MIN(oldest, decoder->since[n]);
		if (now - oldest <= decoder->wires->glitch && now != UINT64_MAX)
			return;

		edges = 0;
		for_each_bit(n, decoder->pending)
			edges |= decoder->since[n] == oldest ? WIRE(n) : 0;
		decoder->pending &= ~edges;
		take_filtered(decoder, (struct sample) { oldest, decoder->levels ^ edges });
	}
}

/* Take the next sample. Its edges are held back until they are known not to be glitches. */
void decoder_take(struct decoder *decoder, struct sample sample)
{
	uint32_t changed;
	int n;

	sample.levels ^= decoder->wires->inverted;
	if (!decoder->started || !decoder->wires->glitch) {
		take_filtered(decoder, sample);
		return;
	}

	release(decoder, sample.time);
	changed = sample.levels ^ decoder->levels ^ decoder->pending;
	decoder->glitches += !!(changed & decoder->pending & wires_in_use(decoder->wires));
	decoder->pending ^= changed;
	for_each_bit(n, changed)
		decoder->since[n] = sample.time;
}

/* Pass on all edges that the glitch filter holds, because no further sample is expected soon. */
void decoder_flush(struct decoder *decoder)
{
	release(decoder, UINT64_MAX);
}

/* Report each transfer that is still in progress at the end of the capture as cut off. */
void decoder_end(struct decoder *decoder)
{
	struct transfer transfer = { .time = decoder->time, .flaw = FLAW_CUT };
	int wire;

	for (; transfer.ce < decoder->wires->num_ce; transfer.ce++) {
		wire = decoder->wires->ce[transfer.ce];
		if (decoder->levels & WIRE(wire) && decoder->count > decoder->pulses[wire].rose)
			decoder->take(decoder->context, &transfer);
	}
}
