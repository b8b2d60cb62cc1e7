// SPDX-License-Identifier: GPL-2.0
/* Reads the settings from the configuration file, or from the older services' variables. */

#include <errno.h>
#include <fnmatch.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/un.h>

#include "tools/ccbctl/base/util.h"
#include "tools/include/ccbd.h"
#include "config.h"
#include "text-file.h"
#include "values.h"

enum type {
	/* These are stored as strings. A comment cannot follow a VERBATIM value. */
	VERBATIM, STRING, SOCKET, HOST,
	/* These are stored as numbers. */
	NUMBER, STEP, HOURS, VOLUME, BRIGHTNESS, BOOLEAN, SECONDS, MINUTES, TIME, DAYS,
};

#define SETTING(section, name, type, fallback, max) \
	{ #section, #name, offsetof(struct config, section.name), type, fallback, max }

static const struct setting {
	const char *section, *name;
	size_t offset;
	enum type type;
	const char *fallback;	/* the default, as it would be written in the file; or NULL */
	int max;		/* the largest NUMBER */
} settings[] = {
	SETTING(display, line, STRING, NULL, 0),
	SETTING(display, width, NUMBER, NULL, 64),
	SETTING(display, brightness, BRIGHTNESS, "87.5", 0),
	SETTING(display, socket, SOCKET, MESSAGE_SOCKET, 0),
	SETTING(display, state, STRING, "/var/lib/ccbd", 0),
	SETTING(clock, hours, HOURS, NULL, 0),
	SETTING(clock, blink, BOOLEAN, "yes", 0),
	SETTING(night, from, TIME, "22:00", 0),
	SETTING(night, to, TIME, "07:00", 0),
	SETTING(night, brightness, BRIGHTNESS, "10", 0),
	SETTING(night, wake, SECONDS, "30", 0),
	SETTING(mpd, host, HOST, NULL, 0),
	SETTING(mpd, port, NUMBER, NULL, 65535),
	SETTING(mpd, password, VERBATIM, NULL, 0),
	SETTING(player, idle, SECONDS, "10", 0),
	SETTING(alarm, time, TIME, "off", 0),
	SETTING(alarm, days, DAYS, "daily", 0),
	SETTING(alarm, station, NUMBER, NULL, MAX_STATION),
	SETTING(alarm, volume, VOLUME, "60", 0),
	SETTING(alarm, rise, SECONDS, "60", 0),
	SETTING(alarm, snooze, MINUTES, "9", 0),
	SETTING(alarm, length, MINUTES, "60", 0),
	SETTING(alarm, tone, VERBATIM, DEFAULT_TONE, 0),
	SETTING(input, keys, STRING, NULL, 0),
	SETTING(input, knob, STRING, NULL, 0),
	SETTING(input, step, STEP, "2", 0),
};

static void *field_of(struct config *config, const struct setting *setting)
{
	return (char *)config + setting->offset;
}

/* Parse a whole number from @min to @max, which one of @units may follow. */
static bool parse_integer(const char *text, const char *units, int min, int max, int *result)
{
	const char *unit;
	double number;

	if (!value_number(text, &number, &unit) || !value_is_one_of(unit, units) ||
	    number < min || number > max)
		return false;
	*result = number;

	return *result == number;
}

/* Parse a value that is stored as a number. Return NULL, or what the value has to be, to free(). */
static char *parse_number(const struct setting *setting, const char *text, int *result)
{
	const char *unit;
	double number;

	switch (setting->type) {
	case NUMBER:
		return parse_integer(text, "", 1, setting->max, result) ? NULL :
		       format("a whole number from 1 to %d", setting->max);
	case STEP:
		return parse_integer(text, "|%", -99, 99, result) && *result ? NULL :
		       format("from 1 to 99, or negative for the other direction");
	case HOURS:
		return parse_integer(text, "|h|hour|hours|-hour", 12, 24, result) &&
		       *result % 12 == 0 ? NULL : format("12 or 24");
	case VOLUME:
		return parse_integer(text, "|%", 1, 100, result) ? NULL :
		       format("a percentage from 1 to 100");
	case BRIGHTNESS:
		if (!value_number(text, &number, &unit) || !value_is_one_of(unit, "|%") ||
		    number < 0 || number > 100)
			return format("a percentage from 0 to 100");
		*result = 10 * number + 0.5;
		return NULL;
	case BOOLEAN:
		*result = value_is_one_of(text, "yes|y|on|true|1");
		return *result || value_is_one_of(text, "no|n|off|false|0") ? NULL :
		       format("yes or no");
	case SECONDS:
		return value_duration(text, 1, result) ? NULL :
		       format("a number of seconds, up to a day");
	case MINUTES:
		return value_duration(text, 60, result) && *result ? NULL :
		       format("a number of minutes, above 0 and up to a day");
	case TIME:
		*result = NO_TIME;
		return value_is_one_of(text, "off|none|never|no") ||
		       value_time_of_day(text, result) ? NULL :
		       format("a time of day such as 06:45 or 6:45 pm, or off");
	default:
		return value_days(text, result) ? NULL :
		       format("days of the week such as mon-fri, sat sun, weekends or daily");
	}
}

/* Store @value, which errors call @name. Return NULL, or the cause of an error, to free(). */
static char *set(struct config *config, const struct setting *setting, const char *name,
		 const char *value)
{
	char **string = field_of(config, setting), *expected, *error;
	struct sockaddr_un address;

	if (setting->type == SOCKET && strlen(value) >= sizeof(address.sun_path))
		return format("the socket's path is longer than %zu bytes",
			      sizeof(address.sun_path) - 1);
	if (setting->type == HOST && !fnmatch("+([!:/@]):+([0-9])", value, FNM_EXTMATCH))
		return format("host is '%s', but the port needs a line of its own", value);
	if (setting->type < NUMBER) {
		free(*string);
		*string = format("%s", value);
		return NULL;
	}

	expected = parse_number(setting, value, field_of(config, setting));
	error = expected ? format("%s is '%s', but has to be %s", name, value, expected) : NULL;
	free(expected);

	return error;
}

static struct config *config_defaults(enum job job)
{
	struct config *config = grow(NULL, 1, sizeof(*config));
	const struct setting *setting;

	*config = (struct config) { .job = job };
	for (setting = settings; setting < settings + ARRAY_SIZE(settings); setting++) {
		if (setting->fallback)
			set(config, setting, setting->name, setting->fallback);
	}

	return config;
}

void config_free(struct config *config)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		if (settings[i].type < NUMBER)
			free(*(char **)field_of(config, &settings[i]));
	}
	for (i = 0; i <= MAX_STATION; i++)
		station_free(&config->stations[i]);
	keymap_free(&config->keymap);
	free(config);
}

/* Find a setting in @section, or in any section if that is NULL. */
static const struct setting *find_setting(const char *section, const char *name)
{
	const struct setting *setting;

	for (setting = settings; setting < settings + ARRAY_SIZE(settings); setting++) {
		if ((!section || !strcasecmp(section, setting->section)) &&
		    !strcasecmp(name, setting->name))
			return setting;
	}

	return NULL;
}

/* Return "@problem; did you mean ...?", or list all @names if none is near. Free both arguments. */
static char *offer_names(char *problem, const char *word, struct strings *names)
{
	char *nearest = spelling_nearest(word, names), *all = strings_join(names, ", ", " or ");
	char *error = nearest ? format("%s; did you mean %s?", problem, nearest) :
				format("%s; use %s", problem, all);

	strings_free(names);
	free(problem);
	free(nearest);
	free(all);

	return error;
}

static char *check_section(const char *section)
{
	char *name = lower_case(format("%s", section));
	struct strings names = { };
	bool known;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		if (!strings_have(&names, settings[i].section))
			strings_add(&names, settings[i].section);
	}
	strings_add(&names, "stations");
	strings_add(&names, "keys");
	known = strings_have(&names, name);
	free(name);
	if (!known)
		return offer_names(format("there is no section [%s]", section), section, &names);
	strings_free(&names);

	return NULL;
}

static char *unknown_setting(const char *section, const char *name)
{
	const struct setting *elsewhere = find_setting(NULL, name);
	struct strings names = { };
	size_t i;

	if (elsewhere)
		return format("%s belongs under the heading [%s]", name, elsewhere->section);
	if (!*section)
		return format("%s needs a section's heading above it, such as [stations]", name);

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		if (!strcasecmp(section, settings[i].section))
			strings_add(&names, settings[i].name);
	}

	return offer_names(format("[%s] has no setting '%s'", section, name), name, &names);
}

struct reading {
	struct config *config;
	const char *path;
	/* The line on which each setting and each station has been given, or 0. */
	int setting_lines[ARRAY_SIZE(settings)];
	int station_lines[MAX_STATION + 1];
};

static char *take_station(struct reading *reading, const char *name, char *value, int line)
{
	const char *rest = name;
	int number = take_number(&rest, MAX_STATION);

	if (!number || *rest)
		return format("a station's line is NUMBER = URL, with a number from 1 to %d",
			      MAX_STATION);
	if (reading->station_lines[number])
		return format("station %d is already set on line %d", number,
			      reading->station_lines[number]);
	reading->station_lines[number] = line;

	value = value_strip_comment(value);
	if (!*value)
		return NULL;

	return station_parse(&reading->config->stations[number], value, reading->path);
}

static char *take_setting(void *data, const char *section, const char *name, char *value, int line)
{
	struct reading *reading = data;
	const struct setting *setting;
	int *earlier;

	if (!name)
		return check_section(section);
	if (!strcasecmp(section, "stations"))
		return take_station(reading, name, value, line);
	if (!strcasecmp(section, "keys"))
		return keymap_bind(&reading->config->keymap, name, value, line);

	setting = find_setting(section, name);
	if (!setting)
		return unknown_setting(section, name);
	earlier = &reading->setting_lines[setting - settings];
	if (*earlier)
		return format("%s is already set on line %d", name, *earlier);

	/* An empty value leaves the default. */
	value = value_unquote(setting->type == VERBATIM ? value : value_strip_comment(value));
	if (!*value)
		return NULL;
	*earlier = line;

	return set(reading->config, setting, name, value);
}

/* Return the settings; or NULL, with a message in @error, to free(). */
struct config *config_read(const char *path, bool optional, char **error)
{
	struct reading reading = { .config = config_defaults(JOB_ALL), .path = path };
	char *text = text_file_load(path);

	if (text)
		*error = text_file_parse_ini(path, text, take_setting, &reading);
	else if (errno != ENOENT || !optional)
		*error = format("%s: cannot be read: %s", path, text_file_error(errno));
	else
		*error = NULL;
	free(text);
	if (!*error)
		return reading.config;
	config_free(reading.config);

	return NULL;
}

/* Like config_read(), for one of the older services. libmpdclient reads MPD_HOST and MPD_PORT. */
struct config *config_from_environment(enum job job, char **error)
{
	static const struct {
		enum job job;
		const char *variable, *section, *name;
	} variables[] = {
		{ JOB_CLOCK, "LINE", "display", "line" },
		{ JOB_CLOCK, "HOURS", "clock", "hours" },
		{ JOB_TITLES, "LINE", "display", "line" },
		{ JOB_KNOB, "KNOB", "input", "knob" },
		{ JOB_KNOB, "STEP", "input", "step" },
	};
	struct config *config = config_defaults(job);
	const char *value;
	size_t i;

	/* ccb-clock dims to an eighth. */
	config->night.brightness = 125;

	for (i = 0; i < ARRAY_SIZE(variables); i++) {
		value = getenv(variables[i].variable);
		if (variables[i].job != job || !value || !*value)
			continue;

		*error = set(config, find_setting(variables[i].section, variables[i].name),
			     variables[i].variable, value);
		if (*error) {
			config_free(config);
			return NULL;
		}
	}

	return config;
}
