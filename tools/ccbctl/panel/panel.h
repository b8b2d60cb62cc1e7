/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PANEL_PANEL_H
#define PANEL_PANEL_H

#include "include/linux/ccb-limits.h"
#include "../base/dt.h"
#include "digit.h"

#define MAX_LINES		CCB_MAX_LINES
#define MAX_DIGITS		CCB_MAX_CELLS
#define MAX_ICONS		CCB_MAX_ICONS
#define MAX_ICON_SEGMENTS	CCB_MAX_LISTED
#define LABEL_SIZE		64

#define NUM_KEYS		(CCB_KEYS_ROWS * CCB_KEYS_COLS)
#define KEY_COLUMNS		CCB_KEYS_COLS

/* A text line: a row of character positions, from left to right. */
struct line {
	char label[LABEL_SIZE];
	/* The text on a dot-matrix VFD, if ccbctl's font cannot draw all of it; otherwise empty. */
	char caption[LABEL_SIZE];
	int num_digits;
	struct digit digits[MAX_DIGITS];
};

struct icon {
	char label[LABEL_SIZE];
	/* The icon is a bar graph, on which a brightness of n lights the first n segments. */
	bool meter;
	int num_segments;
	/* The D numbers of the icon's segments. */
	uint16_t segments[MAX_ICON_SEGMENTS];
};

#define MAX_PORTS	16

/* A backlight or indicator that one of a chip's general-purpose outputs (ports) switches. */
struct lamp {
	/* The lamp's name, or "" if the port has no lamp. */
	char label[LABEL_SIZE];
	bool active_low;
};

/* The segment map of one chip: which segments form its text lines and its icons. */
struct panel {
	int num_lines;
	struct line lines[MAX_LINES];
	int num_icons;
	struct icon icons[MAX_ICONS];
};

const char *label_check(const char *label);
uint64_t line_parts(const struct line *line);
bool icon_is_lit(const struct icon *icon, const struct segments *lit);
char *panel_unmapped(const struct panel *panel, const struct segments *lit);
void panel_read(struct panel *panel, const struct dt_node *chip);
void panel_read_directory(struct panel *panel, const char *node);

/* These are for the LC75710 family, which drives dot-matrix VFDs. */
void dot_matrix_read(struct panel *panel, const struct dt_node *node);
void tube_spell(struct line *line, const char *text, struct segments *lit);

#endif
