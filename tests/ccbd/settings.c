// SPDX-License-Identifier: GPL-2.0
/* Prints what ccbd reads from a configuration file, one setting on each line. */

#include <libevdev/libevdev.h>
#include <stdio.h>

#include "tools/ccbd/config.h"

#define STRING(field)	printf(#field "=%s\n", config->field ?: "")
#define NUMBER(field)	printf(#field "=%d\n", config->field)

int main(int argc, char **argv)
{
	const struct binding *binding;
	const struct station *station;
	struct config *config;
	char *error;
	int i;

	config = config_read(argv[argc - 1], false, &error);
	if (!config) {
		fprintf(stderr, "%s\n", error);
		return 2;
	}

	STRING(display.line);
	NUMBER(display.width);
	NUMBER(clock.hours);
	NUMBER(clock.blink);
	NUMBER(night.from);
	NUMBER(night.to);
	NUMBER(night.brightness);
	STRING(mpd.host);
	NUMBER(mpd.port);
	STRING(mpd.password);
	NUMBER(player.idle);
	NUMBER(alarm.time);
	NUMBER(alarm.days);
	NUMBER(alarm.station);
	NUMBER(alarm.snooze);
	for (i = 1; i <= MAX_STATION; i++) {
		station = &config->stations[i];
		if (station->urls.count)
			printf("stations.%d=%s|%s\n", i, strings_join(&station->urls, ",", ","),
			       station->name ?: "");
	}
	for (i = 0; i < config->keymap.count; i++) {
		binding = &config->keymap.bindings[i];
		printf("keys.%s%s=%d %d%s\n", libevdev_event_code_get_name(EV_KEY, binding->code),
		       binding->long_press ? ".long" : "", binding->action.kind,
		       binding->action.number, binding->action.command ?: "");
	}

	return 0;
}
