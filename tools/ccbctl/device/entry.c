// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "../base/file.h"
#include "../base/text.h"
#include "chip.h"
#include "entry.h"

static char *copy_line(const char *dir, const char *name)
{
	char buf[FILE_SIZE];

	return file_exists(dir, name) ? format("%s", file_line(dir, name, buf)) : NULL;
}

struct entry entry_read(const char *chip)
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
		.working = chip_works(chip),
	};

	globfree(&ports);

	return entry;
}

void entry_free(struct entry *entry)
{
	globfree(&entry->lines);
	globfree(&entry->leds);
	free(entry->compatible);
	free(entry->layout);
	free(entry->ports);
	free(entry->keys);
}

void entry_line(const struct entry *entry, size_t i, struct line_entry *line)
{
	const char *id = strrchr(entry->lines.gl_pathv[i], '.') + 1;
	char buf[FILE_SIZE], *path = format("misc/ccbdisp%s/label", id);

	line->device = format("/dev/ccbdisp%s", id);
	line->digits = atoi(file_line(entry->lines.gl_pathv[i], "num_chars", buf));
	strcpy(line->label, file_line(entry->chip, path, buf));
	free(path);
}
