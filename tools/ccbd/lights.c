// SPDX-License-Identifier: GPL-2.0
/*
 * Sets the icons, a VFD's dimmer and an LCD's lamps. Each is written only when its wanted state
 * changes, so a value that the user writes holds until then.
 */

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"
#include "lights.h"
#include "log.h"
#include "values.h"

/* The overlays put their lamps under a gpio-leds node with this name. */
#define LAMP_NODES	"/sys/bus/platform/devices/ccb-lamps*"

/* A lamp cannot be dimmed, so it is switched off at night below this brightness, in 0.1%. */
#define LAMP_THRESHOLD	500

static const struct {
	enum icon icon;
	const char *labels;
} icon_labels[] = {
	{ ICON_PLAY, "play" },
	{ ICON_PAUSE, "pause" },
	{ ICON_STEREO, "st|stereo" },
	{ ICON_MUTE, "mute|muting|att" },
	{ ICON_REPEAT, "repeat|rpt|rep" },
	{ ICON_SHUFFLE, "shuffle|shuf|random|rand|rdm" },
	{ ICON_PRESET, "ch|preset" },
	{ ICON_VOLUME, "vol|volume" },
	{ ICON_TITLE, "title" },
	{ ICON_ALARM, "alarm|clock|timer" },
	{ ICON_SLEEP, "sleep" },
};

static const char *chip;

/* What has been written last. Each is valid only while its flag below is set. */
static unsigned int shown_icons;
static enum light shown_light;
static int shown_level;
static bool icons_are_set, light_is_set;

/* A write has been refused for lack of permission. */
static bool has_failed;

/* The dimmer's value before a key lit the display at night, to be restored; or -1. */
static int night_dimmer;
/* The lamps that the user had switched on at night before that key. */
static struct strings night_lamps;
/* The lamps that have been switched off for the night. */
static struct strings dark_lamps;

static int read_number(const char *directory, const char *name)
{
	char buf[FILE_SIZE];

	return atoi(file_line(directory, name, buf));
}

static void write_number(const char *directory, const char *name, int number)
{
	static char *logged;
	char text[12];

	snprintf(text, sizeof(text), "%d", number);
	errno = file_write(directory, name, text);
	if (errno != EACCES)
		return;

	/* udev may not have granted access yet. Only the first of many such files is logged. */
	if (!has_failed)
		log_change(&logged, "cannot write to %s/%s yet; the user needs the group video",
			   directory, name);
	has_failed = true;
}

static void switch_led(const char *led, bool on)
{
	if (!!read_number(led, "brightness") != on)
		write_number(led, "brightness", on ? read_number(led, "max_brightness") : 0);
}

/* A faceplate can have several chips, so the icons of all chips on the bus count. */
static void set_icons(unsigned int icons, unsigned int changed)
{
	glob_t leds = file_find(chip, "../*/leds/*");
	size_t i, n;

	for (i = 0; i < leds.gl_pathc; i++) {
		for (n = 0; n < ARRAY_SIZE(icon_labels); n++) {
			if ((changed & icon_labels[n].icon) &&
			    value_is_one_of(base_name(leds.gl_pathv[i]), icon_labels[n].labels))
				switch_led(leds.gl_pathv[i], icons & icon_labels[n].icon);
		}
	}
	globfree(&leds);
}

static void remember_lamp(const char *name)
{
	if (!strings_have(&dark_lamps, name))
		strings_add(&dark_lamps, name);
}

static void remember_default_lamps(void)
{
	glob_t nodes = file_find(LAMP_NODES, "of_node/*/");
	char buf[FILE_SIZE];
	size_t i;

	for (i = 0; i < nodes.gl_pathc; i++) {
		if (!strcmp(file_line(nodes.gl_pathv[i], "default-state", buf), "on"))
			remember_lamp(file_line(nodes.gl_pathv[i], "label", buf));
	}
	globfree(&nodes);
}

/* Switch the lamps off, or switch on again those that were on before. */
static void set_lamps(enum light light, bool on)
{
	bool waking = light == LIGHT_AWAKE && light_is_set && shown_light == LIGHT_NIGHT;
	glob_t lamps = file_find(LAMP_NODES, "leds/*");
	const char *lamp;
	size_t i;

	for (i = 0; i < lamps.gl_pathc; i++) {
		lamp = lamps.gl_pathv[i];
		if (waking && read_number(lamp, "brightness"))
			strings_add(&night_lamps, base_name(lamp));
		if (!on && read_number(lamp, "brightness"))
			remember_lamp(base_name(lamp));
		if (strings_have(&dark_lamps, base_name(lamp)))
			switch_led(lamp, on || strings_have(&night_lamps, base_name(lamp)));
	}
	globfree(&lamps);
	if (!waking)
		strings_free(&night_lamps);

	/* If ccbd starts at night with every lamp off, an earlier ccbd may have been killed. */
	if (!on && !light_is_set && !dark_lamps.count)
		remember_default_lamps();
	if (on && !has_failed)
		strings_free(&dark_lamps);
}

static void set_dimmer(enum light light, int level)
{
	int max = read_number(chip, "dimmer_max"), value = max * level / 1000;

	if (!max)
		return;

	/* A low level must not round down to a dark display. */
	value = value ?: level > 0;
	if (light == LIGHT_AWAKE)
		night_dimmer = light_is_set && shown_light == LIGHT_NIGHT ?
			       read_number(chip, "dimmer") : -1;
	else if (light == LIGHT_NIGHT && light_is_set && shown_light == LIGHT_AWAKE &&
		 night_dimmer >= 0)
		value = night_dimmer;
	write_number(chip, "dimmer", value);
}

void lights_show(const struct config *config, unsigned int icons, enum light light)
{
	int level = light == LIGHT_NIGHT ? config->night.brightness : config->display.brightness;

	if (!chip)
		return;

	if (config->job == JOB_ALL && (!icons_are_set || icons != shown_icons))
		set_icons(icons, icons_are_set ? icons ^ shown_icons : ~0U);
	shown_icons = icons;
	icons_are_set = true;

	if (!config_does(config, JOB_CLOCK) ||
	    (light_is_set && light == shown_light && level == shown_level))
		return;
	set_dimmer(light, level);
	set_lamps(light, light != LIGHT_NIGHT || level >= LAMP_THRESHOLD);
	shown_light = light;
	shown_level = level;
	light_is_set = true;
}

/* Use the chip in this sysfs directory, which may be NULL, and set everything again. */
void lights_use(const char *directory)
{
	chip = directory;
	icons_are_set = false;
	light_is_set = false;
	has_failed = false;
}

/* Set everything again if a write has been refused. */
void lights_retry(void)
{
	if (has_failed)
		lights_use(chip);
}
