// SPDX-License-Identifier: GPL-2.0
/* Finds the lamps on a chip's ports, and unbinds and binds the drivers of buses and chips. */

#include <libgen.h>

#include "../base/file.h"
#include "../base/node.h"
#include "bus.h"
#include "tree.h"

#define DRIVERS	"/sys/bus/platform/drivers/"

/*
 * Return whether the LED that the device-tree node @led describes is switched by a port of
 * @device. @device is a chip, or a bus that stands for all of its chips.
 */
static bool is_lamp_of(const char *led, const char *device)
{
	char *link = format("%s/of_node", device), *node = realpath(link, NULL);
	struct pin pins[MAX_PINS];
	bool found = node && tree_gpios(led, "gpios", pins) &&
		     tree_is_below(pins->controller, node);

	free(node);
	free(link);

	return found;
}

/* Return the directories in LED_CLASS of the lamps that the ports of @chip switch. */
struct strings chip_lamps(const char *chip)
{
	glob_t leds = file_find(LED_CLASS, "*");
	struct strings lamps = { };
	char buf[FILE_SIZE], *node;
	size_t i;

	for (i = 0; i < leds.gl_pathc; i++) {
		/* An LED has no of_node link in sysfs, but its uevent file names the node. */
		const char *path = strstr(file_line(leds.gl_pathv[i], "uevent", buf), "FULLNAME=/");

		path = path ? strchr(path, '/') : "";
		node = format(TREE "%.*s", (int)strcspn(path, "\n"), path);
		if (is_lamp_of(node, chip))
			strings_add(&lamps, leds.gl_pathv[i]);
		free(node);
	}
	globfree(&leds);

	return lamps;
}

/*
 * Bind or unbind each gpio-leds device that has a lamp on @device, which is a chip or a bus.
 * The leds-gpio driver would otherwise keep using ports that no longer exist.
 */
static void lamps_bind(const char *device, bool bind)
{
	glob_t leds = file_find("/sys/bus/platform/devices", "*/of_node/*/gpios");
	char buf[FILE_SIZE];
	size_t i;

	tree_forget();
	for (i = 0; i < leds.gl_pathc; i++) {
		char *path = leds.gl_pathv[i];

		/* Cut the path down to the LED's node, and then to its platform device. */
		if (!is_lamp_of(dirname(path), device))
			continue;
		path = dirname(dirname(path));
		if (!strcmp(file_line(path, "of_node/compatible", buf), "gpio-leds"))
			file_write(DRIVERS "leds-gpio", bind ? "bind" : "unbind", base_name(path));
	}
	globfree(&leds);
}

/* Bind the driver of @bus, or unbind it if @bind is false. Returns 0 or an errno value. */
int bus_bind(const char *bus, bool bind)
{
	int error;

	lamps_bind(bus, false);
	error = file_write(DRIVERS "ccb-gpio", bind ? "bind" : "unbind", base_name(bus));
	if (bind || error)
		lamps_bind(bus, true);

	return error;
}

/*
 * Unbind and bind the chip's driver, which restores the settings of its device-tree node. This is
 * the only way back to a provisional frame layout: the driver treats any layout that is written to
 * the attribute "frames" as the user's own. Returns 0 or an errno value.
 */
int chip_rebind(const char *chip)
{
	static const char driver[] = "/sys/bus/ccb/drivers/ccb-display";
	int error;

	lamps_bind(chip, false);
	error = file_write(driver, "unbind", base_name(chip)) ?:
		file_write(driver, "bind", base_name(chip));
	lamps_bind(chip, true);

	return error;
}
