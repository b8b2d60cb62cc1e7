/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DEVICE_CHIP_H
#define DEVICE_CHIP_H

#include "../base/file.h"
#include "../base/node.h"
#include "../driver/chips.h"

/* Each chip has a directory here. An argument @chip is the path of such a directory. */
#define CHIPS	"/sys/bus/ccb/devices"

/* The devices and properties of one chip. A string is NULL if the chip lacks that item. */
struct chip_summary {
	/* The chip's directory in sysfs. The summary does not own this string. */
	const char *chip;
	/* The sysfs directory, linedisp.N, of each row of characters that the chip shows. */
	glob_t lines;
	/* The directories of the LEDs that stand for the chip's icons and backlight. */
	glob_t leds;
	/* The first compatible string of the chip's device-tree node. */
	char *compatible;
	/* Where the frame layout comes from: "confirmed", "provisional" or "custom". */
	char *layout;
	/* The /dev/gpiochipN of the chip's general-purpose outputs. */
	char *ports;
	/* The /dev/input/eventN of the chip's keys. */
	char *keys;
	/* Set if the chip is bound to a display driver that ccbctl can use. */
	bool working;
};

/* A summary of one text line, which is a row of characters on the display. */
struct line_summary {
	/* The line's /dev/ccbdispN, for the caller to free. */
	char *device;
	/* The number of character positions. */
	int digits;
	char label[FILE_SIZE];
};

bool chip_works(const char *chip);
bool chip_driver_is_reduced(const char *chip);
struct strings chips_called(const char *name);
__noreturn void chip_not_found(const char *name);
char *chip_find(const char *name);
char *chip_input(const char *chip);
bool chip_lacks_layout(const char *chip);
bool chip_has_idle_layout(const char *chip);
bool chip_idles_without_dn(const char *chip);
const char *chip_compatible(const char *chip, char *buf);
const char *chip_frames(const char *chip, char *buf);
const char *chip_layout_source(const char *chip, char *buf);
int chip_set_frames(const char *chip, const char *frames);
char *chip_node(const char *chip);
struct dt_node *chip_tree(const char *chip);
const struct chip_type *chip_type_of(const char *chip);
bool chip_drives_vfd(const char *chip);
bool chip_is_matrix(const char *chip);
bool chip_has_driver(const char *chip);
struct chip_summary summary_read(const char *chip);
void summary_free(struct chip_summary *summary);
void summary_line(const struct chip_summary *summary, size_t i, struct line_summary *line);

#endif
