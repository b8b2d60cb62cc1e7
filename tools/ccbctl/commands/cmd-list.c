// SPDX-License-Identifier: GPL-2.0
/* ccbctl list: prints the chips and their devices, as text or as JSON. */

#include <stdlib.h>

#include "../base/text.h"
#include "../device/binding.h"
#include "../device/chip.h"
#include "../draw/label.h"
#include "../panel/panel.h"
#include "commands.h"

/* Print a line for each LED: @prefix, and the LED's name. @paths are directories in sysfs. */
static void print_leds(const char *prefix, char **paths, int count)
{
	while (count--)
		label_puts(stdout, prefix, base_name(*paths++), "\n");
}

/* Print a JSON array of the LEDs' directories in /sys/class/leds, as the member @name. */
static void print_json_leds(const char *name, char **paths, int count)
{
	int i;

	printf(",\n    \"%s\": [", name);
	for (i = 0; i < count; i++) {
		char *path = format(LED_CLASS "%s", base_name(paths[i]));

		json_string(i ? ",\n      " : "\n      ", path);
		free(path);
	}
	fputs(count ? "\n    ]" : "]", stdout);
}

static void print_text(const struct entry *entry, const struct strings *lamps)
{
	struct line_entry line;
	size_t i;

	fputs(base_name(entry->chip), stdout);
	label_puts(stdout, "  ", entry->compatible ?: "", "");
	if (chip_driver_is_reduced(entry->chip)) {
		puts("  driver built without options that ccbctl needs; run 'ccbctl doctor'");
		return;
	}
	if (entry->layout)
		printf("  %s layout\n", entry->layout);
	else
		puts(entry->working ? "  dot matrix" : "  no driver; 'ccbctl doctor' says why");

	for (i = 0; i < entry->lines.gl_pathc; i++) {
		entry_line(entry, i, &line);
		printf("  line   %s  %d digits", line.device, line.digits);
		label_puts(stdout, "  ", line.label, "\n");
		free(line.device);
	}
	print_leds("  led    " LED_CLASS, entry->leds.gl_pathv, entry->leds.gl_pathc);
	print_leds("  lamp   " LED_CLASS, lamps->list, lamps->count);
	if (entry->ports)
		printf("  ports  %s\n", entry->ports);
	if (entry->keys)
		printf("  keys   %s\n", entry->keys);
}

/* Print the JSON member "cells": the digit_kind() of each position, with its dot and colon. */
static void print_cells(const struct line *line)
{
	const struct digit *digit;

	for (digit = line->digits; digit < line->digits + line->num_digits; digit++)
		printf("%c%s%s", digit_kind(digit), digit->parts[DOT] ? "." : "",
		       digit->parts[COLON] ? ":" : "");
}

static void print_json(const struct entry *entry, const struct strings *lamps)
{
	char *path = chip_node(entry->chip);
	static struct panel panel;
	struct line_entry line;
	size_t i;

	panel_read_directory(&panel, path);
	free(path);

	json_string("  {\n    \"name\": ", base_name(entry->chip));
	json_string(",\n    \"path\": ", entry->chip);
	json_string(",\n    \"compatible\": ", entry->compatible);
	printf(",\n    \"working\": %s", entry->working ? "true" : "false");
	json_string(",\n    \"layout\": ", entry->layout);

	fputs(",\n    \"lines\": [", stdout);
	for (i = 0; i < entry->lines.gl_pathc; i++) {
		entry_line(entry, i, &line);
		fputs(i ? ",\n" : "\n", stdout);
		json_string("      { \"device\": ", line.device);
		json_string(", \"label\": ", *line.label ? line.label : NULL);
		printf(", \"digits\": %d, \"cells\": \"", line.digits);
		print_cells(&panel.lines[i % MAX_LINES]);
		fputs("\" }", stdout);
		free(line.device);
	}
	fputs(i ? "\n    ]" : "]", stdout);

	print_json_leds("leds", entry->leds.gl_pathv, entry->leds.gl_pathc);
	print_json_leds("lamps", lamps->list, lamps->count);
	json_string(",\n    \"ports\": ", entry->ports);
	json_string(",\n    \"keys\": ", entry->keys);
	fputs("\n  }", stdout);
}

int list_command(bool json)
{
	glob_t chips = file_find(CHIPS, "*");
	size_t i;

	if (!chips.gl_pathc && !json)
		chip_not_found(NULL);

	for (i = 0; i < chips.gl_pathc; i++) {
		struct entry entry = entry_read(chips.gl_pathv[i]);
		struct strings lamps = chip_lamps(entry.chip);

		if (json) {
			puts(i ? "," : "[");
			print_json(&entry, &lamps);
		} else {
			print_text(&entry, &lamps);
		}
		strings_free(&lamps);
		entry_free(&entry);
	}
	if (json)
		puts(i ? "\n]" : "[]");
	globfree(&chips);

	return 0;
}
