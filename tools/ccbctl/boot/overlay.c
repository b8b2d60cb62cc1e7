// SPDX-License-Identifier: GPL-2.0
/* Applies an overlay's parameters and fragments in memory, and describes the resulting bus. */

#include "../driver/chips.h"
#include "overlay.h"
#include "parameters.h"

/* A GPIO in the device tree is three cells: the controller, the GPIO's number and its flags. */
#define GPIO_SPECIFIER_SIZE	(3 * sizeof(uint32_t))

const char *const bus_pin_names[NUM_BUS_PINS] = { "cl", "di", "ce", "do" };

/* Return whether @node is @above or one of its descendants. */
static bool is_below(const struct dt_node *node, const struct dt_node *above)
{
	while (node && node != above)
		node = node->parent;

	return node;
}

/*
 * Return the target node of @fragment if that node is part of the overlay @root itself. Returns
 * NULL if the target is elsewhere, such as in the Pi's own device tree.
 */
static struct dt_node *own_target(struct dt_node *root, const struct dt_node *fragment)
{
	const struct dt_property *target = dt_get(fragment, "target");
	const struct dt_reference *reference = target ? dt_reference_at(target, 0) : NULL;

	return reference && !reference->label ? dt_by_phandle(root, dt_cell(target->value)) : NULL;
}

/*
 * Flatten the overlay @root: merge each fragment whose target is a node of the same overlay into
 * that node, and delete the disabled fragments. The Pi's firmware does the same, because the kernel
 * accepts only fragments whose target is in the Pi's own device tree.
 *
 * Apply any parameters before calling this function, because it also deletes the node
 * __overrides__, which defines the overlay's parameters.
 */
void overlay_flatten(struct dt_node *root)
{
	struct dt_node *fragment, *next, *content, *target;

	dt_for_each_child(fragment, root) {
		content = dt_find(fragment, "__overlay__");
		target = own_target(root, fragment);
		if (content && target && !is_below(target, fragment)) {
			dt_unset(content, "phandle");
			dt_merge(target, content);
		}
	}
	for (fragment = root->children; fragment; fragment = next) {
		next = fragment->next;
		if (!dt_find(fragment, "__overlay__"))
			dt_free(fragment);
	}
}

/* Return the first CCB bus node in the overlay @root, or NULL if there is none. */
struct dt_node *overlay_bus(struct dt_node *root)
{
	struct dt_node *fragment, *content, *node;

	dt_for_each_child(fragment, root) {
		content = dt_find(fragment, "__overlay__");
		dt_for_each_node(node, content) {
			if (!strcmp(dt_string(node, "compatible"), BUS_COMPATIBLE))
				return node;
		}
	}

	return NULL;
}

/* Return the faceplate number for the @name of a bus node: 1 for "ccb", 2 for "ccb-2". */
int bus_faceplate(const char *name)
{
	return atoi(skip_prefix(name, "ccb-") ?: "") ?: 1;
}

/*
 * Apply @parameters to the overlay @root, with their spelling corrected, and then flatten the
 * overlay. Returns the first parameter that could not be applied, or NULL. @parameters may be
 * NULL.
 */
const char *overlay_settle(struct dt_node *root, const struct strings *parameters)
{
	const char *rejected = NULL;
	int i;

	for (i = 0; parameters && i < parameters->count; i++) {
		char *corrected __autofree = parameter_correct(root, parameters->list[i]);

		if (parameter_apply(root, corrected))
			rejected = rejected ?: parameters->list[i];
	}
	overlay_flatten(root);

	return rejected;
}

/*
 * Guess the faceplate and chip of an overlay whose file is missing, from the faceplate= and chip=
 * entries in @parameters.
 */
static struct bus_summary summarise_parameters(const struct strings *parameters)
{
	struct bus_summary summary = { .faceplate = 1, .chips_unknown = true };
	const struct chip_type *chip;
	int i;

	for (i = 0; parameters && i < parameters->count; i++) {
		char *corrected __autofree = parameter_correct(NULL, parameters->list[i]);

		if (skip_prefix(corrected, "faceplate="))
			summary.faceplate = atoi(strchr(corrected, '=') + 1) ?: 1;
		chip = chip_type_find(skip_prefix(corrected, "chip=") ?: "");
		if (chip || !strcmp(corrected, "chip=none")) {
			summary.chips_unknown = false;
			summary.num_chips = !!chip;
			summary.chips[0] = chip ? chip->address : 0;
		}
	}

	return summary;
}

/*
 * Return the faceplate, chips and pins that @overlay sets up with @parameters, and free @overlay.
 * @overlay is NULL if its file is missing, and @parameters may be NULL too.
 */
struct bus_summary summarise_bus(struct dt_node *overlay, const struct strings *parameters)
{
	struct bus_summary summary = { };
	struct dt_node *bus, *chip;
	uint32_t reg[2];
	int pin;

	if (!overlay)
		return summarise_parameters(parameters);

	overlay_settle(overlay, parameters);
	bus = overlay_bus(overlay);
	summary.faceplate = bus ? bus_faceplate(bus->name) : 0;
	dt_for_each_child(chip, bus) {
		if (dt_enabled(chip) && summary.num_chips < MAX_SUMMARY_CHIPS &&
		    dt_cells(chip, "reg", reg, ARRAY_SIZE(reg)) == ARRAY_SIZE(reg))
			summary.chips[summary.num_chips++] = reg[0] << 8 | reg[1];
	}
	for (pin = 0; pin < NUM_BUS_PINS; pin++) {
		char *name __autofree = format("%s-gpios", bus_pin_names[pin]);
		const struct dt_property *gpios = dt_get(bus, name);

		summary.wires[pin].count = gpios ? gpios->size / GPIO_SPECIFIER_SIZE : 0;
		if (summary.wires[pin].count)
			summary.wires[pin].gpio = dt_cell(gpios->value + sizeof(uint32_t));
	}
	dt_free(overlay);

	return summary;
}

static bool has_chip(const struct bus_summary *summary, uint32_t chip)
{
	int i;

	for (i = 0; i < summary->num_chips; i++) {
		if (summary->chips[i] == chip)
			return true;
	}

	return false;
}

/* Return the address of a chip that @before has and @after lacks, or -1 if there is none. */
int bus_lost_chip(const struct bus_summary *before, const struct bus_summary *after)
{
	int i;

	for (i = 0; i < before->num_chips; i++) {
		if (!has_chip(after, before->chips[i]))
			return before->chips[i] & UINT8_MAX;
	}

	return -1;
}

/* Return whether @a and @b have a chip in common: the same faceplate, CE signal and address. */
bool buses_share_chip(const struct bus_summary *a, const struct bus_summary *b)
{
	int i;

	for (i = 0; i < a->num_chips; i++) {
		if (has_chip(b, a->chips[i]))
			return a->faceplate == b->faceplate;
	}

	return false;
}
