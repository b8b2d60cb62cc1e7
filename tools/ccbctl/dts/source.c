// SPDX-License-Identifier: GPL-2.0
/*
 * Writes the source of a device-tree overlay for a faceplate. The overlay has the segment map from
 * the user's answers, and the GPIOs and settings that the running system uses for the chips.
 *
 * The overlay begins with an edited copy of ccb-pins.dtsi, which describes the bus in numbered
 * fragments. The signals CL, DI and CE are always present. Two signals are optional: DO, and
 * "blank", which switches the display off through the chip's INH or BLK pin.
 */

#include <linux/input-event-codes.h>

#include "../base/save.h"
#include "../boot/overlay.h"
#include "../device/chip.h"
#include "../device/tree.h"
#include "../driver/trial.h"
#include "../map/keys.h"
#include "source.h"
#include "write.h"

/*
 * The number of the overlay fragment in ccb-pins.dtsi that defines the pinctrl group for the pins
 * of CL, DI and CE.
 */
#define BUS_GROUP	110
/*
 * In ccb-pins.dtsi, each optional signal (DO or blank) has three overlay fragments. Fragment n adds
 * the signal's GPIO property. Fragment n + GROUP defines a pinctrl group for its pin. Fragment n +
 * CLAIM makes the bus claim that group, which keeps other drivers off the pin. For DO, the three
 * are 101, 111 and 131.
 */
#define GROUP		10
#define CLAIM		30

static const char pins_dtsi[] =
#include <pins-dtsi.h>
;

/*
 * The signals between the Pi and the faceplate, with the GPIOs that ccb-pins.dtsi gives them by
 * default. print_pins() relies on the required signals (CL, DI and CE) coming first.
 */
static const struct signal {
	const char *property;
	/* The default GPIO. */
	int pin;
	/* The GPIO's flags in ccb-pins.dtsi: 1 for active low, or 0 for active high. */
	int flags;
	/*
	 * The number of the overlay fragment in ccb-pins.dtsi that adds @property, if the signal is
	 * optional. It is 0 for CL, DI and CE, which are always present.
	 */
	int fragment;
	/* Whether the property belongs to the chip's node rather than to the bus's. */
	bool on_chip;
} signals[] = {
	{ "cl-gpios", 17, 0, 0, false },
	{ "di-gpios", 27, 0, 0, false },
	{ "ce-gpios", 22, 0, 0, false },
	{ "do-gpios", 23, 0, 101, false },
	{ "blank-gpios", 24, 1, 102, true },
};

/*
 * Return the chip's entry in the table of supported chips. A generic chip (onnn,ccb-display) is not
 * in the table, and gets an entry of zeros.
 */
static const struct chip_type *type_of(const struct mapped_chip *chip)
{
	static const struct chip_type generic;

	return chip_type_of(chip->chip) ?: &generic;
}

/* Print a property that lists strings. In @text, newlines or semicolons separate the strings. */
static void print_strings(FILE *out, const char *name, const char *text, const char *separator)
{
	char *copy __autofree = format("%s", text), *rest = copy;

	fprintf(out, "\t\t%s = ", name);
	while (rest) {
		dts_string(out, strsep(&rest, "\n;"));
		fputs(rest ? separator : ";\n", out);
	}
}

/*
 * Print the properties of the device-tree node whose sysfs directory is @node, as device-tree
 * source. Each property is printed as a list of numbers, or with no value if it is empty.
 * Properties whose names match the shell pattern @skip are left out. So are child nodes, and the
 * standard properties that hold strings or that only make sense in the running tree, such as
 * "status" and "phandle".
 */
static void print_properties(FILE *out, const char *node, const char *indent, const char *skip)
{
	glob_t found __cleanup(globfree) = file_find(node, "*");
	const char *name;
	size_t i;

	for (i = 0; i < found.gl_pathc; i++) {
		name = base_name(found.gl_pathv[i]);
		if (file_exists(found.gl_pathv[i], "name") || !fnmatch(skip, name, FNM_EXTMATCH) ||
		    !fnmatch("@(compatible|name|status|*phandle|pinctrl-*)", name, FNM_EXTMATCH))
			continue;
		fprintf(out, "%s%s", indent, name);
		tree_print_cells(out, node, name);
		fputs(";\n", out);
	}
}

/*
 * Rewrite the property linux,keymap of a chip's @node with the key codes that the user has chosen
 * in @map. A key for which the user has chosen nothing keeps its code from the old property, or
 * gets the driver's default code if the old property does not list the key. Returns false, and
 * changes nothing, if the user has chosen no code for any key.
 */
bool keymap_update(struct dt_node *node, const struct map *map)
{
	int i, key, first = NUM_KEYS - (int)dt_u32(node, "onnn,keys", NUM_KEYS);
	uint32_t old[NUM_KEYS], entry, code;
	int num_old = dt_cells(node, "linux,keymap", old, NUM_KEYS);
	bool named = false;

	for (key = 0; key < NUM_KEYS; key++)
		named |= map->keys[key];
	if (!named || first < 0)
		return false;

	dt_unset(node, "linux,keymap");
	for (key = first; key < NUM_KEYS; key++) {
		entry = key / KEY_COLUMNS << 24 | key % KEY_COLUMNS << 16;
		code = BTN_TRIGGER_HAPPY1 + key;
		for (i = 0; i < num_old; i++) {
			if ((old[i] & 0xffff0000) == entry)
				code = old[i] & 0xffff;
		}
		dt_set_cell(node, "linux,keymap", (key - first) * sizeof(entry),
			    entry | (map->keys[key] ?: code));
	}

	return true;
}

/*
 * Print the property linux,keymap for the chip: the keymap that its device-tree node has now,
 * updated with the key codes that the user has chosen.
 */
static void print_keymap(FILE *out, const struct mapped_chip *chip)
{
	struct dt_node *node __autofree_tree = chip_tree(chip->chip);
	uint32_t entries[NUM_KEYS];
	int i, key, count;

	if (chip->keys)
		dt_set_cell(node, "onnn,keys", 0, chip->keys);
	keymap_update(node, chip->map);
	count = dt_cells(node, "linux,keymap", entries, NUM_KEYS);
	if (!count)
		return;

	fputs("\t\tlinux,keymap = <\n", out);
	for (i = 0; i < count; i++) {
		key = (entries[i] >> 24) * KEY_COLUMNS + (entries[i] >> 16 & 0xff);
		fprintf(out, "\t\t\t0x%08x\t/* KD%d: %s */\n", entries[i], key + 1,
			key_name(entries[i] & 0xffff));
	}
	fputs("\t\t>;\n", out);
}

/*
 * Return the value for onnn,grids, the number of VFD grids that the chip is to scan, or 0 if the
 * chip has no such setting. The chip scans its grids from the first, so only grids at the end can
 * be left out.
 *
 * A grid is needed if the user has said that one of its display data bits lights something. A grid
 * that is scanned now, according to @node, is also needed if the user has not answered for all of
 * its bits. A later run of ccbctl must be able to light those bits and ask about them.
 */
static int grids_needed(const struct mapped_chip *chip, const char *node)
{
	const struct chip_type *type = type_of(chip);
	int size = type->grid_segments, last = type->segments;
	int scanned = size * node_u32(node, "onnn,grids", type->segments);

	if (!size || !frames_have_field(chip->frames ?: type->frames, "GN"))
		return 0;
	while (last > type->min_grids * size &&
	       (chip->map->known.has[last] ? chip->map->dark.has[last] : last > scanned))
		last--;

	return (last + size - 1) / size;
}

static void print_settings(FILE *out, const struct mapped_chip *chip, int grids)
{
	if (grids)
		fprintf(out, "\t\tonnn,grids = <%d>;\n", grids);
	if (chip->half_bias > 0)
		fputs("\t\tonnn,half-bias;\n", out);
	if (chip->keys)
		fprintf(out, "\t\tonnn,keys = <%d>;\n", chip->keys);
	if (chip->ports)
		fprintf(out, "\t\tonnn,ports = <%d>;\n\t\tgpio-controller;\n"
			"\t\t#gpio-cells = <2>;\n", chip->ports);
	if (chip->frames)
		print_strings(out, "onnn,frames", chip->frames, ",\n\t\t\t      ");
}

/*
 * Print the device-tree node of a chip. The chip with @index 0 gets the label "display", to which
 * ccb-pins.dtsi applies the overlay's parameters and the blank pin. Further chips get the labels
 * "display1", "display2" and so on.
 */
static void print_chip(FILE *out, const struct mapped_chip *chip, int index)
{
	char *node __autofree = chip_node(chip->chip), *skip __autofree = NULL, buf[FILE_SIZE];
	int len, grids = grids_needed(chip, node);
	uint32_t reg[2] = { };

	skip = format("@(linux,keymap|onnn,frames%s%s%s%s%s)", index ? "" : "|blank-gpios",
		      chip->half_bias < 0 ? "" : "|onnn,half-bias", chip->keys ? "|onnn,keys" : "",
		      chip->ports ? "|onnn,ports|gpio-controller|#gpio-cells" : "",
		      grids ? "|onnn,grids" : "");
	node_cells(node, "reg", reg, ARRAY_SIZE(reg));
	fprintf(out, "\n\tdisplay%.0d: display@%x,%x {\n", index, reg[0], reg[1]);
	/*
	 * Copy all of the node's compatible strings. For another maker's version of a chip, the
	 * driver may know only the second string, which names the original chip. In sysfs the
	 * strings are separated by NULs; change those to semicolons for print_strings().
	 */
	for (len = file_read(node, "compatible", buf, sizeof(buf)) - 1; len > 0; len--)
		buf[len - 1] = buf[len - 1] ?: ';';
	print_strings(out, "compatible", buf, ", ");
	print_properties(out, node, "\t\t", skip);
	print_settings(out, chip, grids);
	print_keymap(out, chip);
	panel_write(out, &chip->map->panel);
	fputs("\t};\n", out);
}

/*
 * Print a gpio-leds node for the backlights and indicators (lamps) that the chips' general-purpose
 * outputs (ports) switch. The first lamp is set to come on at boot.
 */
static void print_lamps(FILE *out, const char *bus, const struct mapped_chip *chips, int count)
{
	const struct lamp *lamp;
	int i, port, number = 0;

	for (i = 0; i < count; i++) {
		for (port = 0, lamp = chips[i].lamps; port < chips[i].ports; port++, lamp++) {
			if (!*lamp->label)
				continue;
			if (!number)
				fprintf(out, "\n&{/} {\n\t%s-lamps {\n\t\t%s\n\n", bus,
					"compatible = \"gpio-leds\";");
			fprintf(out, "\t\tled-%d { label = ", number);
			dts_string(out, lamp->label);
			fprintf(out, "; gpios = <&display%.0d %d %d>;%s };\n", i, port,
				lamp->active_low, number ? "" : " default-state = \"on\";");
			number++;
		}
	}
	if (number)
		fputs("\t};\n};\n", out);
}

/*
 * Append a text replacement to @edits: print_edited() will print @new in place of each @old. Both
 * strings must come from malloc(), and are freed with @edits.
 */
static void add_edit(struct strings *edits, char *old, char *new)
{
	strings_take(edits, old);
	strings_take(edits, new);
}

/* Print @text with the replacements in @edits. Replaced text is not searched again. */
static void print_edited(FILE *out, const char *text, const struct strings *edits)
{
	int i;

	while (*text) {
		for (i = 0; i < edits->count && !skip_prefix(text, edits->list[i]); i += 2)
			;
		if (i < edits->count) {
			fputs(edits->list[i + 1], out);
			text += strlen(edits->list[i]);
		} else {
			fputc(*text++, out);
		}
	}
}

/*
 * Enable or disable fragment @number in the text @dtsi, by naming its child node __overlay__ or
 * __dormant__. The two names are equally long, so the text can be changed in place.
 */
static void enable_fragment(char *dtsi, int number, bool enable)
{
	char *start __autofree = format("fragment@%d {", number);
	const char *name = enable ? "__overlay__" : "__dormant__";

	memcpy(strstr(strstr(dtsi, start), "__"), name, strlen(name));
}

/*
 * Look up the GPIOs of @signal in @node, a node of the running device tree, and store them in
 * @pins. Append text replacements to @edits that put those GPIOs into ccb-pins.dtsi in place of the
 * signal's default GPIO. Returns the number of GPIOs, which is 0 if the signal is not connected.
 */
static int move_pin(struct strings *edits, const char *node, const struct signal *signal,
		    struct pin *pins)
{
	int count = tree_gpios(node, signal->property, pins);
	char *property;
	size_t size;
	FILE *out;

	if (!count)
		return 0;

	out = open_memstream(&property, &size);
	fputs(signal->property, out);
	tree_print_cells(out, node, signal->property);
	fclose(out);
	add_edit(edits, format("%s = <&gpio %d %d>", signal->property, signal->pin, signal->flags),
		 property);
	/*
	 * ccb-pins.dtsi has the default GPIO's number in three more forms, which must be replaced
	 * too. For GPIO 23, they are "true=23" in the overlay parameters, "<23>" in the pinctrl
	 * group, and "@17", in hexadecimal, in the name of that group's node.
	 */
	add_edit(edits, format("=%d", signal->pin), format("=%u", pins->number));
	add_edit(edits, format("<%d>", signal->pin), format("<%u>", pins->number));
	add_edit(edits, format("@%x ", signal->pin), format("@%x ", pins->number));

	return count;
}

/*
 * Print ccb-pins.dtsi, edited so that its default GPIOs are those that are in use now. @bus is the
 * sysfs directory of the bus's device-tree node, and @node is that of the first chip on the bus.
 * @name is the name for the bus's node in the overlay.
 *
 * ccb-pins.dtsi reserves the pins by listing them in pinctrl groups, which can list only the Pi's
 * own GPIOs. A group is therefore disabled if one of its GPIOs is elsewhere, as on an I/O expander.
 */
static void print_pins(FILE *out, const char *bus, const char *name, const char *node)
{
	char *dtsi __autofree = format("%s", pins_dtsi);
	struct pin pins[3 * MAX_PINS], optional[MAX_PINS];
	struct strings edits __cleanup(strings_free) = { }, group __cleanup(strings_free) = { };
	const struct signal *signal;
	int i, count = 0, number;
	bool grouped, present;

	add_edit(&edits, format("ccb: ccb {"), format("ccb: %s {", name));
	for (signal = signals; !signal->fragment; signal++)
		count += move_pin(&edits, bus, signal, pins + count);
	grouped = tree_on_header(pins, count);
	enable_fragment(dtsi, BUS_GROUP, grouped);
	for (i = 0; i < count; i++)
		strings_take(&group, format("%u", pins[i].number));
	add_edit(&edits, format("%d %d %d", signals[0].pin, signals[1].pin, signals[2].pin),
		 strings_join(&group, " ", " "));

	for (; signal < signals + ARRAY_SIZE(signals); signal++) {
		number = signal->fragment;
		present = move_pin(&edits, signal->on_chip ? node : bus, signal, optional);
		enable_fragment(dtsi, number, present);
		if (grouped && tree_on_header(optional, present)) {
			enable_fragment(dtsi, number + GROUP, present);
			enable_fragment(dtsi, number + CLAIM, present);
		} else {
			add_edit(&edits, format("=%d=%d", number + GROUP, number + CLAIM),
				 format("%s", ""));
		}
	}
	print_edited(out, dtsi, &edits);

	if (!grouped)
		fputs("\n&ccb {\n\t/delete-property/ pinctrl-names;\n"
		      "\t/delete-property/ pinctrl-0;\n};\n", out);
}

static void print_overlay(FILE *out, const struct mapped_chip *chips, int count)
{
	char *node __autofree = chip_node(chips->chip), *bus __autofree = format("%s/..", node);
	char buf[FILE_SIZE];
	/*
	 * When several faceplates are connected, their bus nodes are called ccb, ccb-2 and so on.
	 * Keep this bus's present node name in the new overlay. If the overlay used the node name
	 * of another faceplate's bus, the two buses would be merged into one.
	 */
	int i, with_keys = 0, faceplate = bus_faceplate(file_line(bus, "name", buf));

	char *name __autofree = faceplate > 1 ? format("ccb-%d", faceplate) : format("ccb");

	fputs("/*\n * Written by ccbctl. The first part sets up the pins and the parameters, as\n"
	      " * ccb-pins.dtsi does for the shipped overlays. The segment map follows.\n */\n\n"
	      "/dts-v1/;\n/plugin/;\n\n", out);
	print_pins(out, bus, name, node);
	fputs("\n&ccb {\n", out);
	print_properties(out, bus, "\t", "@(@(cl|di|ce|do)-gpios|#*-cells)");
	for (i = 0; i < count; i++) {
		print_chip(out, &chips[i], i);
		if (type_of(&chips[i])->read_address)
			with_keys = i;
	}
	fputs("};\n", out);
	print_lamps(out, name, chips, count);

	fputs("\n/ {\n\t__overrides__ {\n", out);
	if (with_keys)
		fprintf(out, "\t\tautorepeat = <&display%d>, \"autorepeat?\";\n", with_keys);
	fputs("\t\t/* The map is for one chip, so this parameter's value is ignored. */\n"
	      "\t\tchip = <&display>, \"status=okay\";\n\t};\n};\n", out);
}

/*
 * Write the source of an overlay for @chips, which are on one bus, to @path. An existing file with
 * other contents is kept as a backup, because the user may have edited it.
 */
void overlay_save(const char *path, const struct mapped_chip *chips, int count)
{
	char *text __autofree = NULL, *backup __autofree = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	print_overlay(out, chips, count);
	fclose(out);
	if (!file_holds(path, text, size))
		backup = save_backup(path, ".");
	save_stage(path, text, size);
	save_commit();

	if (backup)
		printf("The previous version of %s has been kept as %s.\n", path, backup);
}
