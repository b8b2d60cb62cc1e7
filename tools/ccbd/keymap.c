// SPDX-License-Identifier: GPL-2.0
/* Says which action belongs to a key: the defaults, and the section [keys] that overrides them. */

#include <ctype.h>
#include <libevdev/libevdev.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tools/ccbctl/base/util.h"
#include "keymap.h"
#include "station.h"
#include "values.h"

static const struct {
	const char *name;
	/* Other spellings, without spaces, hyphens and underscores. */
	const char *spellings;
	/* The keys that have this action by default. */
	unsigned short keys[2];
} actions[] = {
	[ACTION_NONE] = { "none", "none|nothing|off", { } },
	[ACTION_PLAY_PAUSE] = { "play-pause", "playpause|toggle", { KEY_PLAYPAUSE, KEY_PLAY } },
	[ACTION_PLAY] = { "play", "play", { KEY_PLAYCD } },
	[ACTION_PAUSE] = { "pause", "pause", { KEY_PAUSECD, KEY_PAUSE } },
	[ACTION_STOP] = { "stop", "stop", { KEY_STOPCD, KEY_STOP } },
	[ACTION_NEXT] = { "next", "next|nextsong", { KEY_NEXTSONG, KEY_NEXT } },
	[ACTION_PREVIOUS] = { "previous", "previous|prev|previoussong",
			      { KEY_PREVIOUSSONG, KEY_PREVIOUS } },
	[ACTION_SHUFFLE] = { "shuffle", "shuffle|random", { KEY_SHUFFLE } },
	[ACTION_REPEAT] = { "repeat", "repeat", { KEY_MEDIA_REPEAT } },
	[ACTION_VOLUME_UP] = { "volume-up", "volumeup|volup", { KEY_VOLUMEUP } },
	[ACTION_VOLUME_DOWN] = { "volume-down", "volumedown|voldown", { KEY_VOLUMEDOWN } },
	[ACTION_MUTE] = { "mute", "mute", { KEY_MUTE } },
	[ACTION_PRESET] = { "preset", "preset|station", { } },
	[ACTION_STORE] = { "store", "store", { } },
	[ACTION_DISPLAY] = { "display", "display|disp", { KEY_DISPLAYTOGGLE } },
	/* evdev has no codes for these three keys; "ccbctl map" gives them the following ones. */
	[ACTION_SLEEP] = { "sleep", "sleep", { KEY_TIME } },
	[ACTION_SNOOZE] = { "snooze", "snooze", { KEY_BREAK } },
	[ACTION_ALARM] = { "alarm", "alarm", { KEY_CALENDAR } },
	[ACTION_RUN] = { "run", "run", { } },
};

/* A number key has a keyboard's code or a remote control's. Return the latter for both. */
static unsigned int canonical_code(unsigned int code)
{
	return code >= KEY_1 && code <= KEY_0 ? KEY_NUMERIC_0 + (code - KEY_1 + 1) % 10 : code;
}

static const struct binding *find_binding(const struct keymap *keymap, unsigned int code,
					  bool long_press)
{
	const struct binding *binding;
	int i;

	for (i = 0; i < keymap->count; i++) {
		binding = &keymap->bindings[i];
		if (binding->code == canonical_code(code) && binding->long_press == long_press)
			return binding;
	}

	return NULL;
}

/* Return the action that the configuration file gives this key, or NULL. */
const struct action *keymap_bound(const struct keymap *keymap, unsigned int code, bool long_press)
{
	const struct binding *binding = find_binding(keymap, code, long_press);

	return binding ? &binding->action : NULL;
}

/* The default for a long press depends on the key's short press, so it moves with that action. */
static struct action default_long_press(struct action short_press)
{
	switch (short_press.kind) {
	case ACTION_PRESET:
		return (struct action) { .kind = ACTION_STORE, .number = short_press.number };
	case ACTION_PLAY_PAUSE:
		return (struct action) { .kind = ACTION_SLEEP };
	case ACTION_DISPLAY:
		return (struct action) { .kind = ACTION_ALARM };
	default:
		return (struct action) { .kind = ACTION_NONE };
	}
}

struct action keymap_action(const struct keymap *keymap, unsigned int code, bool long_press)
{
	const struct action *bound = keymap_bound(keymap, code, long_press);
	size_t kind;

	if (bound)
		return *bound;
	if (long_press)
		return default_long_press(keymap_action(keymap, code, false));

	code = canonical_code(code);
	if (code >= KEY_NUMERIC_0 && code <= KEY_NUMERIC_9)
		return (struct action) { ACTION_PRESET, code - KEY_NUMERIC_0 ?: 10, NULL };

	for (kind = 0; kind < ARRAY_SIZE(actions); kind++) {
		if (code == actions[kind].keys[0] || code == actions[kind].keys[1])
			return (struct action) { .kind = kind };
	}

	return (struct action) { .kind = ACTION_NONE };
}

/* Find the code of an evdev name, with or without KEY_. Return NULL, or the cause of an error. */
static char *parse_key(const char *name, unsigned int *code)
{
	char *full = format("%s%s", strncasecmp(name, "KEY_", 4) && strncasecmp(name, "BTN_", 4) ?
			    "KEY_" : "", name);
	struct strings names = { };
	char *c, *nearest, *error;
	int found;

	for (c = full; *c; c++)
		*c = toupper((unsigned char)*c);
	found = libevdev_event_code_from_name(EV_KEY, full);
	if (found > 0) {
		*code = canonical_code(found);
		free(full);
		return NULL;
	}

	for (found = 1; found < KEY_MAX; found++)
		strings_add(&names, libevdev_event_code_get_name(EV_KEY, found) ?: "");
	nearest = spelling_nearest(full, &names);
	error = nearest ? format("there is no key '%s'; did you mean %s?", name, nearest) :
		format("there is no key '%s'; press the key, and ccbd logs its name", name);
	strings_free(&names);
	free(nearest);
	free(full);

	return error;
}

static char *unknown_action(const char *value)
{
	struct strings names = { };
	char *list, *error;
	size_t kind;

	for (kind = 0; kind < ARRAY_SIZE(actions); kind++)
		strings_add(&names, actions[kind].name);
	list = strings_join(&names, ", ", " and ");
	error = format("there is no action '%s'; the actions are %s", value, list);
	strings_free(&names);
	free(list);

	return error;
}

/* Parse what follows the action's name. Return NULL, or the cause of an error. */
static char *parse_argument(struct action *action, const char *text)
{
	const char *name = actions[action->kind].name;
	bool optional = !*text;

	switch (action->kind) {
	case ACTION_PRESET:
	case ACTION_STORE:
		action->number = take_number(&text, MAX_STATION);
		return action->number && !*text ? NULL :
		       format("%s needs a station's number from 1 to %d", name, MAX_STATION);
	case ACTION_VOLUME_UP:
	case ACTION_VOLUME_DOWN:
		action->number = take_number(&text, 100);
		return optional || (action->number && value_is_one_of(text, "|%| %")) ? NULL :
		       format("the step of %s has to be from 1 to 100", name);
	case ACTION_SLEEP:
		return optional || value_duration(text, 60, &action->number) ? NULL :
		       format("sleep takes a number of minutes, not '%s'", text);
	case ACTION_RUN:
		return format("run needs a command");
	default:
		return optional ? NULL : format("%s takes no number", name);
	}
}

static char *parse_action(struct action *action, char *value)
{
	char word[32] = "", *c;
	size_t len = 0;

	/* A command goes to the shell unchanged, with any semicolons and comments. */
	value = value_unquote(value);
	if (!strncasecmp(value, "run", 3) && isspace((unsigned char)value[3])) {
		*action = (struct action) { ACTION_RUN, 0, format("%s", trim(value + 3)) };
		return NULL;
	}

	value = value_unquote(value_strip_comment(value));
	if (!*value)
		return format("the key has no action; write none to switch it off");

	for (c = value; *c && !isdigit((unsigned char)*c) && len < sizeof(word) - 1; c++) {
		if (!strchr(" \t-_/", *c))
			word[len++] = *c;
	}
	for (action->kind = 0; action->kind < ARRAY_SIZE(actions); action->kind++) {
		if (value_is_one_of(word, actions[action->kind].spellings))
			return parse_argument(action, c);
	}

	return unknown_action(value);
}

/* Add the binding "NAME = VALUE". Return NULL, or the cause of an error, to free(). */
char *keymap_bind(struct keymap *keymap, const char *name, char *value, int line)
{
	char *key = format("%.*s", (int)strcspn(name, "."), name), *error;
	struct binding binding = { .long_press = strchr(name, '.'), .line = line };
	const struct binding *earlier;

	error = parse_key(trim(key), &binding.code);
	free(key);
	if (error)
		return error;
	if (binding.long_press && strcasecmp(strchr(name, '.'), ".long"))
		return format("only .long can follow a key's name, not '%s'", strchr(name, '.'));

	earlier = find_binding(keymap, binding.code, binding.long_press);
	if (earlier)
		return format("%s is already bound on line %d", name, earlier->line);
	error = parse_action(&binding.action, value);
	if (error)
		return error;

	keymap->bindings = grow(keymap->bindings, keymap->count + 1, sizeof(binding));
	keymap->bindings[keymap->count++] = binding;

	return NULL;
}

void keymap_free(struct keymap *keymap)
{
	while (keymap->count)
		free(keymap->bindings[--keymap->count].action.command);
	free(keymap->bindings);
}
