// SPDX-License-Identifier: GPL-2.0
/*
 * Fuzzes ccbctl listen. The parser has to give the same samples however the input is split, and a
 * reason for any input that it refuses. The events have to come in the order of their times.
 */

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tools/ccbctl/listen/listener.h"

static double latest;

static void add_sample(void *context, struct sample sample)
{
	uint64_t *sum = context;

	*sum = (*sum * 31 + sample.time) * 31 + sample.levels;
}

static uint64_t parse(struct capture *capture, const char *data, size_t size, size_t piece)
{
	uint64_t sum = 0;
	size_t at = 0;

	capture_init(capture, add_sample, &sum);
	while (at < size && capture_feed(capture, data + at, MIN(size - at, piece)))
		at += piece;
	assert(capture_end(capture) ? capture->num_wires >= 3 :
				      capture->unknown_format || *capture->error);

	return sum;
}

static void note(double time)
{
	assert(time >= latest);
	latest = time;
}

static void note_overview(const struct events *events, double time)
{
	const struct wires *wires = events->traffic->wires;

	assert(__builtin_popcount(wires_in_use(wires)) == 2 + wires->num_ce);
	note(time);
}

static void note_display(double time, const struct screen *screen)
{
	note(time);
}

static void note_keys(double time, const struct model *model, uint32_t keys)
{
	assert(!(keys >> NUM_KEYS));
	note(time);
}

static void note_other(double time, const struct transfer *transfer, const struct bits *answer)
{
	assert(transfer->bits.len && transfer->bits.len <= FRAME_BITS);
	note(time);
}

static void listen_to(const char *data, size_t size, bool rewinds)
{
	static const struct event_ops ops = {
		note_overview, note_display, note_keys, note_other
	};
	static struct models models;
	struct listener *listener;

	if (!models.count)
		models_init(&models, NULL, NULL);
	latest = 0;
	listener = listener_new(&models, &ops);
	listener->rewinds = rewinds;
	do {
		if (!capture_feed(&listener->capture, data, size / 2))
			continue;
		if (!rewinds)
			listener_catch_up(listener);
		capture_feed(&listener->capture, data + size / 2, size - size / 2);
	} while (listener_end(listener));
	free(listener);
}

/*
 * Use each half of each byte as the levels of four wires, and decode the result. Mutating a VCD's
 * text alone would rarely produce valid transfers.
 */
static void listen_to_levels(const uint8_t *data, size_t size)
{
	char *text;
	size_t i, len;
	FILE *out = open_memstream(&text, &len);

	fputs("$var wire 4 ! w $end $enddefinitions $end\n", out);
	for (i = 0; i < 2 * size; i++) {
		int levels = data[i / 2] >> 4 * (i % 2);

		fprintf(out, "#%zu00000 b%d%d%d%d !\n", i, levels >> 3 & 1, levels >> 2 & 1,
			levels >> 1 & 1, levels & 1);
	}
	fclose(out);
	listen_to(text, len, size % 2);
	free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *text = (const char *)data;
	struct capture whole, pieces;

	assert(parse(&whole, text, size, size) == parse(&pieces, text, size, size % 7 + 1));
	assert(!strcmp(whole.error, pieces.error) && whole.bad_lines == pieces.bad_lines);

	if (whole.unknown_format)
		listen_to_levels(data, size);
	else if (whole.now.time)
		listen_to(text, size, size % 2);

	return 0;
}
