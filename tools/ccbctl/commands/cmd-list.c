// SPDX-License-Identifier: GPL-2.0
/* ccbctl list: prints the chips and their devices, as text or as JSON. */

#include "../device/bus.h"
#include "../device/chip.h"
#include "../draw/draw.h"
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
		char *path __autofree = format(LED_CLASS "%s", base_name(paths[i]));

		json_string(i ? ",\n      " : "\n      ", path);
	}
	fputs(count ? "\n    ]" : "]", stdout);
}

static void print_text(const struct chip_summary *summary, const struct strings *lamps)
{
	struct line_summary line;
	size_t i;

	fputs(base_name(summary->chip), stdout);
	label_puts(stdout, "  ", summary->compatible ?: "", "");
	if (chip_driver_is_reduced(summary->chip)) {
		puts("  driver built without options that ccbctl needs; run 'ccbctl doctor'");
		return;
	}
	if (summary->layout)
		printf("  %s layout\n", summary->layout);
	else
		puts(summary->working ? "  dot matrix" : "  no driver; 'ccbctl doctor' says why");

	for (i = 0; i < summary->lines.gl_pathc; i++) {
		summary_line(summary, i, &line);
		printf("  line   %s  %d digits", line.device, line.digits);
		label_puts(stdout, "  ", line.label, "\n");
		free(line.device);
	}
	print_leds("  led    " LED_CLASS, summary->leds.gl_pathv, summary->leds.gl_pathc);
	print_leds("  lamp   " LED_CLASS, lamps->list, lamps->count);
	if (summary->ports)
		printf("  ports  %s\n", summary->ports);
	if (summary->keys)
		printf("  keys   %s\n", summary->keys);
}

/*
 * Print the value of the JSON member "cells", such as "28:88" for a clock. Each character position
 * of @line gets a code from digit_kind(): for example, "8" if it can show every numeral, or "2" if
 * it can show only 1 and 2. The code is followed by "." if the position has a dot, and by ":" if it
 * has a colon.
 */
static void print_cells(const struct line *line)
{
	const struct digit *digit;

	for (digit = line->digits; digit < line->digits + line->num_digits; digit++)
		printf("%c%s%s", digit_kind(digit), digit->parts[DOT] ? "." : "",
		       digit->parts[COLON] ? ":" : "");
}

static void print_json(const struct chip_summary *summary, const struct strings *lamps)
{
	char *path __autofree = chip_node(summary->chip);
	static struct panel panel;
	struct line_summary line;
	size_t i;

	panel_read_directory(&panel, path);

	json_string("  {\n    \"name\": ", base_name(summary->chip));
	json_string(",\n    \"path\": ", summary->chip);
	json_string(",\n    \"compatible\": ", summary->compatible);
	printf(",\n    \"working\": %s", summary->working ? "true" : "false");
	json_string(",\n    \"layout\": ", summary->layout);

	fputs(",\n    \"lines\": [", stdout);
	for (i = 0; i < summary->lines.gl_pathc; i++) {
		summary_line(summary, i, &line);
		fputs(i ? ",\n" : "\n", stdout);
		json_string("      { \"device\": ", line.device);
		json_string(", \"label\": ", *line.label ? line.label : NULL);
		printf(", \"digits\": %d, \"cells\": \"", line.digits);
		print_cells(&panel.lines[i % MAX_LINES]);
		fputs("\" }", stdout);
		free(line.device);
	}
	fputs(i ? "\n    ]" : "]", stdout);

	print_json_leds("leds", summary->leds.gl_pathv, summary->leds.gl_pathc);
	print_json_leds("lamps", lamps->list, lamps->count);
	json_string(",\n    \"ports\": ", summary->ports);
	json_string(",\n    \"keys\": ", summary->keys);
	fputs("\n  }", stdout);
}

int list_command(bool json)
{
	glob_t chips __cleanup(globfree) = file_find(CHIPS, "*");
	size_t i;

	if (!chips.gl_pathc && !json)
		chip_not_found(NULL);

	for (i = 0; i < chips.gl_pathc; i++) {
		struct chip_summary summary __cleanup(summary_free) =
			summary_read(chips.gl_pathv[i]);
		struct strings lamps __cleanup(strings_free) = chip_lamps(summary.chip);

		if (json) {
			puts(i ? "," : "[");
			print_json(&summary, &lamps);
		} else {
			print_text(&summary, &lamps);
		}
	}
	if (json)
		puts(i ? "\n]" : "[]");

	return 0;
}
