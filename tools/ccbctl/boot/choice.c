// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/array.h"
#include "../base/dt.h"
#include "../base/error.h"
#include "../base/list.h"
#include "blob.h"
#include "choice.h"
#include "config.h"
#include "filter.h"
#include "overlay.h"
#include "system.h"
#include "target.h"

struct choice {
	const struct config_line *lines;
	int count;
	const char *model;
	const struct install_request *offer;
	struct target wanted, *targets;
	enum fate *fates;
};

static struct target line_target(struct dt_node *overlay, const struct config_line *line)
{
	struct strings parameters = config_parameters(line);
	struct target target = target_of(overlay, &parameters);

	strings_free(&parameters);

	return target;
}

/* Under another name than ours, it counts if its bus is a node that the offer may have too. */
static struct target present_target(const struct system *system, const struct config_line *line,
				    const struct install_request *offer)
{
	struct dt_node *overlay = system_load_overlay(system, line->name);
	struct dt_node *offered = blob_read(offer->blob, offer->size);
	const struct dt_node *bus = overlay_bus(overlay), *wanted = overlay_bus(offered);
	bool counts = config_is_ours(line->name) ||
		      (bus && !fnmatch("ccb?(-[0-9])", bus->name, FNM_EXTMATCH)) ||
		      (bus && wanted && !strcmp(bus->name, wanted->name));

	dt_free(offered);
	if (counts)
		return line_target(overlay, line);
	dt_free(overlay);

	return (struct target) { };
}

static bool is_own(const struct choice *c, int i)
{
	return c->targets[i].faceplate && !strcmp(c->lines[i].name, c->offer->name);
}

static bool is_near(const struct choice *c, int i)
{
	return c->targets[i].faceplate == c->wanted.faceplate;
}

static bool is_replaced(const struct choice *c, int i)
{
	if (c->offer->parameters)
		return is_near(c, i);

	return is_own(c, i) || targets_overlap(&c->targets[i], &c->wanted);
}

static bool is_first_try(const struct choice *c, int i)
{
	return is_near(c, i) && !strcmp(c->lines[i].name, "ccb") &&
	       (c->targets[i].unknown || c->targets[i].count);
}

static bool is_unknown(const struct choice *c, int i)
{
	return is_near(c, i) && c->targets[i].unknown;
}

static bool choose(struct choice *c, bool (*fits)(const struct choice *c, int i))
{
	const struct config_line *first = NULL;
	int i;

	for (i = 0; i < c->count; i++) {
		if (!fits(c, i))
			continue;
		if (first && fits == is_unknown && strcmp(first->name, c->lines[i].name))
			die("%s names both %s and %s; remove the one that %s replaces",
			    c->lines[i].rows->file->path, first->name, c->lines[i].name,
			    c->offer->name);
		first = &c->lines[i];
		c->fates[i] = CHOSEN;
	}

	return first;
}

static bool differ(const struct target *a, const struct target *b)
{
	return a->faceplate != b->faceplate || (a->count && b->count && !targets_overlap(a, b));
}

/* Whether lines that one Pi reads give the faceplate different chips. */
static bool has_several_chips(const struct choice *c)
{
	int i, j;

	for (i = 0; i < c->count; i++) {
		for (j = 0; j < i; j++) {
			if (is_near(c, i) && is_near(c, j) &&
			    differ(&c->targets[i], &c->targets[j]) &&
			    filters_meet(c->lines[i].filter, c->lines[j].filter))
				return true;
		}
	}

	return false;
}

/* One overlay can serve twice, for another faceplate or, by its parameters, another chip. */
static bool is_surplus(const struct choice *c, int i)
{
	int later;

	for (later = i + 1; later < c->count; later++) {
		if (c->fates[later] == CHOSEN &&
		    filter_holds(c->lines[later].filter, c->model) ==
		    filter_holds(c->lines[i].filter, c->model) &&
		    filter_covers(c->lines[later].filter, c->lines[i].filter) &&
		    c->targets[i].faceplate == c->targets[later].faceplate &&
		    (c->offer->parameters || !is_own(c, i) || !is_own(c, later) ||
		     !differ(&c->targets[i], &c->targets[later])))
			return true;
	}

	return false;
}

/* What the overlay is for: on a line that names it already, that depends on the parameters. */
static void find_wanted(struct choice *c, const struct system *system)
{
	static const struct strings none;
	const struct install_request *offer = c->offer;
	struct target before;
	int i;

	c->wanted = target_of(blob_read(offer->blob, offer->size), offer->parameters ?: &none);
	for (i = 0; i < c->count && !is_own(c, i); i++)
		;
	if (i == c->count || offer->parameters)
		return;

	before = target_of(system_load_overlay(system, offer->name), &none);
	if (!before.unknown && before.faceplate != c->wanted.faceplate)
		die("%s is in use for faceplate %d, and this is for faceplate %d: rename the file",
		    offer->name, before.faceplate, c->wanted.faceplate);
	c->wanted = line_target(blob_read(offer->blob, offer->size), &c->lines[i]);
}

/* With one chip, the map may be for a faceplate that has taken the old one's place. */
static void protect_chips(const struct choice *c)
{
	const struct install_request *offer = c->offer;
	struct target after;
	int i, lost;

	for (i = 0; i < c->count && !offer->parameters; i++) {
		if (!is_own(c, i) || !has_several_chips(c))
			continue;
		after = line_target(blob_read(offer->blob, offer->size), &c->lines[i]);
		lost = target_lost(&c->targets[i], &after);
		if (lost >= 0)
			die("%s is in use for the chip at address %02x, which this lacks: %s %s",
			    offer->name, lost, "rename the file, or take that line out of",
			    c->lines[i].rows->file->path);
	}
}

/* A fate for each line of @config, to free(). */
enum fate *choose_lines(const struct system *system, const struct config *config,
			const struct install_request *offer)
{
	struct choice c = { .lines = config->lines, .count = config->num_lines, .offer = offer };
	const struct config_line *line;
	int i;

	c.model = system->model;
	c.targets = grow(NULL, c.count + 1, sizeof(*c.targets));
	c.fates = grow(NULL, c.count + 1, sizeof(*c.fates));
	for (i = 0, line = c.lines; i < c.count; i++, line++) {
		c.targets[i] = (struct target) { };
		if (!filter_is_off(line->filter))
			c.targets[i] = present_target(system, line, offer);
	}
	find_wanted(&c, system);
	protect_chips(&c);
	for (i = 0; i < c.count; i++)
		c.fates[i] = is_near(&c, i) ? SIBLING : UNTOUCHED;

	/* Failing a line for the same chip, one for a first try, or one whose overlay is gone. */
	if (!choose(&c, is_replaced) && !has_several_chips(&c) && !choose(&c, is_first_try))
		choose(&c, is_unknown);
	for (i = 0; i < c.count; i++) {
		if (c.fates[i] == CHOSEN && is_surplus(&c, i))
			c.fates[i] = SURPLUS;
	}
	free(c.targets);

	return c.fates;
}
