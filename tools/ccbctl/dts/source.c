// SPDX-License-Identifier: GPL-2.0
/* Writes a map as an overlay, with the pins and options that the chip has now. */

#include <fnmatch.h>
#include <linux/input-event-codes.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/array.h"
#include "../base/file.h"
#include "../base/node.h"
#include "../base/save.h"
#include "../base/text.h"
#include "../boot/overlay.h"
#include "../device/chip.h"
#include "../device/tree.h"
#include "../map/keys.h"
#include "../map/map.h"
#include "../panel/panel.h"
#include "pins.h"
#include "source.h"
#include "write.h"

#define TABS	"\t\t\t\t\t\t"

/* Copy all of a node's compatible strings, so that a clone keeps its fallback. */
static void print_compatible(FILE *out, const char *node, int depth)
{
	char buf[FILE_SIZE];
	int len = file_read(node, "compatible", buf, sizeof(buf));
	const char *string = buf;

	fprintf(out, "%.*scompatible = ", depth, TABS);
	dts_string(out, string);
	while ((string += strlen(string) + 1) - buf < len) {
		fputs(", ", out);
		dts_string(out, string);
	}
	fputs(";\n", out);
}

/* Copy a node's properties, but for those that match @skip. */
static void print_properties(FILE *out, const char *node, int depth, const char *skip)
{
	glob_t found = file_find(node, "*");
	const char *name;
	size_t i;

	print_compatible(out, node, depth);
	for (i = 0; i < found.gl_pathc; i++) {
		name = base_name(found.gl_pathv[i]);
		if (file_exists(found.gl_pathv[i], "name") || !fnmatch(skip, name, FNM_EXTMATCH) ||
		    !fnmatch("@(compatible|name|status|*phandle|pinctrl-*)", name, FNM_EXTMATCH))
			continue;
		fprintf(out, "%.*s%s", depth, TABS, name);
		tree_print_cells(out, node, name);
		fputs(";\n", out);
	}
	globfree(&found);
}

static void print_frames(FILE *out, const char *frames)
{
	const char *lead = "\t\t\tonnn,frames = ";
	char *copy = format("%s", frames), *rest = copy, *frame;

	for (; (frame = strsep(&rest, "\n;")); lead = ",\n\t\t\t\t      ") {
		fputs(lead, out);
		dts_string(out, frame);
	}
	fputs(";\n", out);
	free(copy);
}

/* A key that was not named keeps its code, or gets the default one. */
static void print_keymap(FILE *out, const struct map *map, const char *node, int keys)
{
	int i, key, first = NUM_KEYS - (keys ?: (int)node_u32(node, "onnn,keys", NUM_KEYS));
	uint32_t old[NUM_KEYS], entry, code;
	int num_old = node_cells(node, "linux,keymap", old, NUM_KEYS);
	bool named = num_old;

	for (key = 0; key < NUM_KEYS; key++)
		named |= map->keys[key];
	if (!named)
		return;

	fputs("\t\t\tlinux,keymap = <\n", out);
	for (key = first; key < NUM_KEYS; key++) {
		entry = key / KEY_COLUMNS << 24 | key % KEY_COLUMNS << 16;
		code = BTN_TRIGGER_HAPPY1 + key;
		for (i = 0; i < num_old; i++) {
			if ((old[i] & 0xffff0000) == entry)
				code = old[i] & 0xffff;
		}
		code = map->keys[key] ?: code;
		fprintf(out, "\t\t\t\t0x%08x\t/* KD%d: %s */\n", entry | code, key + 1,
			key_name(code));
	}
	fputs("\t\t\t>;\n", out);
}

static void print_settings(FILE *out, const struct mapped_chip *chip)
{
	if (chip->half_bias > 0)
		fputs("\t\t\tonnn,half-bias;\n", out);
	if (chip->keys)
		fprintf(out, "\t\t\tonnn,keys = <%d>;\n", chip->keys);
	if (chip->ports)
		fprintf(out, "\t\t\tonnn,ports = <%d>;\n\t\t\tgpio-controller;\n"
			"\t\t\t#gpio-cells = <2>;\n", chip->ports);
	if (chip->frames)
		print_frames(out, chip->frames);
}

/* The first has the label that the parameters go by, and gets its blank pin with them. */
static void print_chip(FILE *out, const struct mapped_chip *chip, int index)
{
	char *node = chip_node(chip->chip), *skip;
	uint32_t reg[2] = { };

	skip = format("@(linux,keymap|onnn,frames%s%s%s%s)", index ? "" : "|blank-gpios",
		      chip->half_bias < 0 ? "" : "|onnn,half-bias", chip->keys ? "|onnn,keys" : "",
		      chip->ports ? "|onnn,ports|gpio-controller|#gpio-cells" : "");
	node_cells(node, "reg", reg, ARRAY_SIZE(reg));
	fprintf(out, "\n\t\tdisplay%.0d: display@%x,%x {\n", index, reg[0], reg[1]);
	print_properties(out, node, 3, skip);
	print_settings(out, chip);
	print_keymap(out, chip->map, node, chip->keys);
	panel_write(out, &chip->map->panel);
	fputs("\t\t};\n", out);
	free(skip);
	free(node);
}

/* The first is lit from the start. */
static void print_lamps(FILE *out, const char *bus, const struct mapped_chip *chips, int count)
{
	const struct lamp *lamp;
	int i, port, number = 0;

	for (i = 0; i < count; i++) {
		for (port = 0, lamp = chips[i].lamps; port < chips[i].ports; port++, lamp++) {
			if (!*lamp->label)
				continue;
			if (!number)
				fprintf(out, "\n\t%s-lamps {\n\t\t%s\n\n", bus,
					"compatible = \"gpio-leds\";");
			fprintf(out, "\t\tled-%d { label = ", number);
			dts_string(out, lamp->label);
			fprintf(out, "; gpios = <&display%.0d %d %d>;%s };\n", i, port,
				lamp->active_low, number ? "" : " default-state = \"on\";");
			number++;
		}
	}
	if (number)
		fputs("\t};\n", out);
}

static void print_overlay(FILE *out, const struct mapped_chip *chips, int count)
{
	char *node = chip_node(chips->chip), *bus = format("%s/..", node), buf[FILE_SIZE];
	/* The name of the bus's node keeps a second faceplate apart from the first. */
	int i, faceplate = bus_faceplate(file_line(bus, "name", buf));
	char *name = faceplate > 1 ? format("ccb-%d", faceplate) : format("ccb");

	fputs("/* Written by ccbctl map. */\n\n/dts-v1/;\n/plugin/;\n\n", out);
	fputs("/ {\n\tcompatible = \"brcm,bcm2835\";\n};\n\n&{/} {\n", out);
	fprintf(out, "\tccb: %s {\n", name);
	print_properties(out, bus, 2, "do-gpios");
	for (i = 0; i < count; i++)
		print_chip(out, &chips[i], i);
	fputs("\t};\n", out);
	print_lamps(out, name, chips, count);
	fputs("};\n", out);
	overlay_print_pins(out, bus, node);

	free(name);
	free(bus);
	free(node);
}

/* The chips are on one bus. A file that is there already may have been edited, so it is kept. */
void overlay_save(const char *path, const struct mapped_chip *chips, int count)
{
	char *text, *backup = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	print_overlay(out, chips, count);
	fclose(out);
	if (!file_holds(path, text, size))
		backup = save_backup(path, ".");
	save_stage(path, text, size);
	save_commit();

	if (backup)
		printf("The earlier %s is now %s.\n", path, backup);
	free(backup);
	free(text);
}
