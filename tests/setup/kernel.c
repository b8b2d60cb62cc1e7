// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for the kernel, the drivers and the simulated chips, as "ccbctl setup" sees them.
 * It applies overlays, binds and unbinds buses and chips, refuses GPIOs that are taken, shows
 * text with the drivers' own fonts, and writes the simulator's files that user.awk reads. All of
 * its state is in files below a private root, so the state survives a SIGKILL of ccbctl.
 *
 * It does not model what a frame layout means (any is accepted, so no pin becomes a port or
 * scans keys), a chip that is not the one that the overlay names, VFDs, /dev/ccb-N, key events,
 * LEDs, scrolling, the pin controller, deferred probes, or the passing of time.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/node.h"
#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/driver/chips.h"
#include "tools/ccbctl/driver/row.h"
#include "tools/ccbctl/panel/panel.h"
#include "kernel.h"

#define DEVICES		"/sys/devices/platform"
#define BUS_DRIVER	"/sys/bus/platform/drivers/ccb-gpio"
#define CHIP_DRIVER	"/sys/bus/ccb/drivers/ccb-display"
#define CHIP_LINKS	"/sys/bus/ccb/devices"
#define MISC		"/sys/class/misc"
#define BOARD		"/sys/kernel/debug/ccb-sim/sim"

/* Like ccbctl, this file leaves its small allocations to the end of the process. */
#define for_each_path(path, folder, pattern) \
	for (char **next = file_find(folder, pattern).gl_pathv, *path; next && (path = *next++); )

static void make_folders(const char *path)
{
	char *copy = format("%s/", path), *slash;

	for (slash = strchr(copy + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		*slash = '\0';
		mkdir(copy, 0755);
		*slash = '/';
	}
}

static void put_bytes(const char *folder, const char *name, const void *data, size_t size)
{
	int fd = open(format("%s/%s", folder, name), O_WRONLY | O_CREAT | O_TRUNC, 0644);

	if (fd < 0 || write(fd, data, size) < 0 || close(fd))
		err(1, "cannot write %s/%s", folder, name);
}

static void put(const char *folder, const char *name, const char *text)
{
	put_bytes(folder, name, format("%s\n", text), strlen(text) + 1);
}

static void put_link(const char *folder, const char *name, const char *target)
{
	if (symlink(target, format("%s/%s", folder, name)))
		err(1, "cannot create %s/%s", folder, name);
}

static const char *get(const char *folder, const char *name)
{
	char buf[FILE_SIZE];

	return format("%s", file_line(folder, name, buf));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *ftw)
{
	(void)status, (void)type, (void)ftw;

	return remove(path);
}

static void remove_all(const char *folder, const char *pattern)
{
	for_each_path(path, folder, pattern)
		nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

/* Remove the links and the files in /dev whose devices have gone. */
static void remove_dead_links(void)
{
	for_each_path(link, "/sys", "{bus/*/devices,class/misc}/*") {
		if (!access(link, F_OK))
			continue;
		unlink(link);
		if (!umount2(format("/dev/%s", base_name(link)), MNT_DETACH))
			unlink(format("/dev/%s", base_name(link)));
	}
}

/* Return the lowest number with which no path in @folder matches "@prefix NUMBER @suffix". */
static int lowest_free(const char *folder, const char *prefix, const char *suffix)
{
	int number = 0;

	while (file_find(folder, format("%s%d%s", prefix, number, suffix)).gl_pathc)
		number++;

	return number;
}

/* Return the GPIO in a property such as "of_node/cl-gpios", or -1 if there is none. */
static int gpio_in(const char *folder, const char *property)
{
	uint32_t cells[2];

	return node_cells(folder, property, cells, 2) == 2 ? (int)cells[1] : -1;
}

/* Claim each GPIO of a bus or chip with a hidden file. Returns false if one is taken. */
static bool claim_gpios(const char *device)
{
	for_each_path(path, device, "of_node/*-gpios") {
		const char *claim = format(".gpio%d", gpio_in("", path));

		if (file_find(DEVICES, format("*/{,ccb*/}%s", claim)).gl_pathc) {
			remove_all(device, ".gpio*");
			return false;
		}
		put(device, claim, "");
	}

	return true;
}

static const struct chip_type *type_of(const char *chip)
{
	return chip_type_find(get(chip, "of_node/compatible"));
}

/* Return the first of the chip's segments that does not belong to a general-purpose output. */
static int first_segment(const char *chip)
{
	return node_u32(chip, "of_node/onnn,ports", 0) * type_of(chip)->commons + 1;
}

static void add_line(const char *chip, const char *node)
{
	int number = lowest_free(MISC, "ccbdisp", "");
	const char *name = format("ccbdisp%d", number), *misc = format("%s/misc/%s", chip, name);
	const char *line = format("%s/linedisp.%d", chip, number);

	make_folders(line);
	put(line, "message", "");
	put(line, "num_chars", format("%zu", file_find(node, "digit@*").gl_pathc));
	put_link(line, ".node", node);

	make_folders(misc);
	put(misc, "label", get(node, "label"));
	put_link(misc, "device", chip);
	put_link(MISC, name, misc);

	/* A user namespace cannot create a character device, but it can mount /dev/null again. */
	put(misc, "dev", "1:3");
	put("/dev", name, "");
	if (mount("/dev/null", format("/dev/%s", name), NULL, MS_BIND, NULL))
		err(1, "cannot create /dev/%s", name);
}

static int bind_chip(const char *chip)
{
	const struct chip_type *type = type_of(chip);
	const char *frames = get(chip, "of_node/onnn,frames");

	if (file_exists(chip, "driver") || !type || !type->frames || !claim_gpios(chip))
		return -EBUSY;

	put_link(chip, "driver", CHIP_DRIVER);
	put(chip, "blank", "0");
	put(chip, "sleep", "0");
	put(chip, "bias", file_exists(chip, "of_node/onnn,half-bias") ? "1/2" : "1/3");
	put(chip, "raw_segments", "");
	put(chip, "lit_segments", "");
	put(chip, "frames", *frames ? frames : type->frames);
	put(chip, "layout_source", *frames ? "device-tree" : "built-in");
	if (type->read_address && file_exists(chip, "../of_node/do-gpios"))
		make_folders(format("%s/input/input0/event0", chip));
	for_each_path(node, chip, "of_node/lines/line@*")
		add_line(chip, node);

	return 0;
}

/* Remove all files of a bus or chip but the link to its node. */
static int unbind(const char *device)
{
	if (!file_exists(device, "driver"))
		return -ENODEV;

	remove_all(device, "{[!o]*,.gpio*}");
	remove_dead_links();

	return 0;
}

static int bind_bus(const char *bus)
{
	int number = lowest_free(CHIP_LINKS, "ccb", "-*");

	if (file_exists(bus, "driver") || !claim_gpios(bus))
		return -EBUSY;

	put_link(bus, "driver", BUS_DRIVER);
	for_each_path(node, bus, "of_node/*@*") {
		uint32_t reg[2];
		char *chip;

		if (!node_enabled(node) || node_cells(node, "reg", reg, 2) != 2)
			continue;
		chip = format("%s/ccb%d-%x-%02x", bus, number, reg[0], reg[1]);
		make_folders(chip);
		put_link(chip, "of_node", realpath(node, NULL));
		put_link(CHIP_LINKS, base_name(chip), chip);
		bind_chip(chip);
	}

	return 0;
}

/* Return whether the chip's bus has CL, DI and CE on the GPIOs that the faceplate is wired to. */
static bool is_wired_right(const char *chip)
{
	static const char *const signals[] = { "cl", "di", "ce" };
	static const int gpios[] = { 17, 27, 22 };
	const char *wiring = get(BOARD, "wiring");
	bool right = true;
	int i;

	for (i = 0; i < 3; i++)
		right &= gpio_in(chip, format("../of_node/%s-gpios", signals[wiring[i] - '1'])) ==
			 gpios[i];

	return right;
}

/* Work out what the chip's driver sends, and show that on the simulated chip that receives it. */
static void refresh_chip(const char *chip)
{
	char *list = format("%s", get(chip, "raw_segments"));
	struct segments lit;

	for_each_path(path, chip, "linedisp.*/.lit")
		list = format("%s%s%s", list, *list && *get("", path) ? "," : "", get("", path));
	segments_parse(&lit, list);
	list = segments_format(&lit);
	put(chip, "lit_segments", list);

	if (atoi(get(chip, "blank")) || atoi(get(chip, "sleep")) || !is_wired_right(chip))
		return;
	for_each_path(path, BOARD, "lc*") {
		if (chip_type_find(base_name(path))->frames != type_of(chip)->frames ||
		    atoi(get(path, "unplugged")))
			continue;
		put(path, "lit", list);
		put(path, "half_bias", strcmp(get(chip, "bias"), "1/2") ? "0" : "1");
	}
}

static void refresh(void)
{
	for_each_path(path, BOARD, "lc*")
		put(path, "lit", "");
	for_each_path(chip, CHIP_LINKS, "*") {
		if (file_exists(chip, "driver"))
			refresh_chip(chip);
	}
}

static void write_node(const void *fdt, int node, const char *folder)
{
	const char *name = fdt_get_name(fdt, node, NULL);
	const void *value;
	int offset, len;

	mkdir(folder, 0755);
	put_bytes(folder, "name", format("%.*s", (int)strcspn(name, "@"), name),
		  strcspn(name, "@") + 1);
	fdt_for_each_property_offset(offset, fdt, node) {
		value = fdt_getprop_by_offset(fdt, offset, &name, &len);
		put_bytes(folder, name, value, len);
	}
	fdt_for_each_subnode(offset, fdt, node)
		write_node(fdt, offset, format("%s/%s", folder, fdt_get_name(fdt, offset, NULL)));
}

/* Write the firmware's tree with all applied overlays to sysfs. Returns false if one is bad. */
static bool write_tree(void)
{
	static uint64_t fdt[1 << 15];
	size_t size;

	if (fdt_open_into(file_load(KERNEL_STATE "/firmware.dtb", &size), fdt, sizeof(fdt)))
		errx(1, "the firmware's device tree is damaged");
	for_each_path(folder, KERNEL_OVERLAYS, "*") {
		if (!strcmp(get(folder, "status"), "applied") &&
		    fdt_overlay_apply(fdt, file_load(format("%s/dtbo", folder), &size)))
			return false;
	}
	remove_all(TREE, "*");
	write_node(fdt, 0, TREE);

	return true;
}

/* Remove each bus whose node has gone, and probe each bus whose node is new. */
static void update_buses(void)
{
	for_each_path(bus, DEVICES, "*") {
		if (!file_exists(TREE, base_name(bus)))
			remove_all(DEVICES, base_name(bus));
	}
	remove_dead_links();

	for_each_path(node, TREE, "*") {
		const char *bus = format(DEVICES "/%s", base_name(node));

		if (strcmp(get(node, "compatible"), "ccb-gpio") || !node_enabled(node) ||
		    mkdir(bus, 0755))
			continue;
		put_link(bus, "of_node", node);
		put_link("/sys/bus/platform/devices", base_name(node), bus);
		bind_bus(bus);
	}
	refresh();
}

/* Drop all overlays and devices, and start again from the tree in firmware.dtb. */
void kernel_boot(void)
{
	remove_all(KERNEL_OVERLAYS, "*");
	remove_all(DEVICES, "*");
	write_tree();
	update_buses();
}

/* Return whether an overlay would add a node to the root that is there already. */
static bool repeats_a_node(const void *overlay)
{
	int fragment, node;

	fdt_for_each_subnode(fragment, overlay, 0) {
		if (strcmp(fdt_getprop(overlay, fragment, "target-path", NULL) ?: "", "/"))
			continue;
		fdt_for_each_subnode(node, overlay,
				     fdt_subnode_offset(overlay, fragment, "__overlay__")) {
			if (file_exists(TREE, fdt_get_name(overlay, node, NULL)))
				return true;
		}
	}

	return false;
}

/* Apply the file "dtbo" in a folder of configfs, and say in "status" whether that has worked. */
void kernel_apply_overlay(const char *folder)
{
	size_t size;
	const char *overlay = file_load(format("%s/dtbo", folder), &size);

	put(folder, "status", "applied");
	if (size < sizeof(struct fdt_header) || fdt_check_header(overlay) ||
	    repeats_a_node(overlay) || !write_tree())
		put(folder, "status", "unapplied");
	update_buses();
}

/* Remove an overlay with its folder in configfs. Returns 0 or a negative errno value. */
int kernel_remove_overlay(const char *folder)
{
	if (access(folder, F_OK))
		return -ENOENT;

	remove_all("", folder);
	write_tree();
	update_buses();

	return 0;
}

/* Write the segments that show @text on a line, a folder linedisp.N, to that line's ".lit". */
static void draw_text(const char *folder, const char *text)
{
	static const char *const alignments[] = { "left", "right", "center", "auto" };
	const char *node = format("%s/.node", folder);
	const struct extra *extra;
	const struct digit *digit;
	static struct panel panel;
	const struct line *line;
	struct segments lit;
	int align;

	panel_read_directory(&panel, format("%s/../of_node", folder));
	line = &panel.lines[node_u32(node, "reg", 0)];
	for (align = 3; align && strcmp(alignments[align], get(node, "align")); align--)
		;
	row_use(line, file_exists(node, "capitals"));
	row_write(text, align, node_u32(node, "scroll-gap", 0));
	row_look(&lit);

	/* row_look() leaves out the further pieces of a segment. */
	for (digit = line->digits; digit < line->digits + line->num_digits; digit++) {
		for (extra = digit->extras; extra < digit->extras + digit->num_extras; extra++)
			lit.has[extra->segment] |= !!(extra->parts & digit_lit(digit, &lit));
	}
	put(folder, ".lit", segments_format(&lit));
}

/* A child process draws the text, because ccbctl may be using row_use() for itself. */
static int store_message(const char *folder, const char *text)
{
	int status = 0;

	put(folder, "message", text);
	put(folder, ".lit", "");
	if (*text && !fork()) {
		draw_text(folder, text);
		_exit(0);
	}
	if (*text)
		wait(&status);

	return status ? -EIO : 0;
}

static int store_segments(const char *chip, const char *list)
{
	int segment, first = first_segment(chip), last = type_of(chip)->segments;
	struct segments set;

	if (!segments_parse(&set, strcmp(list, "all") ? list : format("%d-%d", first, last)))
		return -EINVAL;
	for (segment = 0; segment <= MAX_SEGMENT; segment++) {
		if (set.has[segment] && (segment < first || segment > last))
			return -ERANGE;
	}
	put(chip, "raw_segments", segments_format(&set));

	return 0;
}

static int store(const char *folder, const char *name, const char *value)
{
	bool is_bus = !strcmp(folder, BUS_DRIVER);
	const char *device = NULL;

	if (is_bus || !strcmp(folder, CHIP_DRIVER)) {
		device = realpath(format("%s/%s", is_bus ? DEVICES : CHIP_LINKS, value), NULL);
		if (!device)
			return -ENODEV;
		if (!strcmp(name, "unbind"))
			return unbind(device);
		return is_bus ? bind_bus(device) : bind_chip(device);
	}
	if (!strcmp(folder, "/dev"))
		return store_message(format(MISC "/%s/device/linedisp.%s", name,
					    name + strlen("ccbdisp")), value);
	if (!strcmp(name, "message"))
		return store_message(folder, value);
	if (!strcmp(name, "raw_segments"))
		return store_segments(folder, value);
	put(folder, name, value);

	return 0;
}

/* Take a write to an attribute or to /dev/ccbdispN. Returns 0 or a negative errno value. */
int kernel_store(const char *folder, const char *name, const char *value)
{
	int error = store(folder, name, value);

	refresh();

	return error;
}
