// SPDX-License-Identifier: GPL-2.0
/*
 * Lists the GPIOs of each faceplate, and reports a GPIO if something else needs it too, or if it is
 * "reserved", which means that the Pi has a special purpose for it (see gpio_reserved()). A "use"
 * (struct gpio_use) is one GPIO together with the device, overlay or line of config.txt that needs
 * it. A "signal" is one of a faceplate's connections, such as "cl" or "blank".
 */

#include "../boot/overlay.h"
#include "../device/chip.h"
#include "doctor.h"
#include "occupancy.h"

/*
 * Most Pi models have GPIO 0 to 53, including those that are not on the 40-pin header. Any higher
 * number is reported as a mistake. A Pi 4 also has GPIO 54 to 57, but Ethernet uses them.
 */
#define USABLE_GPIOS	54

/*
 * The kinds of device that may need the same GPIO as a faceplate, each with the words that
 * report_conflict() prints about it. The last entry matches any device.
 */
static const struct {
	/* A pattern for the name of the device's node. */
	const char *node;
	/* The name for this kind of device in the message. */
	const char *what;
	/* What to remove from config.txt to switch the device off. */
	const char *line;
} known_users[] = {
	{ "spi@*", "SPI", "dtparam=spi=on and any SPI overlay" },
	{ "i2c*", "I2C", "dtparam=i2c_arm=on and any I2C overlay" },
	{ "serial@*", "a UART", "enable_uart=1 and any UART overlay" },
	{ "i2s@*", "I2S", "dtparam=i2s=on and any sound card's overlay" },
	{ "ccb?(-*)", "a CCB bus", "the other faceplate's dtoverlay line" },
	{ "display*", "a CCB chip", "the other chip's dtoverlay line" },
	{ "*", "another device", "that device's dtoverlay line, if there is one," },
};

/* All uses of GPIOs, as found by find_pin_users(). */
static struct gpio_use *uses;
/* The GPIOs that warn_about_use() has checked, so that it warns of each GPIO only once. */
static bool warned[HEADER_GPIOS];

/* Find the users of all GPIOs, for the other functions in this file. @system may be NULL. */
void find_pin_users(const struct system *system)
{
	gpio_uses_free(uses);
	uses = gpio_uses_find(system);
	memset(warned, 0, sizeof(warned));
}

/*
 * Warn if the GPIO of @use, a signal of the faceplate numbered @faceplate, is also needed by
 * something else, or has a special purpose on the Pi, such as the serial console. If both users of
 * the GPIO are nodes of the running device tree, there is no warning, because check_conflicts()
 * reports that case as an error.
 */
static void warn_about_use(const struct gpio_use *use, int faceplate)
{
	uint32_t gpio = use->pin.number;
	const struct gpio_use *other = gpio_other_use(uses, faceplate, gpio);

	if (use->pin.controller || gpio >= HEADER_GPIOS || warned[gpio])
		return;

	warned[gpio] = true;
	/* The phrase of a use without a node can quote config.txt, so a bug report omits it. */
	if (other && !(use->node && other->node))
		warning("GPIO %u, the faceplate's '%s' pin, %s.\n"
			"Two devices on one GPIO disturb each other. Unless you intend this, move\n"
			"the wire to a free GPIO and run 'sudo ccbctl setup'.",
			gpio, use->signal, for_bug_report && !other->node ?
			"is used by a line of config.txt or by a HAT" : other->phrase);
	else if (!other && gpio_reserved(gpio))
		warning("GPIO %u, the faceplate's '%s' pin, %s.\n"
			"If the display misbehaves, move the wire to a free GPIO and run 'sudo ccbctl setup'.",
			gpio, use->signal, gpio_reserved(gpio));
}

/*
 * Report a conflict in the running device tree: the GPIO of @use, a faceplate's signal, is also
 * used by the node whose path is @other.
 */
static void report_conflict(const struct gpio_use *use, const char *other)
{
	char *label __autofree = tree_label(other);
	size_t i = 0;

	while (fnmatch(known_users[i].node, base_name(other), FNM_EXTMATCH))
		i++;
	problem("GPIO %u, the faceplate's '%s' pin, is also used by %s: %s (%s).\n"
		"Move the wire to a free GPIO and run 'sudo ccbctl setup'. Or switch that device off:\n"
		"remove %s from config.txt, and reboot.", use->pin.number, use->signal,
		known_users[i].what, label ?: base_name(other), other + strlen(TREE),
		known_users[i].line);
}

/*
 * Return whether @use and @other are the blanking inputs (INH or BLK) of two chips, and may be
 * connected to the same GPIO. Two chips on one CCB bus can always share that GPIO. Chips on
 * different buses can share it unless the bus of @other has the property "pinctrl-1". With that
 * property, the bus claims the GPIO through pinctrl, so that no other bus can have it.
 */
static bool may_share(const struct gpio_use *use, const struct gpio_use *other)
{
	return !strcmp(use->signal, "blank") && !strcmp(other->signal, "blank") &&
	       (!strncmp(use->node, other->node, base_name(use->node) - use->node) ||
		!file_exists(other->node, "../pinctrl-1"));
}

/*
 * Report each entry of the list @other that needs the same GPIO as @use, a faceplate's signal.
 *
 * If @use comes from the running device tree, only the entries from that tree are compared with it.
 * Otherwise the faceplate would conflict with its own dtoverlay line. warn_about_use() checks the
 * remaining entries.
 *
 * If @use comes from config.txt, pass only the same faceplate's signals in @other, because every
 * match is then reported as two signals of one faceplate on one GPIO.
 */
static void check_conflicts(const struct gpio_use *use, const struct gpio_use *other)
{
	const char *reported = NULL;

	for (; other; other = other->next) {
		if (!other->node != !use->node || other->pin.controller != use->pin.controller ||
		    other->pin.number != use->pin.number)
			continue;
		if (!use->node || tree_is_below(use->node, other->node) ||
		    tree_is_below(other->node, use->node)) {
			/*
			 * Two signals of one faceplate are on the same GPIO. Each of the two is
			 * passed to this function as @use in turn. To print the message only once,
			 * print it when @use is the signal whose name sorts first.
			 */
			if (strcmp(use->signal, other->signal) < 0)
				problem("GPIO %u is given to both '%s' and '%s'.\n"
					"Each signal needs its own GPIO. Change one of the two on the dtoverlay line in\n"
					"config.txt, and reboot. (A signal that is not on that line uses its default GPIO.)",
					use->pin.number, use->signal, other->signal);
		} else if (other->node != reported && !may_share(use, other)) {
			report_conflict(use, other->node);
			reported = other->node;
		}
	}
}

/*
 * Check the GPIO of @use, a signal of the faceplate numbered @faceplate. Report if an entry of the
 * list @others needs the same GPIO, if the Pi has a special purpose for the GPIO, or if the GPIO
 * does not exist.
 */
static void check_use(const struct gpio_use *use, int faceplate, const struct gpio_use *others)
{
	check_conflicts(use, others);
	warn_about_use(use, faceplate);
	if (!use->pin.controller && use->pin.number >= USABLE_GPIOS)
		problem("The '%s' pin is set to GPIO %u, but the header has only GPIO 0 to 27.\n"
			"Correct the dtoverlay line in config.txt, and reboot.",
			use->signal, use->pin.number);
}

/* Print where the signal of @use has to be connected. */
static void print_pin(const struct gpio_use *use)
{
	uint32_t gpio = use->pin.number;

	if (use->pin.controller)
		fine("The '%s' pin is line %u of the GPIO controller %s.", use->signal, gpio,
		     base_name(use->pin.controller));
	else if (header_pin(gpio))
		fine("The '%s' pin is GPIO %u, which is pin %d of the header.", use->signal, gpio,
		     header_pin(gpio));
	else if (gpio < USABLE_GPIOS)
		note("The '%s' pin is GPIO %u, which is not on the header. Check that number.",
		     use->signal, gpio);
}

/*
 * List and check the GPIOs of the running @bus and of its chips. The chips are looked up in the
 * device tree and not among the kernel's devices, because a bus that has failed to probe has
 * created no devices for its chips.
 */
void check_running_pins(const char *bus)
{
	char *link __autofree = chip_node(bus), *node __autofree = realpath(link, NULL);
	const struct gpio_use *use;

	for (use = uses; node && use; use = use->next) {
		if (use->node && tree_is_below(use->node, node) && *use->signal) {
			print_pin(use);
			check_use(use, use->faceplate, uses);
		}
	}
}

/* Check the GPIOs that config.txt gives to @bus and to its chips for the next boot. */
void check_configured_pins(const struct dt_node *bus)
{
	struct gpio_use *signals = gpio_uses_of_node(bus), *use;

	for (use = signals; use; use = use->next) {
		if (*use->signal)
			check_use(use, bus_faceplate(bus->name), signals);
	}
	gpio_uses_free(signals);
}
