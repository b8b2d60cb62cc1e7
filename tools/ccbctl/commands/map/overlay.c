// SPDX-License-Identifier: GPL-2.0
/* Writes a map as an overlay, with the pins and options that the chip has now. */

#include <fnmatch.h>
#include <linux/input-event-codes.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../base/array.h"
#include "../../base/file.h"
#include "../../base/node.h"
#include "../../base/text.h"
#include "../../device/chip.h"
#include "../../device/tree.h"
#include "../../map/keys.h"
#include "../../map/records.h"
#include "../../panel/digit.h"
#include "../../panel/panel.h"
#include "overlay.h"
#include "pins.h"

#define TABS	"\t\t\t\t\t\t"

/* Anything but plain ASCII is escaped, so no label can end the string. */
static void print_string(FILE *out, const char *text)
{
	const unsigned char *c;

	fputc('"', out);
	for (c = (const unsigned char *)text; *c; c++) {
		if (*c == '"' || *c == '\\')
			fprintf(out, "\\%c", *c);
		else if (*c < ' ' || *c > '~')
			fprintf(out, "\\%03o", *c);
		else
			fputc(*c, out);
	}
	fputc('"', out);
}

/* Copy a node's properties, but for those that match @skip. */
static void print_properties(FILE *out, const char *node, int depth, const char *skip)
{
	glob_t found = file_find(node, "*");
	char buf[FILE_SIZE];
	const char *name;
	size_t i;

	fprintf(out, "%.*scompatible = ", depth, TABS);
	print_string(out, file_line(node, "compatible", buf));
	fputs(";\n", out);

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

/* From sysfs, so that a layout that is being tried out is kept. */
static void print_frames(FILE *out, const char *chip)
{
	const char *lead = "\t\t\tonnn,frames = ";
	char buf[FILE_SIZE], *rest, *frame;

	if (strcmp(chip_layout_source(chip, buf), "custom"))
		return;

	chip_frames(chip, buf);
	for (rest = buf; (frame = strsep(&rest, "\n")); lead = ",\n\t\t\t\t      ") {
		fputs(lead, out);
		print_string(out, frame);
	}
	fputs(";\n", out);
}

/* A key that was not named keeps its code, or gets the default one. */
static void print_keymap(FILE *out, const struct map *map, const char *node)
{
	int i, key, first = NUM_KEYS - node_u32(node, "onnn,keys", NUM_KEYS);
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

static void print_cells(FILE *out, const char *name, const uint32_t *cells, int count)
{
	int i;

	for (i = 0; i < count; i++) {
		if (i)
			fprintf(out, " %u", cells[i]);
		else
			fprintf(out, " %s = <%u", name, cells[i]);
	}
	if (count)
		fputs(">;", out);
}

static void print_pixels(FILE *out, const uint16_t *pixels)
{
	int i;

	for (i = 0; i < NUM_PIXELS; i++)
		fprintf(out, i % PIXEL_COLUMNS ? " %u" : i ? ">,\n" TABS "       <%u" :
			"\n" TABS "dots = <%u", pixels[i]);
	fputs(">;", out);
}

static void print_digit(FILE *out, const struct digit *digit, int reg)
{
	uint32_t cells[DOT], pairs[MAX_ALSO_LIT][2];
	int i, count = digit_also_lit(digit, pairs);

	fprintf(out, "\t\t\t\t\tdigit@%x { reg = <%d>;", reg, reg);
	if (parts_wired(digit->parts) & PIXELS)
		print_pixels(out, digit->parts + PIXEL);
	else
		print_cells(out, "segments", cells, digit_to_cells(digit, cells));
	for (i = 0; i < count && i < MAX_ALSO_LIT; i++)
		fprintf(out, "%s<%u %u>", i ? ", " : " also-lit = ", pairs[i][0], pairs[i][1]);
	if (count)
		fputc(';', out);
	print_cells(out, "dot", cells, digit_mark(digit, DOT, cells));
	print_cells(out, "colon", cells, digit_mark(digit, COLON, cells));
	fputs(" };\n", out);
}

static void print_lines(FILE *out, const struct panel *panel)
{
	const struct line *line;
	int i, reg = 0;

	fputs("\n\t\t\tlines {\n\t\t\t\t#address-cells = <1>;\n\t\t\t\t#size-cells = <0>;\n", out);
	for (line = panel->lines; line < panel->lines + panel->num_lines; line++) {
		if (!line->num_digits)
			continue;

		fprintf(out, "\n\t\t\t\tline@%x {\n\t\t\t\t\treg = <%d>;\n", reg, reg);
		reg++;
		if (*line->label) {
			fputs("\t\t\t\t\tlabel = ", out);
			print_string(out, line->label);
			fputs(";\n", out);
		}
		fputs("\t\t\t\t\talign = \"auto\";\n\t\t\t\t\tscroll-gap = <3>;\n", out);
		fputs("\t\t\t\t\tcapitals;\n", out);
		fputs("\t\t\t\t\t#address-cells = <1>;\n\t\t\t\t\t#size-cells = <0>;\n\n", out);
		for (i = 0; i < line->num_digits; i++)
			print_digit(out, &line->digits[i], i);
		fputs("\t\t\t\t};\n", out);
	}
	fputs("\t\t\t};\n", out);
}

static void print_icons(FILE *out, const struct panel *panel)
{
	uint32_t cells[MAX_ICON_SEGMENTS];
	const struct icon *icon;
	int i, j;

	fputs("\n\t\t\tleds {\n", out);
	for (i = 0; i < panel->num_icons; i++) {
		icon = &panel->icons[i];
		fprintf(out, "\t\t\t\tled-%d { label = ", i);
		print_string(out, icon->label);
		fputc(';', out);
		for (j = 0; j < icon->num_segments; j++)
			cells[j] = icon->segments[j];
		print_cells(out, icon->meter ? "steps" : "segments", cells, icon->num_segments);
		fputs(" };\n", out);
	}
	fputs("\t\t\t};\n", out);
}

/* The name of the bus's node, which keeps a second faceplate apart from the first. */
static void print_bus_name(FILE *out, const char *bus)
{
	char buf[FILE_SIZE];
	const char *name = file_line(bus, "name", buf);

	fprintf(out, "\tccb: %s {\n", fnmatch("ccb-[2-9]", name, 0) ? "ccb" : name);
}

void overlay_write(FILE *out, const struct map *map, const char *chip)
{
	char *node = chip_node(chip), *bus = format("%s/..", node);
	uint32_t reg[2] = { };

	node_cells(node, "reg", reg, ARRAY_SIZE(reg));

	fputs("/* Written by ccbctl map. */\n\n/dts-v1/;\n/plugin/;\n\n", out);
	fputs("/ {\n\tcompatible = \"brcm,bcm2835\";\n};\n\n&{/} {\n", out);
	print_bus_name(out, bus);
	print_properties(out, bus, 2, "do-gpios");
	fprintf(out, "\n\t\tdisplay: display@%x,%x {\n", reg[0], reg[1]);
	print_properties(out, node, 3, "@(blank-gpios|linux,keymap|onnn,frames)");
	print_frames(out, chip);
	print_keymap(out, map, node);
	if (map->panel.num_lines)
		print_lines(out, &map->panel);
	if (map->panel.num_icons)
		print_icons(out, &map->panel);
	fputs("\t\t};\n\t};\n};\n", out);
	overlay_print_pins(out, bus, node);

	free(bus);
	free(node);
}
