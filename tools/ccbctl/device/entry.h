/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's lines, LEDs, ports and keys. */
#ifndef DEVICE_ENTRY_H
#define DEVICE_ENTRY_H

#include <glob.h>
#include <stdbool.h>
#include <stddef.h>

#include "../base/file.h"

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

struct entry entry_read(const char *chip);
void entry_free(struct entry *entry);
void entry_line(const struct entry *entry, size_t i, struct line_entry *line);

#endif
