/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reads a Raspberry Pi's config.txt and the files that it includes, as the firmware does, and edits
 * them in memory. An edit leaves all other bytes as they are.
 *
 * A "row" is any one line of text in a file. A "line" is a dtoverlay row together with the dtparam
 * rows that give its overlay further parameters. "This Pi" is the Pi model given to config_read().
 */
#ifndef BOOT_CONFIG_H
#define BOOT_CONFIG_H

#include "../base/util.h"

/* The maximum number of files that can be read: config.txt and the files that it includes. */
#define CONFIG_MAX_FILES	16
/* The firmware ignores whatever a row has beyond this many characters. */
#define CONFIG_MAX_LINE		98

/*
 * The conditional filters of config.txt that apply to a row. Each member is the text of one filter,
 * including its brackets, or NULL if no filter of that kind applies.
 */
struct filter {
	/*
	 * The filter that selects Pi models, such as "[pi4]". A filter that ccbctl does not
	 * recognise is assumed to name a model, and is stored here too.
	 */
	const char *model;
	/* The filter "[tryboot]", whose rows are read only during a one-time trial boot. */
	const char *tryboot;
	/* The most recent filter of any other kind, such as "[gpio4=1]" or "[none]". */
	const char *other;
};

void filter_take(struct filter *filter, const char *text);
bool filter_is_all(struct filter filter);
bool filter_is_unknown(struct filter filter);
bool filter_is_off(struct filter filter);
bool filter_holds(struct filter filter, const char *model);
bool filter_covers(struct filter wide, struct filter narrow);
bool filters_meet(struct filter a, struct filter b);
struct filter filter_for(const char *model);

struct config_file {
	char *path;
	/*
	 * The text of each row, with its line ending. struct config_row refers to these entries by
	 * index, so an edit never moves them: a deleted row becomes "", and a row that is split in
	 * two stays a single entry.
	 */
	struct strings rows;
	/* The rows such as "gpio=17=op" that this Pi reads, without their comments. */
	struct strings gpio_rows;
};

/* A dtoverlay or dtparam row, as it was read. Edits change only the text in file->rows. */
struct config_row {
	struct config_file *file;
	/* The index of the row in file->rows. */
	int number;
	/* The offset, in the row's text, of the value after "dtoverlay=" or "dtparam=". */
	size_t start;
	/* The offset of the end of the value, before any trailing blanks or comment. */
	size_t end;
	struct strings parameters;
};

/* One use of an overlay: a dtoverlay row and its dtparam rows. */
struct config_line {
	/* The overlay's name, in lower case and without ".dtbo" or quotation marks. */
	char *name;
	/* The overlay's name as the user wrote it. */
	char *spelling;
	/*
	 * The dtoverlay row, followed by its dtparam rows. The same dtparam row can appear in two
	 * config_line structures. This happens if the nearest dtoverlay row above it is under a
	 * filter such as [pi4]: a Pi 4 applies the dtparam row to that overlay, and other Pis apply
	 * it to an earlier overlay.
	 */
	struct config_row *rows;
	int num_rows;
	/* The parameters of all @rows, in order. */
	struct strings parameters;
	/* The conditional filters that apply to the dtoverlay row. */
	struct filter filter;
};

/* A setting, such as os_prefix, that may have different values under different filters. */
struct config_setting {
	/* Every value that the files give. */
	struct strings values;
	/* The entry of @values that this Pi uses at a normal boot, or NULL. */
	const char *in_force;
};

struct config {
	/* config.txt, followed by the files that it includes. */
	struct config_file files[CONFIG_MAX_FILES];
	int num_files;
	struct config_line *lines;
	int num_lines;
	/*
	 * The dtparam rows that belong to no dtoverlay row, and so configure the Pi itself, as
	 * "dtparam=spi=on" does. base.name is NULL.
	 */
	struct config_line base;
	struct config_setting os_prefix, overlay_prefix;
	/* Set if config.txt has upstream_kernel=1, which makes os_prefix default to "upstream/". */
	bool upstream_kernel;
	/* The included file for the user's own settings, such as userconfig.txt, or NULL. */
	struct config_file *user_file;
	/*
	 * The filters that still apply where a new row would be appended: at the end of @user_file,
	 * or at the end of config.txt if @user_file is NULL.
	 */
	struct filter last_filter;
	/* The texts of all filters that were read. Each struct filter points to these strings. */
	struct strings filter_texts;
};

#define config_for_each_line(line, config) \
	for ((line) = (config)->lines; (line) < (config)->lines + (config)->num_lines; (line)++)

char *config_read(struct config *config, const char *path, const char *boot, const char *model);
bool config_is_ours(const char *overlay);
void config_free(struct config *config);

void config_rewrite(const struct config_row *row, const char *name,
		    const struct strings *parameters);
void config_set_dtparam(const struct config_row *row, const struct strings *parameters);
void config_drop(const struct config_row *row);
void config_append(struct config *config, struct filter filter, const char *name,
		   const struct strings *parameters);

#endif
