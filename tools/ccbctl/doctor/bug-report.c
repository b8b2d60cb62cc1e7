// SPDX-License-Identifier: GPL-2.0
/*
 * Prints the facts that "ccbctl doctor --report" adds to the findings. Users publish this output,
 * so it has only versions and descriptions of the hardware. It has nothing that the display shows,
 * and no labels are read for it. However, the drivers' messages are quoted from the kernel's log as
 * they are, and a message such as "Led eq renamed to eq_1" has a label from the overlay.
 */

#include <regex.h>
#include <sys/utsname.h>

#include "../device/bus.h"
#include "../device/chip.h"
#include "../device/display-data.h"
#include "../device/tree.h"
#include "../draw/draw.h"
#include "doctor.h"
#include "version.h"

#define UNREADABLE	"cannot be read"
/*
 * Matches the messages of this project's drivers. The kernel starts a device's message with the
 * name of its driver. If the device has no driver, it uses the name of the bus type ("ccb" or
 * "platform"), or an empty name if there is no bus type either.
 */
#define OWN_MESSAGE	"@(ccb?(-gpio|-display|-matrix) |?(platform) ccb)*: *"
/*
 * Matches the module loader's errors about the symbols of this project's modules. Its error about
 * the "version magic" must not match, because that error quotes the kernel's whole release.
 */
#define LOADER_MESSAGE	"ccb?(_dev|_display|_gpio|_keys|_supply): *symbol *"

/*
 * A regular expression for the saved answers that may be published; see
 * Documentation/development/formats.rst. Only the part of a record that matches is printed. Every
 * word is spelled out, so that a label, an overlay's name or a remark that the user has added to
 * the file cannot match.
 */
#define PART_NUMBER	"(lc|pt|sc)[0-9]+"
#define PIN_OPTION	"(autorepeat|blank|digits|duty|faceplate|grids|half_bias|idle_high|keys|" \
			"left_to_right|ports|reset|speed)(=[0-9]+|=off)?"
#define PUBLIC_RECORD	"^(chips( \\?| " PART_NUMBER ")+" \
			"|pins( -?[0-9]+){4}( " PIN_OPTION ")*" \
			"|(dark|lit|other-chip|installed)$" \
			"|tube [0-9]+ (left|right)" \
			"|chip [1-4] (looks [0-3]+|ghosts|bias 1/[23]|key-line|keys [0-9]+)" \
			"|chip [1-4] lamps (high|not-high|low|none)" \
			"|chip (onnn|princeton|silan)," PART_NUMBER \
			"|frames [-0-9A-Z!*; ]+$)"

/* Print @name, and to its right a value, which may have several lines. */
static __printf(2, 3) void print_fact(const char *name, const char *fmt, ...)
{
	char *text __autofree = NULL, *rest;
	va_list args;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);

	for (rest = text; rest; name = "") {
		printf("  %-15s", name);
		label_puts(stdout, "", strsep(&rest, "\n"), "\n");
	}
}

static void print_os_release(void)
{
	char buf[FILE_SIZE], *name;

	file_read("/etc", "os-release", buf, sizeof(buf));
	name = strstr(buf, "PRETTY_NAME=");
	name = name ? strtok(strchr(name, '=') + 1, "\"\n") : NULL;
	print_fact("OS", "%s", name ?: "/etc/os-release " UNREADABLE);
}

/* Print the GPIOs that the device-tree @node gives to @signal, such as "cl". */
static void print_signal(const char *node, const char *signal)
{
	char *property __autofree = format("%s-gpios", signal);
	struct pin pins[MAX_PINS];
	int i, count = tree_gpios(node, property, pins);

	if (!count)
		print_fact(signal, "none");
	for (i = 0; i < count; i++) {
		if (tree_on_header(&pins[i], 1))
			print_fact(signal, "GPIO %u", pins[i].number);
		else
			print_fact(signal, "line %u of the GPIO controller %s", pins[i].number,
				   base_name(pins[i].controller));
	}
}

/*
 * Print the pins, the number of lamps, and the Boolean and numeric "onnn," properties of a chip's
 * device-tree @node. A setting that is not printed has the default value of the binding.
 */
static void print_settings(const char *node)
{
	struct dt_node *tree __autofree_tree = node_load(node);
	const struct dt_property *property;
	const char *name = "settings";

	print_signal(node, "blank");
	print_signal(node, "reset");
	print_fact("lamps", "%d", tree_count_lamps(node));
	for (property = tree->properties; property; property = property->next) {
		if (!matches("onnn,!(frames)", property->name))
			continue;
		if (!property->size)
			print_fact(name, "%s", property->name);
		else if (property->size == sizeof(uint32_t))
			print_fact(name, "%s = %u", property->name, dt_cell(property->value));
		else
			continue;
		name = "";
	}
	if (*name)
		print_fact(name, "the defaults");
}

/* Print the frame layout that the driver of @chip is using now, and where it comes from. */
static void print_frame_layout(const char *chip)
{
	char buf[FILE_SIZE];
	const char *text = chip_layout_source(chip, buf);

	if (chip_is_matrix(chip)) {
		print_fact("frame layout", "none, because this is a dot-matrix chip");
		return;
	}

	print_fact("layout source", "%s; the overlay has %sonnn,frames", *text ? text : UNREADABLE,
		   file_exists(chip, "of_node/onnn,frames") ? "" : "no ");
	text = chip_frames(chip, buf);
	print_fact("frame layout", "%s", *text ? text : UNREADABLE);
}

static void print_chip(const char *chip)
{
	struct chip_summary summary __cleanup(summary_free) = summary_read(chip);
	char *node __autofree = chip_node(chip);
	int half_bias = chip_half_bias(chip);
	struct line_summary line;
	size_t i, icons = 0;

	printf("\nChip %s\n", base_name(chip));
	print_fact("compatible", "%s", summary.compatible ?: UNREADABLE);
	print_fact("driver", "%s", chip_has_driver(chip) ? "yes" : "no");
	print_settings(node);
	if (!chip_has_driver(chip))
		return;

	/* The bias can be changed in sysfs, so it may differ from the device tree's setting. */
	if (half_bias >= 0)
		print_fact("bias in use", "%s", half_bias ? "1/2" : "1/3");
	print_fact("text lines", "%zu", summary.lines.gl_pathc);
	for (i = 0; i < summary.lines.gl_pathc; i++) {
		summary_line(&summary, i, &line);
		print_fact("", "%s has %d digit%s", line.device, line.digits,
			   line.digits == 1 ? "" : "s");
		free(line.device);
	}
	/* Each of the chip's LEDs is an icon, except for the LED that dims the whole display. */
	for (i = 0; i < summary.leds.gl_pathc; i++)
		icons += !matches("ccb*::backlight", base_name(summary.leds.gl_pathv[i]));
	print_fact("icons", "%zu", icons);
	print_fact("keys", "%s", summary.keys ? "yes" : "no");
	print_frame_layout(chip);
}

static void print_bus(const char *bus)
{
	static const char *const signals[] = { "cl", "di", "ce", "do" };
	struct dt_node *tree __autofree_tree = chip_tree(bus), *child;
	glob_t chips __cleanup(globfree) = bus_chips(bus);
	char *node __autofree = chip_node(bus);
	size_t i;

	printf("\nBus %s\n", base_name(bus));
	print_fact("driver", "%s", chip_has_driver(bus) ? "yes" : "no");
	for (i = 0; i < ARRAY_SIZE(signals); i++)
		print_signal(node, signals[i]);
	/* 250000 is the default in the binding, ccb-gpio.yaml. */
	print_fact("clock rate", "at most %u Hz", dt_u32(tree, "clock-frequency", 250000));
	print_fact("clock idles", "%s", dt_get(tree, "clock-idle-high") ? "high" : "low");

	/* Remove each chip's node from @tree, to leave the chips that the kernel has not added. */
	for (i = 0; i < chips.gl_pathc; i++) {
		char *name __autofree = bus_node_name(chips.gl_pathv[i]);

		print_chip(chips.gl_pathv[i]);
		dt_free(dt_find(tree, name));
	}
	dt_for_each_child(child, tree) {
		char *path __autofree = format("%s/%s", node, child->name);

		if (!dt_enabled(child))
			continue;
		label_puts(stdout, "\nChip ", child->name, "\n");
		print_fact("compatible", "%s", dt_string(child, "compatible"));
		print_fact("driver", "no; the kernel has made no device for this chip");
		print_settings(path);
	}
}

/* Print the records in the file of answers at @path, as far as they match PUBLIC_RECORD. */
static void print_answers(const char *path)
{
	char *text __autofree = NULL, *rest, *record;
	regmatch_t match;
	regex_t public;
	size_t size;

	text = file_load(path, &size);
	if (!text || regcomp(&public, PUBLIC_RECORD, REG_EXTENDED)) {
		puts("  A file of answers " UNREADABLE ".");
		return;
	}

	for (rest = text; rest;) {
		record = trim(strsep(&rest, "\r\n"));
		if (!regexec(&public, record, 1, &match, 0))
			printf("  %.*s\n", (int)match.rm_eo, record);
	}
	regfree(&public);
}

/*
 * Print what "ccbctl setup" has saved about the hardware. A setup that does not finish leaves no
 * bus behind, so its files are then the only source for the chips, the pins and the frame layout.
 */
static void print_saved_answers(void)
{
	glob_t files __cleanup(globfree) = file_find("/var/lib/ccb", "*.{setup,answers}");
	size_t i;

	if (files.gl_pathc)
		puts("\nSetup's saved answers (only those about the hardware)");
	for (i = 0; i < files.gl_pathc; i++)
		print_answers(files.gl_pathv[i]);
}

/* Print the versions, the buses and chips, setup's answers, and the heading for the findings. */
void bug_report_begin(void)
{
	struct strings buses __cleanup(strings_free) = buses_find();
	char buf[FILE_SIZE];
	const char *model = file_line(TREE, "model", buf);
	struct utsname kernel;
	int i;

	uname(&kernel);
	puts("System");
	print_fact("ccbctl", VERSION);
	print_fact("kernel", "%s %s", printable_release(), kernel.machine);
	print_fact("model", "%s", *model ? model : UNREADABLE);
	print_os_release();
	print_fact("run as root", "%s", geteuid() ? "no, so some checks are skipped" : "yes");

	for (i = 0; i < buses.count; i++)
		print_bus(buses.list[i]);
	if (!buses.count)
		puts("\nThere is no CCB bus.");
	print_saved_answers();

	puts("\nFindings (without those that quote config.txt or are about other programs)");
}

/*
 * Print the drivers' warnings and errors, each only once. Call this after the checks, because the
 * check of the keys can make the driver log a warning.
 */
void bug_report_end(void)
{
	struct strings printed __cleanup(strings_free) = { };
	const struct strings *log = kernel_warnings();
	int i;

	puts("\nWarnings and errors of the drivers");
	if (!log) {
		printf("  The kernel's log " UNREADABLE ".%s\n",
		       geteuid() ? " Run 'sudo ccbctl doctor --report'." : "");
		return;
	}

	for (i = 0; i < log->count; i++) {
		if (matches("@(" OWN_MESSAGE "|" LOADER_MESSAGE ")", log->list[i]) &&
		    !strings_have(&printed, log->list[i])) {
			label_puts(stdout, "  ", log->list[i], "\n");
			strings_add(&printed, log->list[i]);
		}
	}
	if (!printed.count)
		puts("  none");
}
