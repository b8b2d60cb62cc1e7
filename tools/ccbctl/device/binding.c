// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/file.h"
#include "../base/text.h"
#include "binding.h"
#include "tree.h"

#define DRIVERS	"/sys/bus/platform/drivers/"

/* Whether one of @device's LEDs is on a controller at or below @node. */
static bool has_lamp(const char *device, const char *node)
{
	glob_t leds = file_find(device, "of_node/*/");
	struct pin pins[MAX_PINS];
	bool found = false;
	char *controller;
	size_t i;

	for (i = 0; i < leds.gl_pathc && !found; i++) {
		if (!tree_gpios(leds.gl_pathv[i], "gpios", pins))
			continue;
		controller = realpath(pins->controller, NULL);
		found = controller && tree_is_below(controller, node);
		free(controller);
	}
	globfree(&leds);

	return found;
}

/* Those of a chip or a bus. Their driver would hold on to ports that have gone. */
static void lamps_bind(const char *device, bool bind)
{
	char *link = format("%s/of_node", device), *node = realpath(link, NULL), buf[FILE_SIZE];
	glob_t found = file_find("/sys/bus/platform/devices", "*");
	const char *other;
	size_t i;

	tree_forget();
	for (i = 0; node && i < found.gl_pathc; i++) {
		other = found.gl_pathv[i];
		if (!strcmp(file_line(other, "of_node/compatible", buf), "gpio-leds") &&
		    has_lamp(other, node))
			file_write(DRIVERS "leds-gpio", bind ? "bind" : "unbind", base_name(other));
	}
	globfree(&found);
	free(node);
	free(link);
}

/* Returns 0 or an errno value. */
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
 * Back to what its node says; returns 0 or an errno value. Written to "frames", even the
 * built-in layout would pass for one that somebody has chosen.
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
