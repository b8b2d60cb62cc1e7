// SPDX-License-Identifier: GPL-2.0
/*
 * Counting clocks ranks the pairs of CL and CE. The best are then decoded with each
 * other wire as DI, and those win whose transfers make most sense.
 */

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "../base/array.h"
#include "../driver/chips.h"
#include "bus.h"
#include "glitch.h"
#include "search.h"

#define MAX_PAIRS	6

struct pair {
	int cl, ce;
	bool inverted;
	uint64_t score;
};

struct trial {
	/* The last counts the transfers to addresses of the table. */
	int evidence, whole, broken, confirmed, known;
	/* The evidence, weighed by the clocks that it explains. */
	uint64_t score;
	/* The last payload's length for each address, and for none. */
	uint16_t lengths[257];
};

static uint32_t changes_at(const struct stretch *stretch, size_t i)
{
	return stretch->samples[i].levels ^ stretch->samples[i - 1].levels;
}

/* Fill in a pair for each wire as CE. */
static void count_clocks(const struct stretch *stretch, int cl, bool inverted, struct pair *pairs)
{
	uint64_t clocks = 0, rose[MAX_WIRES] = { }, fell[MAX_WIRES] = { }, head, len;
	uint32_t levels;
	size_t i;
	int n;

	for (i = 1; i < stretch->count; i++) {
		levels = stretch->samples[i].levels;
		clocks += !!(changes_at(stretch, i) & levels & WIRE(cl));
		for_each_bit(n, changes_at(stretch, i) & ~WIRE(cl)) {
			if (!(levels & WIRE(n)) == inverted) {
				rose[n] = clocks;
				continue;
			}
			head = rose[n] - fell[n];
			len = clocks - rose[n];
			fell[n] = clocks;
			/* A ringing CL has three times the clocks. */
			if (len >= 8 && len <= 3 * FRAME_BITS)
				pairs[n].score += head <= 9 && head % 4 <= 1 ? 16 * len : 8;
			pairs[n].cl = cl;
			pairs[n].ce = n;
			pairs[n].inverted = inverted;
		}
	}
}

static int compare_pairs(const void *a, const void *b)
{
	const struct pair *x = a, *y = b;

	return (x->score < y->score) - (x->score > y->score) ?: x->cl - y->cl ?: x->ce - y->ce;
}

static int compare_widths(const void *a, const void *b)
{
	const uint64_t *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

/*
 * A glitch is illegal or barely sampled. It is also far shorter than CL's pulses so far,
 * since a host may be quicker later on: a Toyota radio's reads are.
 */
static uint64_t glitch_limit(const struct stretch *stretch, const struct pair *pair)
{
	uint64_t widths[512], next = 0, time;
	size_t i, count = 0;

	for (i = stretch->count - 1; i && count < ARRAY_SIZE(widths); i--) {
		if (!(changes_at(stretch, i) & WIRE(pair->cl)))
			continue;
		time = stretch->samples[i].time;
		if (next && !(stretch->samples[i].levels & WIRE(pair->ce)) == pair->inverted)
			widths[count++] = next - time;
		next = time;
	}
	qsort(widths, count, sizeof(*widths), compare_widths);

	/* Ringing makes up to two thirds of them. Without it, the shorter phase counts. */
	for (i = 0; i < count && 4.0 * widths[i] < widths[count * 3 / 4] &&
	     widths[i] < fmax(1.5 * stretch->period, stretch->min_pulse); i++)
		;

	return count ? fmin(widths[i + (count - i) / 4] / 6.0,
			    fmax(2.5 * stretch->period, stretch->min_pulse)) : 0;
}

static const struct chip_type *chip_at(uint8_t address)
{
	const struct chip_type *type;

	for (type = chip_types(); type->name; type++) {
		if (type->address == address || type->read_address == address)
			return type;
	}

	return NULL;
}

static void weigh(void *context, const struct transfer *transfer)
{
	struct trial *trial = context;
	int bits = transfer->address_bits, evidence;
	uint16_t *length = &trial->lengths[bits ? transfer->address : 256];

	trial->broken += transfer->flaw ? transfer->flaw != FLAW_CUT : transfer->bits.len % 4 > 1;
	/* Any wire that is at rest between transfers gives such an address. */
	if (transfer->flaw || (bits && !transfer->address) || transfer->address == 0xff)
		return;

	evidence = (transfer->exact && !(transfer->bits.len % 4)) +
		   2 * (*length == transfer->bits.len);
	if (transfer->exact && bits && chip_at(transfer->address)) {
		evidence += 4;
		trial->known += bits == 8;
		trial->confirmed += !chip_at(transfer->address)->provisional;
	}
	*length = transfer->bits.len;
	trial->whole++;
	trial->evidence += evidence;
	trial->score += evidence * (bits + transfer->bits.len);
}

static void try_wires(const struct stretch *stretch, struct wires *wires, struct trial *trial)
{
	struct bus bus = { .wires = wires, .take = weigh, .context = trial };
	struct glitch_filter filter = { .sink = { bus_take, &bus }, .limit = wires->glitch };
	uint32_t used = wires_in_use(wires);
	struct sample sample;
	size_t i;

	*trial = (struct trial) { };
	for (i = 0; i < stretch->count; i++) {
		sample = stretch->samples[i];
		sample.levels &= used;
		if (!i || changes_at(stretch, i) & used)
			glitch_take(&filter, sample);
	}
	glitch_flush(&filter);
}

static void try_pair(const struct stretch *stretch, const struct pair *pair, uint32_t active,
		     struct wires *found, struct trial *best)
{
	struct wires wires = { .cl = pair->cl, .num_ce = 1, .ce = { pair->ce } };
	uint64_t limits[] = { glitch_limit(stretch, pair), 0 };
	struct trial trial;
	int i;

	wires.inverted = pair->inverted ? WIRE(pair->ce) : 0;
	/* Also without the filter, in case a host's clocks are themselves as short as glitches. */
	for (i = 0; i <= !!*limits; i++) {
		wires.glitch = limits[i];
		for_each_bit(wires.di, active & ~(WIRE(pair->cl) | WIRE(pair->ce))) {
			try_wires(stretch, &wires, &trial);
			if (trial.score > best->score) {
				*best = trial;
				*found = wires;
			}
		}
	}
}

static struct trial try_pairs(const struct stretch *stretch, bool inverted, struct wires *wires)
{
	struct pair pairs[MAX_WIRES * MAX_WIRES] = { };
	struct trial best = { };
	uint32_t active = 0;
	size_t i;
	int cl;

	for (i = 1; i < stretch->count; i++)
		active |= changes_at(stretch, i);
	for_each_bit(cl, active)
		count_clocks(stretch, cl, inverted, &pairs[cl * MAX_WIRES]);
	qsort(pairs, ARRAY_SIZE(pairs), sizeof(*pairs), compare_pairs);

	for (i = 0; i < MAX_PAIRS && pairs[i].score; i++)
		try_pair(stretch, &pairs[i], active, wires, &best);

	return best;
}

/*
 * Return a wire that behaves like the chip select of an SPI bus, or -1. A chip select rests high,
 * and is low for whole words of the clock, which is the busiest wire. Together, the chip selects
 * cover all clocks. A CE line does not: it changes between the address and the payload.
 */
int search_chip_select(const struct stretch *stretch)
{
	uint64_t edges[MAX_WIRES] = { }, fell[MAX_WIRES] = { }, inside[MAX_WIRES] = { };
	uint64_t words[MAX_WIRES] = { }, clocks = 0, covered = 0;
	const struct sample *samples = stretch->samples;
	int n, cl = 0, found = -1;
	size_t i;

	for (i = 1; i < stretch->count; i++) {
		for_each_bit(n, changes_at(stretch, i))
			cl = ++edges[n] > edges[cl] ? n : cl;
	}
	for (i = 1; i < stretch->count; i++) {
		clocks += !!(changes_at(stretch, i) & samples[i].levels & WIRE(cl));
		for_each_bit(n, changes_at(stretch, i) & ~WIRE(cl)) {
			if (samples[i].levels & WIRE(n) && clocks - fell[n] >= 8) {
				inside[n] += clocks - fell[n];
				words[n] += (clocks - fell[n]) % 4 == 0;
			}
			fell[n] = clocks;
		}
	}
	for_each_bit(n, clocks ? samples->levels | samples[i - 1].levels : 0) {
		/* Each pulse has two edges, and most pulses have to hold whole words. */
		if (3 * words[n] <= edges[n])
			continue;
		covered += inside[n];
		found = found < 0 || inside[n] > inside[found] ? n : found;
	}

	return covered >= clocks - clocks / 32 ? found : -1;
}

/* Returns the evidence for @wires, which is filled in unless there is none. */
int search_wires(const struct stretch *stretch, struct wires *wires)
{
	struct trial best = try_pairs(stretch, false, wires), trial;
	struct wires other;

	/* A probe may sit ahead of an inverter. Only known chips tell that from an SPI bus. */
	if (!best.known) {
		trial = try_pairs(stretch, true, &other);
		if (trial.known >= 2 && trial.score > best.score) {
			best = trial;
			*wires = other;
		}
	}

	if (2 * best.confirmed <= best.whole && search_chip_select(stretch) >= 0)
		return 0;

	/* Among many broken transfers, one is whole by chance. */
	return best.evidence < SEARCH_ENOUGH && best.broken ? 0 : best.evidence;
}
