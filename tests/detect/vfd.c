// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "vfd.h"

/* The driver's limits. */
#define MAX_FRAMES	32
#define MAX_BITS	512
#define MAX_TOKENS	320
#define MAX_TEXT	4095

static int segments(const struct vfd *vfd)
{
	return vfd->chip.grids * vfd->chip.outputs;
}

/* Leave a fifth of the pins unwired or, with @scattered, a fifth of the D numbers. */
static void unwire(struct vfd *vfd, bool scattered)
{
	int d, first, outputs = vfd->chip.outputs, span = scattered ? segments(vfd) : outputs;
	int left = (span + 2) / 5;

	for (d = 1; d <= segments(vfd); d++)
		vfd->wired[d] = true;
	for (first = 1; first <= span; first++) {
		if (hidden_random(&vfd->chip, span + 1 - first) >= left)
			continue;
		left--;
		for (d = first; d <= segments(vfd); d += span)
			vfd->wired[d] = false;
	}
	for (d = vfd->grids * outputs + 1; d <= segments(vfd); d++)
		vfd->wired[d] = false;
}

bool vfd_init(struct vfd *vfd, const char *name, unsigned int seed, bool likely, bool small)
{
	struct hidden *chip = &vfd->chip;

	if (hidden_init(chip, name, seed, likely))
		return false;

	vfd->grids = chip->grids == 2 || hidden_random(chip, 2) ? chip->grids :
								   6 + hidden_random(chip, 6);
	if (small)
		vfd->grids = 4 + hidden_random(chip, 2);
	vfd->threshold = 10 + hidden_random(chip, 20);
	vfd->analog = hidden_random(chip, 2) ? 0 : 100 + hidden_random(chip, 900);
	vfd->duty = vfd->grids < 6 || hidden_random(chip, 2);
	vfd->least_ratio = 1.2 + hidden_random(chip, 9) / 10.0;
	unwire(vfd, seed % 2);

	return true;
}

/* Append the bits of one token of a layout to the @len @bits. Returns the new length, or -1. */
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

/* Send @frames to the chip. Returns NULL, or the reason why the driver would refuse them. */
const char *vfd_send(struct vfd *vfd, const char *frames, const struct settings *settings)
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
			hidden_receive(&vfd->chip, bits, len);
	}

	return NULL;
}

/* Return the number of grids that the chip scans. An illegal GN gives an arbitrary number. */
static int active_grids(const struct vfd *vfd)
{
	int grids = vfd->chip.control[HIDDEN_GN];

	if (vfd->chip.grids == 2)
		return 2;

	return grids >= 4 && grids <= 11 ? grids : (grids + vfd->threshold) % 12;
}

double vfd_brightness(const struct vfd *vfd)
{
	const unsigned int *control = vfd->chip.control;
	int level = control[HIDDEN_M] ? vfd->analog : (int)control[HIDDEN_DM];

	if (control[HIDDEN_S] || level < vfd->threshold || !active_grids(vfd))
		return 0;

	return (double)level / (vfd->duty ? active_grids(vfd) : 1);
}

int vfd_count(const struct vfd *vfd)
{
	int d, count = 0;

	for (d = 1; d <= active_grids(vfd) * vfd->chip.outputs; d++)
		count += vfd->wired[d] && vfd->chip.data[d];

	return vfd_brightness(vfd) ? count : 0;
}

static const char *try_controls(struct vfd *vfd, const char *frames, struct settings *settings)
{
	const struct hidden_frame *frame = vfd->chip.frames;
	int i, field, before = vfd->chip.forbidden;
	const char *error;

	/* Set each bit of each control field by itself, and check that it arrives. */
	for (i = 0; i < frame->len; i++) {
		field = frame->bit[i].field;
		if (field < HIDDEN_DM || field == HIDDEN_T)
			continue;

		memset(settings->control, 0, sizeof(settings->control));
		settings->control[field] = 1 << frame->bit[i].number;
		error = vfd_send(vfd, frames, settings);
		if (error)
			return error;
		if (memcmp(settings->control + HIDDEN_DM, vfd->chip.control + HIDDEN_DM,
			   (HIDDEN_T - HIDDEN_DM) * sizeof(*settings->control)))
			return "a control field is out of place";
	}

	return vfd->chip.forbidden > before ? "a D number that is not in doubt is T0" : NULL;
}

/* Returns NULL if the layout works, or why not. Its last @doubtful D numbers may be T0. */
const char *vfd_try(struct vfd *vfd, const char *frames, int doubtful)
{
	int d, bit, number[HIDDEN_MAX_SEGMENT + 1] = { }, outputs = vfd->chip.outputs;
	bool taken[1 << 9] = { };
	struct settings settings = { };
	const char *error = try_controls(vfd, frames, &settings);

	for (d = 1; d <= segments(vfd) - doubtful; d++)
		settings.data[d] = true;
	error = error ?: try_controls(vfd, frames, &settings);
	if (error)
		return error;

	/* Find which D number lights each segment, with one pattern for each bit of the number. */
	for (bit = 0; bit < 9; bit++) {
		for (d = 1; d <= segments(vfd); d++)
			settings.data[d] = d >> bit & 1;
		vfd_send(vfd, frames, &settings);
		for (d = 1; d <= segments(vfd); d++)
			number[d] |= vfd->chip.data[d] << bit;
	}

	taken[0] = true;
	for (d = 1; d <= segments(vfd); d++) {
		if (!vfd->wired[d])
			continue;
		if (taken[number[d]] || number[d] > segments(vfd))
			return "a wired segment has no D number of its own";
		if (vfd->chip.num_frames > 1 && (number[d] - 1) / outputs != (d - 1) / outputs)
			return "a segment is on the wrong grid";
		taken[number[d]] = true;
	}

	return NULL;
}
