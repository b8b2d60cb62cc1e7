// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/dt.h"
#include "../base/list.h"
#include "../base/text.h"
#include "config.h"
#include "custom.h"
#include "filter.h"
#include "overlay.h"
#include "parameters.h"
#include "system.h"

/* As one line, with what its dtparam lines in the same file give to @overlay; to free(). */
static char *line_text(const struct config_line *line, const struct dt_node *overlay)
{
	const struct config_row *row;
	struct strings words = { };
	char *text;
	int i;

	strings_take(&words, format("dtoverlay=%s", line->name));
	for (row = line->rows; row < line->rows + line->num_rows; row++) {
		for (i = 0; row->file == line->rows->file && i < row->parameters.count; i++) {
			if (row == line->rows || overlay_takes(overlay, row->parameters.list[i]))
				strings_add(&words, row->parameters.list[i]);
		}
	}
	text = strings_join(&words, ",", ",");
	strings_free(&words);

	return text;
}

/* Those of the first file that this Pi reads, and that are about a CCB bus. */
static struct strings our_lines(const struct system *system, const struct config *config)
{
	const struct config_line *line;
	struct strings lines = { };
	struct dt_node *overlay;

	config_for_each_line(line, config) {
		if (line->rows->file != config->files || !filter_holds(line->filter, system->model))
			continue;
		overlay = system_load_overlay(system, line->name);
		if (config_is_ours(line->name) || overlay_bus(overlay))
			strings_take(&lines, line_text(line, overlay));
		dt_free(overlay);
	}

	return lines;
}

static void add_missing(struct strings *differences, const char *path, const struct strings *has,
			const struct strings *other)
{
	int i;

	for (i = 0; i < has->count; i++) {
		if (!strings_have(other, has->list[i]))
			strings_take(differences, format("only %s has %s", base_name(path),
							 has->list[i]));
	}
}

/* In words; none if the two agree, or if the system has no such file. */
struct strings custom_differences(const struct system *system)
{
	struct strings differences = { }, now, next;
	struct config custom;

	if (!system->custom)
		return differences;

	free(config_read(&custom, system->custom, NULL, system->model));
	now = our_lines(system, &system->config);
	next = our_lines(system, &custom);
	add_missing(&differences, system->config.files->path, &now, &next);
	add_missing(&differences, system->custom, &next, &now);
	if (!differences.count && now.count &&
	    strcmp(now.list[now.count - 1], next.list[next.count - 1]))
		strings_add(&differences, "they end in different lines, and the last has the pins");

	strings_free(&now);
	strings_free(&next);
	config_free(&custom);

	return differences;
}
