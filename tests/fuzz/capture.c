// SPDX-License-Identifier: GPL-2.0
/* Any bytes are refused with a reason, or give a story that is the same in pieces of any size. */

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/ccbctl/listen/listener.h"

static double latest;

static void add_sample(void *context, struct sample sample)
{
	uint64_t *sum = context;

	*sum = (*sum * 31 + sample.time) * 31 + sample.levels;
}

static uint64_t parse(struct vcd *vcd, const char *data, size_t size, size_t piece)
{
	uint64_t sum = 0;
	size_t at;

	vcd_init(vcd, (struct sample_sink) { add_sample, &sum });
	for (at = 0; at < size && vcd_feed(vcd, data + at, size - at < piece ? size - at : piece);)
		at += piece;
	assert(vcd_end(vcd) ? vcd->num_wires >= 3 : vcd->foreign || *vcd->error);

	return sum;
}

static void note(double time)
{
	assert(time >= latest);
	latest = time;
}

static void note_cast(const struct story *story, double time)
{
	const struct wires *wires = story->census->wires;

	assert(__builtin_popcount(wires_in_use(wires)) == 2 + wires->num_ce);
	note(time);
}

static void note_picture(double time, const struct screen *screen)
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
	static const struct story_ops ops = { note_cast, note_picture, note_keys, note_other };
	static struct models models;
	struct listener *listener;

	if (!models.count)
		models_add_table(&models);
	latest = 0;
	listener = listener_new(&models, &ops, rewinds);
	do {
		if (!vcd_feed(&listener->vcd, data, size / 2))
			continue;
		if (!rewinds)
			listener_hurry(listener);
		vcd_feed(&listener->vcd, data + size / 2, size - size / 2);
	} while (listener_end(listener));
	free(listener);
}

/* Text rarely mutates into a bus, so the bytes also serve as levels: two samples each. */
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
	struct vcd whole, pieces;

	assert(parse(&whole, text, size, size) == parse(&pieces, text, size, size % 7 + 1));
	assert(!strcmp(whole.error, pieces.error) && whole.bad_lines == pieces.bad_lines);

	if (whole.foreign)
		listen_to_levels(data, size);
	else if (whole.now.time)
		listen_to(text, size, size % 2);

	return 0;
}
