// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out who uses each GPIO. This reads the device tree instead of asking the GPIO driver,
 * because that needs no root, and also finds devices whose driver has not claimed its pins yet.
 *
 * A "user" here is a device, an overlay or a line of config.txt that needs a GPIO. An argument
 * @user is a partly filled struct gpio_use that describes the user. To "add" a GPIO is to append a
 * copy of @user, with that GPIO's number, to the list that is being built. A "pin group" is a set
 * of pins that a device reserves through pinctrl.
 */

#include "../base/file.h"
#include "../base/node.h"
#include "../boot/overlay.h"
#include "occupancy.h"

/* Matches the names of properties that list GPIOs, such as "gpios" and "mute-gpios". */
#define GPIO_PROPERTY	"?(*-)gpio?(s)"
/* Matches the labels of the Pi's own GPIO controller. */
#define PI_CONTROLLER	"?(rp1_)gpio"

/* GPIOs that some hardware uses although its overlay does not list them. */
static const struct {
	/* Matches an overlay's name, a HAT's product name, or the label of an enabled node. */
	const char *pattern;
	/* The GPIOs, written as on a gpio= line of config.txt. */
	const char *gpios;
} implied[] = {
	/* The Codec Zero sound card has two LEDs and a button that no overlay describes. */
	{ "@(*codec?( )zero*|iqaudio-codec)", "23,24,27" },
	/*
	 * These three patterns match the labels of the I2S, I2C and SPI controllers. An overlay
	 * that enables such a controller does not list the controller's pins, because the Pi's base
	 * device tree lists them already.
	 */
	{ "i2s?(_clk_*)", "18-21" },
	{ "i2c@(1|_arm)", "2,3" },
	{ "spi0", "9-11" },
};

/*
 * The list of GPIO uses that is being built. It is global because tree_walk() cannot pass an extra
 * argument to its callback.
 */
static struct gpio_use *found;

/* Set @user->signal from the name of a GPIO @property: "cl-gpios" gives the signal name "cl". */
static void set_signal(struct gpio_use *user, const char *property)
{
	snprintf(user->signal, sizeof(user->signal), "%.*s", (int)strcspn(property, "-"), property);
}

/* Append a copy of @user to the list, with @gpio as the number of its pin. */
static void add_use(const struct gpio_use *user, uint32_t gpio)
{
	struct gpio_use *use = grow(NULL, 1, sizeof(*use)), **link;

	*use = *user;
	use->pin.number = gpio;
	use->phrase = format("%s", user->phrase);
	for (link = &found; *link; link = &(*link)->next)
		;
	*link = use;
}

/* Add each GPIO in a list of numbers and ranges, such as "3-4,6". Other text ends the list. */
static void add_ranges(const struct gpio_use *user, const char *list)
{
	unsigned int first, last;
	int len;

	for (; sscanf(list, "%u %n", &first, &len) == 1; list += len + (list[len] == ',')) {
		if (sscanf(list, "%*u - %u %n", &last, &len) != 1)
			last = first;
		for (; first <= last && first < MAX_PINS; first++)
			add_use(user, first);
	}
}

/* Add the GPIOs that the table implied[] has for @name, if any. */
static void add_implied(const struct gpio_use *user, const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(implied); i++) {
		if (matches(implied[i].pattern, name))
			add_ranges(user, implied[i].gpios);
	}
}

/*
 * If @node is a CCB bus in the running device tree, or lies below one, return the number of the
 * faceplate on that bus (1 for the bus "ccb", 2 for "ccb-2"). Otherwise return 0.
 */
static int faceplate_of_node(const char *node)
{
	char buf[FILE_SIZE], *path __autofree = format("%s", node);
	int faceplate = 0;

	for (; !faceplate && strcmp(path, TREE); *strrchr(path, '/') = '\0') {
		if (!strcmp(file_line(path, "compatible", buf), BUS_COMPATIBLE))
			faceplate = bus_faceplate(base_name(path));
	}

	return faceplate;
}

/*
 * Add the @count @pins that @node of the running device tree uses. @property is the property that
 * lists them, such as "cl-gpios", or "" if they come from a pin group or a GPIO hog.
 */
static void add_running_pins(const char *node, const char *property, const struct pin *pins,
			     int count)
{
	struct gpio_use user = { .node = node };

	if (!count)
		return;

	set_signal(&user, property);
	user.faceplate = faceplate_of_node(node);
	user.phrase = format("is used by %s in the running device tree", node + strlen(TREE));
	for (; count--; pins++) {
		user.pin.controller = tree_on_header(pins, 1) ? NULL : pins->controller;
		add_use(&user, pins->number);
	}
	free(user.phrase);
}

/*
 * Store the pins of @node in @pins, and return how many there are. @node is a GPIO hog: a child of
 * a GPIO controller that reserves pins at boot. Its property "gpios" has no phandles, but only a
 * number and flags for each pin.
 */
static int hog_pins(const char *node, struct pin *pins)
{
	const char *controller = tree_find(node_u32(node, "../phandle", 0));
	uint32_t cells[2 * MAX_PINS];
	int i, count = node_cells(node, "gpios", cells, ARRAY_SIZE(cells)) / 2;

	for (i = 0; controller && i < count; i++)
		pins[i] = (struct pin) { controller, cells[2 * i] };

	return i;
}

/* Add the GPIOs of one node of the running tree: its pin groups and its GPIO properties. */
static void add_running_node(const char *node)
{
	glob_t properties __cleanup(globfree) = file_find(node, "*gpio*");
	struct pin pins[MAX_PINS];
	size_t i;

	add_running_pins(node, "", pins, tree_groups(node, pins));
	for (i = 0; i < properties.gl_pathc; i++) {
		const char *name = base_name(properties.gl_pathv[i]);

		if (!strcmp(name, "gpio-hog"))
			add_running_pins(node, "", pins, hog_pins(node, pins));
		else if (matches(GPIO_PROPERTY, name) && !file_exists(node, "gpio-hog"))
			add_running_pins(node, name, pins, tree_gpios(node, name, pins));
	}
}

/*
 * If the cell at byte @offset of an overlay's @property refers to a node of the Pi's base device
 * tree, return that node's label, such as "gpio". Otherwise return "".
 */
static const char *label_at(const struct dt_property *property, size_t offset)
{
	const struct dt_reference *reference = property ? dt_reference_at(property, offset) : NULL;

	return reference && reference->label ? reference->label : "";
}

/*
 * Add to the list each of the Pi's GPIOs that @property names. @property belongs to @node, a node
 * of an overlay. @in_controller is true if the overlay puts @node below the Pi's GPIO controller,
 * where the nodes of pin groups and GPIO hogs belong.
 */
static void add_overlay_property(struct gpio_use user, const struct dt_node *node,
				 const struct dt_property *property, bool in_controller)
{
	bool hog = in_controller && dt_get(node, "gpio-hog") && !strcmp(property->name, "gpios");
	const char *value = property->value;
	size_t at;

	/* On a Pi 5, a pin group lists its pins as strings such as "gpio4", and not as numbers. */
	if (in_controller && !strcmp(property->name, "pins")) {
		for (at = 0; at < property->size; at += strlen(value + at) + 1)
			add_ranges(&user, skip_prefix(value + at, "gpio") ?: "");
	}
	if (matches(GPIO_PROPERTY, property->name))
		set_signal(&user, property->name);
	for (at = 0; at + 4 <= property->size; at += hog ? 8 : 4) {
		if (hog || !strcmp(property->name, "brcm,pins") ||
		    (*user.signal && at && matches(PI_CONTROLLER, label_at(property, at - 4))))
			add_use(&user, dt_cell(value + at));
	}
}

/* Add the GPIOs of an overlay's @node and of all nodes below it, except for disabled nodes. */
static void add_overlay_node(const struct gpio_use *user, const struct dt_node *node,
			     bool in_controller)
{
	const struct dt_property *property;
	const struct dt_node *child;

	if (!node || !dt_enabled(node))
		return;

	for (property = node->properties; property; property = property->next)
		add_overlay_property(*user, node, property, in_controller);
	dt_for_each_child(child, node)
		add_overlay_node(user, child, in_controller);
}

/* Add the GPIOs of the overlay that a dtoverlay @line names, with the line's parameters. */
static void add_overlay(const struct system *system, const struct config_line *line)
{
	struct dt_node *overlay __autofree_tree = system_load_overlay(system, line->name);
	char *phrase __autofree = format("is used by the overlay %s in %s", line->name,
					 base_name(line->rows->file->path));
	struct gpio_use user = { .phrase = phrase };
	const struct dt_node *fragment;

	if (overlay)
		overlay_settle(overlay, &line->parameters);
	if (overlay_bus(overlay))
		user.faceplate = bus_faceplate(overlay_bus(overlay)->name);

	add_implied(&user, line->name);
	dt_for_each_child(fragment, overlay) {
		const struct dt_node *content = dt_find(fragment, "__overlay__");
		const char *target = label_at(dt_get(fragment, "target"), 0);

		if (skip_prefix(dt_string(content, "status"), "ok"))
			add_implied(&user, target);
		add_overlay_node(&user, content, matches(PI_CONTROLLER, target));
	}
}

/* Add the GPIOs of the lines in @file, such as gpio=17=op, that set pins up at boot. */
static void add_gpio_lines(const struct config_file *file)
{
	int i;

	for (i = 0; i < file->gpio_rows.count; i++) {
		const char *text = file->gpio_rows.list[i], *value = strchr(text, '=') + 1;

		char *phrase __autofree = format("is set by the line '%s' in %s", text,
						 base_name(file->path));

		if (strchr(value, '='))
			add_ranges(&(struct gpio_use) { .phrase = phrase }, value);
	}
}

/*
 * Return a list of all uses of GPIOs, which the caller frees with gpio_uses_free(). @system is NULL
 * if there is no boot partition.
 *
 * The uses in @system's config.txt come first. If a GPIO is listed twice, gpio_other_use() thus
 * finds the entry that tells the user what to change in config.txt. The uses in the running device
 * tree follow, unless @system is the SD card of another Pi.
 */
struct gpio_use *gpio_uses_find(const struct system *system)
{
	int i;

	found = NULL;
	for (i = 0; system && i < system->config.num_lines; i++) {
		if (filter_holds(system->config.lines[i].filter, system->model))
			add_overlay(system, &system->config.lines[i]);
	}
	for (i = 0; system && i < system->config.num_files; i++)
		add_gpio_lines(&system->config.files[i]);
	/*
	 * The running device tree describes this machine, so leave it out if @system is the SD card
	 * of another Pi. system_read() sets system->model, or sets system->root to "", only for the
	 * running system.
	 */
	if (!system || system->model || (system->root && !*system->root)) {
		char buf[FILE_SIZE];
		const char *hat = file_line(TREE, "hat/product", buf);

		char *phrase __autofree = format("is used by the HAT '%s'", hat);

		tree_walk(add_running_node);
		add_implied(&(struct gpio_use) { .phrase = phrase }, hat);
	}

	return found;
}

/*
 * Return a list of the GPIOs that an overlay's @node and its descendants use. The caller frees the
 * list with gpio_uses_free().
 */
struct gpio_use *gpio_uses_of_node(const struct dt_node *node)
{
	found = NULL;
	add_overlay_node(&(struct gpio_use) { .phrase = "" }, node, false);

	return found;
}

/* Free a list from gpio_uses_find() or gpio_uses_of_node(). */
void gpio_uses_free(struct gpio_use *uses)
{
	struct gpio_use *next;

	for (; uses; uses = next) {
		next = uses->next;
		free(uses->phrase);
		free(uses);
	}
}

/*
 * Return the first entry of @uses in which something other than the faceplate numbered @faceplate
 * uses the Pi's @gpio, or NULL if there is none.
 */
const struct gpio_use *gpio_other_use(const struct gpio_use *uses, int faceplate, int gpio)
{
	for (; uses; uses = uses->next) {
		if (!uses->pin.controller && (int)uses->pin.number == gpio &&
		    (!uses->faceplate || uses->faceplate != faceplate))
			break;
	}

	return uses;
}

/*
 * If the Pi has a special purpose for @gpio, which makes it a poor choice even while it is free,
 * return the reason. The text completes a sentence that starts with, for example, "GPIO 14".
 * Returns NULL for any other GPIO.
 */
const char *gpio_reserved(int gpio)
{
	if (gpio == 0 || gpio == 1)
		return "is reserved for a HAT's EEPROM, which the firmware reads at every boot";
	if (gpio == 2 || gpio == 3)
		return "is meant for I2C, and a fixed pull-up resistor holds it high at boot";
	if (gpio == 14 || gpio == 15)
		return "is reserved for the serial console, which may send text while the Pi boots";

	return NULL;
}

/* Return the number of the header pin that carries @gpio, or 0 if the GPIO is not on the header. */
int header_pin(unsigned int gpio)
{
	static const unsigned char pins[HEADER_GPIOS] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return gpio < HEADER_GPIOS ? pins[gpio] : 0;
}
