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

/* The evidence that it takes to name a panel: about three different characters. */
#define MIN_EVIDENCE	8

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

/* Return whether the capture so far fits the panel @other about as well as the panel @best. */
static bool is_rival(const struct suspect *other, const struct suspect *best)
{
	return other->spelling.reader.evidence > best->spelling.reader.evidence - MIN_EVIDENCE;
}

/*
 * Read @lit on every shipped panel for the chip, and list the panels that the capture supports.
 * Panels with the same digits differ only in their icons. Of those, a panel that lacks a lit
 * segment is dropped if another panel has all of them.
 */
static void guess(struct entry *entry, const struct segments *lit)
{
	struct suspect *suspect, *best = entry->suspects;
	bool all_mapped = false;

	for (suspect = entry->suspects; suspect; suspect = suspect->next) {
		spelling_add(&suspect->spelling, lit);
		if (suspect->spelling.reader.evidence > best->spelling.reader.evidence)
			best = suspect;
	}
	strings_free(&entry->glass.guesses);
	if (!best || best->spelling.reader.evidence < MIN_EVIDENCE)
		return;

	for (suspect = entry->suspects; suspect; suspect = suspect->next)
		all_mapped |= is_rival(suspect, best) && !suspect->spelling.unmapped;
	for (suspect = entry->suspects; suspect; suspect = suspect->next) {
		if (!is_rival(suspect, best) || (all_mapped && suspect->spelling.unmapped))
			continue;
		strings_add(&entry->glass.guesses, suspect->name);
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
