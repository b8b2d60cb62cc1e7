/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_STORED_H
#define CCBD_STORED_H

#include <stdbool.h>
#include <time.h>

#include "config.h"
#include "station.h"

/* What ccbd remembers across restarts and power cuts. */
struct stored {
	struct preset {
		struct station station;	/* what a long press has stored */
		char *replaces;		/* the configuration file's URL at that time, or NULL */
	} presets[MAX_STATION + 1];

	/* The alarm's time and days when the next two fields were last set. */
	int alarm_time, alarm_days;
	bool alarm_off;		/* a key has switched the alarm off */
	time_t alarm_handled;	/* alarms that were due at or before this time do not ring */

	bool unreadable;	/* the file exists but could not be read, so it must be kept */
};

void stored_load(struct stored *stored, const char *directory);
bool stored_save(struct stored *stored, const char *directory);
void stored_free(struct stored *stored);
void stored_log_hidden(const struct stored *stored, const struct config *config);
void stored_set_preset(struct stored *stored, const struct config *config, int number,
		       const struct strings *urls, const char *name);
const struct station *stored_station(const struct stored *stored, const struct config *config,
				     int number);

#endif
