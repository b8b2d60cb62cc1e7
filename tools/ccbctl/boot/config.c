// SPDX-License-Identifier: GPL-2.0
/*
 * Reads config.txt and edits it in memory.
 *
 * A "row" is one line of text in config.txt. A "line" is a dtoverlay row together with the dtparam
 * rows that give its overlay further parameters. A "filter" is a heading such as [pi4], which makes
 * only some Pis read the rows below it. "This Pi" is the Pi model given to config_read().
 */

#include <strings.h>

#include "../base/file.h"
#include "../base/save.h"
#include "config.h"

#define BLANKS		" \t"
#define QUOTES		"\"'"
#define EXTENSION	".dtbo"

struct config_reader {
	struct config *config;
	/* The folder that has the included files, or NULL to ignore "include" rows. */
	const char *boot;
	/* The Pi's model name, or NULL if the model is not known. */
	const char *model;
	/* The conditional filters that apply to the current row. */
	struct filter filter;
	/*
	 * The index in config->lines of the latest dtoverlay row. It is -1 before the first such
	 * row, and after an empty "dtoverlay=".
	 */
	int last;
	/*
	 * Like @last, but counting only the dtoverlay rows that this Pi reads. A row under a filter
	 * for another Pi model, for example, does not count.
	 */
	int last_read;
};

static char *read_file(struct config_reader *r, const char *path);

/* Return whether the name @overlay is "ccb" or starts with "ccb-". */
bool config_is_ours(const char *overlay)
{
	return !strcmp(overlay, "ccb") || skip_prefix(overlay, "ccb-");
}

/*
 * If @text starts with @key, in any letter case, return a pointer past @key and past any spaces or
 * tabs that follow it. Otherwise return NULL.
 */
static const char *after_key(const char *text, const char *key)
{
	size_t len = strlen(key);

	return strncasecmp(text, key, len) ? NULL : text + len + strspn(text + len, BLANKS);
}

/* If @text has the form "KEY=VALUE", return the start of VALUE. Otherwise return NULL. */
static const char *value_of(const char *text, const char *key)
{
	text = after_key(text, key);

	return text ? after_key(text, "=") : NULL;
}

/* Return the length of @text without its comment, its line ending and its trailing blanks. */
static int value_length(const char *text)
{
	int len = strcspn(text, "#\r\n");

	while (len && isspace((unsigned char)text[len - 1]))
		len--;

	return len;
}

/* Return a copy of @value, to free(), without its comment and enclosing quotation marks. */
static char *copy_value(const char *value)
{
	int len = value_length(value);
	bool quoted = len > 1 && strchr(QUOTES, *value) &&
		      strchr(value + 1, *value) == value + len - 1;

	return format("%.*s", len - 2 * quoted, value + quoted);
}

/*
 * Add the row that was just read from @file to @line, and split the row's parameters at the commas.
 * @value points to the text after the row's first "=". The parameters start @skip characters into
 * @value, not counting a quotation mark that encloses the whole value. For example, @skip is 4 for
 * "dtoverlay=ccb,cl=17", and 0 for any dtparam row.
 */
static void add_row(struct config_line *line, struct config_file *file, const char *value,
		    size_t skip)
{
	char *copy __autofree = copy_value(value), *rest = copy + skip, *parameter;
	int number = file->rows.count - 1;
	size_t start = value - file->rows.list[number];
	struct config_row row = { file, number, start, start + value_length(value), { } };

	while ((parameter = strsep(&rest, ","))) {
		if (!*trim(parameter))
			continue;
		strings_add(&row.parameters, trim(parameter));
		strings_add(&line->parameters, trim(parameter));
	}

	line->rows = grow(line->rows, line->num_rows + 1, sizeof(row));
	line->rows[line->num_rows++] = row;
}

/*
 * Start a new entry in config->lines for a dtoverlay row, whose text after the "=" is @value. A
 * bare "dtoverlay=" adds no entry. It makes the dtparam rows that follow apply to the Pi's own
 * device tree instead of to an overlay.
 */
static void read_overlay(struct config_reader *r, struct config_file *file, const char *value)
{
	char *text __autofree = copy_value(value), *name = text + strspn(text, QUOTES);
	int len = strcspn(name, ",:" BLANKS QUOTES), stem = len - strlen(EXTENSION);
	struct config *config = r->config;

	r->last = len ? config->num_lines : -1;
	if (filter_holds(r->filter, r->model))
		r->last_read = r->last;
	if (stem <= 0 || strncasecmp(name + stem, EXTENSION, strlen(EXTENSION)))
		stem = len;

	if (len) {
		config->lines = grow(config->lines, ++config->num_lines, sizeof(*config->lines));
		config->lines[r->last] = (struct config_line) {
			.name = lower_case(format("%.*s", stem, name)),
			.spelling = format("%.*s", (int)strcspn(value, ",:#\r\n" BLANKS), value),
			.filter = r->filter,
		};
		add_row(&config->lines[r->last], file, value,
			name - text + len + strspn(name + len, ",:" BLANKS QUOTES));
	}
}

/*
 * Add a dtparam row, whose text after the "=" is @value, to the line or lines that it configures.
 *
 * A Pi applies a dtparam row to the last dtoverlay row that it has read, which can depend on the
 * model. After the rows "dtoverlay=foo", "[pi4]", "dtoverlay=bar" and "[all]", a dtparam row
 * configures bar on a Pi 4, and foo on other models. If this Pi is a Pi 4, the row is added only to
 * the line for bar. If it is another model, the row is added to both lines.
 */
static void read_parameters(struct config_reader *r, struct config_file *file, const char *value)
{
	struct config *config = r->config;
	struct config_line *last = r->last < 0 ? NULL : &config->lines[r->last];
	struct config_line *read = r->last_read < 0 ? &config->base : &config->lines[r->last_read];

	if (r->model ? filter_holds(r->filter, r->model) : filter_covers(r->filter, read->filter))
		add_row(read, file, value, 0);
	if (last && last != read && filter_covers(r->filter, last->filter))
		add_row(last, file, value, 0);
}

/* Apply the conditional filter at the start of @text, such as "[pi4]", to the rows that follow. */
static void read_filter(struct config_reader *r, const char *text)
{
	char *copy = copy_value(text), *end = strchr(copy, ']');

	if (end)
		end[1] = '\0';
	strings_take(&r->config->filter_texts, copy);
	filter_take(&r->filter, copy);
}

/*
 * Add @value to setting->values. If this Pi reads the current row, also store the value in
 * setting->in_force. @value is NULL if the row is not for this setting, and nothing is done then.
 */
static void read_setting(struct config_reader *r, struct config_setting *setting, const char *value)
{
	if (!value)
		return;

	strings_take(&setting->values, copy_value(value));
	if (filter_holds(r->filter, r->model))
		setting->in_force = setting->values.list[setting->values.count - 1];
}

/*
 * Read the file @value, which an "include" row names. Returns NULL, or an error to free().
 *
 * The first file called userconfig.txt or usercfg.txt that is included for every Pi, outside any
 * filter, becomes config->user_file, even if that file does not exist yet. ccbctl adds new
 * dtoverlay rows to config->user_file.
 */
static char *read_include(struct config_reader *r, const char *value)
{
	char *name __autofree = copy_value(value), *error = NULL;
	char *path __autofree = format("%s/%s", r->boot, name);
	struct config *config = r->config;
	int next = config->num_files;
	bool for_user = !config->user_file && filter_is_all(r->filter) &&
			!fnmatch("*(./)user@(config|cfg).txt", name, FNM_EXTMATCH | FNM_CASEFOLD);

	if (*name)
		error = read_file(r, path);
	if (for_user && !error && config->num_files > next) {
		config->user_file = &config->files[next];
		config->last_filter = r->filter;
	}

	return error;
}

/* Interpret @row, which is the latest row of @file. Returns NULL, or an error to free(). */
static char *read_row(struct config_reader *r, struct config_file *file, const char *row)
{
	const char *text = skip_prefix(row, BOM) ?: row, *value;
	struct config *config = r->config;

	text += strspn(text, BLANKS);
	if (*text == '[')
		read_filter(r, text);

	value = value_of(text, "dtoverlay") ?: value_of(text, "device_tree_overlay");
	if (value)
		read_overlay(r, file, value);
	if (filter_is_off(r->filter))
		return NULL;

	value = value_of(text, "dtparam") ?: value_of(text, "device_tree_param");
	if (value)
		read_parameters(r, file, value);

	value = value_of(text, "gpio");
	if (value && filter_holds(r->filter, r->model))
		strings_take(&file->gpio_rows, copy_value(text));

	read_setting(r, &config->os_prefix, value_of(text, "os_prefix"));
	read_setting(r, &config->overlay_prefix, value_of(text, "overlay_prefix"));
	value = value_of(text, "upstream_kernel");
	if (value)
		config->upstream_kernel = atoi(value);

	value = after_key(text, "include");

	return value && r->boot && strchr(BLANKS, value[-1]) ? read_include(r, value) : NULL;
}

/*
 * Read the file at the path @given, ignoring letter case in its name. A file that has been read
 * before is skipped. A missing file counts as empty, as it does for the firmware. Returns NULL, or
 * an error to free().
 */
static char *read_file(struct config_reader *r, const char *given)
{
	char *path __autofree = file_any_case(given), *text __autofree = NULL, *error = NULL;
	struct config *config = r->config;
	struct config_file *file;
	size_t size, len;
	const char *row;

	for (file = config->files; file < config->files + config->num_files; file++) {
		if (is_same_file(file->path, path))
			return NULL;
	}
	if (config->num_files == CONFIG_MAX_FILES)
		return format("config.txt includes more than %d files; remove some 'include' lines",
			      CONFIG_MAX_FILES - 1);

	config->files[config->num_files++].path = format("%s", path);
	text = file_load(path, &size);
	if (!text)
		return errno == ENOENT ? NULL :
		       format("cannot read %s: %s", path, file_load_error(errno));
	if (strlen(text) != size)
		error = format("%s is in UTF-16 or is damaged; save it as UTF-8 text", path);

	for (row = text; *row && !error; row += len) {
		len = strcspn(row, "\r\n");
		len += skip_prefix(row + len, "\r\n") ? 2 : !!row[len];
		strings_take(&file->rows, format("%.*s", (int)len, row));
		error = read_row(r, file, file->rows.list[file->rows.count - 1]);
	}

	return error;
}

/*
 * Read the file @path into @config. Included files are read from the folder @boot, or ignored if
 * @boot is NULL. @model is the Pi's model name, or NULL. Returns NULL, or an error to free().
 */
char *config_read(struct config *config, const char *path, const char *boot, const char *model)
{
	struct config_reader reader = { config, boot, model, .last = -1, .last_read = -1 };
	char *error;

	*config = (struct config) { };
	error = read_file(&reader, path);
	if (!config->user_file)
		config->last_filter = reader.filter;

	return error;
}

static void free_line(struct config_line *line)
{
	while (line->num_rows)
		strings_free(&line->rows[--line->num_rows].parameters);
	strings_free(&line->parameters);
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
		strings_free(&config->files[config->num_files].gpio_rows);
	}
	strings_free(&config->os_prefix.values);
	strings_free(&config->overlay_prefix.values);
	strings_free(&config->filter_texts);
}

/* Return the line ending of the first row of @file, so that new rows can use the same ending. */
static const char *line_ending(const struct config_file *file)
{
	const char *first = file->rows.count ? file->rows.list[0] : "";

	first += strcspn(first, "\r\n");

	return skip_prefix(first, "\r\n") ? "\r\n" : *first == '\r' ? "\r" : "\n";
}

/*
 * Print the overlay @name and its @parameters to @out, continuing a row that already has @column
 * characters. The firmware ignores the end of a row that is too long, so parameters that do not fit
 * go on new dtparam rows. @ending is the line ending to print before each new row.
 */
static void print_value(FILE *out, const char *ending, size_t column, const char *name,
			const struct strings *parameters)
{
	int i;

	column += fprintf(out, "%s", name);
	for (i = 0; i < parameters->count; i++) {
		if (column + 1 + strlen(parameters->list[i]) <= CONFIG_MAX_LINE)
			column += fprintf(out, ",%s", parameters->list[i]);
		else
			column = fprintf(out, "%sdtparam=%s", ending, parameters->list[i]) -
				 strlen(ending);
	}
}

/* Make the dtoverlay @row load the overlay @name with @parameters. Its comment is kept. */
void config_rewrite(const struct config_row *row, const char *name,
		    const struct strings *parameters)
{
	char **text = &row->file->rows.list[row->number], *rewritten;
	size_t i, size;
	FILE *out = open_memstream(&rewritten, &size);

	for (i = 0; i < row->start; i++)
		fputc(tolower((unsigned char)(*text)[i]), out);
	print_value(out, line_ending(row->file), row->start, name, parameters);
	fputs(*text + row->end, out);
	fclose(out);

	free(*text);
	*text = rewritten;
}

/* Delete @row. If the row ends in a comment, the comment is kept. */
void config_drop(const struct config_row *row)
{
	char *text = row->file->rows.list[row->number];
	const char *comment = strchrnul(text, '#');

	memmove(text, comment, strlen(comment) + 1);
}

/*
 * Replace the parameters of the dtparam @row, or delete the row if @parameters is empty. row->end
 * is not used, because it may be out of date: a dtparam row can belong to two dtoverlay lines, and
 * may already have been edited for the first of them.
 */
void config_set_dtparam(const struct config_row *row, const struct strings *parameters)
{
	char *value __autofree = strings_join(parameters, ",", ",");
	char **text = &row->file->rows.list[row->number], *old = *text;
	size_t end = value_length(old);

	if (!parameters->count || end <= row->start) {
		config_drop(row);
		return;
	}

	*text = format("%.*s%s%s", (int)row->start, old, value, old + end);
	free(old);
}

/* Return whether @file is empty or ends in a line ending, so that a row can be appended. */
static bool has_final_newline(const struct config_file *file)
{
	char *text __autofree = strings_join(&file->rows, "", "");
	const char *content = skip_prefix(text, BOM) ?: text;

	return !*content || strchr("\r\n", content[strlen(content) - 1]);
}

/*
 * Append a row that loads the overlay @name with @parameters to config->user_file, or to config.txt
 * if there is no such file. Unless @filter is empty, its headings, such as "[pi4]", are written
 * before the row. "[all]" is then written after the row, so that any rows that are added later
 * apply to every Pi.
 */
void config_append(struct config *config, struct filter filter, const char *name,
		   const struct strings *parameters)
{
	struct config_file *file = config->user_file ?: config->files;
	const char *const filters[] = { filter.model, filter.tryboot, filter.other };
	const char *ending = line_ending(file);
	size_t i, size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	if (!has_final_newline(file))
		fputs(ending, out);
	if (!filter_is_all(config->last_filter))
		fprintf(out, "[all]%s", ending);
	for (i = 0; i < ARRAY_SIZE(filters); i++) {
		if (filters[i])
			fprintf(out, "%s%s", filters[i], ending);
	}
	print_value(out, ending, fprintf(out, "dtoverlay="), name, parameters);
	fputs(ending, out);
	if (!filter_is_all(filter))
		fprintf(out, "[all]%s", ending);
	fclose(out);

	strings_take(&file->rows, text);
	config->last_filter = (struct filter) { };
}
