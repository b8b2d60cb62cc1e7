// SPDX-License-Identifier: GPL-2.0
/*
 * Finds who else wants a device's pins. It asks the device tree, which needs no
 * root, and tells also where an overlay has no pin groups for the kernel to defend.
 */

#include <fnmatch.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/array.h"
#include "../base/file.h"
#include "../base/node.h"
#include "../base/text.h"
#include "../device/chip.h"
#include "../device/header.h"
#include "../device/tree.h"
#include "pin-checks.h"
#include "report.h"

#define BLANK	"blank-gpios"

static const struct {
	const char *node;
	const char *what;
	const char *line;
} known_users[] = {
	{ "spi@*", "SPI", "dtparam=spi=on, or an spi overlay" },
	{ "i2c*", "I2C", "dtparam=i2c_arm=on, or an i2c overlay" },
	{ "serial@*", "a UART", "enable_uart=1, or a uart overlay" },
	{ "i2s@*", "I2S", "dtparam=i2s=on, or a sound card's overlay" },
	{ "ccb?(-*)", "a CCB bus", "another ccb overlay" },
	{ "display*", "a CCB chip", "another ccb overlay" },
};

/* Every pin that an enabled node asks for, node by node. */
static struct use {
	const char *node;
	struct pin pin;
	/* Such as "cl-gpios", or NULL for a pin group. */
	char *property;
} *uses;
static size_t num_uses;

static void report(const char *name, struct pin pin, const char *other)
{
	const char *what = "another device", *line = "its overlay";
	char *label = tree_label(other);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(known_users); i++) {
		if (!fnmatch(known_users[i].node, base_name(other), FNM_EXTMATCH)) {
			what = known_users[i].what;
			line = known_users[i].line;
		}
	}

	problem("GPIO %u, which is '%.*s', is also wanted by %s: %s (%s).", pin.number,
		(int)strcspn(name, "-"), name, what, label ?: base_name(other),
		other + strlen(TREE));
	advise("Choose another pin, or take this out of config.txt, and reboot:");
	advise("  %s", line);
	free(label);
}

static void add_uses(const char *node, const struct pin *pins, int count, const char *property)
{
	while (count--) {
		uses = grow(uses, num_uses + 1, sizeof(*uses));
		uses[num_uses++] = (struct use) {
			node, pins[count], property ? format("%s", property) : NULL
		};
	}
}

static void find_uses(const char *node)
{
	glob_t found = file_find(node, "*gpio*");
	struct pin pins[MAX_PINS];
	const char *name;
	size_t i;

	add_uses(node, pins, tree_groups(node, pins), NULL);
	for (i = 0; i < found.gl_pathc; i++) {
		name = base_name(found.gl_pathv[i]);
		/* A hog's pins have no phandle in front. */
		if (!fnmatch("?(*-)gpio?(s)", name, FNM_EXTMATCH) && !file_exists(node, "gpio-hog"))
			add_uses(node, pins, tree_gpios(node, name, pins), name);
	}
	globfree(&found);
}

/* Two buses cannot both claim it. */
static bool may_share(const char *chip, const struct use *use)
{
	size_t len = base_name(chip) - chip;

	return use->property && !strcmp(use->property, BLANK) &&
	       (!strncmp(chip, use->node, len) || !file_exists(use->node, "../pinctrl-1"));
}

/* Whether the nodes are the same, or are a bus and one of its chips. */
static bool on_one_faceplate(const char *node, const char *other)
{
	return tree_is_below(node, other) || tree_is_below(other, node);
}

/* This is called for each of the two signals, so only the first in the alphabet reports. */
static void report_repeated(const char *name, const struct use *use)
{
	if (!use->property || strcmp(name, use->property) >= 0)
		return;

	problem("GPIO %u is given to both '%.*s' and '%.*s'.", use->pin.number,
		(int)strcspn(name, "-"), name, (int)strcspn(use->property, "-"), use->property);
	advise("Each signal needs its own pin. A signal that the dtoverlay line does not name");
	advise("is on its default pin. Correct that line in config.txt, and reboot.");
}

static void check_pin(const char *node, const char *name, struct pin pin)
{
	const char *reported = NULL;
	const struct use *use;

	for (use = uses; use < uses + num_uses; use++) {
		if (use->pin.controller != pin.controller || use->pin.number != pin.number)
			continue;
		if (on_one_faceplate(node, use->node)) {
			report_repeated(name, use);
		} else if (use->node != reported &&
			   (strcmp(name, BLANK) || !may_share(node, use))) {
			report(name, pin, use->node);
			reported = use->node;
		}
	}
}

static void check_node(const char *link)
{
	char *node = realpath(link, NULL);
	glob_t properties = file_find(link, "*-gpios");
	struct pin pins[MAX_PINS];
	const char *name;
	size_t i;
	int n;

	for (i = 0; node && i < properties.gl_pathc; i++) {
		name = base_name(properties.gl_pathv[i]);
		for (n = tree_gpios(node, name, pins); n--;)
			check_pin(node, name, pins[n]);
	}
	globfree(&properties);
	free(node);
}

/* Find who wants each pin, for check_pins(). This reads the whole device tree. */
void find_pin_users(void)
{
	while (num_uses)
		free(uses[--num_uses].property);
	tree_walk(find_uses);
}

/* Its chips' too, which are no devices if the bus has been refused for one of their pins. */
void check_pins(const char *bus)
{
	glob_t nodes = file_find(bus, "of_node/{.,*}/");
	size_t i;

	for (i = 0; i < nodes.gl_pathc; i++) {
		if (node_enabled(nodes.gl_pathv[i]))
			check_node(nodes.gl_pathv[i]);
	}
	globfree(&nodes);
}

static void tell_pin(const char *node, const char *property, const char *name)
{
	struct pin pins[MAX_PINS];
	int i, count = tree_gpios(node, property, pins);

	for (i = 0; i < count; i++) {
		if (!tree_on_header(&pins[i], 1))
			fine("%s is line %u of %s.", name, pins[i].number,
			     base_name(pins[i].controller));
		else if (header_pin(pins[i].number))
			fine("%s is GPIO %u, which is pin %d of the header.", name, pins[i].number,
			     header_pin(pins[i].number));
		else
			note("%s is GPIO %u, which is not on the 40-pin header.", name,
			     pins[i].number);
	}
}

void tell_pins(const char *bus)
{
	glob_t chips = file_find(bus, "of_node/*/");
	char *node = chip_node(bus);
	size_t i;

	tell_pin(node, "cl-gpios", "CL");
	tell_pin(node, "di-gpios", "DI");
	tell_pin(node, "ce-gpios", "CE");
	tell_pin(node, "do-gpios", "DO");
	for (i = 0; i < chips.gl_pathc; i++) {
		tell_pin(chips.gl_pathv[i], BLANK, "The blank pin");
		tell_pin(chips.gl_pathv[i], "reset-gpios", "RES");
	}
	globfree(&chips);
	free(node);
}
