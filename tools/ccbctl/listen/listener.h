/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Runs the steps that turn a capture's bytes into events: parsing, finding the wires, decoding
 * transfers, identifying the chips, and reporting.
 */
#ifndef LISTEN_LISTENER_H
#define LISTEN_LISTENER_H

#include "events.h"

/* The maximum number of samples that are kept in memory. */
#define MAX_HELD	(256 * 1024)

/*
 * No event can be reported until the wires and the chips are known, so a capture is decoded twice.
 * The first pass, the survey, only gathers statistics. The second pass, the replay, reports the
 * events. A file is surveyed to its end and then read again. A pipe cannot be read again, so its
 * first samples are held in memory for the replay.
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

	/* The latest samples, which are kept for finding the wires and for the replay. */
	struct sample held[MAX_HELD];
	size_t num_held;
};

struct listener *listener_new(const struct models *models, const struct event_ops *ops);
struct excerpt listener_excerpt(const struct listener *listener);
void listener_catch_up(struct listener *listener);
bool listener_end(struct listener *listener);
void listener_read(struct listener *listener, int fd, const char *name);

#endif
