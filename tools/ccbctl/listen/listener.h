/* SPDX-License-Identifier: GPL-2.0 */
/* Connects all steps from a capture's bytes to its events. */
#ifndef LISTEN_LISTENER_H
#define LISTEN_LISTENER_H

#include "events.h"

#define MAX_HELD	(256 * 1024)

/*
 * No event can be reported until the wires and the chips are known, so a capture is decoded twice.
 * A file is surveyed to its end and then read again. From a pipe, the first samples are held in
 * memory and replayed.
 */
struct listener {
	enum {
		/* The wires are not known yet. */
		SEARCHING,
		/* Transfers are added to the statistics, but not reported. */
		SURVEYING,
		/* The transfers that have been surveyed are reported. */
		REPLAYING,
		/* New transfers from a pipe are added to the statistics and reported. */
		FOLLOWING,
	} phase;
	/* The capture is a regular file, which can be read twice. */
	bool rewinds;

	struct capture capture;
	struct rate rate;
	struct wires wires;
	struct decoder decoder;
	struct traffic traffic;
	struct events events;

	/* The latest samples that have not been reported yet. */
	struct sample held[MAX_HELD];
	size_t num_held;
};

struct listener *listener_new(const struct models *models, const struct event_ops *ops);
struct excerpt listener_excerpt(const struct listener *listener);
void listener_catch_up(struct listener *listener);
bool listener_end(struct listener *listener);
void listener_read(struct listener *listener, int fd, const char *name);

#endif
