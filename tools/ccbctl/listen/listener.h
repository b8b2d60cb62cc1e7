/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LISTEN_LISTENER_H
#define LISTEN_LISTENER_H

#include <stdbool.h>
#include <stddef.h>

#include "bus.h"
#include "census.h"
#include "glitch.h"
#include "model.h"
#include "rate.h"
#include "story.h"
#include "vcd.h"

#define MAX_HELD	(256 * 1024)

/*
 * The whole way from a capture's bytes to its story. That cannot begin before the wires and
 * the chips are known, so the first samples are held back and go through twice. A capture
 * that can be rewound is surveyed to its end instead.
 */
struct listener {
	enum { SEARCHING, SURVEYING, REPLAYING, TELLING } phase;
	bool rewinds;

	struct vcd vcd;
	struct rate rate;
	struct wires wires;
	struct glitch_filter filter;
	struct bus bus;
	struct census census;
	struct story story;

	size_t num_held;
	struct sample held[MAX_HELD];
};

struct listener *listener_new(const struct models *models, const struct story_ops *ops,
			      bool rewinds);
void listener_hurry(struct listener *listener);
void listener_idle(struct listener *listener, double seconds);
bool listener_end(struct listener *listener);
int listener_chip_select(const struct listener *listener);
bool listener_lacks_samples(const struct listener *listener);

#endif
