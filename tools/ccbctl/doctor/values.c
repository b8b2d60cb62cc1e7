// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "drivers/auxdisplay/core/bounds.h"

#include "../base/array.h"
#include "../base/dt.h"
#include "../driver/chips.h"
#include "report.h"
#include "values.h"

/* A Pi 4's, which has the most. */
#define PI_GPIOS	58
#define GPIO_SIZE	(3 * sizeof(uint32_t))

static const struct {
	const char *property, *parameter;
	uint32_t min, max, step;
	const char *allowed;
} ranges[] = {
	{ "clock-frequency", "speed", 1000, UINT32_MAX, 1, "1000 or more" },
	{ "onnn,digits", "digits", 1, CCB_MATRIX_GRIDS, 1, "1 to 16" },
	{ "onnn,duty", "duty", 3, 4, 1, "3 or 4" },
	{ "onnn,keys", "keys", 20, 30, 5, "20, 25 or 30" },
};

static void check_ranges(const struct dt_node *node)
{
	uint32_t value;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		value = dt_u32(node, ranges[i].property, ranges[i].min);
		if (value < ranges[i].min || value > ranges[i].max || value % ranges[i].step)
			problem("config.txt asks for %s=%u, but that has to be %s.",
				ranges[i].parameter, value, ranges[i].allowed);
	}
}

static void check_duty(const struct dt_node *node)
{
	const struct chip_type *type;

	for (type = chip_types(); type->name && dt_get(node, "onnn,duty"); type++) {
		if (!strcmp(type->compatible, dt_string(node, "compatible")) && type->frames &&
		    !type->third_duty)
			problem("config.txt asks for a duty, but the %s has no choice of one.",
				type->name);
	}
}

/* @users has the property that wants each GPIO. Chips may share those that are not the bus's. */
static void check_gpios(const struct dt_property *property, const char **users, bool claim)
{
	int len = strcspn(property->name, "-");
	const struct dt_reference *controller;
	uint32_t gpio;
	size_t at;

	for (at = 0; at + GPIO_SIZE <= property->size; at += GPIO_SIZE) {
		controller = dt_reference_at(property, at);
		if (!controller || strcmp(controller->label ?: "", "gpio"))
			return;
		gpio = dt_cell(property->value + at + sizeof(uint32_t));
		if (gpio >= PI_GPIOS)
			problem("config.txt asks for %.*s=%u, but the header has GPIO 0 to 27.",
				len, property->name, gpio);
		else if (users[gpio])
			problem("config.txt asks for GPIO %u as both '%.*s' and '%.*s'.", gpio,
				(int)strcspn(users[gpio], "-"), users[gpio], len, property->name);
		else if (claim)
			users[gpio] = property->name;
	}
}

static void check_node(const struct dt_node *node, const char **users, bool is_bus)
{
	const struct dt_property *property;

	check_ranges(node);
	check_duty(node);
	for (property = node->properties; property; property = property->next) {
		if (!fnmatch("*-gpios", property->name, 0))
			check_gpios(property, users, is_bus);
	}
}

void check_values(const struct dt_node *bus)
{
	const char *users[PI_GPIOS] = { };
	const struct dt_node *chip;

	check_node(bus, users, true);
	dt_for_each_child(chip, bus) {
		if (dt_enabled(chip))
			check_node(chip, users, false);
	}
}
