/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated VFD: a chip with a hidden layout, the driver that feeds it, and the person who looks.
 */
#ifndef VFD_H
#define VFD_H

#include <stdbool.h>

#include "../sim/hidden.h"

struct vfd {
	struct hidden chip;
	bool wired[HIDDEN_MAX_SEGMENT + 1];
	/* How many of the chip's grids the display has. */
	int grids;
	/*
	 * The lowest dimmer value at which the display glows, and the value equivalent to the DIM
	 * pin.
	 */
	int threshold, analog;
	/* The person notices that the display gets dimmer when more grids are scanned. */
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
