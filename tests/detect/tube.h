/* SPDX-License-Identifier: GPL-2.0 */
/* A hidden chip with a driver before it, glass behind it, and a person who looks. */
#ifndef TUBE_H
#define TUBE_H

#include <stdbool.h>

#include "../sim/hidden.h"

struct tube {
	struct hidden chip;
	bool wired[HIDDEN_MAX_SEGMENT + 1];
	/* How many of the chip's grids it has. */
	int grids;
	/* The dimmer value from which it glows, and the one that the DIM pin is worth. */
	int threshold, analog;
	/* The person sees that more grids share the time. */
	bool duty;
	/* The least ratio of brightness that the person notices. */
	double keenness;
};

/* What a user has set, by enum hidden_field, and the D numbers that are on. */
struct settings {
	unsigned int control[HIDDEN_T + 1];
	bool data[HIDDEN_MAX_SEGMENT + 1];
};

bool tube_init(struct tube *tube, const char *name, unsigned int seed, bool likely, bool small);
const char *tube_send(struct tube *tube, const char *frames, const struct settings *settings);
int tube_count(const struct tube *tube);
double tube_brightness(const struct tube *tube);
const char *tube_try(struct tube *tube, const char *frames, int doubtful);

#endif
