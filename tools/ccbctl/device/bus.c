// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/file.h"
#include "../base/list.h"
#include "../base/text.h"
#include "bus.h"
#include "chip.h"

/* With or without a driver. */
struct strings buses_find(void)
{
	glob_t devices = file_find("/sys/bus/platform/devices", "*");
	struct strings buses = { };
	char buf[FILE_SIZE];
	size_t i;

	for (i = 0; i < devices.gl_pathc; i++) {
		if (!strcmp(chip_compatible(devices.gl_pathv[i], buf), "ccb-gpio"))
			strings_add(&buses, devices.gl_pathv[i]);
	}
	globfree(&devices);

	return buses;
}

glob_t bus_chips(const char *bus)
{
	return file_find(bus, "ccb*-*-*");
}

/* The N of its /dev/ccb-N, or -1 if it has none. */
int bus_number(const char *bus)
{
	glob_t found = file_find(bus, "misc/ccb-*");
	int number = found.gl_pathc ? atoi(strrchr(found.gl_pathv[0], '-') + 1) : -1;

	globfree(&found);

	return number;
}

/* To free(). */
char *bus_node_name(const char *bus)
{
	char *link = chip_node(bus), *node = realpath(link, NULL);
	char *name = format("%s", base_name(node ?: bus));

	free(node);
	free(link);

	return name;
}

/* As a module, or built in. */
bool driver_is_loaded(const char *module)
{
	if (!strcmp(module, "ccb"))
		return file_exists("/sys/bus", "ccb");
	if (!strcmp(module, "ccb-dev"))
		return file_exists("/sys/module", "ccb_dev");

	return file_exists("/sys/bus/platform/drivers", module) ||
	       file_exists("/sys/bus/ccb/drivers", module);
}

/* Each ends in the name of a file in /dev. */
glob_t raw_devices(void)
{
	return file_find("/sys/class/misc", "ccb-[0-9]*");
}
