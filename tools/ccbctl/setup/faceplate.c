// SPDX-License-Identifier: GPL-2.0

#include <libgen.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/array.h"
#include "../base/dt.h"
#include "../base/error.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/node.h"
#include "../base/text.h"
#include "../boot/blob.h"
#include "../boot/install.h"
#include "../boot/overlay.h"
#include "../boot/runtime.h"
#include "../boot/shipped.h"
#include "../boot/system.h"
#include "../device/binding.h"
#include "../device/bus.h"
#include "../device/chip.h"
#include "../device/picture.h"
#include "../device/tree.h"
#include "../dialogue/detection.h"
#include "../dialogue/mapping.h"
#include "../doctor/doctor.h"
#include "../doctor/modules.h"
#include "../driver/chips.h"
#include "../driver/trial.h"
#include "answers.h"
#include "faceplate.h"
#include "plan.h"
#include "state.h"

#define PATIENCE_MS	8000
#define POLL_MS		50

static const char reboot_help[] =
	"It takes the place of the faceplate's line there, if it has one, and needs a reboot.\n"
	"If the chip or the pins are wrong, undo.";

/* The buses that have been unbound, so that a trial can have their pins. */
static struct strings displaced;
/* The faceplate that has an overlay on trial, or 0. */
static int on_trial;
/* The options that it has been given. */
static char *trial_options;

int faceplate_of(const char *bus)
{
	char *name = bus_node_name(bus);
	int faceplate = bus_faceplate(name);

	free(name);

	return faceplate;
}

/* Its chips that are displays and work. */
static struct strings working_chips(const char *bus)
{
	glob_t found = bus_chips(bus);
	struct strings chips = { };
	size_t i;

	for (i = 0; i < found.gl_pathc; i++) {
		if (chip_works(found.gl_pathv[i]))
			strings_add(&chips, found.gl_pathv[i]);
	}
	globfree(&found);

	return chips;
}

/* That of the chip that the user has named, or else the first that has one. To free(), or NULL. */
char *faceplate_running(const struct setup *s)
{
	struct strings chips = chips_called(s->wanted);
	char *bus = chips.count ? realpath(chips.list[0], NULL) : NULL;

	if (!bus && s->wanted)
		chip_not_found(s->wanted);
	strings_free(&chips);

	return bus ? dirname(bus) : NULL;
}

static int pin_of(const char *node, const char *property)
{
	uint32_t cells[2];

	return node_cells(node, property, cells, ARRAY_SIZE(cells)) == 2 ? (int)cells[1] : -1;
}

static void add_number(struct strings *options, const char *name, int number)
{
	if (number >= 0)
		strings_take(options, format("%s=%d", name, number));
}

/* What the parameters of the shipped overlays can say of it. */
static char *describe_pins(const char *bus, const char *chip)
{
	char *node = chip_node(bus), *child = chip_node(chip), *list, *record;
	struct strings options = { };

	add_number(&options, "blank", pin_of(child, "blank-gpios"));
	add_number(&options, "reset", pin_of(child, "reset-gpios"));
	add_number(&options, "duty", node_u32(child, "onnn,duty", -1));
	add_number(&options, "speed", node_u32(node, "clock-frequency", -1));
	add_number(&options, "faceplate", faceplate_of(bus) > 1 ? faceplate_of(bus) : -1);
	if (file_exists(node, "clock-idle-high"))
		strings_add(&options, "idle_high");

	list = strings_join(&options, " ", " ");
	record = format("pins %d %d %d %d%s%s", pin_of(node, "cl-gpios"), pin_of(node, "di-gpios"),
			pin_of(node, "ce-gpios"), pin_of(node, "do-gpios"), *list ? " " : "", list);
	strings_free(&options);
	free(list);
	free(child);
	free(node);

	return record;
}

/* As two records, to free(). Returns false, without them, if it has no chip of the table. */
bool faceplate_describe(const char *bus, char **chips, char **pins)
{
	struct strings found = working_chips(bus), names = { };
	const struct chip_type *type;
	char buf[FILE_SIZE], *list;
	bool any;
	int i;

	for (i = 0; i < found.count && names.count < MAX_CHIPS; i++) {
		type = chip_type_find(chip_compatible(found.list[i], buf));
		if (type && !strings_have(&names, type->name))
			strings_add(&names, type->name);
	}
	any = names.count;
	if (any) {
		list = strings_join(&names, " ", " ");
		*chips = format("chips %s", list);
		*pins = describe_pins(bus, found.list[0]);
		free(list);
	}
	strings_free(&names);
	strings_free(&found);

	return any;
}

static bool has_pins(const struct plan *plan, const char *bus)
{
	static const char *const properties[] = { "cl-gpios", "di-gpios", "ce-gpios", "do-gpios" };
	bool same = faceplate_of(bus) == plan_faceplate(plan);
	char *node = chip_node(bus);
	int pin;

	for (pin = 0; pin < NUM_PINS; pin++)
		same &= pin_of(node, properties[pin]) == plan_pin(plan, pin);
	free(node);

	return same;
}

/* A pin that the plan does not name must not be there. What is not a number is not judged. */
static bool has_options(const struct plan *plan, const char *bus, const char *chip)
{
	static const char *const names[] = { "blank", "reset", "duty", "speed" };
	char *node = chip_node(bus), *child = chip_node(chip);
	const int running[ARRAY_SIZE(names)] = {
		pin_of(child, "blank-gpios"), pin_of(child, "reset-gpios"),
		node_u32(child, "onnn,duty", -1), node_u32(node, "clock-frequency", -1),
	};
	bool same = true, any_pin = false;
	int value;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		value = plan_option(plan, names[i]);
		same &= value < 0 || value == running[i];
		any_pin |= i < 2 && strstr(plan->options, names[i]);
	}
	free(child);
	free(node);

	return same && (any_pin || (running[0] < 0 && running[1] < 0));
}

/* Clones count as the same. */
static bool is_type(const char *chip, const struct chip_type *type)
{
	char buf[FILE_SIZE];
	const struct chip_type *own = chip_type_find(chip_compatible(chip, buf));

	return own == type || (own && own->frames && own->frames == type->frames);
}

/* If the bus is what the plan says, it and its chips are @s's from now on. */
static bool adopt(struct setup *s, const char *bus)
{
	struct strings working = working_chips(bus), chips = { };
	const struct plan *plan = &s->plan;
	bool fits;
	int i, j;

	for (i = 0; i < plan->num_chips; i++) {
		for (j = 0; j < working.count && chips.count == i; j++) {
			if (is_type(working.list[j], plan->chips[i].type))
				strings_add(&chips, working.list[j]);
		}
	}
	fits = chip_has_driver(bus) && has_pins(plan, bus) && chips.count == plan->num_chips &&
	       (!plan->searching || (!working.count && bus_number(bus) >= 0));
	if (on_trial && strstr(bus, RUNTIME_TRIAL))
		fits &= !strcmp(trial_options, plan->options);
	else if (chips.count)
		fits &= has_options(plan, bus, chips.list[0]);
	strings_free(&working);

	strings_free(fits ? &s->chips : &chips);
	if (fits) {
		s->chips = chips;
		free(s->bus);
		s->bus = format("%s", bus);
	}

	return fits;
}

/* Whether one has been adopted. If not, @other, unless NULL, gets that on trial, to free(). */
static bool find_bus(struct setup *s, char **other)
{
	struct strings buses = buses_find();
	bool found = false;
	int i;

	for (i = 0; i < buses.count && !found; i++) {
		found = adopt(s, buses.list[i]);
		if (!found && other && strstr(buses.list[i], RUNTIME_TRIAL))
			*other = *other ?: format("%s", buses.list[i]);
	}
	strings_free(&buses);

	return found;
}

static bool await_bus(struct setup *s, char **other)
{
	int waited;

	for (waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
		if (find_bus(s, other))
			return true;
		usleep(1000 * POLL_MS);
	}

	return false;
}

static void add_chip(struct dt_node *bus, const struct chip_type *type)
{
	char *name = format("display@0,%x", type->address);
	struct dt_node *node = dt_add(bus, name);

	dt_set(node, "compatible", type->compatible, strlen(type->compatible) + 1);
	dt_set_cell(node, "reg", sizeof(uint32_t), type->address);
	free(name);
}

/*
 * Give each chip a layout that may stay on while its wiring is unknown. The layout is in the
 * node because the driver sends frames as soon as it binds, and after a reboot without setup.
 */
static void set_idle_layouts(struct dt_node *bus)
{
	const struct chip_type *type;
	struct dt_node *node;
	char *idle;

	dt_for_each_child(node, bus) {
		type = chip_type_find(dt_string(node, "compatible"));
		/* With the option keys=N, the user has said which pins scan keys. */
		idle = type && !dt_get(node, "onnn,keys") ? frames_idle(type) : NULL;
		if (idle)
			dt_set(node, "onnn,frames", idle, strlen(idle) + 1);
		free(idle);
	}
}

/* The plan's chips on its pins, without a panel map. @refused is an option, or NULL. */
struct dt_node *faceplate_overlay(const struct setup *s, const char **refused)
{
	const struct plan *plan = &s->plan;
	static struct strings parameters;
	char *path = format("%s/ccb.dtbo", shipped_folder() ?: "/usr/share/ccb/overlays");
	struct dt_node *overlay = blob_load(path);
	int i;

	if (!overlay_bus(overlay))
		die("%s is missing or damaged; install ccbctl again", path);
	free(path);

	strings_free(&parameters);
	parameters = plan_parameters(plan);
	strings_take(&parameters,
		     format("chip=%s", plan->num_chips ? plan->chips->type->name : "none"));
	*refused = overlay_settle(overlay, &parameters);
	for (i = 1; i < plan->num_chips; i++)
		add_chip(overlay_bus(overlay), plan->chips[i].type);
	set_idle_layouts(overlay_bus(overlay));

	return overlay;
}

/* They are given back by faceplate_release(). */
static void displace(int faceplate)
{
	struct strings buses = buses_find();
	int i;

	for (i = 0; i < buses.count; i++) {
		if (faceplate_of(buses.list[i]) == faceplate && !bus_bind(buses.list[i], false))
			strings_add(&displaced, buses.list[i]);
	}
	strings_free(&buses);
}

static void let_go(struct setup *s)
{
	int i;

	for (i = 0; s->maps && i < s->chips.count; i++) {
		mapping_close(&s->maps[i]);
		/* It may have a layout on trial. One that detect has found is worth keeping. */
		if (!on_trial && !detect_knows(s->chips.list[i]))
			chip_rebind(s->chips.list[i]);
	}
	for (i = 0; !s->maps && i < s->chips.count; i++)
		chip_clear(s->chips.list[i]);
	free(s->maps);
	s->maps = NULL;
	memset(s->keys_set, 0, sizeof(s->keys_set));
	strings_free(&s->chips);

	if (on_trial)
		runtime_remove(on_trial, RUNTIME_TRIAL);
	on_trial = 0;
	tree_forget();
}

/* The pins are as they were before, however the program ends. */
void faceplate_release(struct setup *s)
{
	int i;

	let_go(s);
	for (i = 0; i < displaced.count; i++)
		bus_bind(displaced.list[i], true);
	strings_free(&displaced);
}

/* The drivers are not left to udev, since their absence should be told at once. */
static void load_drivers(bool raw)
{
	static const char *const modules[] = { "ccb-gpio", "ccb-display", "ccb-dev" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(modules) - !raw; i++) {
		if (driver_is_loaded(modules[i]) || !driver_load(modules[i]))
			continue;
		if (check_system())
			explain_module(modules[i]);
		die("the drivers are not to be had; your answers are saved");
	}
}

static enum step try_now(struct setup *s, struct dt_node *overlay)
{
	char *bus = NULL;

	on_trial = plan_faceplate(&s->plan);
	free(trial_options);
	trial_options = format("%s", s->plan.options);
	runtime_remove(on_trial, RUNTIME_TRIAL);
	displace(on_trial);
	if (!runtime_apply(overlay, RUNTIME_TRIAL))
		die("the kernel refuses the overlay; 'dmesg' says why");

	if (await_bus(s, &bus)) {
		free(bus);
		return STEP_PASSED;
	}

	puts("\nThe drivers do not start on these pins:");
	tree_forget();
	if (bus)
		doctor_bus(bus);
	free(bus);
	puts("\nOr wire the faceplate to other pins.");

	return setup_rewind(s, &s->plan.wired);
}

static enum step try_after_reboot(struct setup *s, struct dt_node *overlay)
{
	static const struct strings none;
	struct install_request offer = { .name = FIRST_LIGHT, .parameters = &none };
	struct system system;
	enum step step;
	char *blob;
	int yes;

	puts("\nThis kernel takes no overlays while it runs.");
	yes = setup_yes(s, "Put one for first light in config.txt?", true, reboot_help, &step);
	if (yes <= 0)
		return yes ? step : STEP_QUIT;

	blob = blob_write(overlay, &offer.size);
	offer.blob = blob;
	system_open(&system, NULL, NULL);
	if (!overlay_install(&system, &offer))
		puts("config.txt has it already. If you have rebooted, see 'ccbctl doctor'.");
	puts("Reboot, and run the same command again: it goes on from here.");
	system_free(&system);
	free(blob);
	s->rebooting = true;

	return STEP_QUIT;
}

enum step faceplate_bring_up(struct setup *s)
{
	struct dt_node *overlay;
	const char *refused;
	enum step step;

	/* Undoing has gone back so far that the chips may be others. */
	if (s->maps && !s->plan.lit)
		let_go(s);
	if (s->plan.searching)
		load_drivers(true);
	if (find_bus(s, NULL))
		return STEP_PASSED;

	let_go(s);
	load_drivers(false);
	overlay = faceplate_overlay(s, &refused);
	step = runtime_available() ? try_now(s, overlay) : try_after_reboot(s, overlay);
	dt_free(overlay);

	return step;
}

/* In the place of whatever the faceplate runs with. */
enum at_work faceplate_put_to_work(struct setup *s, struct dt_node *overlay)
{
	int faceplate = plan_faceplate(&s->plan);

	let_go(s);
	if (!runtime_available())
		return AFTER_REBOOT;

	displace(faceplate);
	runtime_remove(faceplate, RUNTIME_FINAL);
	if (!runtime_apply(overlay, RUNTIME_FINAL))
		return AFTER_REBOOT;
	strings_free(&displaced);

	return await_bus(s, NULL) ? AT_WORK : NOT_STARTING;
}
