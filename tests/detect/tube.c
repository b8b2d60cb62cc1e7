// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tube.h"

/* The driver's limits. */
#define MAX_FRAMES	32
#define MAX_BITS	512
#define MAX_TOKENS	320
#define MAX_TEXT	4095

static int segments(const struct tube *tube)
{
	return tube->chip.grids * tube->chip.outputs;
}

/* A fifth of the pins; or, for odd seeds, a fifth of the D numbers. */
static void unwire(struct tube *tube, bool scattered)
{
	int d, first, outputs = tube->chip.outputs, span = scattered ? segments(tube) : outputs;
	int left = (span + 2) / 5;

	for (d = 1; d <= segments(tube); d++)
		tube->wired[d] = true;
	for (first = 1; first <= span; first++) {
		if (hidden_random(&tube->chip, span + 1 - first) >= left)
			continue;
		left--;
		for (d = first; d <= segments(tube); d += span)
			tube->wired[d] = false;
	}
	for (d = tube->grids * outputs + 1; d <= segments(tube); d++)
		tube->wired[d] = false;
}

bool tube_init(struct tube *tube, const char *name, unsigned int seed, bool likely, bool small)
{
	struct hidden *chip = &tube->chip;

	if (hidden_init(chip, name, seed, likely))
		return false;

	tube->grids = chip->grids == 2 || hidden_random(chip, 2) ? chip->grids :
								   6 + hidden_random(chip, 6);
	if (small)
		tube->grids = 4 + hidden_random(chip, 2);
	tube->threshold = 10 + hidden_random(chip, 20);
	tube->analog = hidden_random(chip, 2) ? 0 : 100 + hidden_random(chip, 900);
	tube->duty = tube->grids < 6 || hidden_random(chip, 2);
	tube->keenness = 1.2 + hidden_random(chip, 9) / 10.0;
	unwire(tube, seed % 2);

	return true;
}

/* Returns the new length, or -1. */
static int add_token(unsigned char *bits, int len, const char *token,
		     const struct settings *settings)
{
	static const char *const names[] = { "", "D", "DM", "M", "S", "GN", "T" };
	int field = HIDDEN_T, first = 0, last = 1;
	char name[3] = "";

	if (sscanf(token, "%d*%d", &first, &last) > 0) {
		if (len + last > MAX_BITS)
			return -1;
		memset(bits + len, first, last);
		return len + last;
	}

	if (sscanf(token, "%2[A-Z]%d-%*[A-Z]%d", name, &first, &last) < 3)
		last = first;
	while (field && strcmp(name, names[field]))
		field--;
	for (; field && first <= last && len < MAX_BITS; first++)
		bits[len++] = field == HIDDEN_D ? settings->data[first] :
						  settings->control[field] >> first & 1;

	return first > last ? len : -1;
}

/* Returns NULL, or why the driver would refuse these frames. */
const char *tube_send(struct tube *tube, const char *frames, const struct settings *settings)
{
	char text[MAX_TEXT + 1], *rest = text, *line, *token;
	int len, count = 0, tokens = 0;
	unsigned char bits[MAX_BITS];

	if (snprintf(text, sizeof(text), "%s", frames) > MAX_TEXT)
		return "too long a layout";

	while ((line = strsep(&rest, "\n"))) {
		len = 0;
		for (token = strtok(line, " "); token; token = strtok(NULL, " ")) {
			len = add_token(bits, len, token, settings);
			if (len < 0 || ++tokens > MAX_TOKENS)
				return "a bad token, or too many";
		}
		if (len && ++count > MAX_FRAMES)
			return "too many frames";
		if (len)
			hidden_receive(&tube->chip, bits, len);
	}

	return NULL;
}

/* With a number that is not allowed, it makes up one of its own. */
static int active_grids(const struct tube *tube)
{
	int grids = tube->chip.control[HIDDEN_GN];

	if (tube->chip.grids == 2)
		return 2;

	return grids >= 4 && grids <= 11 ? grids : (grids + tube->threshold) % 12;
}

double tube_brightness(const struct tube *tube)
{
	const unsigned int *control = tube->chip.control;
	int level = control[HIDDEN_M] ? tube->analog : (int)control[HIDDEN_DM];

	if (control[HIDDEN_S] || level < tube->threshold || !active_grids(tube))
		return 0;

	return (double)level / (tube->duty ? active_grids(tube) : 1);
}

int tube_count(const struct tube *tube)
{
	int d, count = 0;

	for (d = 1; d <= active_grids(tube) * tube->chip.outputs; d++)
		count += tube->wired[d] && tube->chip.data[d];

	return tube_brightness(tube) ? count : 0;
}

static const char *try_controls(struct tube *tube, const char *frames, struct settings *settings)
{
	const struct hidden_frame *frame = tube->chip.frames;
	int i, field, before = tube->chip.forbidden;
	const char *error;

	/* Each bit of each field that the chip has, alone. */
	for (i = 0; i < frame->len; i++) {
		field = frame->bit[i].field;
		if (field < HIDDEN_DM || field == HIDDEN_T)
			continue;

		memset(settings->control, 0, sizeof(settings->control));
		settings->control[field] = 1 << frame->bit[i].number;
		error = tube_send(tube, frames, settings);
		if (error)
			return error;
		if (memcmp(settings->control + HIDDEN_DM, tube->chip.control + HIDDEN_DM,
			   (HIDDEN_T - HIDDEN_DM) * sizeof(*settings->control)))
			return "a control field is out of place";
	}

	return tube->chip.forbidden > before ? "a D number that is not in doubt is T0" : NULL;
}

/* Returns NULL if the layout works, or why not. Its last @doubtful D numbers may be T0. */
const char *tube_try(struct tube *tube, const char *frames, int doubtful)
{
	int d, bit, number[HIDDEN_MAX_SEGMENT + 1] = { }, outputs = tube->chip.outputs;
	bool taken[1 << 9] = { };
	struct settings settings = { };
	const char *error = try_controls(tube, frames, &settings);

	for (d = 1; d <= segments(tube) - doubtful; d++)
		settings.data[d] = true;
	error = error ?: try_controls(tube, frames, &settings);
	if (error)
		return error;

	/* Nine pictures spell out which D number lights each segment. */
	for (bit = 0; bit < 9; bit++) {
		for (d = 1; d <= segments(tube); d++)
			settings.data[d] = d >> bit & 1;
		tube_send(tube, frames, &settings);
		for (d = 1; d <= segments(tube); d++)
			number[d] |= tube->chip.data[d] << bit;
	}

	taken[0] = true;
	for (d = 1; d <= segments(tube); d++) {
		if (!tube->wired[d])
			continue;
		if (taken[number[d]] || number[d] > segments(tube))
			return "a wired segment has no D number of its own";
		if (tube->chip.num_frames > 1 && (number[d] - 1) / outputs != (d - 1) / outputs)
			return "a segment is on the wrong grid";
		taken[number[d]] = true;
	}

	return NULL;
}
