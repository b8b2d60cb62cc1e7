// SPDX-License-Identifier: GPL-2.0
/*
 * Decides which dtoverlay lines of config.txt a new overlay replaces. A line that stays may be for
 * another faceplate, or for another chip of the same faceplate.
 *
 * A "line" is one dtoverlay setting together with its dtparam settings. "Line @i" means
 * c->lines[i]. A Pi "reads" a line unless a conditional filter above the line, such as [pi4],
 * excludes that Pi. "This Pi" is the Pi model that system->model names.
 */

#include "blob.h"
#include "install.h"

struct line_choice {
	const struct system *system;
	const struct install_request *request;
	const struct config_line *lines;
	/* The result, with one entry for each of @lines. */
	struct line_plan *plans;
	/* The number of @lines. */
	int count;
	/* The faceplate and chips that the new overlay sets up. */
	struct bus_summary wanted;
};

/*
 * Return the faceplate, chips and pins that the overlay of @request sets up when it is given
 * @parameters, which may be NULL.
 */
struct bus_summary summarise_request(const struct install_request *request,
				     const struct strings *parameters)
{
	return summarise_bus(blob_read(request->blob, request->size), parameters);
}

/*
 * Return the faceplate, chips and pins that @line sets up before the installation. If the line is
 * under the filter [none] or is not for a faceplate, return an empty summary, which makes the
 * installation leave the line alone. A line is for a faceplate in any of these cases:
 * - Its overlay is called ccb or ccb-*.
 * - Its overlay's bus node is called ccb or ccb-N.
 * - Its overlay's bus node has the same name as the bus node of the new overlay.
 */
static struct bus_summary present_bus(const struct line_choice *c, const struct config_line *line)
{
	struct dt_node *overlay = system_load_overlay(c->system, line->name);
	struct dt_node *new __autofree_tree = blob_read(c->request->blob, c->request->size);
	const struct dt_node *bus = overlay_bus(overlay), *new_bus = overlay_bus(new);
	bool related = config_is_ours(line->name) ||
		       (bus && !fnmatch("ccb?(-[0-9])", bus->name, FNM_EXTMATCH)) ||
		       (bus && new_bus && !strcmp(bus->name, new_bus->name));

	if (related && !filter_is_off(line->filter))
		return summarise_bus(overlay, &line->parameters);
	dt_free(overlay);

	return (struct bus_summary) { };
}

/* Return whether line @i loads an overlay with the new overlay's name. */
static bool has_same_name(const struct line_choice *c, int i)
{
	return c->plans[i].bus.faceplate && !strcmp(c->lines[i].name, c->request->name);
}

/* Return whether line @i is for the same faceplate as the new overlay. */
static bool has_same_faceplate(const struct line_choice *c, int i)
{
	return c->plans[i].bus.faceplate == c->wanted.faceplate;
}

/*
 * Return whether line @i conflicts with the new overlay, because the line's overlay has the same
 * name or sets up one of the same chips. If c->request supplies the parameters for the new line,
 * the request describes the whole faceplate, so every existing line for that faceplate conflicts.
 */
static bool must_be_replaced(const struct line_choice *c, int i)
{
	if (c->request->parameters)
		return has_same_faceplate(c, i);

	return has_same_name(c, i) || buses_share_chip(&c->plans[i].bus, &c->wanted);
}

/*
 * Return whether line @i sets up a chip of the new overlay's faceplate through the generic overlay
 * "ccb". That overlay describes only the chip, and not which segments the display has.
 */
static bool is_generic(const struct line_choice *c, int i)
{
	return has_same_faceplate(c, i) && !strcmp(c->lines[i].name, "ccb") &&
	       (c->plans[i].bus.chips_unknown || c->plans[i].bus.num_chips);
}

/*
 * Return whether line @i is for the same faceplate as the new overlay, but its chips are unknown
 * because the .dtbo file that the line names is missing.
 */
static bool lacks_overlay(const struct line_choice *c, int i)
{
	return has_same_faceplate(c, i) && c->plans[i].bus.chips_unknown;
}

/*
 * Mark every line for which @fits returns true as LINE_REPLACED, and return whether there is any.
 * If @fits is lacks_overlay() and it selects two different overlays, exit with an error: without
 * their files, there is no way to tell which of them the new overlay should replace.
 */
static bool choose(struct line_choice *c, bool (*fits)(const struct line_choice *c, int i))
{
	const struct config_line *last = NULL;
	int i;

	for (i = 0; i < c->count; i++) {
		if (!fits(c, i))
			continue;
		if (last && fits == lacks_overlay && strcmp(last->name, c->lines[i].name))
			die("%s names both %s and %s, but their files are missing,\n"
			    "so it is not clear which of these overlays %s replaces.\n"
			    "Delete the dtoverlay line that you no longer need, and try again.",
			    c->lines[i].rows->file->path, last->name, c->lines[i].name,
			    c->request->name);
		last = &c->lines[i];
		c->plans[i].action = LINE_REPLACED;
	}

	return last;
}

/* Return whether lines @i and @j are known to have no chip in common. */
static bool have_different_chips(const struct line_choice *c, int i, int j)
{
	const struct bus_summary *a = &c->plans[i].bus, *b = &c->plans[j].bus;

	return a->num_chips && b->num_chips && !buses_share_chip(a, b);
}

/*
 * Return whether the new overlay's faceplate already has two dtoverlay lines that set up different
 * chips. The two lines must be read by the same Pi: a line under [pi4] and a line under [pi5] are
 * alternatives, and do not show that the faceplate has two chips.
 */
static bool has_several_chips(const struct line_choice *c)
{
	int i, j;

	for (i = 0; i < c->count; i++) {
		for (j = 0; j < i; j++) {
			if (has_same_faceplate(c, i) && has_same_faceplate(c, j) &&
			    have_different_chips(c, i, j) &&
			    filters_meet(c->lines[i].filter, c->lines[j].filter))
				return true;
		}
	}

	return false;
}

/*
 * Return whether line @later makes line @i redundant, given that both are about to load the new
 * overlay. That is so if every Pi that reads line @i also reads line @later, with two exceptions:
 * - The lines are for different faceplates or chips, so both are needed.
 * - This Pi reads line @later but skips line @i. Line @i then holds the pin settings for another Pi
 *   model or for [tryboot], and those settings must be kept.
 */
static bool supersedes(const struct line_choice *c, int later, int i)
{
	struct filter wide = c->lines[later].filter, narrow = c->lines[i].filter;

	if (c->plans[i].bus.faceplate != c->plans[later].bus.faceplate)
		return false;
	if (!c->request->parameters && has_same_name(c, i) && has_same_name(c, later) &&
	    have_different_chips(c, i, later))
		return false;

	return filter_covers(wide, narrow) &&
	       filter_holds(wide, c->system->model) == filter_holds(narrow, c->system->model);
}

/* Change line @i from LINE_REPLACED to LINE_MERGED if a later line supersedes it. */
static void merge_if_redundant(struct line_choice *c, int i)
{
	int later;

	for (later = i + 1; later < c->count && c->plans[i].action == LINE_REPLACED; later++) {
		if (c->plans[later].action == LINE_REPLACED && supersedes(c, later, i)) {
			c->plans[i].action = LINE_MERGED;
			c->plans[i].merged_into = later;
		}
	}
}

/*
 * Store in c->wanted which faceplate and chips the new overlay is for. If a line already loads an
 * overlay with the new overlay's name, take that line's parameters into account, because faceplate=
 * or chip= can select another faceplate or chip. Exit with an error if the new overlay would
 * overwrite an installed overlay that is for another faceplate.
 */
static void find_wanted(struct line_choice *c)
{
	const struct install_request *request = c->request;
	struct bus_summary old;
	int i = 0;

	c->wanted = summarise_request(request, request->parameters);
	while (i < c->count && !has_same_name(c, i))
		i++;
	if (i == c->count || request->parameters)
		return;

	old = summarise_bus(system_load_overlay(c->system, request->name), NULL);
	if (!old.chips_unknown && old.faceplate != c->wanted.faceplate)
		die("not installed: the overlay name %s is in use for faceplate %d, but the new\n"
		    "overlay is for faceplate %d; rename the new .dts file, and try again",
		    request->name, old.faceplate, c->wanted.faceplate);
	c->wanted = summarise_request(request, &c->lines[i].parameters);
}

/*
 * Exit with an error if the new overlay would overwrite an installed overlay of the same name, and
 * a chip that the installed overlay sets up would be lost. This is checked only if the faceplate
 * has separate lines for several chips. Otherwise a change of chip most likely means that the user
 * has connected a different faceplate in place of the old one.
 */
static void protect_chips(const struct line_choice *c)
{
	const struct install_request *request = c->request;
	struct bus_summary after;
	int i, lost;

	for (i = 0; i < c->count && !request->parameters; i++) {
		if (!has_same_name(c, i) || !has_several_chips(c))
			continue;
		after = summarise_request(request, &c->lines[i].parameters);
		lost = bus_lost_chip(&c->plans[i].bus, &after);
		if (lost >= 0)
			die("the installed overlay %s sets up the chip at address 0x%02x, but the\n"
			    "new overlay of that name does not, so nothing is changed. To keep both chips,\n"
			    "rename the .dts file. To drop the old chip, delete its line from %s.",
			    request->name, lost, c->lines[i].rows->file->path);
	}
}

/* Decide what to do with each line of @config. Returns an array of plans, to free(). */
struct line_plan *plan_lines(const struct system *system, const struct config *config,
			     const struct install_request *request)
{
	struct line_choice c = { system, request, config->lines, .count = config->num_lines };
	int i;

	c.plans = grow(NULL, c.count + 1, sizeof(*c.plans));
	for (i = 0; i < c.count; i++)
		c.plans[i] = (struct line_plan) { .bus = present_bus(&c, &c.lines[i]) };
	find_wanted(&c);
	protect_chips(&c);
	for (i = 0; i < c.count; i++)
		c.plans[i].action = has_same_faceplate(&c, i) ? LINE_OTHER_CHIP : LINE_UNTOUCHED;

	/*
	 * Replace the lines that conflict with the new overlay. If there are none and the
	 * faceplate has only one chip, the new overlay is probably meant for that chip. In that
	 * case replace the line that loads the generic overlay "ccb", or failing that, the line
	 * whose overlay file is missing.
	 */
	if (!choose(&c, must_be_replaced) && !has_several_chips(&c) && !choose(&c, is_generic))
		choose(&c, lacks_overlay);
	for (i = c.count; i--; )
		merge_if_redundant(&c, i);

	return c.plans;
}
