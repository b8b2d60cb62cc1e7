// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <sys/ioctl.h>

#include "include/uapi/linux/ccb-dev.h"
#include "../base/node.h"
#include "bus.h"
#include "chip.h"

#define BUSES	"/sys/bus/platform/devices"

/* Return the length of a bus's name without the suffix that setup adds at run time. */
int bus_stem(const char *name)
{
	const char *suffix = strstr(name, RUNTIME_FINAL) ?: strstr(name, RUNTIME_TRIAL);

	return (suffix ?: strchr(name, '\0')) - name;
}

/*
 * Return whether the bus called @name is unbound because setup has replaced it, which is so if a
 * bus of the same name with a run-time suffix has a driver.
 */
bool bus_is_superseded(const char *name)
{
	char *pattern = format("%.*s{" RUNTIME_FINAL "," RUNTIME_TRIAL "}/driver",
			       bus_stem(name), name);
	char *own = format("%s/driver", name);
	glob_t found = file_find(BUSES, pattern);
	bool superseded = found.gl_pathc && !file_exists(BUSES, own);

	globfree(&found);
	free(pattern);
	free(own);

	return superseded;
}

/* Return the sysfs directories of all buses, bound or not, except those that setup has replaced. */
struct strings buses_find(void)
{
	glob_t devices = file_find(BUSES, "*");
	struct strings buses = { };
	char buf[FILE_SIZE];
	size_t i;

	for (i = 0; i < devices.gl_pathc; i++) {
		if (!strcmp(chip_compatible(devices.gl_pathv[i], buf), "ccb-gpio") &&
		    !bus_is_superseded(base_name(devices.gl_pathv[i])))
			strings_add(&buses, devices.gl_pathv[i]);
	}
	globfree(&devices);

	return buses;
}

glob_t bus_chips(const char *bus)
{
	return file_find(bus, "ccb*-*-*");
}

/* Return the N of the bus's /dev/ccb-N, or -1 if the bus has no such device. */
int bus_number(const char *bus)
{
	glob_t found = file_find(bus, "misc/ccb-*");
	int number = found.gl_pathc ? atoi(strrchr(found.gl_pathv[0], '-') + 1) : -1;

	globfree(&found);

	return number;
}

/* Return the name of the bus's device-tree node, for the caller to free. */
char *bus_node_name(const char *bus)
{
	char *link = chip_node(bus), *node = realpath(link, NULL);
	char *name = format("%s", base_name(node ?: bus));

	free(node);
	free(link);

	return name;
}

/* Return whether the driver of @module is in the kernel, either loaded or built in. */
bool driver_is_loaded(const char *module)
{
	if (!strcmp(module, "ccb"))
		return file_exists("/sys/bus", "ccb");
	if (!strcmp(module, "ccb-dev"))
		return file_exists("/sys/module", "ccb_dev");

	return file_exists("/sys/bus/platform/drivers", module) ||
	       file_exists("/sys/bus/ccb/drivers", module);
}

/* Load @module with modprobe. Returns 0 on success. */
int driver_load(const char *module)
{
	char *command = format("PATH=$PATH:/usr/sbin:/sbin modprobe -q %s", module);
	int status = system(command);

	free(command);

	return status;
}

/* Return the sysfs directory of each /dev/ccb-N. A directory has the name of its device file. */
glob_t raw_devices(void)
{
	return file_find("/sys/class/misc", "ccb-[0-9]*");
}

/*
 * Carry out one transfer through /dev/ccb-@bus. Unless @force is set, the kernel refuses an address
 * that a chip with a driver would respond to. Returns 0 or an errno value.
 */
int raw_transfer(int bus, const struct ccb_dev_transfer *transfer, bool force)
{
	struct ccb_dev_call call = { (uintptr_t)transfer, 1, force ? CCB_DEV_FORCE : 0 };
	char *path = format("/dev/ccb-%d", bus);
	int fd = open(path, O_RDWR);
	int error = fd < 0 || ioctl(fd, CCB_DEV_TRANSFER, &call) ? errno : 0;

	if (fd >= 0)
		close(fd);
	free(path);

	return error;
}

/* Send @count bits to an 8-bit address on CE line 0. Returns 0 or an errno value. */
int raw_write(int bus, uint8_t address, const uint8_t *bits, int count)
{
	struct ccb_dev_transfer transfer = {
		.buf = (uintptr_t)bits, .len = count, .addr_bits = 8, .addr = address,
	};

	return raw_transfer(bus, &transfer, false);
}
