// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fnmatch.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../base/array.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/save.h"
#include "../base/text.h"
#include "config.h"
#include "filter.h"

#define BLANKS		" \t"
#define QUOTES		"\"'"
#define ENDING		".dtbo"

struct reader {
	struct config *config;
	/* Where included files are, or NULL to leave them out. */
	const char *boot;
	const char *model;
	struct filter filter;
	/* The last dtoverlay line, and the last that this Pi reads; -1 where an empty one was. */
	int last, last_read;
};

static char *read_file(struct reader *r, char *path);

bool config_is_ours(const char *overlay)
{
	return !strcmp(overlay, "ccb") || skip_prefix(overlay, "ccb-");
}

/* What follows @key and the blanks after it, or NULL. */
static const char *after_key(const char *text, const char *key)
{
	size_t len = strlen(key);

	return strncasecmp(text, key, len) ? NULL : text + len + strspn(text + len, BLANKS);
}

/* What follows "KEY=", or NULL. */
static const char *value_of(const char *text, const char *key)
{
	text = after_key(text, key);

	return text ? after_key(text, "=") : NULL;
}

/* Up to a comment or the end of the line, without the blanks before it; to free(). */
static char *copy_value(const char *value)
{
	return trim(format("%.*s", (int)strcspn(value, "#\r\n"), value));
}

/* Return a copy of @value as copy_value() does, without the quotation marks around all of it. */
static char *copy_unquoted(const char *value)
{
	char *copy = copy_value(value);

	if (!fnmatch("@(\"*([!\"])\"|'*([!'])')", copy, FNM_EXTMATCH)) {
		copy[strlen(copy) - 1] = '\0';
		memmove(copy, copy + 1, strlen(copy));
	}

	return copy;
}

/* Add the last row of @file to @line. @value points into that row, and @list has its parameters. */
static void add_row(struct config_line *line, struct config_file *file, const char *value,
		    const char *list)
{
	size_t start = value - file->rows.list[file->rows.count - 1];
	char *copy = copy_value(value), *rest, *parameter;
	struct config_row row = { file, file->rows.count - 1, start, start + strlen(copy), { } };

	free(copy);
	copy = format("%s", list);
	for (rest = copy; (parameter = strsep(&rest, ",")); ) {
		if (*trim(parameter))
			strings_add(&row.parameters, trim(parameter));
	}
	free(copy);

	line->rows = grow(line->rows, line->num_rows + 1, sizeof(row));
	line->rows[line->num_rows++] = row;
}

static void read_overlay(struct reader *r, struct config_file *file, const char *value)
{
	char *text = copy_unquoted(value), *name = text + strspn(text, QUOTES);
	int len = strcspn(name, ",:" BLANKS QUOTES), stem = len - strlen(ENDING);
	struct config *config = r->config;
	struct config_line *line;

	r->last = len ? config->num_lines : -1;
	if (filter_holds(r->filter, r->model))
		r->last_read = r->last;
	if (!len) {
		free(text);
		return;
	}

	if (stem <= 0 || strncasecmp(name + stem, ENDING, strlen(ENDING)))
		stem = len;
	config->lines = grow(config->lines, config->num_lines + 1, sizeof(*line));
	line = &config->lines[config->num_lines++];
	*line = (struct config_line) {
		.name = lower_case(format("%.*s", stem, name)),
		.spelling = format("%.*s", (int)strcspn(value, ",:#\r\n" BLANKS), value),
		.filter = r->filter,
	};
	add_row(line, file, value, name + len + strspn(name + len, ",:" BLANKS QUOTES));
	free(text);
}

/* A dtoverlay line that a Pi skips does not end the scope of the one before. */
static void read_parameters(struct reader *r, struct config_file *file, const char *value)
{
	struct config *config = r->config;
	struct config_line *last = r->last < 0 ? NULL : &config->lines[r->last];
	struct config_line *read = r->last_read < 0 ? &config->base : &config->lines[r->last_read];
	char *list = copy_unquoted(value);

	if (r->model ? filter_holds(r->filter, r->model) : filter_covers(r->filter, read->filter))
		add_row(read, file, value, list);
	if (last && last != read && filter_covers(r->filter, last->filter))
		add_row(last, file, value, list);
	free(list);
}

static void read_heading(struct reader *r, const char *text)
{
	char *heading = copy_value(text), *end = strchr(heading, ']');

	if (end)
		end[1] = '\0';
	strings_take(&r->config->headings, heading);
	filter_take(&r->filter, heading);
}

static void read_setting(struct reader *r, struct config_settings *settings, const char *value)
{
	if (!value)
		return;

	settings->list = grow(settings->list, settings->count + 1, sizeof(*settings->list));
	settings->list[settings->count++] = (struct config_setting) {
		copy_unquoted(value), r->filter
	};
}

/* The firmware passes over a file that is not there. The user's own may yet be made. */
static char *read_include(struct reader *r, const char *value)
{
	char *name = copy_unquoted(value), *path = format("%s/%s", r->boot, name), *error = NULL;
	struct config *config = r->config;
	int next = config->num_files;
	bool users = !config->user_file && filter_is_all(r->filter) &&
		     !fnmatch("*(./)user@(config|cfg).txt", name, FNM_EXTMATCH | FNM_CASEFOLD);

	if (*name)
		error = read_file(r, file_any_case(path));
	if (users && !error && config->num_files > next) {
		config->user_file = &config->files[next];
		config->last_filter = r->filter;
	}
	free(path);
	free(name);

	return error;
}

static char *read_row(struct reader *r, struct config_file *file, const char *row)
{
	const char *text = skip_prefix(row, BOM) ?: row, *value;
	struct config *config = r->config;

	text += strspn(text, BLANKS);
	if (*text == '[')
		read_heading(r, text);

	value = value_of(text, "dtoverlay") ?: value_of(text, "device_tree_overlay");
	if (value)
		read_overlay(r, file, value);
	if (filter_is_off(r->filter))
		return NULL;

	value = value_of(text, "dtparam") ?: value_of(text, "device_tree_param");
	if (value)
		read_parameters(r, file, value);

	read_setting(r, &config->os_prefixes, value_of(text, "os_prefix"));
	read_setting(r, &config->overlay_prefixes, value_of(text, "overlay_prefix"));
	value = value_of(text, "upstream_kernel");
	if (value)
		config->upstream_kernel = atoi(value);

	value = after_key(text, "include");

	return value && r->boot && strchr(BLANKS, value[-1]) ? read_include(r, value) : NULL;
}

/* It keeps @path. A file that is not there is empty. */
static char *read_file(struct reader *r, char *path)
{
	struct config *config = r->config;
	char *text, *error = NULL;
	struct config_file *file;
	size_t size, len;
	const char *row;

	for (file = config->files; file < config->files + config->num_files; file++) {
		if (is_same_file(file->path, path))
			break;
	}
	if (file < config->files + config->num_files || config->num_files == CONFIG_MAX_FILES) {
		free(path);
		return file < config->files + config->num_files ? NULL :
		       format("config.txt includes more than %d files", CONFIG_MAX_FILES - 1);
	}

	config->files[config->num_files++].path = path;
	text = file_load(path, &size);
	if (!text && errno != ENOENT)
		return format("cannot read %s: %s", path, file_load_error(errno));
	if (!text)
		return NULL;
	if (strlen(text) != size)
		error = format("%s is UTF-16 or damaged; save it as plain text", path);

	for (row = text; *row && !error; row += len) {
		len = strcspn(row, "\r\n");
		len += skip_prefix(row + len, "\r\n") ? 2 : !!row[len];
		strings_take(&file->rows, format("%.*s", (int)len, row));
		error = read_row(r, file, file->rows.list[file->rows.count - 1]);
	}
	free(text);

	return error;
}

/*
 * Included files are in @boot, or with NULL left out. @model is NULL if the Pi is not known.
 * Returns NULL, or what is wrong, to free().
 */
char *config_read(struct config *config, const char *path, const char *boot, const char *model)
{
	struct reader reader = { config, boot, model, .last = -1, .last_read = -1 };
	char *error;

	*config = (struct config) { };
	error = read_file(&reader, file_any_case(path));
	if (!config->user_file)
		config->last_filter = reader.filter;

	return error;
}

/* With those of the dtparam lines that follow. */
struct strings config_parameters(const struct config_line *line)
{
	struct strings all = { };
	int row, i;

	for (row = 0; row < line->num_rows; row++) {
		for (i = 0; i < line->rows[row].parameters.count; i++)
			strings_add(&all, line->rows[row].parameters.list[i]);
	}

	return all;
}

static void free_settings(struct config_settings *settings)
{
	while (settings->count)
		free(settings->list[--settings->count].value);
	free(settings->list);
}

static void free_line(struct config_line *line)
{
	while (line->num_rows)
		strings_free(&line->rows[--line->num_rows].parameters);
	free(line->rows);
	free(line->name);
	free(line->spelling);
}

void config_free(struct config *config)
{
	struct config_line *line;

	config_for_each_line(line, config)
		free_line(line);
	free_line(&config->base);
	free(config->lines);
	while (config->num_files--) {
		free(config->files[config->num_files].path);
		strings_free(&config->files[config->num_files].rows);
	}
	free_settings(&config->os_prefixes);
	free_settings(&config->overlay_prefixes);
	strings_free(&config->headings);
	*config = (struct config) { };
}
