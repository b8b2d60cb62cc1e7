/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_CONFIG_H
#define CCBD_CONFIG_H

#include <stdbool.h>

#include "keymap.h"
#include "station.h"

#define DEFAULT_TONE	"aplay -q"

/* The value of a time of day that is not set. */
#define NO_TIME		(-1)

/* The jobs that ccbd does. Each of the older services that it implements does one of them. */
enum job {
	JOB_ALL,
	JOB_CLOCK,
	JOB_TITLES,
	JOB_KEYS,
	JOB_KNOB,
};

/*
 * The settings, by the section and name that they have in the file. Durations are in seconds, times
 * of day in seconds since midnight, and brightness in tenths of a per cent. A number that is not
 * set is 0, and such a string is NULL.
 */
struct config {
	enum job job;

	struct {
		char *line, *socket, *state;
		int width, brightness;
	} display;
	struct {
		int hours, blink;
	} clock;
	struct {
		int from, to, brightness, wake;
	} night;
	struct {
		char *host, *password;
		int port;
	} mpd;
	struct {
		int idle;
	} player;
	struct {
		int time, days, station, volume, rise, snooze, length;
		char *tone;
	} alarm;
	struct {
		char *keys, *knob;
		int step;
	} input;
	struct station stations[MAX_STATION + 1];
	struct keymap keymap;
};

struct config *config_read(const char *path, bool optional, char **error);
struct config *config_from_environment(enum job job, char **error);
void config_free(struct config *config);

/* Return whether this instance of ccbd does @job, alone or among all others. */
static inline bool config_does(const struct config *config, enum job job)
{
	return config->job == JOB_ALL || config->job == job;
}

#endif
