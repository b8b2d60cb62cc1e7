// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/list.h"
#include "../base/text.h"
#include "config.h"
#include "edit.h"
#include "filter.h"

static const char *line_end(const struct config_file *file)
{
	const char *first = file->rows.count ? file->rows.list[0] : "";

	first += strcspn(first, "\r\n");

	return skip_prefix(first, "\r\n") ? "\r\n" : *first == '\r' ? "\r" : "\n";
}

/* From @column on. Parameters that do not fit get lines of their own. */
static void print_value(FILE *out, const char *end, size_t column, const char *name,
			const struct strings *parameters)
{
	const char *parameter;
	int i;

	column += fprintf(out, "%s", name);
	for (i = 0; i < parameters->count; i++) {
		parameter = parameters->list[i];
		if (column + 1 + strlen(parameter) <= CONFIG_MAX_LINE) {
			column += fprintf(out, ",%s", parameter);
		} else {
			fputs(end, out);
			column = fprintf(out, "dtparam=%s", parameter);
		}
	}
}

void config_rewrite(const struct config_row *row, const char *name,
		    const struct strings *parameters)
{
	char **text = &row->file->rows.list[row->number], *rewritten;
	size_t i, size;
	FILE *out = open_memstream(&rewritten, &size);

	for (i = 0; i < row->start; i++)
		fputc(tolower((unsigned char)(*text)[i]), out);
	print_value(out, line_end(row->file), row->start, name, parameters);
	fputs(*text + row->end, out);
	fclose(out);

	free(*text);
	*text = rewritten;
}

/* A comment behind it stays. */
void config_drop(const struct config_row *row)
{
	char *text = row->file->rows.list[row->number];
	const char *comment = strchrnul(text, '#');

	memmove(text, comment, strlen(comment) + 1);
}

/* Leave a dtparam line with just these. Two overlays may share it, so it may have changed. */
void config_reduce(const struct config_row *row, const struct strings *parameters)
{
	char **text = &row->file->rows.list[row->number], *value, *reduced;
	size_t end = strcspn(*text, "#\r\n");

	if (!parameters->count || end <= row->start) {
		config_drop(row);
		return;
	}

	while (isblank((unsigned char)(*text)[end - 1]))
		end--;
	value = strings_join(parameters, ",", ",");
	reduced = format("%.*s%s%s", (int)row->start, *text, value, *text + end);
	free(value);
	free(*text);
	*text = reduced;
}

static bool ends_whole(const struct config_file *file)
{
	const char *row;
	int i;

	for (i = file->rows.count; i--; ) {
		row = file->rows.list[i];
		if (*(skip_prefix(row, BOM) ?: row))
			return strchr("\r\n", row[strlen(row) - 1]);
	}

	return true;
}

/* To the user's own file if there is one. What follows it holds for every Pi. */
void config_append(struct config *config, struct filter filter, const char *name,
		   const struct strings *parameters)
{
	struct config_file *file = config->user_file ?: config->files;
	const char *end = line_end(file);
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	if (!ends_whole(file))
		fputs(end, out);
	if (!filter_is_all(config->last_filter))
		fprintf(out, "[all]%s", end);
	if (filter.model)
		fprintf(out, "%s%s", filter.model, end);
	if (filter.tryboot)
		fprintf(out, "%s%s", filter.tryboot, end);
	if (filter.other)
		fprintf(out, "%s%s", filter.other, end);
	print_value(out, end, fprintf(out, "dtoverlay="), name, parameters);
	fputs(end, out);
	if (!filter_is_all(filter))
		fprintf(out, "[all]%s", end);
	fclose(out);

	strings_take(&file->rows, text);
	config->last_filter = (struct filter) { };
}
