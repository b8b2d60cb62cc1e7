/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_KEYMAP_H
#define CCBD_KEYMAP_H

#include <stdbool.h>

enum action_kind {
	ACTION_NONE,
	ACTION_PLAY_PAUSE,
	ACTION_PLAY,
	ACTION_PAUSE,
	ACTION_STOP,
	ACTION_NEXT,
	ACTION_PREVIOUS,
	ACTION_SHUFFLE,
	ACTION_REPEAT,
	ACTION_VOLUME_UP,
	ACTION_VOLUME_DOWN,
	ACTION_MUTE,
	ACTION_PRESET,
	ACTION_STORE,
	ACTION_DISPLAY,
	ACTION_SLEEP,
	ACTION_SNOOZE,
	ACTION_ALARM,
	ACTION_RUN,
};

struct action {
	enum action_kind kind;
	int number;	/* a station, a volume step in per cent, or seconds; or 0 */
	char *command;	/* for ACTION_RUN */
};

/* The bindings from the configuration file. They take precedence over the defaults. */
struct keymap {
	struct binding {
		unsigned int code;
		bool long_press;
		struct action action;
		int line;		/* its line in the file */
	} *bindings;
	int count;
};

char *keymap_bind(struct keymap *keymap, const char *name, char *value, int line);
const struct action *keymap_bound(const struct keymap *keymap, unsigned int code, bool long_press);
struct action keymap_action(const struct keymap *keymap, unsigned int code, bool long_press);
void keymap_free(struct keymap *keymap);

#endif
