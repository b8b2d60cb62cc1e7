// SPDX-License-Identifier: GPL-2.0
/* Compares the buses that config.txt describes with the buses that are running. */

#include "../device/bus.h"
#include "../device/chip.h"
#include "doctor.h"

/* The most differences that are listed for one bus. A changed segment map can have hundreds. */
#define MAX_DIFFERENCES	6

/*
 * Return whether both properties exist and have the same value. Cells that hold a phandle are left
 * out of the comparison, because the firmware renumbers phandles when it applies an overlay.
 */
static bool is_same(const struct dt_property *configured, const struct dt_property *running)
{
	size_t at;

	if (!configured || !running || configured->size != running->size)
		return false;
	for (at = 0; at < configured->size; at++) {
		if (dt_reference_at(configured, at))
			at += sizeof(uint32_t) - 1;
		else if (configured->value[at] != running->value[at])
			return false;
	}

	return true;
}

/*
 * Describe the value of @node's property @name for a message, as in "GPIO 17" or "not set". The
 * caller frees the result.
 */
static char *describe(const struct dt_node *node, const char *name)
{
	const struct dt_property *property = dt_get(node, name);
	const char *value = dt_string(node, name);
	uint32_t cells[3];

	if (!property)
		return format("not set");
	if (strstr(name, "-gpios") && dt_cells(node, name, cells, 3) == 3)
		return format("GPIO %u", cells[1]);
	if (!strcmp(name, "compatible") && strlen(value) + 1 < property->size)
		return format("%s with the fallback %s", value, value + strlen(value) + 1);
	if (!strcmp(name, "compatible"))
		return format("%s", value);

	return property->size == sizeof(*cells) ? format("%u", dt_cell(value)) : format("set");
}

/* If the property @name differs between the two nodes, add a sentence to @differences. */
static void compare_property(const struct dt_node *configured, const struct dt_node *running,
			     const char *name, struct strings *differences)
{
	char *next __autofree = describe(configured, name);
	char *now __autofree = describe(running, name);

	if (!fnmatch("@(name|*phandle|pinctrl-*)", name, FNM_EXTMATCH) ||
	    (!strcmp(name, "status") && dt_enabled(configured) == dt_enabled(running)) ||
	    is_same(dt_get(configured, name), dt_get(running, name)))
		return;

	strings_take(differences, strcmp(next, now) ?
		     format("%s is %s now, and will be %s after a reboot", name, now, next) :
		     format("the setting %s of %s will change", name, configured->name));
}

/*
 * Return a name for @node to use in a message. @node is a chip, the chip's segment map, or a node
 * within that map.
 */
static const char *part_name(const struct dt_node *node)
{
	if (dt_get(node, "compatible"))
		return dt_string(node, "compatible");

	return dt_get(node->parent, "compatible") ? "the segment map" : "a part of the segment map";
}

/* Add a sentence to @differences for each difference between two nodes and their children. */
static void compare(const struct dt_node *configured, const struct dt_node *running,
		    struct strings *differences)
{
	const struct dt_property *property;
	const struct dt_node *child;

	for (property = configured->properties; property; property = property->next)
		compare_property(configured, running, property->name, differences);
	for (property = running->properties; property; property = property->next) {
		if (!dt_get(configured, property->name))
			compare_property(configured, running, property->name, differences);
	}

	dt_for_each_child(child, configured) {
		if (dt_find(running, child->name))
			compare(child, dt_find(running, child->name), differences);
		else if (dt_enabled(child))
			strings_take(differences, format("%s will be added", part_name(child)));
	}
	/*
	 * Report the nodes that are running but that config.txt no longer describes. If @running is
	 * the bus itself (it has no parent), report only those of its children that are display
	 * chips. Another chip on the bus, such as a tuner, may have been added by an overlay that
	 * is not part of @configured.
	 */
	dt_for_each_child(child, running) {
		if (!dt_find(configured, child->name) && dt_enabled(child) &&
		    (running->parent || skip_prefix(child->name, "display")))
			strings_take(differences, format("%s will be removed", part_name(child)));
	}
}

/* Return whether the node at @directory in the running device tree is the same as @configured. */
bool node_is_running(const struct dt_node *configured, const char *directory)
{
	struct dt_node *running __autofree_tree = node_load(directory);
	struct strings differences __cleanup(strings_free) = { };

	compare(configured, running, &differences);

	return !differences.count;
}

/* Return whether the running @bus will be the same after a reboot. Prints nothing. */
bool config_matches_bus(const char *bus)
{
	char *name __autofree = bus_node_name(bus), *node __autofree = chip_node(bus);
	struct system system __cleanup(system_free) = { };
	char *error __autofree = system_read(&system, NULL, NULL);
	struct dt_node *tree __autofree_tree = NULL;

	report_is_muted = true;
	tree = error ? NULL : check_lines(&system);
	report_is_muted = false;

	name[bus_stem(name)] = '\0';

	return dt_find(tree, name) && node_is_running(dt_find(tree, name), node);
}

/*
 * Report how the running @bus differs from what config.txt describes. @tree has a node for each bus
 * in config.txt. The node for @bus is removed from @tree afterwards, so that in the end the caller
 * is left with the buses that are in config.txt but are not running.
 */
static void compare_bus(const char *bus, struct dt_node *tree)
{
	char *name __autofree = bus_node_name(bus);
	struct dt_node *running __autofree_tree = chip_tree(bus), *configured;
	struct strings differences __cleanup(strings_free) = { };
	int i;

	name[bus_stem(name)] = '\0';
	configured = dt_find(tree, name);
	if (configured)
		compare(configured, running, &differences);

	if (!configured)
		problem("config.txt has no line for the bus %s, so a reboot will remove that bus.\n"
			"To keep it, run 'sudo ccbctl setup'.", name);
	else if (differences.count)
		problem("A reboot is due: config.txt differs from the running bus %s.", name);
	else
		fine("The bus %s is set up as config.txt asks.", name);
	for (i = 0; i < differences.count && i < MAX_DIFFERENCES; i++)
		advise("  %s", differences.list[i]);

	dt_free(configured);
}

/* Report that config.txt describes @bus, but that no such bus is running. */
static void explain_absence(const struct dt_node *bus)
{
	problem("config.txt describes a bus called %s, but that bus is not running.", bus->name);
	if (file_exists(TREE, "__symbols__/gpio"))
		advise("A reboot is due. If you have rebooted since config.txt was changed, run\n"
		       "'sudo vclog -m' to see why the firmware has not applied the overlay.");
	else
		advise("This kernel cannot use overlays: its device tree has no GPIO labels.\n"
		       "Install Raspberry Pi's kernel, or Debian's Linux 6.12 or later.");
}

/*
 * Report each chip on @bus for which config.txt sets the parameter "duty", although that chip model
 * has a fixed duty (the number of COM pins with which it drives an LCD).
 */
static void check_duty(const struct dt_node *bus)
{
	const struct chip_type *type;
	const struct dt_node *chip;

	dt_for_each_child(chip, bus) {
		type = chip_type_find(dt_string(chip, "compatible"));
		if (type && type->frames && !type->third_duty && dt_enabled(chip) &&
		    dt_get(chip, "onnn,duty"))
			problem("The %s has a fixed duty (the number of COM pins that it uses).\n"
				"Remove the parameter 'duty' from its dtoverlay line in config.txt.",
				type->name);
	}
}

/*
 * Check config.txt for mistakes, and if it has none, compare it with the running @buses. Returns
 * whether config.txt has a line that is meant to set up a bus, even if the line has a mistake.
 */
bool check_config(const struct system *system, const struct strings *buses)
{
	char *differences __autofree = custom_differences(system);
	int i, before = problems;
	struct dt_node *tree __autofree_tree = NULL, *bus;
	bool has_line;

	/* These findings quote config.txt, where a filter may hold a serial number, for example. */
	private_findings_begin();
	tree = check_lines(system);
	private_findings_end("the lines in config.txt");
	has_line = tree->children;

	dt_for_each_child(bus, tree) {
		check_configured_pins(bus);
		check_duty(bus);
	}
	/*
	 * Debian generates config.txt from the file system->custom at each kernel update. Report if
	 * the two files have different lines for faceplates, because the update would then change
	 * the lines in config.txt.
	 */
	if (differences)
		problem("config.txt is generated from %s, but differs from it,\n"
			"so the next kernel update may undo your faceplate's settings:\n  %s\n"
			"Correct the lines in %s, run '" CUSTOM_COMMAND "', and reboot.",
			system->custom, for_bug_report ? "(the lines are left out)" : differences,
			base_name(system->custom));

	if (problems > before) {
		note("Correct these mistakes before you reboot, and run 'ccbctl doctor' again.");
		return true;
	}

	for (i = 0; i < buses->count; i++)
		compare_bus(buses->list[i], tree);
	dt_for_each_child(bus, tree)
		explain_absence(bus);

	return has_line;
}
