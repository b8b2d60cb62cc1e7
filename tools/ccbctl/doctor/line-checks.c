// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "../base/dt.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/node.h"
#include "../base/spelling.h"
#include "../base/text.h"
#include "../boot/config.h"
#include "../boot/filter.h"
#include "../boot/overlay.h"
#include "../boot/parameters.h"
#include "../boot/shipped.h"
#include "../boot/system.h"
#include "../driver/names.h"
#include "line-checks.h"
#include "report.h"

static void advise_nearest(const char *word, const struct strings *names, const char *otherwise)
{
	char *nearest = spelling_nearest(word, names), *all = strings_join(names, ", ", " and ");

	if (nearest)
		advise("Did you mean %s?", nearest);
	else if (names->count)
		advise("%s %s.", otherwise, all);
	free(nearest);
	free(all);
}

static void advise_copy(const char *from, const char *to)
{
	char *folder = format("%.*s", (int)(base_name(to) - to), to);

	if (access(folder, F_OK))
		advise("Run 'sudo mkdir -p %s'.", folder);
	advise("Run 'sudo cp %s %s'.", from, to);
	free(folder);
}

static void add_names(struct strings *names, const char *folder)
{
	glob_t found = file_find(folder, "ccb*.dtbo");
	const char *file;
	char *name;
	size_t i;

	for (i = 0; i < found.gl_pathc; i++) {
		file = base_name(found.gl_pathv[i]);
		name = format("%.*s", (int)strcspn(file, "."), file);
		if (!strings_have(names, name))
			strings_add(names, name);
		free(name);
	}
	globfree(&found);
}

/* The shipped or installed overlay that a name without our prefix is a slip for, to free(). */
static char *meant_overlay(const struct system *system, const char *word)
{
	char *prefixed = format("ccb-%s", word), *meant = NULL;
	struct strings names = { };
	int i, slips, best = 3;

	add_names(&names, shipped_folder() ?: "");
	add_names(&names, system->folders.list[0]);
	for (i = 0; i < names.count; i++) {
		slips = spelling_distance(word, names.list[i]) + !strcmp(names.list[i], "ccb");
		slips = MIN(slips, spelling_distance(prefixed, names.list[i]) + 1);
		if (slips < best) {
			best = slips;
			free(meant);
			meant = format("%s", names.list[i]);
		}
	}
	strings_free(&names);
	free(prefixed);

	return meant;
}

static void advise_file(const struct system *system, const char *name, const char *path)
{
	char *hidden = system->hidden ? system_overlay_file(system->hidden, name) : NULL;
	struct strings names = { };

	add_names(&names, shipped_folder() ?: "");
	if (strings_have(&names, name)) {
		advise("Run 'sudo ccbctl overlays install', and reboot.");
	} else if (hidden && !access(hidden, F_OK)) {
		advise("With os_prefix, the firmware does not look in %s.", system->hidden);
		advise_copy(hidden, path);
	} else {
		advise_nearest(name, &names, "The shipped ones are");
		advise("For one of your own, run 'sudo ccbctl install FILE.dts', and reboot.");
	}
	strings_free(&names);
	free(hidden);
}

/* The line's overlay cannot be loaded. That matters if it is one of ours, or nearly so. */
static void explain_file(const struct system *system, const struct config_line *line)
{
	char *path = system_overlay_file(system->folders.list[0], line->name);
	char *meant = config_is_ours(line->name) ? NULL : meant_overlay(system, line->name);

	if (meant || skip_prefix(line->name, "ccb"))
		problem("%s names the overlay %s, but %s is %s.", line->rows->file->path,
			line->spelling, path, access(path, F_OK) ? "missing" : "damaged");
	if (meant)
		advise("Did you mean %s?", meant);
	else if (skip_prefix(line->name, "ccb"))
		advise_file(system, line->name, path);
	free(meant);
	free(path);
}

static void advise_value(const char *parameter, const struct strings *values)
{
	const char *chip = skip_prefix(parameter, "chip=");
	char *nearest = chip ? chip_types_nearest(chip) : NULL;
	char *all = strings_join(values, ", ", " or ");

	if (nearest)
		advise("Did you mean %s?", nearest);
	else if (values->count)
		advise("It can be %s.", all);
	free(nearest);
	free(all);
}

static void explain_parameter(const struct dt_node *overlay, const char *parameter)
{
	char *name = format("%.*s", (int)strcspn(parameter, "="), parameter);
	char *mended = parameter_correct(overlay, parameter);
	struct strings names = overlay_parameters(overlay);
	struct strings values = parameter_values(overlay, name);

	if (strcmp(mended, parameter) && overlay_takes(overlay, mended))
		advise("Write %s.", mended);
	else if (!overlay_takes(overlay, parameter))
		advise_nearest(lower_case(name), &names, "It takes");
	else if (!strings_have(&values, "true")) /* A pin's table has only the default. */
		advise_value(parameter, &values);

	strings_free(&values);
	strings_free(&names);
	free(mended);
	free(name);
}

/* A dtparam line may as well be meant for the base tree, unless it is nearly one of ours. */
static bool is_foreign(const struct dt_node *overlay, const char *parameter)
{
	char *name = format("%.*s", (int)strcspn(parameter, "="), parameter);
	struct strings names = overlay_parameters(overlay);
	bool near = false;
	int i;

	for (i = 0; i < names.count; i++)
		near |= spelling_distance(name, names.list[i]) <= 1;
	near &= overlay_takes(overlay, name) || !file_exists(TREE "/__overrides__", name);
	strings_free(&names);
	free(name);

	return !near;
}

/* One that the overlay ccb takes, on a dtparam line where neither @overlay nor the Pi does. */
static void check_stray(const struct dt_node *overlay, const struct config_line *line,
			const struct config_row *row, const char *parameter)
{
	char *name = format("%.*s", (int)strcspn(parameter, "="), parameter);
	struct dt_node *ccb = shipped_load("ccb");

	if (overlay_takes(ccb, name) && !overlay_takes(overlay, name) &&
	    !file_exists(TREE "/__overrides__", name)) {
		problem("Line %d of %s has '%s', which does nothing there.", row->number + 1,
			row->file->path, parameter);
		if (line->name)
			advise("It goes to %s, which does not take it.", line->name);
		advise("A dtparam line belongs right below the line of its overlay.");
	}
	dt_free(ccb);
	free(name);
}

static void check_strays(const struct dt_node *overlay, const struct config_line *line)
{
	const struct config_row *row;
	int i;

	for (row = line->rows; row < line->rows + line->num_rows; row++) {
		for (i = 0; (row != line->rows || !line->name) && i < row->parameters.count; i++)
			check_stray(overlay, line, row, row->parameters.list[i]);
	}
}

static void apply_row(struct dt_node *overlay, const struct config_line *line,
		      const struct config_row *row)
{
	const char *parameter, *error;
	int i;

	if (row->end > CONFIG_MAX_LINE) {
		problem("Line %d of %s is cut off after %d characters.", row->number + 1,
			row->file->path, CONFIG_MAX_LINE);
		advise("Put its last parameters on a line below it, after dtparam=.");
	}
	for (i = 0; i < row->parameters.count; i++) {
		parameter = row->parameters.list[i];
		if (row != line->rows && is_foreign(overlay, parameter)) {
			check_stray(overlay, line, row, parameter);
			continue;
		}
		error = parameter_apply(overlay, parameter);
		if (!error)
			continue;
		problem("Line %d of %s has '%s', but to %s that parameter %s.", row->number + 1,
			row->file->path, parameter, line->name, error);
		explain_parameter(overlay, parameter);
	}
}

/* Whether no line before it that this Pi reads has the same overlay. */
static bool is_first(const struct system *system, const struct config_line *line)
{
	const struct config_line *other;

	for (other = system->config.lines; other < line; other++) {
		if (!strcmp(other->name, line->name) && filter_holds(other->filter, system->model))
			return false;
	}

	return true;
}

/* Whether the line and its overlay will outlast an update. */
static void check_lasting(const struct system *system, const struct config_line *line)
{
	const struct config_file *file = line->rows->file;
	char *path = system_overlay_file(system->folders.list[0], line->name), *other;
	size_t size;
	char *blob = file_load(path, &size);
	int i;

	if (system_rewrites(system, file)) {
		problem("The next update writes %s anew, without its line for %s.", file->path,
			line->name);
		advise("Put that into %s.", system_user_file(system));
	} else if (system_owns(system, file)) {
		note("%s says not to edit it, so an update may drop its line for %s.", file->path,
		     line->name);
	}
	for (i = 1; blob && is_first(system, line) && i < system->folders.count; i++) {
		other = system_overlay_file(system->folders.list[i], line->name);
		if (!file_holds(other, blob, size)) {
			problem("%s is not a copy of %s, so a kernel update may lose that.", other,
				path);
			advise_copy(path, other);
		}
		free(other);
	}
	free(blob);
	free(path);
}

static void check_spelling(const struct config_line *line)
{
	const char *text = line->rows->file->rows.list[line->rows->number];

	if (strcmp(line->name, line->spelling) || strcspn(text, "DTOVERLAY") < line->rows->start)
		note("Line %d of %s is safer as dtoverlay=%s.", line->rows->number + 1,
		     line->rows->file->path, line->name);
}

/* Add the overlay's bus to @asked, or what it adds to one. Returns how many chips it has. */
static int add_overlay(struct dt_node *asked, struct dt_node *overlay)
{
	struct dt_node *bus = overlay_bus(overlay), *node, *target;
	int chips = 0;

	dt_for_each_child(node, bus)
		chips += dt_enabled(node);
	if (bus)
		dt_merge(dt_add(asked, bus->name), bus);

	dt_for_each_child(node, overlay) {
		target = dt_find(asked, dt_string(node, "target-path"));
		if (target && target != asked && dt_find(node, "__overlay__"))
			dt_merge(target, dt_find(node, "__overlay__"));
	}

	return chips;
}

static void explain_filter(const struct system *system, const struct config_line *line)
{
	struct filter filter = line->filter;

	problem("Line %d of %s is under %s, which this %s does not read.", line->rows->number + 1,
		line->rows->file->path,
		filter_is_off(filter) ? filter.other : filter.tryboot ?: filter.model,
		system->model ?: "Pi");
	if (filter_is_unknown(filter))
		advise("No Pi is known as %s; headings look like [pi4] or [cm5].", filter.model);
	advise("Put a line with [all] above it, and reboot.");
}

/*
 * Returns a tree with a node for each bus that they ask for, to dt_free(). It counts the
 * lines that bring a bus, and their chips.
 */
struct dt_node *check_lines(const struct system *system, int *lines, int *chips)
{
	const struct config_line *line, *unread = NULL;
	struct dt_node *asked = dt_add(NULL, ""), *overlay;
	int row;

	*lines = 0;
	*chips = 0;
	check_strays(NULL, &system->config.base);
	config_for_each_line(line, &system->config) {
		if (!filter_holds(line->filter, system->model)) {
			if (config_is_ours(line->name) && filter_is_unknown(line->filter) &&
			    !filter_is_off(line->filter))
				explain_filter(system, line);
			else if (config_is_ours(line->name))
				unread = line;
			continue;
		}

		overlay = system_load_overlay(system, line->name);
		if (!overlay)
			explain_file(system, line);
		if (overlay && (config_is_ours(line->name) || overlay_bus(overlay))) {
			for (row = 0; row < line->num_rows; row++)
				apply_row(overlay, line, &line->rows[row]);
			check_spelling(line);
			check_lasting(system, line);
			*lines += !!overlay_bus(overlay);
		} else if (!config_is_ours(line->name)) {
			check_strays(overlay, line);
		}
		if (overlay) {
			overlay_flatten(overlay);
			*chips += add_overlay(asked, overlay);
		}
		dt_free(overlay);
	}
	if (unread && !*lines)
		explain_filter(system, unread);

	return asked;
}
