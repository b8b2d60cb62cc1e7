// SPDX-License-Identifier: GPL-2.0
/* Finds the faceplate's keys and knobs, and reads their events through libevdev. */

#include <errno.h>
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"
#include "actions.h"
#include "keys.h"
#include "log.h"
#include "loop.h"

/* The event devices that are used by default, as patterns below /sys/bus. */
#define DEFAULT_KEYS	"{ccb/devices,platform/drivers/adc_keys}/*/input/input*/event*"
#define DEFAULT_KNOBS	"platform/drivers/rotary-encoder/*/input/input*/event*"

static struct radio *radio;

static struct device {
	struct watch watch;
	struct libevdev *evdev;		/* NULL if the entry is free */
	dev_t number;
} devices[8];

/* Tell the user the name of a key that does nothing, once, so that it can be bound. */
static void log_unbound_key(unsigned int code)
{
	const struct keymap *keymap = &radio->config->keymap;
	const char *name = libevdev_event_code_get_name(EV_KEY, code);
	static bool logged[KEY_CNT];

	if (!name || logged[code] || radio->config->job != JOB_ALL ||
	    keymap_bound(keymap, code, false) || keymap_action(keymap, code, false).kind ||
	    keymap_action(keymap, code, true).kind)
		return;
	logged[code] = true;
	log_line("%s has no action; it can be given one under [keys]", name);
}

static void take_event(const struct input_event *event)
{
	/* A value of 2 is the kernel's autorepeat. ccbd repeats keys by itself, on every panel. */
	if (event->type == EV_KEY && event->code && event->value < 2 &&
	    config_does(radio->config, JOB_KEYS)) {
		log_unbound_key(event->code);
		actions_key(radio, event->code, event->value, loop_now());
	} else if (event->type == EV_REL && config_does(radio->config, JOB_KNOB)) {
		actions_knob(radio, event->value, loop_now());
	}
}

static void close_device(struct device *device)
{
	libevdev_free(device->evdev);
	device->evdev = NULL;
	watch_stop(&device->watch);
	/* The release of a key that is being held would never arrive. */
	radio->held.code = 0;
}

static void on_events(struct watch *watch, uint32_t events)
{
	unsigned int mode = LIBEVDEV_READ_FLAG_NORMAL;
	struct device *device = (struct device *)watch;
	struct input_event event;
	int ret;

	(void)events;
	/* After the kernel has dropped events, libevdev supplies the changes that they held. */
	while ((ret = libevdev_next_event(device->evdev, mode, &event)) >= 0 ||
	       (ret == -EAGAIN && mode == LIBEVDEV_READ_FLAG_SYNC)) {
		mode = ret == LIBEVDEV_READ_STATUS_SYNC ? LIBEVDEV_READ_FLAG_SYNC :
							  LIBEVDEV_READ_FLAG_NORMAL;
		if (ret >= 0)
			take_event(&event);
	}
	if (ret != -EAGAIN)
		close_device(device);
}

/* systemd-logind acts on these keys too, unless ccbd takes the device for itself. */
static bool has_bound_power_key(const struct libevdev *evdev)
{
	static const unsigned int codes[] = {
		KEY_POWER, KEY_POWER2, KEY_RESTART, KEY_SLEEP, KEY_SUSPEND,
	};
	const struct keymap *keymap = &radio->config->keymap;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(codes); i++) {
		if (libevdev_has_event_code(evdev, EV_KEY, codes[i]) &&
		    (keymap_bound(keymap, codes[i], false) || keymap_bound(keymap, codes[i], true)))
			return true;
	}

	return false;
}

/* Open an event device, unless it is open. Return NULL, or why it is of no use, to free(). */
static char *open_device(const char *path, bool knob)
{
	struct device *device, *spare = NULL;
	struct stat status;
	int fd;

	if (stat(path, &status))
		return format("waiting for %s", path);
	for (device = devices; device < devices + ARRAY_SIZE(devices); device++) {
		if (device->evdev && device->number == status.st_rdev)
			return NULL;
		spare = device->evdev ? spare : device;
	}
	if (!spare)
		return format("ignoring %s, because there are too many input devices", path);

	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	if (fd < 0)
		return format("cannot read %s: %m%s", path,
			      errno == EACCES ? "; the user needs the group input" : "");
	if (libevdev_new_from_fd(fd, &spare->evdev)) {
		close(fd);
		return format("%s is not an input device such as /dev/input/event0", path);
	}

	spare->number = status.st_rdev;
	spare->watch.ready = on_events;
	watch_start(&spare->watch, fd, EPOLLIN);
	if (has_bound_power_key(spare->evdev))
		libevdev_grab(spare->evdev, LIBEVDEV_GRAB);

	if (knob && !libevdev_has_event_type(spare->evdev, EV_REL))
		log_line("%s reports no steps; its line in config.txt needs relative_axis=1", path);
	else
		log_line("following %s", path);

	return NULL;
}

/* Open what matches the user's @pattern, or else the default devices. Return how many there are. */
static size_t open_devices(const char *pattern, bool knob, char **logged)
{
	char *path, *error;
	size_t i, count;
	glob_t found = { };

	if (pattern)
		glob(pattern, GLOB_BRACE | GLOB_NOCHECK, NULL, &found);
	else
		found = file_find("/sys/bus", knob ? DEFAULT_KNOBS : DEFAULT_KEYS);

	for (i = 0; i < found.gl_pathc; i++) {
		path = pattern ? format("%s", found.gl_pathv[i]) :
				 format("/dev/input/%s", base_name(found.gl_pathv[i]));
		error = open_device(path, knob);
		if (error)
			log_change(logged, "%s", error);
		free(error);
		free(path);
	}
	count = found.gl_pathc;
	globfree(&found);

	return count;
}

/* Open the devices that have appeared. One that disappears is closed when reading it fails. */
void keys_scan(struct radio *own_radio)
{
	const struct config *config = own_radio->config;
	static char *logged_keys, *logged_knob;

	radio = own_radio;
	if (config_does(config, JOB_KEYS) &&
	    !open_devices(config->input.keys, false, &logged_keys) && config->job == JOB_KEYS)
		log_change(&logged_keys, "waiting for a faceplate with keys");
	if (config_does(config, JOB_KNOB) &&
	    !open_devices(config->input.knob, true, &logged_knob) && config->job == JOB_KNOB)
		log_change(&logged_knob,
			   "waiting for a knob; config.txt needs a line dtoverlay=rotary-encoder");
}

void keys_close(void)
{
	struct device *device;

	for (device = devices; device < devices + ARRAY_SIZE(devices); device++) {
		if (device->evdev)
			close_device(device);
	}
}
