// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/dt.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/node.h"
#include "../base/text.h"
#include "../boot/custom.h"
#include "../boot/system.h"
#include "../device/bus.h"
#include "../device/chip.h"
#include "boot-checks.h"
#include "line-checks.h"
#include "report.h"
#include "values.h"

#define FIRST_TRY	"dtoverlay=ccb,chip=lc75874,cl=17,di=27,ce=22"

/* The firmware numbers references anew, so they are left out. */
static bool is_same(const struct dt_property *asked, const struct dt_property *running)
{
	size_t at;

	if (!asked || !running || asked->size != running->size)
		return false;
	for (at = 0; at < asked->size; at++) {
		if (dt_reference_at(asked, at))
			at += sizeof(uint32_t) - 1;
		else if (asked->value[at] != running->value[at])
			return false;
	}

	return true;
}

/* Write a chip's first compatible string to @text, along with its fallback if it has one. */
static void describe_compatible(char *text, size_t size, const struct dt_property *property)
{
	size_t first_size = strlen(property->value) + 1;

	if (first_size < property->size)
		snprintf(text, size, "%s with the fallback %s", property->value,
			 property->value + first_size);
	else
		snprintf(text, size, "%s", property->value);
}

static void describe(char *text, size_t size, const struct dt_node *node, const char *name)
{
	const struct dt_property *property = dt_get(node, name);
	uint32_t cells[3];

	if (!property)
		snprintf(text, size, "not set");
	else if (strstr(name, "-gpios") && dt_cells(node, name, cells, 3) == 3)
		snprintf(text, size, "GPIO %u", cells[1]);
	else if (!strcmp(name, "compatible"))
		describe_compatible(text, size, property);
	else if (property->size == sizeof(*cells))
		snprintf(text, size, "%u", dt_cell(property->value));
	else
		snprintf(text, size, "set");
}

/* @name is a property of one of them. */
static void compare_property(const struct dt_node *asked, const struct dt_node *running,
			     const char *name, struct strings *differences)
{
	char configured[64], current[64];

	if (!fnmatch("@(name|*phandle|pinctrl-*)", name, FNM_EXTMATCH) ||
	    (!strcmp(name, "status") && dt_enabled(asked) == dt_enabled(running)) ||
	    is_same(dt_get(asked, name), dt_get(running, name)))
		return;

	describe(configured, sizeof(configured), asked, name);
	describe(current, sizeof(current), running, name);
	strings_take(differences, strcmp(configured, current) ?
		     format("%s is %s there, and %s now", name, configured, current) :
		     format("%s of %s is another", name, asked->name));
}

static const char *part_name(const struct dt_node *node)
{
	return dt_get(node, "compatible") ? dt_string(node, "compatible") :
	       node->parent && dt_get(node->parent, "compatible") ? "the panel map" :
								    "a part of the panel map";
}

static void compare(const struct dt_node *asked, const struct dt_node *running,
		    struct strings *differences)
{
	const struct dt_property *property;
	const struct dt_node *child, *twin;

	for (property = asked->properties; property; property = property->next)
		compare_property(asked, running, property->name, differences);
	for (property = running->properties; property; property = property->next) {
		if (!dt_get(asked, property->name))
			compare_property(asked, running, property->name, differences);
	}

	dt_for_each_child(child, asked) {
		twin = dt_find(running, child->name);
		if (twin)
			compare(child, twin, differences);
		else if (dt_enabled(child))
			strings_take(differences, format("%s is new", part_name(child)));
	}
	/* Any overlay may have added a chip that is no display. */
	dt_for_each_child(child, running) {
		if (!dt_find(asked, child->name) && dt_enabled(child) &&
		    (running->parent || skip_prefix(child->name, "display")))
			strings_take(differences, format("%s is gone", part_name(child)));
	}
}

/* What it has compared, it takes out of @asked. */
static void compare_bus(const char *bus, struct dt_node *asked, bool sound)
{
	char *name = bus_node_name(bus), *node = chip_node(bus);
	struct dt_node *running = node_load(node), *configured;
	struct strings differences = { };
	int i;

	name[bus_stem(name)] = '\0';
	configured = dt_find(asked, name);
	if (configured)
		compare(configured, running, &differences);
	else
		problem("No line of config.txt asks for the bus %s, so a reboot would end it.",
			name);

	if (differences.count)
		problem("%s: config.txt asks for other than what the bus %s has.",
			sound ? "A reboot is due" : "Correct that before a reboot", name);
	else if (configured)
		fine("The bus %s is as config.txt asks.", name);
	for (i = 0; i < differences.count && i < 6; i++)
		advise("  %s", differences.list[i]);

	strings_free(&differences);
	dt_free(running);
	dt_free(configured);
	free(node);
	free(name);
}

static void explain_absence(const struct dt_node *bus)
{
	problem("config.txt asks for a bus called %s, and there is none.", bus->name);
	if (!file_exists(TREE, "__symbols__/gpio")) {
		advise("This kernel's device tree has no labels, so no overlay can find the pins.");
		advise("Those of Debian have them from Linux 6.12 on.");
		return;
	}
	advise("A reboot is due. If you have rebooted since, 'sudo vclog -m' says why the");
	advise("firmware has left the overlay out.");
}

static void compare_counts(int lines, int buses, int wanted, int chips)
{
	if (wanted > chips) {
		note("config.txt has lines for %d chips, and there %s %d. Two lines with the",
		     wanted, chips == 1 ? "is" : "are", chips);
		advise("same address become one chip, whatever their ce.");
	}
	if (lines > buses) {
		note("config.txt has %d ccb overlays for %d bus%s. Overlays share a bus, on the",
		     lines, buses, buses > 1 ? "es" : "");
		advise("pins of the last, unless one has faceplate=2 (or 3, or 4).");
	}
}

static int count_below(const struct dt_node *root, int depth)
{
	const struct dt_node *child;
	int count = 0;

	dt_for_each_child(child, root)
		count += depth ? count_below(child, depth - 1) : dt_enabled(child);

	return count;
}

static void check_custom(const struct system *system)
{
	struct strings differences = custom_differences(system);
	int i;

	if (differences.count)
		problem("config.txt differs from %s, which it is made from.", system->custom);
	for (i = 0; i < differences.count; i++)
		advise("  %s", differences.list[i]);
	if (differences.count)
		advise("Make that file right, run '" CUSTOM_COMMAND "', and reboot.");
	strings_free(&differences);
}

/* Returns whether it has any line to speak of. */
static bool check_against(const struct system *system, const struct strings *buses)
{
	int i, lines, chips, before = problems;
	struct dt_node *asked = check_lines(system, &lines, &chips), *bus;
	bool sound;

	dt_for_each_child(bus, asked)
		check_values(bus);
	check_custom(system);
	sound = problems == before;
	compare_counts(lines, count_below(asked, 0), chips, count_below(asked, 1));

	for (i = 0; i < buses->count; i++)
		compare_bus(buses->list[i], asked, sound);
	dt_for_each_child(bus, asked) {
		if (sound)
			explain_absence(bus);
	}
	dt_free(asked);

	return lines || !sound;
}

void check_config(const struct strings *buses)
{
	struct system system;
	char *error = system_read(&system, NULL, NULL);
	bool named = false;

	if (!buses->count)
		problem("No overlay: the device tree has no enabled ccb-gpio node.");
	if (!error)
		named = check_against(&system, buses);
	else if (system.boot)
		problem("%s.", error);

	if (!buses->count && !named) {
		advise("Run 'sudo ccbctl setup'. Or add a line like this to %s,%s",
		       error ? "config.txt" : system_user_file(&system),
		       system.custom ? "" : " and reboot:");
		if (system.custom)
			advise("run '" CUSTOM_COMMAND "', and reboot:");
		advise("  " FIRST_TRY);
	}
	system_free(&system);
	free(error);
}
