// SPDX-License-Identifier: GPL-2.0
/*
 * power FIRST_SEED COUNT
 *
 * For each seed, draws an arrangement of three chips and their supplies, and then a sequence
 * of binds, unbinds, module reloads, suspends and overlays that come and go. After each step
 * it checks that no chip has had its drive supply without VDD, and that no regulator is
 * on without a reason. At the end, every chip that can work has to. Prints each sequence
 * that fails. The boards are those of cases/power.dts.
 */

#include <fcntl.h>
#include <libfdt.h>
#include <linux/gpio.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/node.h"
#include "tools/ccbctl/base/util.h"

#define PLATFORM	"/sys/bus/platform"
#define OVERLAYS	"/sys/kernel/config/device-tree/overlays"
#define NUM_CHIPS	3
/* Long enough for deferred probes, and for several supplies to fall. */
#define SETTLE_US	350000

/* A supply's number is its pin. A chip may have COMMON as both its VDD and its drive supply. */
enum { FIRST_VDD = 1, FIRST_DRIVE = 4, COMMON = 6, NUM_SUPPLIES, TIED = 54 };

/* Overlays 0 and 1 are faceplates, with a bus each. BASE lies below them, as a Pi's tree does. */
enum { BASE = 2, NUM_OVERLAYS, NOWHERE = NUM_OVERLAYS };

static struct supply {
	int overlay;
	bool always_on;
	bool boot_on;
	/* No driver knows its compatible. */
	bool missing;
	/* Whether it has a driver and whether it is on, as of the last look(). */
	bool available, on;
} supplies[NUM_SUPPLIES];

static const struct kind {
	const char *compatible;
	unsigned int address;
	const char *drive_property;
} kinds[] = {
	{ "onnn,lc7573", 0x40, "vfl-supply" },
	{ "onnn,lc75823", 0x41, "vlcd-supply" },
	{ "onnn,lc75710", 0x67, "vfl-supply" },
};

static struct chip {
	const struct kind *kind;
	int overlay;
	/* A supply's number, or TIED for one that is not switched and that the node omits. */
	int vdd, drive;
	/* Its node has a mistake, so that its probe fails. */
	bool faulty;
	/* Its drive supply was on before any driver could know of the chip. */
	bool exposed;
	/* Whether it has a device and whether that has a driver, as of the last look(). */
	bool present, bound;
} chips[NUM_CHIPS];

#define for_each_chip(chip) for (chip = chips; chip < chips + NUM_CHIPS; chip++)

static bool applied[NOWHERE + 1], loaded = true;
static int display_module;
static char story[2048];

__attribute__((format(printf, 1, 2)))
static void note(const char *fmt, ...)
{
	size_t len = strlen(story);
	va_list args;

	va_start(args, fmt);
	vsnprintf(story + len, sizeof(story) - len, fmt, args);
	va_end(args);
}

/* Formats a short-lived name. */
__attribute__((format(printf, 1, 2)))
/* Format a name in a buffer that later calls reuse. */
static const char *name(const char *fmt, ...)
{
	static char names[8][256];
	static unsigned int next;
	char *text = names[next++ % ARRAY_SIZE(names)];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(*names), fmt, args);
	va_end(args);

	return text;
}

static bool one_in(int n)
{
	return !(rand() % n);
}

static void draw_chip(struct chip *chip)
{
	static const int drives[] = { 4, 4, 4, 4, 5, 5, COMMON, TIED };

	*chip = (struct chip) { .kind = &kinds[rand() % ARRAY_SIZE(kinds)] };
	chip->overlay = chip == chips ? 0 : rand() % 2;
	chip->faulty = one_in(6);
	chip->drive = drives[rand() % ARRAY_SIZE(drives)];
	chip->vdd = one_in(10) ? TIED : FIRST_VDD + rand() % 3;
	if (one_in(10)) {
		chip->vdd = COMMON;
		chip->drive = COMMON;
	}
	note(" chip%td(%s overlay=%d vdd=%d drive=%d%s)", chip - chips, chip->kind->compatible,
	     chip->overlay, chip->vdd, chip->drive, chip->faulty ? " faulty" : "");
}

static bool uses(const struct chip *chip, int number)
{
	return chip->vdd == number || chip->drive == number;
}

static void draw_supply(int number)
{
	struct supply *supply = &supplies[number];
	const struct chip *chip;

	*supply = (struct supply) { .overlay = NOWHERE };
	for_each_chip(chip) {
		if (uses(chip, number) && supply->overlay != chip->overlay)
			supply->overlay = supply->overlay == NOWHERE ? chip->overlay : BASE;
	}
	if (supply->overlay == NOWHERE)
		return;

	supply->missing = one_in(12);
	supply->always_on = number >= FIRST_DRIVE && !supply->missing && one_in(5);
	supply->boot_on = number < FIRST_DRIVE && one_in(4);
	if (supply->always_on || one_in(2))
		supply->overlay = BASE;
	note(" supply%d(overlay=%d%s%s%s)", number, supply->overlay,
	     supply->missing ? " missing" : "", supply->always_on ? " always-on" : "",
	     supply->boot_on ? " boot-on" : "");
}

static uint32_t phandle_of(const char *node)
{
	return node_u32(name(TREE "/%s", node), "phandle", 0);
}

static void write_string(void *fdt, const char *property, const char *text)
{
	fdt_property(fdt, property, text, strlen(text) + 1);
}

static void write_pins(void *fdt, const char *property, const char *board, int first, int count)
{
	fdt32_t cells[NUM_CHIPS][3] = { };
	int i;

	for (i = 0; i < count; i++) {
		cells[i][0] = cpu_to_fdt32(phandle_of(board));
		cells[i][1] = cpu_to_fdt32(first + i);
	}
	fdt_property(fdt, property, cells, count * sizeof(*cells));
}

static void write_supply(void *fdt, int number)
{
	const struct supply *supply = &supplies[number];

	fdt_begin_node(fdt, name("supply%d", number));
	write_string(fdt, "compatible", supply->missing ? "test,none" : "regulator-fixed");
	write_string(fdt, "regulator-name", name("supply%d", number));
	write_pins(fdt, "gpios", "rails", number, 1);
	fdt_property(fdt, "enable-active-high", "", 0);
	if (supply->always_on)
		fdt_property(fdt, "regulator-always-on", "", 0);
	if (supply->boot_on)
		fdt_property(fdt, "regulator-boot-on", "", 0);
	fdt_property_u32(fdt, "phandle", number);
	fdt_end_node(fdt);
}

/* With @fixups, write only the offsets of the phandles that the kernel has to renumber. */
static void write_reference(void *fdt, const char *property, int number, bool fixups)
{
	if (number == TIED)
		return;

	if (supplies[number].overlay != BASE)
		fdt_property_u32(fdt, property, fixups ? 0 : number);
	else if (!fixups)
		fdt_property_u32(fdt, property, phandle_of(name("supply%d", number)));
}

static void write_chip(void *fdt, const struct chip *chip, bool fixups)
{
	fdt32_t reg[] = { cpu_to_fdt32(chip - chips), cpu_to_fdt32(chip->kind->address) };

	fdt_begin_node(fdt, name("chip%td", chip - chips));
	write_reference(fdt, "vdd-supply", chip->vdd, fixups);
	write_reference(fdt, chip->kind->drive_property, chip->drive, fixups);
	if (!fixups) {
		write_string(fdt, "compatible", chip->kind->compatible);
		fdt_property(fdt, "reg", reg, sizeof(reg));
	}
	if (!fixups && (chip->faulty || chip->kind->address == 0x67))
		fdt_property_u32(fdt, "onnn,digits", chip->faulty ? 99 : 1);
	fdt_end_node(fdt);
}

static void write_bus(void *fdt, int overlay, bool fixups)
{
	const struct chip *chip;

	fdt_begin_node(fdt, name("bus%d", overlay));
	if (!fixups) {
		write_string(fdt, "compatible", "ccb-gpio");
		fdt_property_u32(fdt, "#address-cells", 2);
		fdt_property_u32(fdt, "#size-cells", 0);
		fdt_property_u32(fdt, "clock-frequency", 10000000);
		write_pins(fdt, "cl-gpios", "wires", 17 + 5 * overlay, 1);
		write_pins(fdt, "di-gpios", "wires", 18 + 5 * overlay, 1);
		write_pins(fdt, "ce-gpios", "wires", 19 + 5 * overlay, NUM_CHIPS);
	}
	for_each_chip(chip) {
		if (chip->overlay == overlay)
			write_chip(fdt, chip, fixups);
	}
	fdt_end_node(fdt);
}

/*
 * Write an overlay's nodes. The bus comes before or after the regulators, which decides the order
 * in which they are probed and removed.
 */
static void write_fragment(void *fdt, int overlay, bool fixups)
{
	bool bus_first = one_in(2);
	int number;

	fdt_begin_node(fdt, "fragment@0");
	if (!fixups)
		write_string(fdt, "target-path", "/");
	fdt_begin_node(fdt, "__overlay__");
	if (overlay != BASE && bus_first)
		write_bus(fdt, overlay, fixups);
	for (number = FIRST_VDD; number < NUM_SUPPLIES && !fixups; number++) {
		if (supplies[number].overlay == overlay)
			write_supply(fdt, number);
	}
	if (overlay != BASE && !bus_first)
		write_bus(fdt, overlay, fixups);
	fdt_end_node(fdt);
	fdt_end_node(fdt);
}

static void apply_overlay(int overlay)
{
	static uint64_t fdt[512];
	char buf[FILE_SIZE];
	int fd;

	fdt_create(fdt, sizeof(fdt));
	fdt_finish_reservemap(fdt);
	fdt_begin_node(fdt, "");
	write_fragment(fdt, overlay, false);
	fdt_begin_node(fdt, "__local_fixups__");
	write_fragment(fdt, overlay, true);
	fdt_end_node(fdt);
	fdt_end_node(fdt);
	if (fdt_finish(fdt))
		die("cannot write an overlay");

	mkdir(name(OVERLAYS "/%d", overlay), 0755);
	fd = open(name(OVERLAYS "/%d/dtbo", overlay), O_WRONLY);
	if (write(fd, fdt, fdt_totalsize(fdt)) < 0 || close(fd) ||
	    strcmp(file_line(name(OVERLAYS "/%d", overlay), "status", buf), "applied"))
		die("the kernel refuses overlay %d of%s", overlay, story);
}

static void set_overlay(int overlay, bool apply)
{
	if (apply && !applied[overlay])
		apply_overlay(overlay);
	if (!apply && applied[overlay] && rmdir(name(OVERLAYS "/%d", overlay)))
		die("cannot remove overlay %d: %m", overlay);
	applied[overlay] = apply;
}

static void set_module(bool load)
{
	if (load != loaded && (load ? syscall(SYS_finit_module, display_module, "", 0) :
				      syscall(SYS_delete_module, "ccb_display", O_NONBLOCK)))
		die("cannot %s ccb-display: %m", load ? "load" : "unload");
	loaded = load;
}

/* Return the path of the chip's device, or NULL if its bus is not bound. */
static const char *device_of(const struct chip *chip)
{
	const char *path;
	int bus;

	for (bus = 0; bus < 2; bus++) {
		path = name(PLATFORM "/devices/bus%d/ccb%d-%td-%02x", chip->overlay, bus,
			    chip - chips, chip->kind->address);
		if (!access(path, F_OK))
			return path;
	}

	return NULL;
}

static const char *bus_device(int overlay)
{
	return name(PLATFORM "/devices/bus%d", overlay);
}

static const char *supply_device(int number)
{
	return name(PLATFORM "/devices/supply%d", number);
}

static bool is_bound(const char *device)
{
	return file_exists(device, "driver");
}

/* Bind or unbind the driver of @device. A probe that fails or is deferred is not an error here. */
static void set_bound(const char *device, bool bind)
{
	if (bind)
		file_write(device, "subsystem/drivers_probe", base_name(device));
	else
		file_write(device, "driver/unbind", base_name(device));
}

static bool is_available(int number)
{
	return number == TIED || supplies[number].available;
}

static bool is_on(int number)
{
	return number == TIED || supplies[number].on;
}

/* Return whether supply @number is on regardless of what the displays do. */
static bool is_permanent(int number)
{
	return number == TIED || supplies[number].always_on;
}

/* Return the simulated chip that watches this pair of supplies for a wrong power sequence. */
static const char *watcher_of(int vdd, int drive)
{
	return name("/sys/kernel/debug/ccb-sim/rails/watch_%d_%d", vdd, drive);
}

/* Read a watcher's "pins" or "violation". They stay open, since opening is slow under KASAN. */
static const char *read_watcher(int vdd, int drive, const char *file)
{
	static int fds[FIRST_DRIVE][TIED + 1][2];
	int *fd = &fds[vdd][drive][!strcmp(file, "pins")];
	static char text[256];
	ssize_t len;

	if (!*fd)
		*fd = open(name("%s/%s", watcher_of(vdd, drive), file), O_RDONLY);
	len = pread(*fd, text, sizeof(text) - 1, 0);
	if (len <= 0)
		die("cannot read %s of %s: %m", file, watcher_of(vdd, drive));
	text[len] = '\0';

	return text;
}

/* Wait for the last step to take effect, and find out what state everything is in. */
static void look(void)
{
	struct supply *supply;
	const char *device;
	struct chip *chip;
	int number;

	usleep(SETTLE_US);
	for_each_chip(chip) {
		device = applied[chip->overlay] ? device_of(chip) : NULL;
		chip->present = device;
		chip->bound = device && is_bound(device);
	}
	for (number = FIRST_VDD; number < NUM_SUPPLIES; number++) {
		supply = &supplies[number];
		if (supply->overlay == NOWHERE)
			continue;
		supply->available = applied[supply->overlay] && is_bound(supply_device(number));
		supply->on = number < FIRST_DRIVE ?
			     strstr(read_watcher(number, TIED, "pins"), "vdd=1") :
			     strstr(read_watcher(FIRST_VDD, number, "pins"), "drive=1");
	}
}

/* Return whether the chip's probe has got far enough to request the chip's supplies. */
static bool was_probed(const struct chip *chip)
{
	if (!chip->faulty)
		return chip->bound;

	return chip->present && loaded && is_available(chip->vdd) && is_available(chip->drive);
}

static bool has_violations(const struct chip *chip)
{
	return chip->vdd < FIRST_DRIVE &&
	       *read_watcher(chip->vdd, chip->drive, "violation") != '\n';
}

/* Check the chip's supplies. @described says which overlays were applied before the last step. */
static const char *check_chip(struct chip *chip, const bool *described)
{
	bool excused;

	/* Removing an overlay also removes its regulators, which no driver can prevent. */
	excused = chip->exposed ||
		  (!applied[chip->overlay] &&
		   (!described[chip->overlay] || !is_available(chip->vdd)));
	if (!excused && has_violations(chip))
		return name("chip%td: %s", chip - chips,
			    read_watcher(chip->vdd, chip->drive, "violation"));

	if (!is_on(chip->drive) || was_probed(chip))
		chip->exposed = false;
	else if (!applied[chip->overlay])
		chip->exposed = true;
	if (!chip->exposed && is_on(chip->drive) && !is_on(chip->vdd))
		return name("chip%td has its drive supply without VDD", chip - chips);

	return NULL;
}

/* Return whether supply @number is always on, or is used by a chip that is bound. */
static bool is_wanted(int number)
{
	const struct chip *chip;

	for_each_chip(chip) {
		if (uses(chip, number) && chip->bound)
			return true;
	}

	return is_permanent(number);
}

/*
 * Return whether supply @number has a reason to be on. If not, it has been enabled once too often.
 */
static bool may_be_on(int number)
{
	const struct chip *chip;

	for_each_chip(chip) {
		if (chip->vdd == number && is_wanted(chip->drive))
			return true;
	}

	return is_wanted(number) || supplies[number].boot_on;
}

/* Check all chips and supplies. Returns a description of what is wrong, or NULL. */
static const char *check(void)
{
	static bool described[NUM_OVERLAYS];
	const char *wrong = NULL;
	struct chip *chip;
	int number;

	look();
	for_each_chip(chip)
		wrong = wrong ?: check_chip(chip, described);
	for (number = FIRST_VDD; number < NUM_SUPPLIES && !wrong; number++) {
		if (is_available(number) && is_on(number) && !may_be_on(number))
			wrong = name("supply%d has been left on", number);
	}
	wrong = wrong ? format("%s", wrong) : NULL;

	for_each_chip(chip) {
		if (has_violations(chip))
			file_write(watcher_of(chip->vdd, chip->drive), "violations", "0");
	}
	memcpy(described, applied, sizeof(described));

	return wrong;
}

/*
 * Return whether the test may unbind supply @number. It must not remove a chip's VDD while the
 * chip's drive supply is always on, because no driver could keep the power sequence then.
 */
static bool may_unbind(int number)
{
	const struct chip *chip;

	for_each_chip(chip) {
		if (uses(chip, number) && is_permanent(chip->drive))
			return false;
	}

	return number != TIED;
}

static void toggle(const char *what, int number, const char *device)
{
	bool bind = !is_bound(device);

	note(" %s-%s%d", bind ? "bind" : "unbind", what, number);
	set_bound(device, bind);
}

static void step(void)
{
	const struct chip *chip = &chips[rand() % NUM_CHIPS];
	int number = one_in(2) ? chip->vdd : chip->drive, on = rand() % 2;

	switch (applied[chip->overlay] ? rand() % 10 : 0) {
	case 0:
		note(" %s-overlay%d", applied[chip->overlay] ? "remove" : "apply", chip->overlay);
		set_overlay(chip->overlay, !applied[chip->overlay]);
		break;
	case 1 ... 4:
		if (chip->present)
			toggle("chip", chip - chips, device_of(chip));
		else
			toggle("bus", chip->overlay, bus_device(chip->overlay));
		break;
	case 5:
		toggle("bus", chip->overlay, bus_device(chip->overlay));
		break;
	case 6:
		if (may_unbind(number))
			toggle("supply", number, supply_device(number));
		break;
	case 7:
		note(" %s", loaded ? "rmmod" : "insmod");
		set_module(!loaded);
		break;
	case 8:
		note(" suspend");
		if (file_write("/sys/power", "state", "freeze"))
			die("cannot suspend after%s", story);
		break;
	default:
		note(" sleep%td=%d", chip - chips, on);
		if (chip->bound)
			file_write(device_of(chip), "sleep", on ? "1" : "0");
	}
}

/*
 * Return whether @chip can be expected to bind. Its probe has to wait if it would switch on the
 * drive supply of another chip whose VDD is missing.
 */
static bool can_work(const struct chip *chip)
{
	const struct chip *other;

	for_each_chip(other) {
		if (applied[other->overlay] && other->drive != TIED && uses(chip, other->drive) &&
		    !is_available(other->vdd))
			return false;
	}

	return applied[chip->overlay] && !chip->faulty && is_available(chip->vdd) &&
	       is_available(chip->drive);
}

/* Bind every device that exists, and check the result. Returns what is wrong, or NULL. */
static const char *check_everything_works(void)
{
	const struct chip *chip;
	const char *wrong;
	int number;

	note(" bind-all");
	set_module(true);
	for (number = FIRST_VDD; number < NUM_SUPPLIES; number++) {
		if (applied[supplies[number].overlay] && !is_available(number))
			set_bound(supply_device(number), true);
	}
	wrong = check();
	for (number = 0; number < BASE && !wrong; number++) {
		if (!applied[number] || is_bound(bus_device(number)))
			continue;
		set_bound(bus_device(number), true);
		wrong = check();
	}
	if (wrong)
		return wrong;

	for_each_chip(chip) {
		if (chip->bound)
			file_write(device_of(chip), "sleep", "0");
		else if (chip->present && !chip->faulty)
			set_bound(device_of(chip), true);
	}
	wrong = check();

	for_each_chip(chip) {
		if (!wrong && can_work(chip) && !(chip->bound && is_on(chip->drive)))
			wrong = format("chip%td does not work", chip - chips);
	}

	return wrong;
}

/* A freed pin keeps its level, as on a Pi. Switch everything off for the next arrangement. */
static void reset_rails(void)
{
	struct gpio_v2_line_request request = {
		.offsets = { 6, 5, 4, 3, 2, 1 },
		.num_lines = 6,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	glob_t found = file_find(PLATFORM "/devices/rails", "gpiochip*");
	int fd = open(name("/dev/%s", base_name(found.gl_pathv[0])), O_RDWR);

	if (ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request))
		die("a supply's pin is still in use after%s", story);
	close(request.fd);
	close(fd);
	globfree(&found);
	/* The simulated drive supplies take 50 ms to fall. */
	usleep(60000);
}

/* Run the sequence for @seed. Returns a description of what went wrong, or NULL. */
static const char *sequence(int seed)
{
	int number, steps, first;
	char buf[FILE_SIZE];
	const char *wrong;
	struct chip *chip;

	srand(seed);
	*story = '\0';
	for_each_chip(chip)
		draw_chip(chip);
	for (number = FIRST_VDD; number < NUM_SUPPLIES; number++)
		draw_supply(number);
	note(":");

	set_overlay(BASE, true);
	wrong = check();
	for (steps = 4 + rand() % 8; steps-- && !wrong;) {
		step();
		wrong = check();
	}
	wrong = wrong ?: check_everything_works();

	for (first = rand() % 2, number = 0; number < 2; number++) {
		if (!applied[first ^ number])
			continue;
		if (!wrong)
			note(" remove-overlay%d", first ^ number);
		set_overlay(first ^ number, false);
		wrong = wrong ?: check();
	}
	set_overlay(BASE, false);
	set_module(true);
	reset_rails();
	if (!wrong && atoi(file_line("/sys/module/ccb_supply", "refcnt", buf)) > 1)
		wrong = "a hold on VDD has outlived its regulator";

	return wrong;
}

int main(int argc, char **argv)
{
	glob_t module = file_find("/lib/modules", "*/ccb-display.ko");
	const char *wrong;
	glob_t watchers;
	int seed;

	if (argc != 3 || !module.gl_pathc)
		die("see the top of power.c");
	display_module = open(module.gl_pathv[0], O_RDONLY);

	for (seed = atoi(argv[1]); seed < atoi(argv[1]) + atoi(argv[2]); seed++) {
		wrong = sequence(seed);
		if (wrong)
			printf("seed %d: %s after%s\n", seed, wrong, story);
	}

	/* Clear all violations. Unused watchers do not matter, and the others have been checked. */
	watchers = file_find("/sys/kernel/debug/ccb-sim/rails", "watch_*");
	while (watchers.gl_pathc--)
		file_write(watchers.gl_pathv[watchers.gl_pathc], "violations", "0");

	return 0;
}
