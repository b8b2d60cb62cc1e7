// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the CCB buses in sysfs, loads their modules, and sends raw transfers.
 *
 * "ccbctl setup" can replace a bus without a reboot. It unbinds the old bus, such as "ccb", and
 * adds a new bus with a suffix on its name: "ccb-try" while it asks questions, and "ccb-now" when
 * it has finished.
 */

#include <fcntl.h>
#include <sys/ioctl.h>

#include "include/uapi/linux/ccb-dev.h"
#include "bus.h"
#include "chip.h"

#define BUSES	"/sys/bus/platform/devices"

/* Return the length of the bus's @name without any "-try" or "-now" that setup has appended. */
int bus_stem(const char *name)
{
	const char *suffix = strstr(name, RUNTIME_FINAL) ?: strstr(name, RUNTIME_TRIAL);

	return (suffix ?: strchr(name, '\0')) - name;
}

/*
 * Return whether "ccbctl setup" has replaced the bus called @name. For example, "ccb" has been
 * replaced if it has no driver, and "ccb-try" or "ccb-now" has a driver.
 */
bool bus_is_superseded(const char *name)
{
	char *stem __autofree = format(BUSES "/%.*s", bus_stem(name), name);
	char *trial __autofree = format("%s" RUNTIME_TRIAL, stem);
	char *final __autofree = format("%s" RUNTIME_FINAL, stem);
	char *own __autofree = format(BUSES "/%s", name);

	return !chip_has_driver(own) && (chip_has_driver(trial) || chip_has_driver(final));
}

/* Return the sysfs directories of all buses, bound or not, except those that setup has replaced. */
struct strings buses_find(void)
{
	glob_t devices __cleanup(globfree) = file_find(BUSES, "*");
	struct strings buses = { };
	char buf[FILE_SIZE];
	size_t i;

	for (i = 0; i < devices.gl_pathc; i++) {
		if (!strcmp(chip_compatible(devices.gl_pathv[i], buf), "ccb-gpio") &&
		    !bus_is_superseded(base_name(devices.gl_pathv[i])))
			strings_add(&buses, devices.gl_pathv[i]);
	}

	return buses;
}

/* Return the sysfs directories of the chips on @bus. The caller frees them with globfree(). */
glob_t bus_chips(const char *bus)
{
	return file_find(bus, "ccb*-*-*");
}

/* Return the N of the bus's /dev/ccb-N, or -1 if the bus has no such device. */
int bus_number(const char *bus)
{
	glob_t found __cleanup(globfree) = file_find(bus, "misc/ccb-*");

	return found.gl_pathc ? atoi(strrchr(found.gl_pathv[0], '-') + 1) : -1;
}

/* Return the name of the bus's device-tree node, for the caller to free. */
char *bus_node_name(const char *bus)
{
	char *link __autofree = chip_node(bus), *node __autofree = realpath(link, NULL);

	return format("%s", base_name(node ?: bus));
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
	char *command __autofree = format("PATH=$PATH:/usr/sbin:/sbin modprobe -q %s", module);

	return system(command);
}

/*
 * Carry out one transfer through /dev/ccb-@bus. Unless @force is set, the kernel refuses an address
 * that a chip with a driver would respond to. Returns 0 or an errno value.
 */
int raw_transfer(int bus, const struct ccb_dev_transfer *transfer, bool force)
{
	char *path __autofree = format("/dev/ccb-%d", bus);
	int fd __autoclose = open(path, O_RDWR);
	struct ccb_dev_call call = { (uintptr_t)transfer, 1, force ? CCB_DEV_FORCE : 0 };

	return fd < 0 || ioctl(fd, CCB_DEV_TRANSFER, &call) ? errno : 0;
}

/*
 * Send @count data bits through /dev/ccb-@bus to the chip that has the 8-bit @address and is on the
 * bus's first CE (chip enable) line. Returns 0 or an errno value.
 */
int raw_write(int bus, uint8_t address, const uint8_t *bits, int count)
{
	struct ccb_dev_transfer transfer = {
		.buf = (uintptr_t)bits, .len = count, .addr_bits = 8, .addr = address,
	};

	return raw_transfer(bus, &transfer, false);
}
