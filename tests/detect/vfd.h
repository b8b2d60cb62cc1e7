/* SPDX-License-Identifier: GPL-2.0 */
/* A hidden chip with a driver before it, glass behind it, and a person who looks. */
#ifndef VFD_H
#define VFD_H

#include <stdbool.h>

#include "../sim/hidden.h"

struct vfd {
	struct hidden chip;
	bool wired[HIDDEN_MAX_SEGMENT + 1];
	/* How many of the chip's grids it has. */
	int grids;
	/* The dimmer value from which it glows, and the one that the DIM pin is worth. */
	int threshold, analog;
	/* The person sees that more grids share the time. */
	bool duty;
	/* The least ratio of brightness that the person notices. */
	double least_ratio;
};

/* What a user has set, by enum hidden_field, and the D numbers that are on. */
struct settings {
	unsigned int control[HIDDEN_T + 1];
	bool data[HIDDEN_MAX_SEGMENT + 1];
};

bool vfd_init(struct vfd *vfd, const char *name, unsigned int seed, bool likely, bool small);
const char *vfd_send(struct vfd *vfd, const char *frames, const struct settings *settings);
int vfd_count(const struct vfd *vfd);
double vfd_brightness(const struct vfd *vfd);
const char *vfd_try(struct vfd *vfd, const char *frames, int doubtful);

#endif
