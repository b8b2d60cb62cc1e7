// SPDX-License-Identifier: GPL-2.0
/*
 * Examines a capture's wires: whether they were sampled fast enough, and which are CL, DI and CE.
 * The search first ranks all pairs of wires as CL and CE, by counting clocks. It then decodes the
 * best pairs with each other wire as DI, and picks the wires that give the most plausible
 * transfers.
 *
 * A clock is a rising edge of CL, a gap is the time between two changes on any wires, and a glitch
 * is a pulse that is too short to be real. Times are in ticks, the capture's unit of time.
 */

#include <math.h>

#include "../driver/chips.h"
#include "transfers.h"

/*
 * Return the analyser's sample period, in ticks. If the file does not state the sample rate, return
 * the shortest gap between two changes instead. That gap may be longer than the true period, but it
 * equals the period in the case that matters, which is a sample rate that is too low for the bus.
 */
double rate_period(const struct rate *rate)
{
	return rate->stated ?: rate->shortest;
}

/* Update the pulse counts and the estimate of the sample period with the next sample. */
void rate_take(struct rate *rate, struct sample sample)
{
	uint64_t gap = sample.time - rate->last.time;
	uint32_t changed = rate->started ? sample.levels ^ rate->last.levels : 0;
	int n;

	if (changed && gap && (!rate->shortest || gap < rate->shortest)) {
		/*
		 * If the new gap is much shorter than the sample period that was estimated so far,
		 * then the pulses that were counted as lasting one sample period really lasted
		 * longer. Reset those counts.
		 */
		for (n = 0; !rate->stated && 1.5 * gap < rate->shortest && n < MAX_WIRES; n++)
			rate->wires[n].single = 0;
		rate->rounded = gap + 1 == rate->shortest;
		rate->off_grid &= 1.5 * gap >= rate->shortest;
		rate->inexact = false;
		rate->shortest = gap;
	}
	if (changed && gap && !rate->stated) {
		rate->rounded |= gap == rate->shortest + 1;
		rate->inexact |= gap % rate->shortest != 0;
		/*
		 * Check whether the gap is a multiple of the estimated sample period. The file's
		 * times may be rounded to whole ticks, so allow an error of one tick, plus one tick
		 * for each sample period in the gap.
		 */
		rate->off_grid |= fabs(remainder(gap, rate->shortest)) > 1 + gap / rate->shortest;
	}

	for_each_bit(n, changed) {
		rate->wires[n].pulses++;
		if (sample.time - rate->wires[n].since < 1.5 * rate_period(rate))
			rate->wires[n].single++;
		rate->wires[n].since = sample.time;
	}
	rate->started = true;
	rate->last = sample;
}

/*
 * Return whether any wire in the set @wires was sampled too slowly. This is assumed if many of the
 * wire's pulses last for only one sample period, because still shorter pulses have then probably
 * been missed. A few such pulses prove nothing, since they may be glitches.
 */
bool rate_is_low(const struct rate *rate, uint32_t wires)
{
	int n;

	/*
	 * Every gap between changes is a multiple of the true sample period. So if some gap is not
	 * a multiple of the shortest gap, the true period must be shorter than the shortest gap. No
	 * pulse has then lasted for only one sample period, and the rate is high enough.
	 */
	if (rate->off_grid || (rate->inexact && !rate->rounded))
		return false;
	for_each_bit(n, wires) {
		if (rate->wires[n].single >= 8 && rate->wires[n].single > rate->wires[n].pulses / 8)
			return true;
	}

	return false;
}

/*
 * How many pairs of wires are tried as CL and CE by decoding the samples. The search tries the
 * pairs that count_clocks() scores highest.
 */
#define MAX_PAIRS	6

/* A candidate for the wires CL and CE. */
struct wire_pair {
	int cl, ce;
	/* CE is low during payloads. */
	bool inverted;
	/* The higher this is, the more the pulses of CE look like transfers. */
	uint64_t score;
};

/* One choice of wires for CL, DI and CE, and how plausible the transfers decoded with it are. */
struct rating {
	struct wires wires;
	/* The sum of the points that assess_transfer() gives to each plausible transfer. */
	int evidence;
	/*
	 * The sum, over all transfers, of the points from assess_transfer() times the transfer's
	 * number of bits. The choice of wires with the highest @score wins.
	 */
	uint64_t score;
	/* The numbers of valid and of invalid transfers. */
	int valid, invalid;
	/* The number of transfers to the 8-bit address of a supported chip. */
	int known;
	/*
	 * The number of transfers to the address of a supported chip whose frame layout is
	 * confirmed by a datasheet.
	 */
	int confirmed;
	/*
	 * The length of the latest payload to each address, indexed by the address. lengths[256] is
	 * for transfers that have no address.
	 */
	uint16_t lengths[257];
};

/* Return the set of wires that change in sample @i, which must not be the first. */
static uint32_t changes_at(const struct excerpt *excerpt, size_t i)
{
	return excerpt->samples[i].levels ^ excerpt->samples[i - 1].levels;
}

/*
 * Assuming that the wire @cl is CL, score each other wire as a candidate for CE. The result for
 * wire n is stored in @pairs[n]. A pulse of the wire adds to the score if it contains as many
 * clocks as a payload could have. The pulse adds far more if it also follows an address, that is,
 * if 0, 4 or 8 clocks (or one more) came since the wire's previous pulse.
 */
static void count_clocks(const struct excerpt *excerpt, int cl, bool inverted,
			 struct wire_pair *pairs)
{
	uint64_t clocks = 0, rose[MAX_WIRES] = { }, fell[MAX_WIRES] = { }, head, len;
	uint32_t levels;
	size_t i;
	int n;

	for (i = 1; i < excerpt->count; i++) {
		levels = excerpt->samples[i].levels;
		clocks += !!(changes_at(excerpt, i) & levels & WIRE(cl));
		for_each_bit(n, changes_at(excerpt, i) & ~WIRE(cl)) {
			if (!(levels & WIRE(n)) == inverted) {
				rose[n] = clocks;
				continue;
			}
			head = rose[n] - fell[n];
			len = clocks - rose[n];
			fell[n] = clocks;
			/*
			 * Allow three times the longest payload, because a CL that rings (bounces
			 * at its edges) gives three clocks for each real one.
			 */
			if (len < 8 || len > 3 * FRAME_BITS)
				continue;
			pairs[n] = (struct wire_pair) { cl, n, inverted, pairs[n].score };
			pairs[n].score += head <= 9 && head % 4 <= 1 ? 16 * len : 8;
		}
	}
}

/* Order pairs for qsort(), with the highest score first. */
static int compare_pairs(const void *a, const void *b)
{
	const struct wire_pair *x = a, *y = b;

	return (x->score < y->score) - (x->score > y->score) ?: x->cl - y->cl ?: x->ce - y->ce;
}

static int compare_widths(const void *a, const void *b)
{
	const uint64_t *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

/*
 * Return the width, in ticks, up to which a pulse is ignored as a glitch. The limit is 2.5 sample
 * periods or the shortest pulse that a chip accepts, whichever is longer.
 *
 * The limit is then capped at a sixth of the typical width of CL's pulses. The cap keeps real
 * clocks from being ignored if the host later speeds up CL, as a Toyota radio does when it reads
 * its keys.
 */
static uint64_t glitch_limit(const struct excerpt *excerpt, const struct wire_pair *pair)
{
	uint64_t widths[512], next = 0, time;
	size_t i, count = 0;

	for (i = excerpt->count - 1; i && count < ARRAY_SIZE(widths); i--) {
		if (!(changes_at(excerpt, i) & WIRE(pair->cl)))
			continue;
		time = excerpt->samples[i].time;
		if (next && !(excerpt->samples[i].levels & WIRE(pair->ce)) == pair->inverted)
			widths[count++] = next - time;
		next = time;
	}
	qsort(widths, count, sizeof(*widths), compare_widths);

	/*
	 * Find the typical width of CL's pulses in the sorted array @widths. First skip the very
	 * short pulses that come from ringing (bouncing edges). Of the remaining pulses, half are
	 * high and half are low, and one kind may be shorter than the other. Use the median of the
	 * shorter kind, which is a quarter of the way through the remaining pulses.
	 */
	for (i = 0; i < count && 4.0 * widths[i] < widths[count * 3 / 4] &&
	     widths[i] < fmax(1.5 * excerpt->period, excerpt->min_pulse); i++)
		;

	return count ? fmin(widths[i + (count - i) / 4] / 6.0,
			    fmax(2.5 * excerpt->period, excerpt->min_pulse)) : 0;
}

/* Return a supported chip that is written or read at @address, or NULL. */
static const struct chip_type *chip_at(uint8_t address)
{
	const struct chip_type *type;

	for (type = chip_types(); type->name; type++) {
		if (type->address == address || type->read_address == address)
			return type;
	}

	return NULL;
}

/*
 * Add a transfer to the struct rating in @context. The transfer earns points for rating->evidence,
 * which are the sum of:
 * - 1 if no surplus clocks precede its address, and its payload is a multiple of 4 bits long;
 * - 2 if its payload is as long as the previous payload to the same address;
 * - 4 if no surplus clocks precede its address, and a supported chip has that address.
 */
static void assess_transfer(void *context, const struct transfer *transfer)
{
	struct rating *rating = context;
	int bits = transfer->address_bits, evidence;
	uint16_t *length = &rating->lengths[bits ? transfer->address : 256];

	/*
	 * Count the transfer as invalid if it has a flaw. FLAW_CUT does not count, because it only
	 * means that the capture began or ended during the transfer. A payload of an impossible
	 * length is invalid too. The length must be a multiple of 4 bits, or one bit more, because
	 * a read of the keys may have an extra clock.
	 */
	rating->invalid += transfer->flaw ? transfer->flaw != FLAW_CUT : transfer->bits.len % 4 > 1;
	/*
	 * Give no points to a flawed transfer. Give none for the addresses 0x00 and 0xff either,
	 * because any wire that stays low or high yields these addresses when it is tried as DI.
	 */
	if (transfer->flaw || (bits && !transfer->address) || transfer->address == 0xff)
		return;

	evidence = (transfer->exact && !(transfer->bits.len % 4)) +
		   2 * (*length == transfer->bits.len);
	if (transfer->exact && bits && chip_at(transfer->address)) {
		evidence += 4;
		rating->known += bits == 8;
		rating->confirmed += !chip_at(transfer->address)->provisional;
	}
	*length = transfer->bits.len;
	rating->valid++;
	rating->evidence += evidence;
	rating->score += evidence * (bits + transfer->bits.len);
}

/*
 * Decode the samples in @excerpt with @wires as CL, DI and CE, and rate the resulting transfers. If
 * the rating has a higher score than @best, store the rating in @best.
 */
static void try_wires(const struct excerpt *excerpt, struct wires *wires, struct rating *best)
{
	struct rating rating = { .wires = *wires };
	struct decoder decoder = { .wires = wires, .take = assess_transfer, .context = &rating };
	uint32_t used = wires_in_use(wires);
	struct sample sample;
	size_t i;

	for (i = 0; i < excerpt->count; i++) {
		sample = excerpt->samples[i];
		sample.levels &= used;
		if (!i || changes_at(excerpt, i) & used)
			decoder_take(&decoder, sample);
	}
	decoder_flush(&decoder);

	if (rating.score > best->score)
		*best = rating;
}

/*
 * Rate @pair as CL and CE, once with each other wire in the set @active as DI. Pulses of up to
 * @glitch ticks are ignored. @best is replaced whenever a rating has a higher score.
 */
static void try_pair(const struct excerpt *excerpt, const struct wire_pair *pair, uint32_t active,
		     uint64_t glitch, struct rating *best)
{
	struct wires wires = { .cl = pair->cl, .num_ce = 1, .ce = { pair->ce }, .glitch = glitch };

	wires.inverted = pair->inverted ? WIRE(pair->ce) : 0;
	for_each_bit(wires.di, active & ~(WIRE(pair->cl) | WIRE(pair->ce)))
		try_wires(excerpt, &wires, best);
}

/* Return the best choice of CL, DI and CE, assuming that CE is active low if @inverted is true. */
static struct rating try_pairs(const struct excerpt *excerpt, bool inverted)
{
	struct wire_pair pairs[MAX_WIRES * MAX_WIRES] = { };
	struct rating best = { };
	uint32_t active = 0;
	size_t i;
	int cl;

	for (i = 1; i < excerpt->count; i++)
		active |= changes_at(excerpt, i);
	for_each_bit(cl, active)
		count_clocks(excerpt, cl, inverted, &pairs[cl * MAX_WIRES]);
	qsort(pairs, ARRAY_SIZE(pairs), sizeof(*pairs), compare_pairs);

	for (i = 0; i < MAX_PAIRS && pairs[i].score; i++) {
		uint64_t glitch = glitch_limit(excerpt, &pairs[i]);

		try_pair(excerpt, &pairs[i], active, glitch, &best);
		/*
		 * Try the pair again without the glitch filter, in case the real pulses of CL are
		 * so short that the filter has removed them.
		 */
		if (glitch)
			try_pair(excerpt, &pairs[i], active, 0, &best);
	}

	return best;
}

/*
 * Return a wire that behaves like the chip select of an SPI bus, or -1. The wire with the most
 * edges is assumed to be the clock. A chip select rests high, and stays low for 8, 12, 16 or a
 * higher multiple of 4 clocks at a time.
 *
 * On SPI, nearly all clocks occur while some chip select is low. The CE of a CCB bus does not pass
 * this test, because CE is high during the clocks of the payload.
 */
int search_chip_select(const struct excerpt *excerpt)
{
	uint64_t edges[MAX_WIRES] = { }, fell[MAX_WIRES] = { }, inside[MAX_WIRES] = { };
	uint64_t words[MAX_WIRES] = { }, clocks = 0, covered = 0;
	const struct sample *samples = excerpt->samples;
	int n, cl = 0, found = -1;
	size_t i;

	for (i = 1; i < excerpt->count; i++) {
		for_each_bit(n, changes_at(excerpt, i))
			cl = ++edges[n] > edges[cl] ? n : cl;
	}
	for (i = 1; i < excerpt->count; i++) {
		clocks += !!(changes_at(excerpt, i) & samples[i].levels & WIRE(cl));
		for_each_bit(n, changes_at(excerpt, i) & ~WIRE(cl)) {
			if (samples[i].levels & WIRE(n) && clocks - fell[n] >= 8) {
				inside[n] += clocks - fell[n];
				words[n] += (clocks - fell[n]) % 4 == 0;
			}
			fell[n] = clocks;
		}
	}
	for_each_bit(n, clocks ? samples->levels | samples[i - 1].levels : 0) {
		/*
		 * The wire has had about edges[n] / 2 low pulses, and words[n] of them lasted for a
		 * multiple of 4 clocks (8 or more). Skip the wire unless words[n] is more than 2/3
		 * of all its low pulses.
		 */
		if (3 * words[n] <= edges[n])
			continue;
		covered += inside[n];
		found = found < 0 || inside[n] > inside[found] ? n : found;
	}

	return covered >= clocks - clocks / 32 ? found : -1;
}

/*
 * Find CL, DI and CE, and store them in @wires. Returns a score for how certain the result is, to
 * be compared with SEARCH_SOME, SEARCH_ENOUGH or SEARCH_SURE; 0 means that no bus was found.
 */
int search_wires(const struct excerpt *excerpt, struct wires *wires)
{
	struct rating best = try_pairs(excerpt, false), inverted;

	/*
	 * If no transfer has the address of a supported chip, try again with CE active low, since
	 * the analyser may be attached to the input of an inverter that drives CE. The chip select
	 * of an SPI bus is also active low. To avoid mistaking SPI for CCB, accept an active-low CE
	 * only if it yields at least two transfers to the address of a supported chip.
	 */
	if (!best.known) {
		inverted = try_pairs(excerpt, true);
		if (inverted.known >= 2 && inverted.score > best.score)
			best = inverted;
	}
	*wires = best.wires;

	/*
	 * On an SPI bus, a command followed by data can look like a CCB address and payload. So if
	 * some wire behaves like an SPI chip select, report that no CCB bus was found. The
	 * exception is when most transfers go to a supported chip whose frame layout is confirmed.
	 */
	if (2 * best.confirmed <= best.valid && search_chip_select(excerpt) >= 0)
		return 0;

	/*
	 * Noise or another kind of bus can yield a few plausible transfers by chance, but usually
	 * yields invalid transfers as well. So if the score is low and any transfer was invalid,
	 * return 0, which means that no CCB bus was found.
	 */
	return best.evidence < SEARCH_ENOUGH && best.invalid ? 0 : best.evidence;
}
