// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/dt.h"
#include "../base/list.h"
#include "../base/text.h"
#include "blob.h"
#include "choice.h"
#include "config.h"
#include "edit.h"
#include "filter.h"
#include "lines.h"
#include "parameters.h"
#include "shipped.h"
#include "system.h"
#include "target.h"
#include "wiring.h"

struct naming {
	const struct system *system;
	const struct install_request *offer;
	struct dt_node *overlay;
	/* The pins of the lines so far, and the last of those that is another chip's. */
	struct wiring wiring;
	const struct config_line *sibling;
	/* What surplus lines have had. */
	struct strings inherited;
	/* The parameters that have been told of. */
	struct strings left_out;
	/* The last line that has been written, with all of its parameters. */
	struct strings parameters;
	struct filter filter;
	const struct config_file *file;
	FILE *report;
};

static bool gives(const struct strings *parameters, const char *name)
{
	int i;

	for (i = 0; i < parameters->count; i++) {
		if (parameter_is(parameters->list[i], name))
			return true;
	}

	return false;
}

static void leave_out(struct naming *n, const char *parameter)
{
	if (!n->report || n->offer->parameters || strings_have(&n->left_out, parameter))
		return;

	strings_add(&n->left_out, parameter);
	fprintf(n->report, "Left out '%s', which %s does not take.\n", parameter, n->offer->name);
}

static bool takes_mended(const struct dt_node *overlay, const char *parameter)
{
	char *mended = parameter_correct(overlay, parameter);
	bool takes = overlay_takes(overlay, mended);

	free(mended);

	return takes;
}

/* Add those of @row that the overlay takes. */
static void collect(const struct naming *n, const struct config_row *row, struct strings *into)
{
	int i;

	for (i = 0; i < row->parameters.count; i++) {
		if (takes_mended(n->overlay, row->parameters.list[i]))
			strings_take(into, parameter_correct(n->overlay, row->parameters.list[i]));
	}
}

/* Add those of the dtparam lines. */
static void collect_further(const struct naming *n, const struct config_line *line,
			    struct strings *into)
{
	int row;

	for (row = 1; row < line->num_rows; row++)
		collect(n, &line->rows[row], into);
}

/*
 * Tell which parameters only the line's old overlay took, and take them off its dtparam lines.
 * With @all, those of the new one go too. What stays is the Pi's own.
 */
static void prune(struct naming *n, const struct config_line *line, bool all)
{
	struct dt_node *old = system_load_overlay(n->system, line->name) ?: shipped_load("ccb");
	const struct config_row *row;
	const char *parameter;
	int i;

	for (row = line->rows; row < line->rows + line->num_rows; row++) {
		struct strings kept = { };

		for (i = 0; i < row->parameters.count; i++) {
			parameter = row->parameters.list[i];
			if (takes_mended(n->overlay, parameter)) {
				if (!all)
					strings_take(&kept, parameter_correct(n->overlay, parameter));
			} else if (row == line->rows || takes_mended(old, parameter)) {
				leave_out(n, parameter);
			} else {
				strings_add(&kept, parameter);
			}
		}
		for (i = 0; i < kept.count && !strcmp(kept.list[i], row->parameters.list[i]); i++)
			;
		if (row != line->rows && i < row->parameters.count)
			config_reduce(row, &kept);
		strings_free(&kept);
	}
	dt_free(old);
}

static void set_parameters(struct naming *n, const struct strings *parameters)
{
	int i;

	strings_free(&n->parameters);
	for (i = 0; parameters && i < parameters->count; i++)
		strings_add(&n->parameters, parameters->list[i]);
}

static void drop_surplus(struct naming *n, const struct config_line *line)
{
	collect(n, line->rows, &n->inherited);
	collect_further(n, line, &n->inherited);
	prune(n, line, true);
	config_drop(line->rows);
}

static void inherit(struct naming *n)
{
	const char *parameter;
	int i;

	for (i = n->inherited.count; i--; ) {
		parameter = n->inherited.list[i];
		if (!parameter_is_bus_pin(parameter) && !parameter_is(parameter, "chip") &&
		    !gives(&n->parameters, parameter))
			strings_add(&n->parameters, parameter);
	}
}

/* Those that an overlay of the same name has are for its author to change. */
static void take_wiring(struct naming *n, const struct config_line *line)
{
	struct dt_node *overlay = system_load_overlay(n->system, line->name);
	struct strings parameters = config_parameters(line);
	struct wiring wiring = wiring_of(overlay ?: shipped_load(line->name), &parameters);
	int pin;

	for (pin = 0; pin < NUM_BUS_PINS; pin++) {
		if (!wiring.counts[pin])
			continue;
		n->wiring.counts[pin] = strcmp(line->name, n->offer->name) ? wiring.counts[pin] : 0;
		n->wiring.gpios[pin] = wiring.gpios[pin];
	}
	strings_free(&parameters);
}

/* Add the parameters without which the overlay would move another chip's pins. */
static void keep_wiring(struct naming *n, const struct strings *given)
{
	struct wiring own = wiring_of(blob_read(n->offer->blob, n->offer->size), given);
	const struct wiring *bus = &n->wiring;
	const char *name;
	bool moves;
	int pin;

	for (pin = 0; n->sibling && pin < NUM_BUS_PINS; pin++) {
		name = bus_pin_names[pin];
		if (!own.counts[pin] || !bus->counts[pin])
			continue;
		moves = own.gpios[pin] != bus->gpios[pin] && !gives(&n->parameters, name);
		if (moves && overlay_takes(n->overlay, name) && !gives(given, name)) {
			strings_take(&n->parameters, format("%s=%u", name, bus->gpios[pin]));
			moves = false;
		}
		if (n->report && (moves || own.counts[pin] < bus->counts[pin]))
			fprintf(n->report, "Warning: %s changes %s-gpios for the other chip too.\n",
				n->offer->name, name);
	}
}

static bool shares_bus(const struct naming *n, const struct config_line *line)
{
	const char *model = n->system->model;

	return n->sibling && filter_holds(line->filter, model) &&
	       (model || filters_meet(n->sibling->filter, line->filter));
}

static void rewrite(struct naming *n, struct config *config, const struct config_line *line)
{
	bool moves = system_rewrites(n->system, line->rows->file), given = n->offer->parameters;
	struct strings all = { };

	set_parameters(n, n->offer->parameters);
	if (!given) {
		collect(n, line->rows, &n->parameters);
		inherit(n);
		collect(n, line->rows, &all);
		collect_further(n, line, &all);
		if (shares_bus(n, line))
			keep_wiring(n, &all);
		strings_free(&all);
	}
	if (!moves)
		config_rewrite(line->rows, n->offer->name, &n->parameters);
	if (!given)
		collect_further(n, line, &n->parameters);
	prune(n, line, given || moves);

	n->filter = line->filter;
	n->file = line->rows->file;
	if (moves) {
		config_drop(line->rows);
		config_append(config, line->filter, n->offer->name, &n->parameters);
		if (n->report)
			fprintf(n->report, "Moved the line out of %s, which an update replaces.\n",
				base_name(n->file->path));
	}
}

/* The chips of a faceplate are on the same pins. */
static void join_sibling(struct naming *n, const struct config_line *line)
{
	struct strings all = { };
	int i;

	collect(n, line->rows, &all);
	collect_further(n, line, &all);
	strings_free(&n->parameters);
	for (i = 0; i < all.count; i++) {
		if (parameter_is_bus_pin(all.list[i]))
			strings_add(&n->parameters, all.list[i]);
	}
	strings_free(&all);

	fprintf(n->report, "%s stays, as another chip of the same faceplate.\n", line->name);
	fprintf(n->report, "If that is no longer wired, take its line out of %s.\n",
		line->rows->file->path);
}

static void tell_replaced(const struct naming *n, const struct config_line *line)
{
	struct strings parameters = config_parameters(line);
	const struct install_request *offer = n->offer;
	struct target before, after;
	int lost;

	if (strcmp(line->name, offer->name))
		fprintf(n->report, "%s takes the place of %s.\n", offer->name, line->name);

	before = target_of(system_load_overlay(n->system, line->name), &parameters);
	after = target_of(blob_read(offer->blob, offer->size), &parameters);
	lost = target_lost(&before, &after);
	if (lost >= 0 && !offer->parameters && strcmp(line->name, "ccb"))
		fprintf(n->report, "The chip at address %02x, which %s had, is gone with that.\n",
			lost, line->name);
	strings_free(&parameters);
}

/* Returns whether the overlay has a line now that this Pi reads. */
static bool replace_lines(struct naming *n, struct config *config, const enum fate *fates)
{
	const struct config_line *line = config->lines;
	bool holds = false;
	int i;

	for (i = 0; i < config->num_lines; i++, line++) {
		if (fates[i] != UNTOUCHED && filter_holds(line->filter, n->system->model)) {
			take_wiring(n, line);
			n->sibling = fates[i] == SIBLING ? line : n->sibling;
		}

		if (fates[i] == SURPLUS)
			drop_surplus(n, line);
		else if (fates[i] == CHOSEN)
			rewrite(n, config, line);
		else
			continue;

		holds |= filter_holds(line->filter, n->system->model);
		if (n->report)
			tell_replaced(n, line);
	}
	strings_free(&n->inherited);

	return holds;
}

static void name_in_config(struct naming *n, struct config *config)
{
	enum fate *fates = choose_lines(n->system, config, n->offer);
	const char *model = n->system->model;
	int i;

	if (!replace_lines(n, config, fates)) {
		/* Lines for other models have their own pins, so this one gets a heading too. */
		n->filter = n->file && model ? filter_for(model) : (struct filter) { };
		for (i = 0; !n->file && i < config->num_lines; i++) {
			if (fates[i] == SIBLING && filter_holds(config->lines[i].filter, model))
				join_sibling(n, &config->lines[i]);
		}
		if (!n->offer->parameters)
			keep_wiring(n, &n->parameters);
		config_append(config, n->filter, n->offer->name, &n->parameters);
		n->file = config->user_file ?: config->files;
	}
	free(fates);
}

/* Its own lines for the overlay are kept up. If it has none, it gets that of config.txt. */
static void name_in_custom(struct naming *n, struct config *custom)
{
	enum fate *fates = choose_lines(n->system, custom, n->offer);
	struct naming own = { .system = n->system, .offer = n->offer, .overlay = n->overlay };

	if (!replace_lines(&own, custom, fates))
		config_append(custom, n->filter, n->offer->name, &n->parameters);
	strings_free(&own.parameters);
	free(fates);
}

/* This changes @system's config, and @custom, which may be NULL, only in memory. */
void lines_name(struct system *system, const struct install_request *offer, struct config *custom,
		FILE *report)
{
	struct naming n = { .system = system, .offer = offer, .report = report };

	n.overlay = blob_read(offer->blob, offer->size);
	set_parameters(&n, offer->parameters);
	name_in_config(&n, &system->config);
	if (!system->config.user_file && system_owns(system, n.file))
		fprintf(report, "Warning: %s says not to edit it, so an update may undo this.\n",
			n.file->path);
	if (custom && n.file == system->config.files)
		name_in_custom(&n, custom);
	strings_free(&n.parameters);
	strings_free(&n.left_out);
	dt_free(n.overlay);
}
