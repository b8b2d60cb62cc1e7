// SPDX-License-Identifier: GPL-2.0
/*
 * Reads from the live device tree which chips, pins and options a faceplate is using, and compares
 * them with the plan (the user's answers) or with an overlay. Each @bus and @chip is a directory in
 * sysfs.
 */

#include <libgen.h>

#include "../boot/overlay.h"
#include "../boot/parameters.h"
#include "../device/bus.h"
#include "../device/chip.h"
#include "../device/tree.h"
#include "../doctor/doctor.h"
#include "faceplate.h"

static const char *const pin_properties[NUM_PINS] = {
	"cl-gpios", "di-gpios", "ce-gpios", "do-gpios"
};

/*
 * The overlay parameters that setup copies from a running faceplate, each with the device-tree
 * property that the parameter sets.
 */
static const struct carried_option {
	const char *parameter;
	const char *property;
	/* Whether the property is in the node of the bus, and not in that of the first chip. */
	bool on_bus;
} carried_options[] = {
	{ "blank", "blank-gpios", false },
	{ "reset", "reset-gpios", false },
	{ "duty", "onnn,duty", false },
	{ "autorepeat", "autorepeat", false },
	{ "speed", "clock-frequency", true },
	{ "idle_high", "clock-idle-high", true },
};

/* Return the number of the faceplate that @bus belongs to. */
int running_faceplate(const char *bus)
{
	char *name __autofree = bus_node_name(bus);

	return bus_faceplate(name);
}

/*
 * Return the bus of the chip that the command line names, or else of the first working chip.
 * The caller frees the path. Returns NULL if no chip works.
 */
char *running_bus(const struct setup *s)
{
	struct strings chips __cleanup(strings_free) = chips_called(s->named_chip);
	char *chip = chips.count ? realpath(chips.list[0], NULL) : NULL;

	if (!chip && s->named_chip)
		chip_not_found(s->named_chip);

	return chip ? dirname(chip) : NULL;
}

static struct strings working_chips(const char *bus)
{
	glob_t found __cleanup(globfree) = bus_chips(bus);
	struct strings chips = { };
	size_t i;

	for (i = 0; i < found.gl_pathc; i++) {
		if (chip_works(found.gl_pathv[i]))
			strings_add(&chips, found.gl_pathv[i]);
	}

	return chips;
}

/*
 * Return the value of a numeric @property of @device, which is a bus or a chip. For a GPIO property
 * such as "cl-gpios", return the GPIO's number. Returns -1 if the property is missing or empty.
 */
static int property_number(const char *device, const char *property)
{
	char *node __autofree = chip_node(device);
	uint32_t cells[2];
	int count = node_cells(node, property, cells, ARRAY_SIZE(cells));

	return count ? (int)cells[count - 1] : -1;
}

/*
 * Return the current value of @option as an overlay parameter, such as "blank=24", or NULL if its
 * property is not set. The caller frees the string.
 */
static char *running_option(const struct carried_option *option, const char *bus, const char *chip)
{
	const char *device = option->on_bus ? bus : chip;
	int number = property_number(device, option->property);

	char *node __autofree = chip_node(device);

	if (number >= 0)
		return format("%s=%d", option->parameter, number);

	return file_exists(node, option->property) ? format("%s", option->parameter) : NULL;
}

/*
 * Describe the faceplate on @bus in two strings, which the caller frees. @chips gets the part
 * numbers, and @pins gets a record for the plan, such as "pins 17 27 22 -1 blank=24". Returns
 * false, and sets neither, if no supported chip works on the bus.
 */
bool running_describe(const char *bus, char **chips, char **pins)
{
	struct strings found __cleanup(strings_free) = working_chips(bus);
	struct strings names __cleanup(strings_free) = { }, words __cleanup(strings_free) = { };
	const struct chip_type *type;
	char *option;
	int i;

	for (i = 0; i < found.count && names.count < MAX_CHIPS; i++) {
		type = chip_type_of(found.list[i]);
		if (type && !strings_have(&names, type->name))
			strings_add(&names, type->name);
	}
	if (!names.count)
		return false;

	strings_add(&words, "pins");
	for (i = 0; i < NUM_PINS; i++)
		strings_take(&words, format("%d", property_number(bus, pin_properties[i])));
	for (i = 0; i < (int)ARRAY_SIZE(carried_options); i++) {
		option = running_option(&carried_options[i], bus, found.list[0]);
		if (option)
			strings_take(&words, option);
	}
	if (running_faceplate(bus) > 1)
		strings_take(&words, format("faceplate=%d", running_faceplate(bus)));
	*chips = strings_join(&names, " ", " ");
	*pins = strings_join(&words, " ", " ");

	return true;
}

/*
 * Return whether the running faceplate has the value for @option that the overlay @parameters ask
 * for. If @parameters do not mention the option, the result depends on the kind of option:
 * - A GPIO option, such as blank=, fits only if the running faceplate has no such GPIO.
 * - Any other option, such as speed=, always fits.
 */
static bool option_fits(const struct carried_option *option, const struct strings *parameters,
			const char *bus, const char *chip)
{
	char *running __autofree = running_option(option, bus, chip);
	bool fits = !running || !strstr(option->property, "-gpios");
	const char *given;
	int i;

	for (i = 0; i < parameters->count; i++) {
		given = parameters->list[i];
		if (parameter_is(given, option->parameter))
			fits = running ? !strcmp(given, running) : !!strstr(given, "=off");
	}

	return fits;
}

/* Return whether @chip is of this @type, or is a clone with the same frame layout. */
static bool is_type(const char *chip, const struct chip_type *type)
{
	const struct chip_type *own = chip_type_of(chip);

	return own == type || (own && own->frames && own->frames == type->frames);
}

/*
 * Return whether @bus runs with the plan's chips, pins and options. If it does, add the directories
 * of those chips to @chips, which starts empty.
 */
bool running_fits_plan(const char *bus, const struct plan *plan, struct strings *chips)
{
	struct strings working __cleanup(strings_free) = working_chips(bus);
	struct strings parameters __cleanup(strings_free) = plan_parameters(plan);
	bool fits = chip_has_driver(bus) && running_faceplate(bus) == plan_faceplate(plan);
	int i, j;

	for (i = 0; i < plan->num_chips; i++) {
		for (j = 0; j < working.count && chips->count == i; j++) {
			if (is_type(working.list[j], plan->chips[i].type))
				strings_add(chips, working.list[j]);
		}
	}
	fits &= chips->count == plan->num_chips;
	/*
	 * While setup searches for the chip's type, it sends frames itself through /dev/ccb-N. That
	 * device has to exist, and no chip driver may be sending frames as well.
	 */
	fits &= !plan->searching || (!working.count && bus_number(bus) >= 0);
	for (i = 0; i < NUM_PINS; i++)
		fits &= property_number(bus, pin_properties[i]) == plan_pin(plan, i);
	for (i = 0; chips->count && i < (int)ARRAY_SIZE(carried_options); i++)
		fits &= option_fits(&carried_options[i], &parameters, bus, chips->list[0]);

	if (!fits)
		strings_free(chips);

	return fits;
}

/*
 * Return whether the GPIO in @node's @property has unusual flags. The usual flags are
 * GPIO_ACTIVE_LOW if @active_low is set, and 0 otherwise. Returns false if there is no such GPIO.
 */
static bool is_inverted(const char *node, const char *property, bool active_low)
{
	uint32_t cells[3];

	return node_cells(node, property, cells, ARRAY_SIZE(cells)) == 3 && cells[2] != active_low;
}

/*
 * Return whether the running faceplate has wiring that no parameter of a shipped overlay can
 * describe: inverted signals, GPIOs that are not on the Pi's header, several CE lines, or supplies
 * that the driver switches.
 */
bool running_needs_own_overlay(const struct setup *s)
{
	char *bus __autofree = chip_node(s->bus);
	struct pin pins[MAX_PINS];
	int i, count = tree_gpios(bus, "ce-gpios", pins);
	bool special = count != 1 || !tree_on_header(pins, count);

	for (i = 0; i < NUM_PINS; i++)
		special |= is_inverted(bus, pin_properties[i], false);
	for (i = 0; i < s->chips.count; i++) {
		char *node __autofree = chip_node(s->chips.list[i]);

		special |= file_exists(node, "vdd-supply") || file_exists(node, "vlcd-supply") ||
			   file_exists(node, "vfl-supply") ||
			   is_inverted(node, "blank-gpios", true) ||
			   is_inverted(node, "reset-gpios", true);
	}

	return special;
}

/*
 * Return whether the live device tree of @bus matches @overlay, whose parameters have been applied.
 * The overlay's other top-level nodes, such as the node for the lamps, are compared too.
 *
 * If setup has loaded the running overlay, all these nodes have the same suffix on their names,
 * "-try" or "-now". This function takes the suffix from the name of @bus.
 */
bool running_matches_overlay(const char *bus, struct dt_node *overlay)
{
	char *name __autofree = bus_node_name(bus);
	const struct dt_node *node, *wanted = overlay_bus(overlay);
	bool same = wanted && bus_faceplate(wanted->name) == bus_faceplate(name);

	dt_for_each_child(node, same ? wanted->parent : NULL) {
		char *path __autofree = format(TREE "/%s%s", node->name, name + bus_stem(name));

		same &= node_is_running(node, path);
	}

	return same;
}
