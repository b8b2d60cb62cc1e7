// SPDX-License-Identifier: GPL-2.0
/*
 * The pin groups and parameters of a mapped overlay. They work as those of
 * dt-bindings/overlays/ccb-pins.dtsi, which gives the reasons, but default to
 * the pins that the chip has now.
 */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "../base/file.h"
#include "../base/text.h"
#include "../device/tree.h"
#include "pins.h"

#define INPUT		"brcm,function = <0>;"
#define NEXT_TARGET	",\n\t\t\t"

/* A pin that a chip can do without. Its fragments are @fragment, and 10, 20 and 30 more. */
struct option {
	const char *name;
	const char *target;
	const char *group;
	/* How the bus claims it, up to its own group. */
	const char *claim;
	unsigned int pin, flags, fragment;
};

static const struct option data_out = {
	"do", "ccb", "ccb-do", "pinctrl-0 = <&ccb_pins>, ", 23, 0, 101
};

static const struct option blank = { "blank", "display", "ccb-inh", "pinctrl-1 = ", 24, 1, 102 };

static void print_target(FILE *out, const char *node, const char *property, int offset,
			 unsigned int pin)
{
	fprintf(out, "<&%s>, \"%s:%d{,true=%u,on=%u,yes=%u,y=%u}\"", node, property, offset, pin,
		pin, pin, pin);
}

/* @group may be NULL. It is named after this pin if @names_group. */
static void print_parameter(FILE *out, const char *name, const char *node, unsigned int pin,
			    const char *group, int index, bool names_group)
{
	char *property = format("%s-gpios", name);

	fprintf(out, "\t\t%s = ", name);
	print_target(out, node, property, 4, pin);
	if (group) {
		fputs(NEXT_TARGET, out);
		print_target(out, group, "brcm,pins", 4 * index, pin);
	}
	if (group && names_group) {
		fputs(NEXT_TARGET, out);
		print_target(out, group, "reg", 0, pin);
	}
	free(property);
}

/* Returns whether the bus has a group. */
static bool print_bus(FILE *out, FILE *parameters, const char *bus)
{
	static const char *const names[] = { "cl", "di", "ce" };
	struct pin pins[2 + MAX_PINS] = { };
	bool grouped;
	int i, count;

	tree_gpios(bus, "cl-gpios", &pins[0]);
	tree_gpios(bus, "di-gpios", &pins[1]);
	count = 2 + tree_gpios(bus, "ce-gpios", &pins[2]);
	grouped = tree_on_header(pins, count);

	for (i = 0; i < 3; i++) {
		print_parameter(parameters, names[i], "ccb", pins[i].number,
				grouped ? "ccb_pins" : NULL, i, i == 2);
		fputs(";\n", parameters);
	}
	if (!grouped)
		return false;

	fprintf(out, "\n&gpio {\n\tccb_pins: ccb@%x { brcm,pins = <", pins[2].number);
	for (i = 0; i < count; i++)
		fprintf(out, i ? " %u" : "%u", pins[i].number);
	fputs(">; " INPUT " };\n};\n", out);
	fputs("\n&ccb {\n\tpinctrl-names = \"bus\", \"bus\";\n"
	      "\tpinctrl-0 = <&ccb_pins>;\n};\n", out);

	return true;
}

static void open_fragment(FILE *out, unsigned int number, const char *target)
{
	fprintf(out, "\tfragment@%u {\n\t\ttarget = <&%s>;\n\n\t\t", number, target);
}

static void print_option(FILE *out, FILE *parameters, const struct option *option, const char *node,
			 bool grouped)
{
	char *property = format("%s-gpios", option->name), *label = format("ccb_%s", option->name);
	char *group = format("%s_pin", label);
	struct pin pins[MAX_PINS] = { { .number = option->pin } };
	bool present = file_exists(node, property);
	const char *state = present ? "__overlay__" : "__dormant__";

	grouped &= tree_on_header(pins, tree_gpios(node, property, pins));

	if (grouped) {
		open_fragment(out, option->fragment + 10, "gpio");
		fprintf(out, "%s {\n\t\t\t%s: %s@%x { brcm,pins = <%u>; " INPUT " };\n", state,
			group, option->group, pins->number, pins->number);
		fputs("\t\t};\n\t};\n\n", out);
		open_fragment(out, option->fragment + 30, "ccb");
		fprintf(out, "%s { %s<&%s>; };\n\t};\n\n", state, option->claim, group);
	}

	open_fragment(out, option->fragment, option->target);
	fprintf(out, "%s: %s { %s", label, state, property);
	if (present)
		tree_print_cells(out, node, property);
	else
		fprintf(out, " = <&gpio %u %u>", option->pin, option->flags);
	fputs("; };\n\t};\n\n", out);

	open_fragment(out, option->fragment + 20, option->target);
	fprintf(out, "%s_0: __dormant__ { %s = <&gpio 0 %u>; };\n\t};\n\n", label, property,
		option->flags);

	print_parameter(parameters, option->name, label, pins->number, grouped ? group : NULL, 0,
			true);
	fprintf(parameters, NEXT_TARGET "<&%s_0>, \"name{0=__overlay__,=__dormant__}\"", label);
	fprintf(parameters, NEXT_TARGET "<0>, \"=%u", option->fragment);
	if (grouped)
		fprintf(parameters, "=%u=%u", option->fragment + 10, option->fragment + 30);
	fputs("\";\n", parameters);

	free(group);
	free(label);
	free(property);
}

void overlay_print_pins(FILE *out, const char *bus, const char *node)
{
	char *text;
	size_t size;
	FILE *parameters = open_memstream(&text, &size);
	bool grouped;

	fputs("\n/* The rest keeps other devices off the pins, and offers the parameters. */\n",
	      out);
	grouped = print_bus(out, parameters, bus);
	fputs("\n/ {\n", out);
	/* DO last: plain libfdt lets its fragment's label replace that of the bus. */
	print_option(out, parameters, &blank, node, grouped);
	print_option(out, parameters, &data_out, bus, grouped);
	fclose(parameters);

	fprintf(out, "\t__overrides__ {\n%s", text);
	fputs("\t\tspeed = <&ccb>, \"clock-frequency:0\";\n"
	      "\t\tidle_high = <&ccb>, \"clock-idle-high?\";\n"
	      "\t\thalf_bias = <&display>, \"onnn,half-bias?\";\n"
	      "\t\tports = <&display>, \"onnn,ports:0\";\n"
	      "\t\tkeys = <&display>, \"onnn,keys:0\";\n"
	      "\t\tautorepeat = <&display>, \"autorepeat?\";\n"
	      "\t\tgrids = <&display>, \"onnn,grids:0\";\n"
	      "\t\tfaceplate = <&ccb>, \"name{1=ccb,2=ccb-2,3=ccb-3,4=ccb-4}\";\n"
	      "\t\t/* The map is for one chip, so this parameter's value is ignored. */\n"
	      "\t\tchip = <&display>, \"status=okay\";\n\t};\n};\n", out);
	free(text);
}
