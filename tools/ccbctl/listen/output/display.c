// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../base/array.h"
#include "../../base/file.h"
#include "../../base/text.h"
#include "../../boot/blob.h"
#include "../../boot/shipped.h"
#include "display.h"
#include "given.h"

struct suspect {
	char *name;
	struct spelling spelling;
	struct suspect *next;
};

static struct entry {
	const struct model *model;
	struct glass glass;
	struct reader reader;
	struct suspect *suspects;
} entries[MAX_MODELS];

/* Chips that are sold under several names share their layout. */
static void add_suspects(struct entry *entry, const char *path)
{
	struct dt_node *root = blob_load(path), *bus = given_bus(root), *node;
	const struct chip_type *type;
	struct suspect *suspect;

	dt_for_each_child(node, bus) {
		type = chip_type_find(dt_string(node, "compatible"));
		if (!type || type->frames != entry->model->type->frames)
			continue;

		suspect = grow(NULL, 1, sizeof(*suspect));
		*suspect = (struct suspect) { .name = given_name(path), .next = entry->suspects };
		suspect->spelling.reader.panel = given_panel(node);
		entry->suspects = suspect;
	}
	dt_free(root);
}

static void start_entry(struct entry *entry, const struct model *model)
{
	const struct panel *panel = model->panel;
	glob_t found;
	size_t i;

	entry->model = model;
	if (panel && (panel->num_lines || panel->num_icons)) {
		entry->glass.panel = panel;
		entry->reader.panel = panel;
	}
	entry->glass.num_lines = !model->frames ? 1 : panel ? panel->num_lines : 0;
	for (i = 0; (int)i < entry->glass.num_lines; i++) {
		if (panel && *panel->lines[i].label)
			strcpy(entry->glass.lines[i].label, panel->lines[i].label);
		else
			sprintf(entry->glass.lines[i].label, "line%zu", i + 1);
	}

	if (entry->glass.panel || !model->frames || !model->type || !shipped_folder())
		return;
	found = file_find(shipped_folder(), OVERLAY_FILES);
	for (i = found.gl_pathc; i--;)
		add_suspects(entry, found.gl_pathv[i]);
	globfree(&found);
}

static struct entry *find_entry(const struct model *model)
{
	struct entry *entry = entries;

	while (entry->model && entry->model != model)
		entry++;
	if (!entry->model)
		start_entry(entry, model);

	return entry;
}

/* As glass_read() has left it. */
const struct glass *glass_of(const struct model *model)
{
	return &find_entry(model)->glass;
}

static void guess(struct entry *entry, const struct segments *lit)
{
	struct suspect *suspect;
	long best = 0;

	entry->glass.guess = NULL;
	for (suspect = entry->suspects; suspect; suspect = suspect->next) {
		spelling_add(&suspect->spelling, lit);
		if (spelling_score(&suspect->spelling) <= best)
			continue;
		best = spelling_score(&suspect->spelling);
		entry->glass.guess = suspect->name;
		entry->glass.spelling = &suspect->spelling;
	}
}

const struct glass *glass_read(const struct screen *screen)
{
	struct entry *entry = find_entry(screen->model);
	const struct view *view = &screen->shown;
	struct reading reading;
	int n;

	for (n = 0; n < entry->glass.num_lines; n++) {
		if (screen->model->frames)
			reader_read(&entry->reader, n, &view->picture.lit, &reading);
		else
			strcpy(reading.text, view->text);
		strcpy(entry->glass.lines[n].text, trim(reading.text));
	}
	guess(entry, &view->picture.lit);

	return &entry->glass;
}

/* How many of its segments are lit. */
int icon_level(const struct icon *icon, const struct segments *lit)
{
	int i, level = 0;

	for (i = 0; i < icon->num_segments; i++)
		level += lit->has[icon->segments[i]];

	return level;
}
