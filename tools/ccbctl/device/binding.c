// SPDX-License-Identifier: GPL-2.0
/*
 * Unbinds and binds the drivers of buses and chips, and finds a chip's lamps. A "port" is a pin of
 * a display chip that serves as a general-purpose output. A "lamp" is a backlight or indicator
 * that a port switches, and that the kernel's leds-gpio driver controls.
 */

#include <libgen.h>

#include "../base/node.h"
#include "bus.h"
#include "tree.h"

#define PLATFORM	"/sys/bus/platform/"

/*
 * Return whether a general-purpose output of @device switches the LED whose device-tree node is
 * @led. @device is the sysfs directory of either a chip or a bus. For a bus, the outputs of all its
 * chips count.
 */
static bool is_lamp_of(const char *led, const char *device)
{
	char *link __autofree = format("%s/of_node", device);
	char *node __autofree = realpath(link, NULL);
	struct pin pins[MAX_PINS];

	return node && tree_gpios(led, "gpios", pins) && tree_is_below(pins->controller, node);
}

/* Return the directories in LED_CLASS of the lamps that the ports of @chip switch. */
struct strings chip_lamps(const char *chip)
{
	glob_t leds __cleanup(globfree) = file_find(LED_CLASS, "*");
	struct strings lamps = { };
	char buf[FILE_SIZE];
	size_t i;

	for (i = 0; i < leds.gl_pathc; i++) {
		/* An LED has no of_node link in sysfs, but its uevent file names the node. */
		const char *line = strstr(file_line(leds.gl_pathv[i], "uevent", buf), "FULLNAME=/");
		const char *path = line ? strchr(line, '/') : "";

		char *node __autofree = format(TREE "%.*s", (int)strcspn(path, "\n"), path);

		if (is_lamp_of(node, chip))
			strings_add(&lamps, leds.gl_pathv[i]);
	}

	return lamps;
}

/*
 * Bind or unbind the leds-gpio driver for the lamps that @device switches. @device is a chip or a
 * bus, and @action is "bind" or "unbind". The lamps have to be unbound before their chip is, or
 * leds-gpio would keep using GPIOs that no longer exist.
 */
static void switch_lamp_driver(const char *device, const char *action)
{
	glob_t leds __cleanup(globfree) = file_find(PLATFORM "devices", "*/of_node/*/gpios");
	char buf[FILE_SIZE];
	size_t i;

	tree_forget();
	for (i = 0; i < leds.gl_pathc; i++) {
		char *path = leds.gl_pathv[i];

		/*
		 * The path has the form DEVICE/of_node/LED/gpios. dirname() shortens it in place,
		 * first to the LED's node and then to the platform device, DEVICE.
		 */
		if (!is_lamp_of(dirname(path), device))
			continue;
		path = dirname(dirname(path));
		if (!strcmp(file_line(path, "of_node/compatible", buf), "gpio-leds"))
			file_write(PLATFORM "drivers/leds-gpio", action, base_name(path));
	}
}

/* Bind the driver of @bus, or unbind it if @bind is false. Returns 0 or an errno value. */
int bus_bind(const char *bus, bool bind)
{
	int error;

	switch_lamp_driver(bus, "unbind");
	error = file_write(PLATFORM "drivers/ccb-gpio", bind ? "bind" : "unbind", base_name(bus));
	if (bind || error)
		switch_lamp_driver(bus, "bind");

	return error;
}

/*
 * Unbind the chip's driver and bind it again, so that the chip gets the settings in its device-tree
 * node. Returns 0 or an errno value.
 *
 * Rebinding is the only way to get back a built-in frame layout together with its status of
 * "provisional" (unverified). Writing the same layout to the attribute "frames" would not do,
 * because the driver would then report the layout as "custom".
 */
int chip_rebind(const char *chip)
{
	static const char driver[] = "/sys/bus/ccb/drivers/ccb-display";
	int error;

	switch_lamp_driver(chip, "unbind");
	error = file_write(driver, "unbind", base_name(chip)) ?:
		file_write(driver, "bind", base_name(chip));
	switch_lamp_driver(chip, "bind");

	return error;
}
