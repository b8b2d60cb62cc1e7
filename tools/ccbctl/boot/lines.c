// SPDX-License-Identifier: GPL-2.0
/*
 * Edits config.txt in memory so that it loads a new overlay. choice.c has decided which of the
 * existing lines are replaced, deleted or kept.
 *
 * A "row" is one line of text in config.txt. A "line" is a dtoverlay row together with the dtparam
 * rows that give its overlay further parameters. A Pi "reads" a line unless a conditional filter,
 * such as [pi4], excludes that Pi. "This Pi" is the Pi model that system->model names.
 *
 * A faceplate with several chips may have one line for each chip. The overlays of these lines all
 * write to the same bus node, so the last line decides which GPIOs the bus uses.
 */

#include "blob.h"
#include "install.h"
#include "parameters.h"
#include "shipped.h"

struct line_editor {
	const struct system *system;
	const struct install_request *request;
	/* The new overlay, with no parameters applied. */
	struct dt_node *overlay;
	/* Receives the messages for the user. */
	FILE *report;
	/* The file that is being edited, with the files that it includes. */
	struct config *config;
	/* What to do with each line of @config. */
	struct line_plan *plans;
	/*
	 * The GPIOs of each bus signal (CL, DI, CE and DO), as set by the dtoverlay lines that have
	 * been processed so far.
	 */
	struct bus_wire wires[NUM_BUS_PINS];
	/*
	 * The most recently processed line that sets up another chip of the new overlay's
	 * faceplate, or NULL if there has been no such line.
	 */
	const struct config_line *other_chip;
	/*
	 * The parameters that the user has been told are dropped. The list prevents a second
	 * message about the same parameter.
	 */
	struct strings left_out;
	/* The parameters of the line that was written last. */
	struct strings parameters;
	/* The conditional filters of the line that was written last. */
	struct filter filter;
	/* The file of the line that was written last, or NULL if no line has been written. */
	const struct config_file *file;
};

/* Return whether @parameters has a parameter called @name, with any value. */
static bool has_parameter(const struct strings *parameters, const char *name)
{
	int i;

	for (i = 0; i < parameters->count; i++) {
		if (parameter_is(parameters->list[i], name))
			return true;
	}

	return false;
}

/*
 * Tell the user, once, that @parameter of an old line is dropped. No message is printed if
 * e->request supplies the parameters for the new line, because those are meant to replace all of
 * the old parameters.
 */
static void report_left_out(struct line_editor *e, const char *parameter)
{
	if (e->request->parameters || strings_have(&e->left_out, parameter))
		return;

	strings_add(&e->left_out, parameter);
	fprintf(e->report,
		"Left out '%s' from config.txt, because the new overlay %s has no such parameter.\n",
		parameter, e->request->name);
}

/*
 * Correct the spelling of @parameter, and return whether @overlay has such a parameter. If so,
 * also add the corrected parameter to @into, unless @into is NULL.
 */
static bool add_if_taken(const struct dt_node *overlay, const char *parameter, struct strings *into)
{
	char *corrected __autofree = parameter_correct(overlay, parameter);
	bool taken = overlay_takes(overlay, corrected);

	if (taken && into)
		strings_add(into, corrected);

	return taken;
}

/* Copy to @into each of @parameters that the new overlay knows, with its spelling corrected. */
static void collect(const struct line_editor *e, const struct strings *parameters,
		    struct strings *into)
{
	int i;

	for (i = 0; i < parameters->count; i++)
		add_if_taken(e->overlay, parameters->list[i], into);
}

/*
 * Remove parameters from the dtparam rows of @line, whose overlay is being replaced:
 * - A parameter that the new overlay accepts stays, with its spelling corrected. If @remove_ours is
 *   set, it is removed instead, because the caller writes the new overlay's parameters elsewhere.
 * - A parameter that only the old overlay accepts is removed, and the user is told.
 * - A parameter that neither overlay accepts, such as spi=on, is for the Pi itself and stays.
 */
static void prune_parameters(struct line_editor *e, const struct config_line *line,
			     bool remove_ours)
{
	struct dt_node *old __autofree_tree = system_load_overlay(e->system, line->name) ?:
					      shipped_load("ccb");
	const struct config_row *row;
	int i;

	for (row = line->rows; row < line->rows + line->num_rows; row++) {
		struct strings kept __cleanup(strings_free) = { };

		for (i = 0; i < row->parameters.count; i++) {
			const char *parameter = row->parameters.list[i];

			if (add_if_taken(e->overlay, parameter, remove_ours ? NULL : &kept))
				continue;
			if (row == line->rows || add_if_taken(old, parameter, NULL))
				report_left_out(e, parameter);
			else
				strings_add(&kept, parameter);
		}
		/* A row whose parameters are all unchanged is not rewritten. */
		for (i = 0; i < kept.count && !strcmp(kept.list[i], row->parameters.list[i]); i++)
			;
		if (row != line->rows && i < row->parameters.count)
			config_set_dtparam(row, &kept);
	}
}

/*
 * Keep the settings of the earlier lines that are deleted because line @index makes them redundant:
 * add their parameters to e->parameters, unless line @index sets the same parameter.
 *
 * The parameters chip, cl, di and ce are never copied. On the earlier lines they had no effect,
 * because the overlay of line @index was loaded later and set the chip and these pins again, if
 * only to its defaults. Copying them could therefore break a working setup.
 */
static void inherit_parameters(struct line_editor *e, int index)
{
	struct strings merged __cleanup(strings_free) = { };
	int i;

	for (i = 0; i < index; i++) {
		if (e->plans[i].action == LINE_MERGED && e->plans[i].merged_into == index)
			collect(e, &e->config->lines[i].parameters, &merged);
	}
	for (i = merged.count; i--; ) {
		if (!parameter_is_bus_pin(merged.list[i]) &&
		    !parameter_is(merged.list[i], "chip") &&
		    !has_parameter(&e->parameters, merged.list[i]))
			strings_add(&e->parameters, merged.list[i]);
	}
}

/*
 * Store in e->wires the GPIOs that @line assigns to the bus signals, so that keep_pins() can keep
 * the bus on those GPIOs.
 *
 * If @line loads an earlier version of the new overlay (one with the same name), clear the entries
 * for its signals instead. The user may have changed the GPIOs on purpose in the new version.
 */
static void record_pins(struct line_editor *e, const struct config_line *line)
{
	struct dt_node *overlay = system_load_overlay(e->system, line->name);
	struct bus_summary bus = summarise_bus(overlay ?: shipped_load(line->name),
					       &line->parameters);
	bool earlier_version = !strcmp(line->name, e->request->name);
	int pin;

	for (pin = 0; pin < NUM_BUS_PINS; pin++) {
		if (bus.wires[pin].count)
			e->wires[pin] = earlier_version ? (struct bus_wire) { } : bus.wires[pin];
	}
}

/*
 * If another chip is on the same bus, keep the bus on its present GPIOs by adding parameters such
 * as cl=17 to the new line. Warn if the new overlay would change the GPIOs anyway. @given lists the
 * parameters that the new line has already; these are never overridden.
 */
static void keep_pins(struct line_editor *e, const struct strings *given)
{
	struct bus_summary new = summarise_request(e->request, given);
	bool moves;
	int pin;

	for (pin = 0; e->other_chip && pin < NUM_BUS_PINS; pin++) {
		const char *name = bus_pin_names[pin];

		if (!new.wires[pin].count || !e->wires[pin].count)
			continue;
		moves = new.wires[pin].gpio != e->wires[pin].gpio &&
			!has_parameter(&e->parameters, name);
		if (moves && overlay_takes(e->overlay, name) && !has_parameter(given, name)) {
			strings_take(&e->parameters, format("%s=%u", name, e->wires[pin].gpio));
			moves = false;
		}
		if (moves || new.wires[pin].count < e->wires[pin].count)
			fprintf(e->report,
				"Warning: %s changes %s-gpios, a pin that all chips of the faceplate share.\n"
				"The other chip, which the overlay %s sets up, may stop working. Copy that\n"
				"overlay's %s-gpios line into your new .dts file, and install the file again.\n",
				e->request->name, name, e->other_chip->name, name);
	}
}

/*
 * Return whether @line shares its bus with an earlier line, e->other_chip, that sets up another
 * chip of the same faceplate. The two lines share the bus only if this Pi reads both.
 */
static bool shares_bus(const struct line_editor *e, const struct config_line *line)
{
	const char *model = e->system->model;

	return e->other_chip && filter_holds(line->filter, model) &&
	       (model || filters_meet(e->other_chip->filter, line->filter));
}

/*
 * Make line @index load the new overlay. If the line is in a file that operating system updates
 * overwrite, also move the line to the file that config.txt includes for the user's own settings,
 * such as userconfig.txt.
 */
static void rewrite(struct line_editor *e, int index)
{
	const struct config_line *line = &e->config->lines[index];
	bool moves = system_rewrites(e->system, line->rows->file), given = e->request->parameters;
	struct strings all __cleanup(strings_free) = { };
	int i;

	if (!given) {
		strings_free(&e->parameters);
		collect(e, &line->rows->parameters, &e->parameters);
		inherit_parameters(e, index);
		collect(e, &line->parameters, &all);
		if (shares_bus(e, line))
			keep_pins(e, &all);
	}
	if (!moves)
		config_rewrite(line->rows, e->request->name, &e->parameters);
	for (i = 1; !given && i < line->num_rows; i++)
		collect(e, &line->rows[i].parameters, &e->parameters);
	prune_parameters(e, line, given || moves);

	e->filter = line->filter;
	e->file = line->rows->file;
	if (moves) {
		config_drop(line->rows);
		config_append(e->config, line->filter, e->request->name, &e->parameters);
		fprintf(e->report,
			"Moved the dtoverlay line from %s, which system updates overwrite, to %s.\n",
			base_name(e->file->path), base_name(system_user_file(e->system)));
	}
}

/*
 * Copy the cl=, di= and ce= parameters of @line, which is for another chip of the faceplate, to
 * the new line, so that both chips use the same GPIOs. Tell the user that @line stays.
 */
static void join_other_chip(struct line_editor *e, const struct config_line *line)
{
	struct strings all __cleanup(strings_free) = { };
	int i;

	collect(e, &line->parameters, &all);
	strings_free(&e->parameters);
	for (i = 0; i < all.count; i++) {
		if (parameter_is_bus_pin(all.list[i]))
			strings_add(&e->parameters, all.list[i]);
	}

	fprintf(e->report,
		"The overlay %s stays, because it is for another chip of the same faceplate.\n"
		"If that chip is no longer connected, delete its dtoverlay line from %s.\n",
		line->name, line->rows->file->path);
}

/*
 * Tell the user that the new overlay replaces the overlay of line @index. Also name a chip that
 * the old overlay sets up and the new overlay does not.
 */
static void report_replaced(const struct line_editor *e, int index)
{
	const struct config_line *line = &e->config->lines[index];
	const struct install_request *request = e->request;
	struct bus_summary after = summarise_request(request, &line->parameters);
	int lost = bus_lost_chip(&e->plans[index].bus, &after);

	if (strcmp(line->name, request->name))
		fprintf(e->report, "The overlay %s takes the place of %s in %s.\n", request->name,
			line->name, base_name(line->rows->file->path));
	if (lost >= 0 && !request->parameters && strcmp(line->name, "ccb"))
		fprintf(e->report,
			"The chip at address 0x%02x will no longer be set up: the old overlay, %s,\n"
			"describes that chip, but the new overlay does not.\n", lost, line->name);
}

/*
 * Rewrite or delete the lines of @config that the new overlay replaces, as plan_lines() decides.
 * Returns whether this Pi reads any of those lines.
 */
static bool replace_lines(struct line_editor *e, struct config *config)
{
	bool any_read = false;
	int i;

	e->config = config;
	e->plans = plan_lines(e->system, config, e->request);
	if (e->request->parameters)
		e->parameters = strings_copy(e->request->parameters);

	for (i = 0; i < config->num_lines; i++) {
		const struct config_line *line = &config->lines[i];
		bool is_read = filter_holds(line->filter, e->system->model);
		enum line_action action = e->plans[i].action;

		if (action != LINE_UNTOUCHED && is_read)
			record_pins(e, line);
		if (action == LINE_OTHER_CHIP && is_read)
			e->other_chip = line;

		if (action == LINE_MERGED) {
			prune_parameters(e, line, true);
			config_drop(line->rows);
		} else if (action == LINE_REPLACED) {
			rewrite(e, i);
		} else {
			continue;
		}
		any_read |= is_read;
		report_replaced(e, i);
	}

	return any_read;
}

/*
 * Append a dtoverlay line that loads the new overlay. This is needed when replace_lines() has not
 * rewritten any line that this Pi reads.
 */
static void append_line(struct line_editor *e)
{
	const char *model = e->system->model;
	struct config *config = e->config;
	int i;

	/*
	 * If e->file is set, replace_lines() has rewritten lines that only other Pi models read. In
	 * that case, put the new line under a filter for this Pi's model. Without a filter, the
	 * other models would read the new line too, and it would override their settings.
	 */
	e->filter = e->file && model ? filter_for(model) : (struct filter) { };
	for (i = 0; !e->file && i < config->num_lines; i++) {
		if (e->plans[i].action == LINE_OTHER_CHIP &&
		    filter_holds(config->lines[i].filter, model))
			join_other_chip(e, &config->lines[i]);
	}
	if (!e->request->parameters)
		keep_pins(e, &e->parameters);
	config_append(config, e->filter, e->request->name, &e->parameters);
	e->file = config->user_file ?: config->files;
}

/* Warn of the invalid values that the new line has taken over from the user's old line. */
static void report_invalid(const struct line_editor *e)
{
	int i;

	for (i = 0; i < e->parameters.count; i++) {
		char *error __autofree = NULL;

		free(parameter_normalise(e->overlay, e->parameters.list[i], &error));
		if (error)
			fprintf(e->report,
				"Warning: correct '%s' in %s, or the faceplate may not work.\n%s\n",
				e->parameters.list[i], system_user_file(e->system), error);
	}
}

static void free_editor(struct line_editor *e)
{
	strings_free(&e->parameters);
	strings_free(&e->left_out);
	free(e->plans);
}

/*
 * Make @custom load the new overlay too. @custom is the file from which Debian generates config.txt
 * at each kernel update, so a change to config.txt alone would be lost. @done is the line_editor
 * that was used for config.txt. If @custom has no line to replace, append a copy of the line that
 * was written to config.txt.
 */
static void edit_custom(const struct line_editor *done, struct config *custom)
{
	/* Send the messages to a dummy stream, as they would repeat those about config.txt. */
	struct line_editor e __cleanup(free_editor) = {
		done->system, done->request, done->overlay, .report = fmemopen(NULL, 1, "w+"),
	};

	if (!replace_lines(&e, custom))
		config_append(custom, done->filter, done->request->name, &done->parameters);
	fclose(e.report);
}

/*
 * Make @system's config.txt load the overlay of @request, and do the same in @custom unless that
 * is NULL. The files change only in memory. Messages for the user go to @report.
 */
void edit_lines(struct system *system, const struct install_request *request,
		struct config *custom, FILE *report)
{
	struct dt_node *overlay __autofree_tree = blob_read(request->blob, request->size);
	struct line_editor e __cleanup(free_editor) = {
		system, request, overlay, .report = report,
	};

	if (!replace_lines(&e, &system->config))
		append_line(&e);
	report_invalid(&e);
	if (!system->config.user_file && system_owns(system, e.file))
		fprintf(report,
			"Warning: %s says not to edit it, so a system update may delete the\n"
			"dtoverlay line. If the display is dark after an update, install the overlay again.\n",
			e.file->path);
	if (custom && e.file == system->config.files)
		edit_custom(&e, custom);
}
