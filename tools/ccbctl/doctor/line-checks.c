// SPDX-License-Identifier: GPL-2.0
/*
 * Finds mistakes in config.txt, and works out which buses it describes.
 *
 * A "row" (struct config_row) is a single line of the file. A @line (struct config_line) can have
 * several rows: one that starts with dtoverlay=, and the dtparam= rows below it. A "CCB overlay" is
 * an overlay for a faceplate, as opposed to one for other hardware.
 */

#include "../base/file.h"
#include "../base/node.h"
#include "../boot/overlay.h"
#include "../boot/parameters.h"
#include "../boot/shipped.h"
#include "doctor.h"

/* Return where @row is, as in "Line 3 of /boot/config.txt". The next call overwrites the text. */
static const char *place(const struct config_row *row)
{
	static char text[FILE_SIZE];

	snprintf(text, sizeof(text), "Line %d of %s", row->number + 1, row->file->path);

	return text;
}

/* Print the commands that copy the file @from to @to, whose folder may not exist yet. */
static void advise_copy(const char *from, const char *to)
{
	advise("Run 'sudo mkdir -p %.*s'.", (int)(base_name(to) - to), to);
	advise("Run 'sudo cp %s %s'.", from, to);
}

/*
 * If @word is a misspelt name of a CCB overlay that is installed or comes with ccbctl, return the
 * right name, for the caller to free. Otherwise return NULL.
 *
 * @word may have up to two typing mistakes, and leaving out the prefix "ccb-" counts as one
 * mistake. To match the short name "ccb", @word may have only one mistake, so that Raspberry Pi's
 * overlay "cma" is not taken for a misspelling of "ccb".
 */
static char *intended_overlay(const struct system *system, const char *word)
{
	struct strings names __cleanup(strings_free) = overlay_names(system, "ccb*");
	char *prefixed __autofree = format("ccb-%s", word);
	const char *intended = NULL;
	int i, distance, best = 3;

	for (i = 0; i < names.count; i++) {
		distance = spelling_distance(word, names.list[i]) + !strcmp(names.list[i], "ccb");
		distance = MIN(distance, spelling_distance(prefixed, names.list[i]) + 1);
		if (distance < best && strcmp(word, names.list[i])) {
			best = distance;
			intended = names.list[i];
		}
	}

	return intended ? format("%s", intended) : NULL;
}

/*
 * Explain why the overlay that @line names cannot be loaded. Nothing is printed unless the name
 * starts with "ccb" or looks like a misspelt name of a CCB overlay.
 */
static void explain_file(const struct system *system, const struct config_line *line)
{
	char *path __autofree = system_overlay_file(system->folders.list[0], line->name);
	char *hidden __autofree = system_overlay_file(system->hidden ?: "", line->name);
	char *intended __autofree = intended_overlay(system, line->name);
	struct dt_node *shipped __autofree_tree = shipped_load(line->name);
	bool ours = skip_prefix(line->name, "ccb");

	if (ours || intended)
		problem("%s names the overlay %s, but %s is %s.", place(line->rows),
			line->spelling, path, access(path, F_OK) ? "missing" : "damaged");

	if (ours && shipped) {
		advise("Run 'sudo ccbctl overlays install', and reboot.");
	} else if (ours && system->hidden && !access(hidden, F_OK)) {
		advise("config.txt sets os_prefix, so the firmware does not look in %s.",
		       system->hidden);
		advise_copy(hidden, path);
	} else if (intended) {
		advise("Did you mean %s?", intended);
	}
	if (!ours || shipped)
		return;

	advise("To install an overlay of your own, run 'sudo ccbctl install FILE.dts'.");
	if (shipped_folder())
		advise("The overlays that come with ccbctl are in %s.", shipped_folder());
	else
		advise("The overlays that come with ccbctl are missing.\n" REINSTALL("ccb-tools"));
}

/*
 * Apply @parameter, which is on @row of @line, to @overlay as the firmware would. Report a problem
 * if the parameter is invalid, or has a spelling such as "cl=GPIO17" that ccbctl understands but
 * the firmware does not.
 */
static void check_parameter(struct dt_node *overlay, const struct config_line *line,
			    const struct config_row *row, const char *parameter)
{
	char *error __autofree = NULL;
	char *spelling __autofree = parameter_normalise(overlay, parameter, &error);

	if (!spelling)
		problem("%s has '%s', which is not valid for the overlay %s.\n%s",
			place(row), parameter, line->name, error);
	else if (parameter_apply(overlay, parameter))
		problem("%s has '%s', which the firmware cannot read.\nWrite %s instead.",
			place(row), parameter, spelling);
}

/* Return whether @name is a parameter of @overlay, or differs from one in a single letter. */
static bool resembles_parameter(const struct dt_node *overlay, const char *name)
{
	struct strings names __cleanup(strings_free) = overlay_parameters(overlay);
	bool resembles = false;
	int i;

	for (i = 0; i < names.count; i++)
		resembles |= spelling_distance(name, names.list[i]) <= 1;

	return resembles;
}

/*
 * Check one @parameter of a dtparam @row. @line is the dtoverlay line above @row, and loads
 * @overlay. The firmware passes the parameter to @overlay, or to the Pi's base device tree if
 * @overlay has no parameter of that name. Two mistakes are reported:
 * - A misspelt name or an invalid value, if @ours says that @overlay is a CCB overlay.
 * - A parameter of the overlay "ccb" that has no effect because it is below the wrong dtoverlay
 *   line, such as dtparam=cl=17 below a sound card's overlay.
 */
static void check_dtparam(struct dt_node *overlay, bool ours, const struct config_line *line,
			  const struct config_row *row, const char *parameter)
{
	char *name __autofree = format("%.*s", (int)strcspn(parameter, "="), parameter);
	bool taken = overlay_takes(overlay, name);
	bool unused = !taken && !file_exists(TREE "/__overrides__", name);
	struct dt_node *ccb __autofree_tree = shipped_load("ccb");

	if (ours && (taken || (unused && resembles_parameter(overlay, name)))) {
		check_parameter(overlay, line, row, parameter);
	} else if (unused && overlay_takes(ccb, name)) {
		problem("%s has '%s', which does nothing there.", place(row), parameter);
		if (line->name)
			advise("It is passed to the overlay %s, which has no such parameter.",
			       line->name);
		advise("Move that dtparam line directly below the faceplate's dtoverlay line.");
	}
}

/*
 * Check the parameters on all rows of @line. @ours is set if @overlay is a CCB overlay, and the
 * valid parameters are then also applied to @overlay. @overlay may be NULL.
 */
static void check_parameters(struct dt_node *overlay, bool ours, const struct config_line *line)
{
	const struct config_row *row;
	int i;

	for (row = line->rows; row < line->rows + line->num_rows; row++) {
		if (ours && row->end > CONFIG_MAX_LINE)
			problem("%s is too long: the firmware reads only %d characters.\n"
				"Move the last parameters to a new line directly below, starting with dtparam=.",
				place(row), CONFIG_MAX_LINE);
		for (i = 0; i < row->parameters.count; i++) {
			if (row != line->rows || !line->name)
				check_dtparam(overlay, ours, line, row, row->parameters.list[i]);
			else if (ours)
				check_parameter(overlay, line, row, row->parameters.list[i]);
		}
	}
}

/*
 * Report if @line is in a configuration file that an update of the operating system may overwrite,
 * which would delete the line.
 */
static void check_line_survives(const struct system *system, const struct config_line *line)
{
	const struct config_file *file = line->rows->file;

	if (system_rewrites(system, file))
		problem("The next system update will overwrite %s, and so delete the line for %s.\n"
			"Move that line to %s.", file->path, line->name, system_user_file(system));
	else if (system_owns(system, file))
		note("%s is marked 'do not edit', so a system update may remove its line for %s.\n"
		     "If the display is dark after an update, add that line again.",
		     file->path, line->name);
}

/*
 * Compare the overlay @name in the folder that the firmware uses now with its copies in the other
 * overlay folders, and report each copy that is missing or different. The firmware uses those other
 * folders after a kernel update, or on another Pi model.
 */
static void check_copies(const struct system *system, const char *name)
{
	char *path __autofree = system_overlay_file(system->folders.list[0], name);
	size_t size;

	char *blob __autofree = file_load(path, &size);
	int i;

	for (i = 1; blob && i < system->folders.count; i++) {
		char *copy __autofree = system_overlay_file(system->folders.list[i], name);

		if (!file_holds(copy, blob, size)) {
			problem("A kernel update may lose the overlay and leave the display dark,\n"
				"because the overlay's copy %s is missing or out of date.", copy);
			advise_copy(path, copy);
		}
	}
}

/*
 * Print a note if @line has capital letters in "dtoverlay" or in the overlay's name, or has ".dtbo"
 * after that name. The firmware may not accept those spellings.
 */
static void check_spelling(const struct config_line *line)
{
	const char *text = line->rows->file->rows.list[line->rows->number];

	if (strcmp(line->name, line->spelling) || strcspn(text, "DTOVERLAY") < line->rows->start)
		note("%s has a spelling that the firmware may not accept.\n"
		     "Start the line with dtoverlay=%s.", place(line->rows), line->name);
}

/*
 * Apply @overlay, which @line loads, to @tree as the firmware would. @tree holds only CCB buses, so
 * just two things are merged: the bus that @overlay defines, if any, and the nodes that @overlay
 * adds to a bus that is in @tree already.
 *
 * Print a note if an earlier line of config.txt has defined the same bus or chip. The two lines
 * then describe one device, although the user may have meant them for separate hardware.
 */
static void merge_overlay(struct dt_node *tree, struct dt_node *overlay,
			  const struct config_line *line)
{
	struct dt_node *bus = overlay_bus(overlay), *node, *target;
	const struct dt_node *earlier = bus ? dt_find(tree, bus->name) : NULL;

	if (earlier)
		note("%s shares the bus %s with an earlier line, and overrides that line's pins.\n"
		     "That is fine for two chips of one faceplate. For separate faceplates,\n"
		     "add faceplate=2 (or 3 or 4) to the later line.",
		     place(line->rows), bus->name);
	dt_for_each_child(node, bus) {
		if (dt_enabled(node) && dt_find(earlier, node->name))
			advise("Both lines have a chip at the same address (%s), so only one chip\n"
			       "will be set up, even if their 'ce' pins differ.", node->name);
	}
	if (bus)
		dt_merge(dt_add(tree, bus->name), bus);

	dt_for_each_child(node, overlay) {
		target = dt_find(tree, dt_string(node, "target-path"));
		if (target && target != tree && dt_find(node, "__overlay__"))
			dt_merge(target, dt_find(node, "__overlay__"));
	}
}

/* Report that this Pi skips @line, because of a conditional filter such as [pi4] above it. */
static void explain_filter(const struct system *system, const struct config_line *line)
{
	struct filter filter = line->filter;

	problem("%s is under the filter %s, so this %s skips it.", place(line->rows),
		filter_is_off(filter) ? filter.other : filter.tryboot ?: filter.model,
		system->model ?: "Pi");
	if (filter_is_unknown(filter))
		advise("No Pi is known as %s. Filters look like [pi4] or [cm5].", filter.model);
	advise("Add a line that says [all] directly above line %d, and reboot.",
	       line->rows->number + 1);
}

/*
 * Check a dtoverlay @line that applies to this Pi, and merge its overlay into @tree. @seen lists
 * the names of the CCB overlays on earlier lines, so that the copies of each overlay's file are
 * checked only once.
 */
static void check_line(const struct system *system, const struct config_line *line,
		       struct dt_node *tree, struct strings *seen)
{
	struct dt_node *overlay __autofree_tree = system_load_overlay(system, line->name);
	bool ours = config_is_ours(line->name) || overlay_bus(overlay);

	if (overlay || !ours)
		check_parameters(overlay, ours, line);
	if (!overlay) {
		explain_file(system, line);
		return;
	}

	if (ours) {
		check_spelling(line);
		check_line_survives(system, line);
		if (!strings_have(seen, line->name))
			check_copies(system, line->name);
		strings_add(seen, line->name);
	}
	overlay_flatten(overlay);
	merge_overlay(tree, overlay, line);
}

/*
 * Check all dtoverlay and dtparam lines of config.txt. Returns a tree with a node for each bus as
 * it will be after the next boot. The caller frees the tree with dt_free().
 */
struct dt_node *check_lines(const struct system *system)
{
	const struct config_line *line, *skipped = NULL;
	struct dt_node *tree = dt_add(NULL, "");
	struct strings seen __cleanup(strings_free) = { };

	check_parameters(NULL, false, &system->config.base);
	config_for_each_line(line, &system->config) {
		if (filter_holds(line->filter, system->model))
			check_line(system, line, tree, &seen);
		else if (config_is_ours(line->name) && filter_is_unknown(line->filter) &&
			 !filter_is_off(line->filter))
			explain_filter(system, line);
		else if (config_is_ours(line->name))
			skipped = line;
	}
	/*
	 * @skipped is a faceplate's dtoverlay line that this Pi ignores because of a conditional
	 * filter such as [pi4]. That may be intended, as on an SD card that is used in several Pi
	 * models. So report the line only if no other line gives this Pi a bus.
	 */
	if (skipped && !tree->children)
		explain_filter(system, skipped);

	return tree;
}
