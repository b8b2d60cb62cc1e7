// SPDX-License-Identifier: GPL-2.0
/* ccbctl list, for people and as JSON. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/file.h"
#include "../base/text.h"
#include "../device/chip.h"
#include "../panel/digit.h"
#include "../panel/panel.h"
#include "../panel/read.h"
#include "list.h"

/* What a chip has. Each string is to free(), and NULL if there is none. */
struct entry {
	const char *chip;
	glob_t lines, leds;
	char *compatible, *layout, *ports, *keys;
	bool working;
};

struct line_entry {
	char *device;
	int digits;
	char label[FILE_SIZE];
};

static char *copy_line(const char *dir, const char *name)
{
	char buf[FILE_SIZE];

	return file_exists(dir, name) ? format("%s", file_line(dir, name, buf)) : NULL;
}

static struct entry read_entry(const char *chip)
{
	glob_t ports = file_find(chip, "gpiochip*");
	struct entry entry = {
		.chip = chip,
		.lines = file_find(chip, "linedisp.*"),
		.leds = file_find(chip, "leds/*"),
		.compatible = copy_line(chip, "of_node/compatible"),
		.layout = copy_line(chip, "layout_source"),
		.ports = ports.gl_pathc ? format("/dev/%s", base_name(ports.gl_pathv[0])) : NULL,
		.keys = chip_input(chip),
		.working = chip_matches(chip, NULL),
	};

	globfree(&ports);

	return entry;
}

static void free_entry(struct entry *entry)
{
	globfree(&entry->lines);
	globfree(&entry->leds);
	free(entry->compatible);
	free(entry->layout);
	free(entry->ports);
	free(entry->keys);
}

static void read_line(const struct entry *entry, size_t i, struct line_entry *line)
{
	const char *id = strrchr(entry->lines.gl_pathv[i], '.') + 1;
	char buf[FILE_SIZE], *path = format("misc/ccbdisp%s/label", id);

	line->device = format("/dev/ccbdisp%s", id);
	line->digits = atoi(file_line(entry->lines.gl_pathv[i], "num_chars", buf));
	strcpy(line->label, file_line(entry->chip, path, buf));
	free(path);
}

static void print_text(const struct entry *entry)
{
	struct line_entry line;
	size_t i;

	printf("%s  %s", base_name(entry->chip), entry->compatible ?: "");
	if (entry->layout)
		printf("  %s layout\n", entry->layout);
	else
		puts(entry->working ? "  dot matrix" : "  no driver; 'ccbctl doctor' says why");

	for (i = 0; i < entry->lines.gl_pathc; i++) {
		read_line(entry, i, &line);
		printf("  line   %s  %d digits  %s\n", line.device, line.digits, line.label);
		free(line.device);
	}
	for (i = 0; i < entry->leds.gl_pathc; i++)
		printf("  led    /sys/class/leds/%s\n", base_name(entry->leds.gl_pathv[i]));
	if (entry->ports)
		printf("  ports  %s\n", entry->ports);
	if (entry->keys)
		printf("  keys   %s\n", entry->keys);
}

/* In ASCII, whatever @text is. */
static void print_string(const char *before, const char *text)
{
	uint32_t code;

	printf("%s%s", before, text ? "\"" : "null");
	while (text && *text) {
		code = utf8_next(&text);
		if (code > 0xffff)
			printf("\\u%04x\\u%04x", 0xd7c0 + (code >> 10), 0xdc00 + code % 0x400);
		else if (code < ' ' || code > '~' || code == '"' || code == '\\')
			printf("\\u%04x", code);
		else
			putchar(code);
	}
	fputs(text ? "\"" : "", stdout);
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
	char *path = format("%s/of_node", entry->chip);
	static struct panel panel;
	struct line_entry line;
	size_t i;

	panel_read_directory(&panel, path);
	free(path);

	print_string("  {\n    \"name\": ", base_name(entry->chip));
	print_string(",\n    \"path\": ", entry->chip);
	print_string(",\n    \"compatible\": ", entry->compatible);
	printf(",\n    \"working\": %s", entry->working ? "true" : "false");
	print_string(",\n    \"layout\": ", entry->layout);

	fputs(",\n    \"lines\": [", stdout);
	for (i = 0; i < entry->lines.gl_pathc; i++) {
		read_line(entry, i, &line);
		fputs(i ? ",\n" : "\n", stdout);
		print_string("      { \"device\": ", line.device);
		print_string(", \"label\": ", *line.label ? line.label : NULL);
		printf(", \"digits\": %d, \"cells\": \"", line.digits);
		print_cells(&panel.lines[i % MAX_LINES]);
		fputs("\" }", stdout);
		free(line.device);
	}
	printf("%s],\n    \"leds\": [", i ? "\n    " : "");
	for (i = 0; i < entry->leds.gl_pathc; i++) {
		path = format("/sys/class/leds/%s", base_name(entry->leds.gl_pathv[i]));
		print_string(i ? ",\n      " : "\n      ", path);
		free(path);
	}
	printf("%s]", i ? "\n    " : "");

	print_string(",\n    \"ports\": ", entry->ports);
	print_string(",\n    \"keys\": ", entry->keys);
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
		entry = read_entry(chips.gl_pathv[i]);
		if (json) {
			puts(i ? "," : "[");
			print_json(&entry);
		} else {
			print_text(&entry);
		}
		free_entry(&entry);
	}
	if (json)
		puts(i ? "\n]" : "[]");
	globfree(&chips);

	return 0;
}
