// SPDX-License-Identifier: GPL-2.0
/* Follows the steps from overlay to /dev, and says which one is missing. */

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/file.h"
#include "../base/list.h"
#include "../base/node.h"
#include "../base/text.h"
#include "../device/bus.h"
#include "../device/chip.h"
#include "../device/entry.h"
#include "../device/picture.h"
#include "boot-checks.h"
#include "doctor.h"
#include "modules.h"
#include "pin-checks.h"
#include "report.h"

#define LOG_SIZE	1024
#define LOG_WARNING	4

/* The kernel's warnings and errors so far, each with its newline. NULL if they cannot be read. */
static const struct strings *read_log(void)
{
	static struct strings messages;
	static int fd = -1;
	char record[8192], *text;
	ssize_t len;

	/* The file stays open, so that each call reads only what is new. */
	if (fd < 0)
		fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return NULL;

	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len < 0 && errno == EPIPE)) {
		record[len < 0 ? 0 : len] = '\0';
		text = strchr(record, ';');
		if (text && atoi(record) <= LOG_WARNING)
			strings_take(&messages,
				     format("%.*s\n", (int)strcspn(text + 1, "\n"), text + 1));
	}

	return &messages;
}

/*
 * Find the kernel's last warning or error that has both @who and @what in it.
 * The driver core's "probe failed" counts only if nothing gives a cause.
 * Returns 1 if there is one, 0 if not, and -1 if the log cannot be read.
 */
static int search_log(const char *who, const char *what, char *line)
{
	const struct strings *messages = read_log();
	const char *text;
	int i;

	*line = '\0';
	if (!messages)
		return -1;

	for (i = 0; i < messages->count; i++) {
		text = messages->list[i];
		if (strstr(text, who) && strstr(text, what) &&
		    (!*line || !strstr(text, "probe with driver")))
			snprintf(line, LOG_SIZE, "%.*s", (int)strlen(text) - 1, text);
	}

	return !!*line;
}

/* Only root can read the list of deferred probes. */
static bool explain_deferral(const char *device)
{
	char buf[FILE_SIZE], *rest = buf, *line;

	file_read("/sys/kernel/debug", "devices_deferred", buf, sizeof(buf));
	while ((line = strsep(&rest, "\n"))) {
		if (strcmp(strsep(&line, "\t"), base_name(device)))
			continue;
		advise("Its probe is waiting: %s", line ?: "");
		advise("Check the pin's number, and that what it waits for has a driver.");
		return true;
	}

	return false;
}

/* pinctrl refuses a pin that belongs to SPI or a UART in a line of its own. */
static void explain_pinctrl(const char *device)
{
	char line[LOG_SIZE], *who = format("cannot claim for %s\n", base_name(device));

	if (search_log(who, "already requested", line) > 0)
		advise("The pin is in use: %s", line);
	free(who);
}

static void explain_probe(const char *device)
{
	char line[LOG_SIZE], *who = format(" %s: ", base_name(device));
	int found = search_log(who, "", line);
	bool pin = strstr(line, "-gpios: ");

	free(who);
	if (explain_deferral(device))
		return;

	if (found < 0 && geteuid()) {
		advise("The cause is in the kernel's log: run 'sudo ccbctl doctor'.");
	} else if (found < 0) {
		advise("The cause is in the kernel's log, which cannot be read here.");
	} else if (!found) {
		advise("The kernel's log has no error for it. Either no driver knows its");
		advise("compatible, it was unbound, or it waits for a GPIO controller or a");
		advise("regulator%s.", geteuid() ? ", which 'sudo ccbctl doctor' would tell" : "");
	} else if (strstr(line, "needs CONFIG_")) {
		advise("The kernel says: %s", line);
		advise("Build the drivers with that option, or install the package ccb-dkms.");
	} else if (pin && strstr(line, "in use")) {
		advise("The kernel says: %s", line);
		advise("'gpioinfo' names the pin's user. Choose another pin, or remove that");
		advise("user's line from config.txt, and reboot.");
	} else {
		advise("The kernel says: %s", line);
		explain_pinctrl(device);
		/* A strict pin controller refuses the GPIO, under a name that is not ours. */
		if (pin && search_log("pinctrl", "already requested", line) > 0)
			advise("The pin may be in use: %s", line);
		advise("Correct the overlay or its parameters, and reboot.");
	}
}

static void check_access(const char *path, int mode, const char *group)
{
	if (!access(path, mode))
		return;

	if (errno == ENOENT) {
		problem("%s is missing: is devtmpfs mounted on /dev?", path);
		return;
	}
	problem("You have no permission to use %s.", path);
	advise("Run 'sudo adduser $USER %s' and log in again. If that does not", group);
	advise("help, the udev rules are missing: install ccb-tools and reboot.");
}

/*
 * Check whether a plain file has taken the place of @device, which is a text line's path in /dev.
 * Returns NULL if not, and otherwise a message with the command that corrects it, to free().
 */
char *hiding_file(const char *device)
{
	struct stat status;

	if (stat(device, &status) || !S_ISREG(status.st_mode))
		return NULL;

	/* The kernel makes the file in /dev only at the moment when it adds the device. */
	return format("%s is a plain file, so text written to it does not reach the display.\n"
		      "Something wrote to that name before the device existed. Run 'sudo rm %s'%s.",
		      device, device,
		      file_exists("/sys/class/misc", base_name(device)) ? " and reboot" : "");
}

static void check_files(const char *chip)
{
	struct entry entry = entry_read(chip);
	struct line_entry line;
	char *path;
	size_t i;

	if (!entry.lines.gl_pathc && entry.leds.gl_pathc && file_exists(chip, "of_node/leds")) {
		fine("Its panel map has LEDs, in /sys/class/leds, and no line of text.");
		path = format("%s/brightness", entry.leds.gl_pathv[0]);
		check_access(path, W_OK, "video");
		free(path);
	} else if (!entry.lines.gl_pathc) {
		note("It has no panel map, so there is no /dev/ccbdispN or linedisp.N.");
		advise("Run 'sudo ccbctl setup', or 'ccbctl map' alone.");
		path = chip_light_file(chip);
		check_access(path, W_OK, "video");
		free(path);
	}
	for (i = 0; i < entry.lines.gl_pathc; i++) {
		entry_line(&entry, i, &line);
		fine("%s is one of its lines.", line.device);
		check_access(line.device, W_OK, "video");
		free(line.device);
	}

	if (entry.keys) {
		check_access(entry.keys, R_OK, "input");
		/* The driver looks at DO, and says what is wrong with it, only for a reader. */
		close(open(entry.keys, O_RDONLY));
	}
	entry_free(&entry);
}

static void check_chip(const char *chip)
{
	char buf[FILE_SIZE], line[LOG_SIZE], *who;
	const char *name = base_name(chip), *darkness;

	if (!chip_has_driver(chip)) {
		if (!strcmp(file_line(chip, "of_node/name", buf), "raw")) {
			fine("%s is left to 'ccbctl send' and 'ccbctl read'.", name);
			return;
		}
		problem("%s (%s) has no driver.", name, chip_compatible(chip, buf));
		if (driver_is_loaded("ccb-display"))
			explain_probe(chip);
		else
			explain_module("ccb-display");
		return;
	}

	fine("%s (%s) has its driver.", name, chip_compatible(chip, buf));
	if (chip_driver_is_reduced(chip)) {
		problem("Its driver lacks CONFIG_CCB_DISPLAY_EXTRAS or CONFIG_CCB_DISPLAY_TEXT.");
		advise("The display works, but ccbctl needs drivers that are built with both.");
		return;
	}
	check_files(chip);

	if (chip_is_tube(chip)) {
		note("It drives %u digits, with grid 1 on the %s.",
		     node_u32(chip, "of_node/onnn,digits", 16),
		     file_exists(chip, "of_node/onnn,left-to-right") ? "left" : "right");
		advise("If text is cut off or runs backwards, see the overlay's parameters");
		advise("'digits' and 'left_to_right'.");
	}
	if (chip_lacks_layout(chip)) {
		note("Its frame layout is provisional: a guess, and more likely wrong than right.");
		advise("'sudo ccbctl detect' finds the true one, as does 'sudo ccbctl map'.");
	}

	darkness = chip_darkness(chip);
	if (darkness)
		note("It is dark, because %s/%s is %s.", chip, darkness,
		     file_line(chip, darkness, buf));

	who = format(" %s: ", name);
	if (search_log(who, "DO ", line) > 0 || search_log(who, "no keys", line) > 0)
		note("About its keys, the kernel has said: %s", line);
	free(who);
}

static size_t count_nodes(const char *bus)
{
	glob_t nodes = file_find(bus, "of_node/*/");
	size_t i, enabled = 0;

	for (i = 0; i < nodes.gl_pathc; i++)
		enabled += node_enabled(nodes.gl_pathv[i]);
	globfree(&nodes);

	return enabled;
}

static void check_bus(const char *bus)
{
	int number = bus_number(bus);
	size_t i, enabled = count_nodes(bus);
	glob_t chips;

	fine("The overlay is applied: there is a bus called %s.", base_name(bus));
	tell_pins(bus);
	check_pins(bus);
	if (!driver_is_loaded("ccb-gpio")) {
		explain_module("ccb-gpio");
		return;
	}
	if (!chip_has_driver(bus)) {
		problem("The bus has no driver.");
		explain_probe(bus);
		return;
	}

	chips = bus_chips(bus);
	if (number >= 0)
		fine("It is /dev/ccb-%d, and --bus %d to 'ccbctl send'.", number, number);
	if (!enabled) {
		note("It has no chip, and so serves only 'ccbctl send' and 'ccbctl read'.");
		if (!driver_is_loaded("ccb-dev"))
			explain_module("ccb-dev");
	} else if (chips.gl_pathc < enabled) {
		problem("The bus has %zu nodes, of which %zu are chips.", enabled, chips.gl_pathc);
		explain_probe(bus);
	}
	for (i = 0; i < chips.gl_pathc; i++)
		check_chip(chips.gl_pathv[i]);
	globfree(&chips);
}

void doctor_bus(const char *bus)
{
	find_pin_users();
	check_bus(bus);
}

void check_buses(void)
{
	struct strings buses = buses_find();
	int i;

	if (buses.count)
		find_pin_users();
	for (i = 0; i < buses.count; i++)
		check_bus(buses.list[i]);
	check_config(&buses);
	strings_free(&buses);
}
