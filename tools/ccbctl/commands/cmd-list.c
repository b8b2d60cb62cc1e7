// SPDX-License-Identifier: GPL-2.0
/* ccbctl list, for people and as JSON. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "../base/file.h"
#include "../base/json.h"
#include "../base/text.h"
#include "../device/chip.h"
#include "../device/entry.h"
#include "../draw/label.h"
#include "../panel/digit.h"
#include "../panel/panel.h"
#include "../panel/read.h"
#include "commands.h"

static void print_label(const char *before, const char *label)
{
	fputs(before, stdout);
	label_print(stdout, label, "", "");
	putchar('\n');
}

static void print_text(const struct entry *entry)
{
	struct line_entry line;
	size_t i;

	printf("%s  %s", base_name(entry->chip), entry->compatible ?: "");
	if (chip_driver_is_reduced(entry->chip)) {
		puts("  its driver lacks parts that ccbctl needs; see 'ccbctl doctor'");
		return;
	}
	if (entry->layout)
		printf("  %s layout\n", entry->layout);
	else
		puts(entry->working ? "  dot matrix" : "  no driver; 'ccbctl doctor' says why");

	for (i = 0; i < entry->lines.gl_pathc; i++) {
		entry_line(entry, i, &line);
		printf("  line   %s  %d digits", line.device, line.digits);
		print_label("  ", line.label);
		free(line.device);
	}
	for (i = 0; i < entry->leds.gl_pathc; i++)
		print_label("  led    /sys/class/leds/", base_name(entry->leds.gl_pathv[i]));
	if (entry->ports)
		printf("  ports  %s\n", entry->ports);
	if (entry->keys)
		printf("  keys   %s\n", entry->keys);
}

static void print_cells(const struct line *line)
{
	const struct digit *digit;

	for (digit = line->digits; digit < line->digits + line->num_digits; digit++)
		printf("%c%s%s", digit_kind(digit), digit->parts[DOT] ? "." : "",
		       digit->parts[COLON] ? ":" : "");
}

static void print_json(const struct entry *entry)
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
	printf("%s],\n    \"leds\": [", i ? "\n    " : "");
	for (i = 0; i < entry->leds.gl_pathc; i++) {
		path = format("/sys/class/leds/%s", base_name(entry->leds.gl_pathv[i]));
		json_string(i ? ",\n      " : "\n      ", path);
		free(path);
	}
	printf("%s]", i ? "\n    " : "");

	json_string(",\n    \"ports\": ", entry->ports);
	json_string(",\n    \"keys\": ", entry->keys);
	fputs("\n  }", stdout);
}

int list_command(bool json)
{
	glob_t chips = file_find(CHIPS, "*");
	struct entry entry;
	size_t i;

	if (!chips.gl_pathc && !json)
		chip_not_found(NULL);

	for (i = 0; i < chips.gl_pathc; i++) {
		entry = entry_read(chips.gl_pathv[i]);
		if (json) {
			puts(i ? "," : "[");
			print_json(&entry);
		} else {
			print_text(&entry);
		}
		entry_free(&entry);
	}
	if (json)
		puts(i ? "\n]" : "[]");
	globfree(&chips);

	return 0;
}
