// SPDX-License-Identifier: GPL-2.0
/*
 * Checks each step that a working display needs: the overlay is applied, the bus and its chips
 * have drivers, and their files in /dev can be used. Reports the step that has failed. A "text
 * line" is a row of characters on the display, with its own /dev/ccbdispN.
 */

#include <fcntl.h>
#include <sys/stat.h>

#include "../device/bus.h"
#include "../device/chip.h"
#include "../device/display-data.h"
#include "doctor.h"

/* The kernel's log level for warnings. Errors have lower numbers. */
#define LOG_WARNING	4
#define EXAMPLE_LINE	"dtoverlay=ccb,chip=lc75874,cl=17,di=27,ce=22"

/* The kernel's warnings and errors that read_log() has read so far. */
static struct strings log_messages;

/* Add the kernel's new warnings and errors to log_messages. Returns false if it cannot. */
static bool read_log(void)
{
	static int fd = -1;
	char record[8192], *text;
	ssize_t len;

	/* The file stays open, so that each call reads only the new records. */
	if (fd < 0)
		fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || (len < 0 && errno == EPIPE)) {
		record[len < 0 ? 0 : len] = '\0';
		text = strchr(record, ';');
		if (text && atoi(record) <= LOG_WARNING)
			strings_add(&log_messages, strtok(text + 1, "\n") ?: "");
	}

	return fd >= 0;
}

/* Return all warnings and errors in the kernel's log, or NULL if the log cannot be read. */
const struct strings *kernel_warnings(void)
{
	return read_log() ? &log_messages : NULL;
}

/*
 * Return the last warning or error in the kernel's log that matches a shell pattern, or NULL. The
 * pattern consists of @before, the name of @device, and @after. The driver core's message "probe
 * with driver ... failed" is returned only if no earlier message matches, because it does not say
 * why the probe failed.
 */
static const char *search_log(const char *before, const char *device, const char *after)
{
	char *pattern __autofree = format("%s%s%s", before, base_name(device), after);
	const char *found = NULL, *text;
	int i;

	read_log();
	for (i = 0; i < log_messages.count; i++) {
		text = log_messages.list[i];
		if (!fnmatch(pattern, text, 0) && (!found || !strstr(text, "probe with driver")))
			found = text;
	}

	return found;
}

/*
 * Return the reason why the probe of @device is deferred, or NULL if it is not deferred or the
 * user is not root. The reason may be empty. It is stored in @buf, which has FILE_SIZE bytes.
 */
static const char *deferral_reason(const char *device, char *buf)
{
	char *line;

	file_read("/sys/kernel/debug", "devices_deferred", buf, FILE_SIZE);
	while ((line = strsep(&buf, "\n"))) {
		if (!strcmp(strsep(&line, "\t"), base_name(device)))
			return line ?: "";
	}

	return NULL;
}

/* Quote the kernel's @error about the probe of @device, and say what to do about it. */
static void explain_error(const char *device, const char *error)
{
	/*
	 * If the probe failed because another device has claimed one of the pins, the kernel's
	 * pinctrl core has logged the name of that device.
	 */
	const char *refusal = search_log("*already requested*cannot claim for ", device, "");
	bool about_pin = strstr(error, "-gpios: ");

	advise("The kernel says: %s", error);
	if (strstr(error, "needs CONFIG_")) {
		advise("Install the complete drivers, which have that option, and reboot.\n"
		       REINSTALL("ccb-dkms"));
	} else if (about_pin && strstr(error, "in use")) {
		advise("Run 'gpioinfo' to see which device uses the GPIO. Choose another GPIO, or\n"
		       "remove that device's line from config.txt, and reboot.");
	} else {
		if (refusal)
			advise("The pin is in use: %s", refusal);
		/*
		 * If the error is about a GPIO property, look for a message from the pin controller
		 * that a pin is "already requested". Such a message does not name @device and may
		 * be about another device, so it is quoted only as a possible cause.
		 */
		refusal = about_pin ? search_log("*pinctrl*already requested*", "", "") : NULL;
		if (refusal)
			advise("The pin may be in use: %s", refusal);
		advise("Correct the overlay or its parameters in config.txt, and reboot.");
	}
}

/* Say why @device, which is a bus or a chip, has no driver. Its driver is in @module. */
static void explain_probe(const char *device, const char *module)
{
	char buf[FILE_SIZE];
	const char *awaited = deferral_reason(device, buf);
	const char *error = search_log("* ", device, ": *");

	if (!driver_is_loaded(module))
		explain_module(module);
	else if (awaited)
		advise("The driver is waiting for another device: %s\n"
		       "Check that the GPIO numbers in config.txt exist, and that the other\n"
		       "device's driver is installed.", awaited);
	else if (error)
		explain_error(device, error);
	else if (!read_log())
		advise("The cause is in the kernel's log, which cannot be read. %s",
		       geteuid() ? "Run 'sudo ccbctl doctor'." : "Try 'dmesg'.");
	else
		advise("The kernel's log has no error for this device. Perhaps the overlay names\n"
		       "an unknown chip, or the driver was detached by hand, or the driver is\n"
		       "waiting for a GPIO controller or a power supply. %s",
		       geteuid() ? "Run 'sudo ccbctl doctor' to learn more." : "Try a reboot.");
}

/*
 * Report if the user may not access @path with @mode, which is R_OK or W_OK. @group is the Unix
 * group to which the udev rules give that access, and which the user is advised to join.
 */
static void check_access(const char *path, int mode, const char *group)
{
	if (!access(path, mode))
		return;

	if (errno == ENOENT)
		problem("%s is missing. Check that devtmpfs is mounted on /dev, and reboot.", path);
	else
		problem("You have no permission to use %s.\n"
			"Run 'sudo adduser $USER %s' and log in again. If that does not help,\n"
			"the udev rules are missing. Install them, and reboot.\n"
			REINSTALL("ccb-tools"), path, group);
}

/*
 * Check whether @device, a path such as /dev/ccbdisp0, is a plain file instead of a device node.
 * That happens if something writes to the path before the device exists. Returns NULL if it is not
 * a plain file. Otherwise returns a message that says how to correct this, for the caller to free.
 */
char *hiding_file(const char *device)
{
	struct stat status;

	if (stat(device, &status) || !S_ISREG(status.st_mode))
		return NULL;

	/*
	 * The kernel creates a node in /dev only at the moment when the device is registered. So if
	 * the device is registered already, removing the plain file does not bring the node back,
	 * and the user has to reboot as well.
	 */
	return format("%s is a plain file, so text written to it does not reach the display.\n"
		      "Something wrote to that name before the device existed. Run 'sudo rm %s'%s.",
		      device, device,
		      file_exists("/sys/class/misc", base_name(device)) ? " and reboot" : "");
}

/* Check that the files for the text lines, LEDs and keys of @chip exist and can be used. */
static void check_files(const char *chip)
{
	struct chip_summary entry __cleanup(summary_free) = summary_read(chip);
	char *path __autofree = NULL;
	struct line_summary line;
	size_t i;

	if (!entry.lines.gl_pathc && entry.leds.gl_pathc && file_exists(chip, "of_node/leds")) {
		fine("The segment map has LEDs only (see /sys/class/leds), and no characters.");
		path = format("%s/brightness", entry.leds.gl_pathv[0]);
	} else if (!entry.lines.gl_pathc) {
		note("The chip has no segment map, so it has no /dev/ccbdispN for text.\n"
		     "A segment map says which segments form each character.\n"
		     "To make one, run 'sudo ccbctl setup' or 'ccbctl map'.");
		path = chip_light_file(chip);
	}
	if (path)
		check_access(path, W_OK, "video");

	for (i = 0; i < entry.lines.gl_pathc; i++) {
		summary_line(&entry, i, &line);

		char *hidden __autofree = hiding_file(line.device);

		if (hidden) {
			problem("%s", hidden);
		} else {
			fine("The chip shows text that is written to %s.", line.device);
			check_access(line.device, W_OK, "video");
		}
		free(line.device);
	}

	if (entry.keys) {
		check_access(entry.keys, R_OK, "input");
		/*
		 * Open and close the input device of the keys. This makes the driver test the
		 * chip's data output, DO, which it does only while that device is open. If the test
		 * fails, check_settings() finds the driver's message in the kernel's log.
		 */
		close(open(entry.keys, O_RDONLY));
	}
}

/* Add notes about the settings of a working @chip that may make its display dark or wrong. */
static void check_settings(const char *chip)
{
	const char *attribute = chip_dark_cause(chip), *error;
	uint32_t digits = node_u32(chip, "of_node/onnn,digits", 16);
	char buf[FILE_SIZE];

	if (chip_is_matrix(chip))
		note("The chip is set up for %u digit%s, with grid 1 on the %s (a grid is one\n"
		     "character position). If text is cut off or runs backwards, change the parameter\n"
		     "'digits' or 'left_to_right' on the chip's dtoverlay line in config.txt.",
		     digits, digits == 1 ? "" : "s",
		     file_exists(chip, "of_node/onnn,left-to-right") ? "left" : "right");
	if (chip_lacks_layout(chip))
		note("The chip's frame layout (the meaning of each bit sent) is provisional:\n"
		     "a guess, and probably wrong. To find the true layout, run 'sudo ccbctl detect'.");
	if (attribute)
		note("The display is dark, because %s/%s is %s.\n"
		     "To light the display, write %s to that file.",
		     chip, attribute, file_line(chip, attribute, buf),
		     strcmp(attribute, "dimmer") ? "0" : "a brightness such as 255");

	error = search_log("* ", chip, ": *DO *") ?: search_log("* ", chip, ": *no keys*");
	if (error)
		note("The keys may not work. The kernel says: %s", error);
}

/* Check that @chip has a driver, and then check its files and settings. */
static void check_chip(const char *chip)
{
	const char *name = base_name(chip);
	char buf[FILE_SIZE];

	if (!chip_has_driver(chip) && !strcmp(file_line(chip, "of_node/name", buf), "raw")) {
		fine("The chip %s needs no driver. Use 'ccbctl send' and 'ccbctl read'.", name);
		return;
	}
	if (!chip_has_driver(chip)) {
		problem("The chip %s (%s) has no driver.", name, chip_compatible(chip, buf));
		explain_probe(chip, "ccb-display");
		return;
	}

	fine("The chip %s (%s) has its driver.", name, chip_compatible(chip, buf));
	if (chip_driver_is_reduced(chip)) {
		problem("The driver lacks CONFIG_CCB_DISPLAY_EXTRAS or CONFIG_CCB_DISPLAY_TEXT.\n"
			"The display works, but to use ccbctl, rebuild the drivers with both kernel options.");
		return;
	}
	check_files(chip);
	check_settings(chip);
}

/* Check the pins, the driver and the chips of @bus. find_pin_users() has to be called first. */
static void check_bus(const char *bus)
{
	glob_t chips __cleanup(globfree) = bus_chips(bus);
	struct dt_node *tree __autofree_tree = chip_tree(bus), *node;
	int number = bus_number(bus);
	size_t i, enabled = 0;

	/*
	 * Count the enabled child nodes of the bus. The kernel should have made a chip from each.
	 */
	dt_for_each_child(node, tree)
		enabled += dt_enabled(node);

	fine("The overlay is applied: there is a bus called %s.", base_name(bus));
	check_running_pins(bus);
	if (!chip_has_driver(bus)) {
		problem("The bus %s has no driver.", base_name(bus));
		explain_probe(bus, "ccb-gpio");
		return;
	}

	if (number >= 0)
		fine("The bus is /dev/ccb-%d. Use --bus %d with 'ccbctl send'.", number, number);
	if (!enabled) {
		note("The bus has no chip, so only 'ccbctl send' and 'ccbctl read' can use it.");
		if (!driver_is_loaded("ccb-dev"))
			explain_module("ccb-dev");
	} else if (chips.gl_pathc < enabled) {
		problem("The overlay describes %zu chips, but the kernel accepted only %zu.",
			enabled, chips.gl_pathc);
		explain_probe(bus, "ccb-gpio");
	}
	for (i = 0; i < chips.gl_pathc; i++)
		check_chip(chips.gl_pathv[i]);
}

/* Check a single @bus, without looking at config.txt. Setup calls this if a bus fails. */
void doctor_bus(const char *bus)
{
	find_pin_users(NULL);
	check_bus(bus);
}

/*
 * Check whether "ccbctl setup" has replaced one of @buses since the last boot, so that both the old
 * and the new bus exist. If so, report that a reboot is due, and return true. The caller then skips
 * the other checks, whose results would be misleading.
 *
 * Setup cannot remove a bus that config.txt has added, so it only unbinds the old bus from its
 * driver. If the module ccb-gpio is then reloaded, the old bus is bound again and takes the pins
 * before the new bus can.
 */
static bool check_replaced(const struct strings *buses)
{
	int i;

	for (i = 0; i < buses->count; i++) {
		char *old __autofree = format("%.*s", bus_stem(buses->list[i]), buses->list[i]);

		if (strcmp(old, buses->list[i]) && strings_have(buses, old)) {
			problem("A reboot is due. Setup has replaced the bus %s with %s.\n"
				"Until you reboot, both buses try to use the same pins, so the display may not work.",
				base_name(old), base_name(buses->list[i]));
			return true;
		}
	}

	return false;
}

/*
 * Check the running buses and then config.txt. If no bus is running or configured, tell the user
 * how to add one.
 */
void check_buses(void)
{
	struct strings buses __cleanup(strings_free) = buses_find();
	struct system system __cleanup(system_free) = { };
	char *error __autofree = system_read(&system, NULL, NULL);
	bool has_line;
	int i;

	if (check_replaced(&buses))
		return;

	if (for_bug_report && !system.boot)
		note("config.txt cannot be checked: it is not in /boot/firmware or /boot.");
	find_pin_users(error ? NULL : &system);
	for (i = 0; i < buses.count; i++)
		check_bus(buses.list[i]);
	if (!buses.count)
		problem("No overlay for a faceplate is applied: the device tree has no CCB bus.");
	if (error && system.boot)
		problem("config.txt cannot be checked: %s.",
			for_bug_report ? "it, or a file that it includes, cannot be read" : error);

	has_line = !error && check_config(&system, &buses);
	if (!buses.count && !has_line)
		advise("Run 'sudo ccbctl setup'. Or add a line like this to %s,%s and reboot:\n"
		       "  " EXAMPLE_LINE, error ? "config.txt" : system_user_file(&system),
		       system.custom ? "\nrun '" CUSTOM_COMMAND "'," : "");
}
