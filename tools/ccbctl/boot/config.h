/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's config.txt with the files that it includes, as the firmware reads them. */
#ifndef BOOT_CONFIG_H
#define BOOT_CONFIG_H

#include <stdbool.h>
#include <stddef.h>

#include "../base/list.h"
#include "filter.h"

#define CONFIG_MAX_FILES	16
/* The firmware cuts a line after this many characters. */
#define CONFIG_MAX_LINE		98

struct config_file {
	char *path;
	/* Each with its line end. One that has been edited may be several lines, or none. */
	struct strings rows;
};

/* A line with parameters. */
struct config_row {
	struct config_file *file;
	int number;
	/* From where to where it has its value. */
	size_t start, end;
	struct strings parameters;
};

/* A dtoverlay line. */
struct config_line {
	/* In small letters and without .dtbo; and as it is written. */
	char *name, *spelling;
	/* Its own first, and then its dtparam lines, which a line for another Pi may share. */
	struct config_row *rows;
	int num_rows;
	struct filter filter;
};

struct config_setting {
	char *value;
	struct filter filter;
};

struct config_settings {
	struct config_setting *list;
	int count;
};

struct config {
	/* The first is config.txt. */
	struct config_file files[CONFIG_MAX_FILES];
	int num_files;
	struct config_line *lines;
	int num_lines;
	/* The dtparam lines that this Pi reads outside of any overlay. It has no name. */
	struct config_line base;
	struct config_settings os_prefixes, overlay_prefixes;
	bool upstream_kernel;
	/* The file that the system sets aside for its user's lines, if it includes one. */
	struct config_file *user_file;
	/* What is in force at the end of that, or else of config.txt. */
	struct filter last_filter;
	/* The filters point into these. */
	struct strings headings;
};

#define config_for_each_line(line, config) \
	for ((line) = (config)->lines; (line) < (config)->lines + (config)->num_lines; (line)++)

char *config_read(struct config *config, const char *path, const char *boot, const char *model);
bool config_is_ours(const char *overlay);
struct strings config_parameters(const struct config_line *line);
void config_free(struct config *config);

#endif
