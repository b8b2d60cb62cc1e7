// SPDX-License-Identifier: GPL-2.0
/*
 * Runs the faceplate with the overlay that a step of setup needs. An overlay from config.txt cannot
 * be removed, so its bus is unbound instead, and setup's trial overlay takes over the pins. The
 * trial overlay is removed, and the old bus is bound again, when setup ends.
 */

#include "../boot/blob.h"
#include "../boot/install.h"
#include "../boot/shipped.h"
#include "../device/bus.h"
#include "../device/chip.h"
#include "../device/display-data.h"
#include "../device/tree.h"
#include "../doctor/doctor.h"
#include "../driver/trial.h"
#include "faceplate.h"

#define PROBE_TIMEOUT_MS	8000
#define POLL_MS			50

/* The buses that setup has unbound, so that a trial overlay can have their pins. */
static struct strings displaced;

/* The overlay that setup has loaded for the time being. */
static struct {
	/* The number of its faceplate, or 0 if there is no trial overlay. */
	int faceplate;
	/* The plan's options at the time when it was loaded. */
	char *options;
	/* Whether it is a finished overlay, which may have turned segment pins into outputs. */
	bool has_map;
} trial;

/*
 * Look for a running bus that fits the plan, and whose name contains @suffix. If there is one, make
 * it and its chips those of @s.
 */
static bool find_bus(struct setup *s, const char *suffix)
{
	struct strings buses __cleanup(strings_free) = buses_find(), chips = { };
	int i;

	for (i = 0; i < buses.count; i++) {
		if (!strstr(buses.list[i], suffix) ||
		    !running_fits_plan(buses.list[i], &s->plan, &chips))
			continue;
		strings_free(&s->chips);
		s->chips = chips;
		free(s->bus);
		s->bus = format("%s", buses.list[i]);
		return true;
	}

	return false;
}

/* Undo what the questions have done to the chips, and close their mappings. */
static void restore_chips(struct setup *s)
{
	int i;

	for (i = 0; s->maps && i < s->chips.count; i++) {
		mapping_close(&s->maps[i]);
		/* Binding again drops test settings. A layout from detect is worth keeping. */
		if (!trial.faceplate && !s->keys_only && !detect_knows(s->chips.list[i]))
			chip_rebind(s->chips.list[i]);
	}
	for (i = 0; !s->maps && i < s->chips.count; i++)
		chip_clear(s->chips.list[i]);
	free(s->maps);
	s->maps = NULL;
	s->keys_only = false;
	memset(s->keys_set, 0, sizeof(s->keys_set));
}

static void end_trial(struct setup *s)
{
	restore_chips(s);
	strings_free(&s->chips);
	if (trial.faceplate)
		runtime_remove(trial.faceplate, RUNTIME_TRIAL);
	trial.faceplate = 0;
	tree_forget();
}

/* Leave the faceplate's GPIOs without any driver, until faceplate_release() is called. */
void faceplate_free_pins(struct setup *s)
{
	struct strings buses __cleanup(strings_free) = { };
	int i;

	end_trial(s);
	buses = buses_find();
	for (i = 0; i < buses.count; i++) {
		if (running_faceplate(buses.list[i]) == plan_faceplate(&s->plan) &&
		    !bus_bind(buses.list[i], false))
			strings_add(&displaced, buses.list[i]);
	}
}

/* Remove the trial overlay, and give the pins back to the buses that had them before. */
void faceplate_release(struct setup *s)
{
	int i;

	end_trial(s);
	for (i = 0; i < displaced.count; i++)
		bus_bind(displaced.list[i], true);
	strings_free(&displaced);
}

/* Bind each bus of @faceplate that has no driver, and whose name contains @suffix. */
static void bind_buses(int faceplate, const char *suffix)
{
	struct strings buses __cleanup(strings_free) = buses_find();
	int i;

	for (i = 0; i < buses.count; i++) {
		if (running_faceplate(buses.list[i]) == faceplate &&
		    strstr(buses.list[i], suffix) && !chip_has_driver(buses.list[i]))
			bus_bind(buses.list[i], true);
	}
}

/*
 * Do what faceplate_release() would have done in an earlier run that was killed. The bus of an
 * overlay that setup has installed since the last boot is bound first, so that it gets the pins.
 */
void faceplate_recover(const struct setup *s)
{
	struct strings buses __cleanup(strings_free) = buses_find();
	int i, faceplate;

	for (i = 0; i < buses.count; i++) {
		faceplate = running_faceplate(buses.list[i]);
		if (strstr(buses.list[i], RUNTIME_TRIAL))
			puts("Removing the test overlay that an interrupted setup left behind.");
		else if (!s->plan.wired || faceplate != plan_faceplate(&s->plan))
			continue;
		runtime_remove(faceplate, RUNTIME_TRIAL);
		bind_buses(faceplate, RUNTIME_FINAL);
		bind_buses(faceplate, "");
	}
	tree_forget();
}

/* Load the modules now instead of leaving that to udev, so that a missing one is reported. */
static void load_drivers(bool with_raw_access)
{
	static const char *const modules[] = { "ccb-gpio", "ccb-display", "ccb-dev" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(modules) - !with_raw_access; i++) {
		if (driver_is_loaded(modules[i]) || !driver_load(modules[i]))
			continue;
		if (check_system())
			explain_module(modules[i]);
		die("cannot load the module %s; follow the advice above, and run setup again",
		    modules[i]);
	}
}

/*
 * Load the flattened @overlay in place of whatever the faceplate runs with, and wait for its
 * drivers. If they do not start, print the doctor's findings and return false.
 */
static bool load_overlay(struct setup *s, struct dt_node *overlay, const char *suffix)
{
	int i, waited, faceplate = plan_faceplate(&s->plan);
	struct strings buses __cleanup(strings_free) = { };

	faceplate_free_pins(s);
	runtime_remove(faceplate, suffix);
	if (!runtime_apply(overlay, suffix))
		die("the kernel has rejected the overlay; run 'dmesg' to see why");
	if (!strcmp(suffix, RUNTIME_TRIAL)) {
		trial.faceplate = faceplate;
		free(trial.options);
		trial.options = format("%s", s->plan.options);
	} else {
		strings_free(&displaced);
	}

	for (waited = 0; waited < PROBE_TIMEOUT_MS; waited += POLL_MS) {
		if (find_bus(s, suffix))
			return true;
		usleep(1000 * POLL_MS);
	}

	puts("\nThe drivers do not start with these pins and options:");
	tree_forget();
	buses = buses_find();
	for (i = 0; i < buses.count; i++) {
		if (strstr(buses.list[i], suffix) && running_faceplate(buses.list[i]) == faceplate)
			doctor_bus(buses.list[i]);
	}

	return false;
}

/*
 * Run the faceplate with the finished, flattened @overlay, unless it does so already. A @lasting
 * overlay stays when setup ends. Returns false if the kernel can load the overlay only at boot.
 */
bool faceplate_run(struct setup *s, struct dt_node *overlay, bool lasting)
{
	if (running_matches_overlay(s->bus, overlay) && !(lasting && trial.faceplate)) {
		restore_chips(s);
		return true;
	}
	if (!runtime_available())
		return false;

	if (!load_overlay(s, overlay, lasting ? RUNTIME_FINAL : RUNTIME_TRIAL)) {
		setup_go_back(s);
		die("the drivers do not start with the finished overlay; follow the advice above");
	}
	trial.has_map = true;

	return true;
}

/* Return a flattened overlay that has the plan's chips on the plan's pins, with no segment map. */
static struct dt_node *overlay_without_map(const struct plan *plan)
{
	struct strings parameters __cleanup(strings_free) = plan_parameters(plan);
	struct dt_node *node, *overlay = shipped_load("ccb");
	const struct chip_type *type;
	char *text;
	int i;

	strings_take(&parameters,
		     format("chip=%s", plan->num_chips ? plan->chips->type->name : "none"));
	overlay_settle(overlay, &parameters);

	for (i = 1; i < plan->num_chips; i++) {
		type = plan->chips[i].type;
		text = format("display@0,%x", type->address);
		node = dt_add(overlay_bus(overlay), text);
		dt_set(node, "compatible", type->compatible, strlen(type->compatible) + 1);
		dt_set_cell(node, "reg", sizeof(uint32_t), type->address);
		free(text);
	}

	/*
	 * Give each chip a frame layout that is safe while its wiring is unknown. The layout has to
	 * be in the node, because the driver sends frames as soon as it binds. With the option
	 * keys=N, the user has said which pins scan keys, and the chip's own layout is safe.
	 */
	dt_for_each_child(node, overlay_bus(overlay)) {
		type = chip_type_find(dt_string(node, "compatible"));
		text = type && !dt_get(node, "onnn,keys") ? frames_idle(type) : NULL;
		if (text)
			dt_set(node, "onnn,frames", text, strlen(text) + 1);
		free(text);
	}

	return overlay;
}

/* Offer to name @overlay in config.txt, for a kernel that cannot load it at run time. */
static enum step load_at_next_boot(struct setup *s, struct dt_node *overlay)
{
	char *blob __autofree = NULL;
	static const char help[] =
		"The test overlay replaces the faceplate's dtoverlay line, if config.txt has one.\n"
		"If the chip or the pins that you gave are wrong, type undo.";
	static const struct strings none;
	struct install_request request = { .name = FIRST_LIGHT, .parameters = &none };
	struct system system __cleanup(system_free) = { };
	enum step step;
	int yes;

	puts("\nThis kernel loads overlays only at boot, so the next test needs a reboot.");
	yes = setup_yes(s, "Add a test overlay to config.txt?", true, help, &step);
	if (yes <= 0)
		return yes ? step : STEP_QUIT;

	blob = blob_write(overlay, &request.size);
	request.blob = blob;
	system_open(&system, NULL, NULL);
	if (!overlay_install(&system, &request))
		puts("config.txt already names the test overlay. If you have rebooted since then,\n"
		     "run 'ccbctl doctor' to find out why the overlay is not running.");
	puts("Reboot, and run the same command again to continue.");

	s->rebooting = true;

	return STEP_QUIT;
}

/* Run the plan's chips on the plan's pins, with an overlay that says nothing about the display. */
enum step faceplate_run_without_map(struct setup *s)
{
	struct dt_node *overlay __autofree_tree = overlay_without_map(&s->plan);
	enum step step = STEP_ASKED;

	load_drivers(false);
	if (!runtime_available()) {
		step = load_at_next_boot(s, overlay);
	} else if (!load_overlay(s, overlay, RUNTIME_TRIAL)) {
		puts("\nFollow that advice, or connect the faceplate to other pins.");
		faceplate_release(s);
		while (s->plan.wired)
			setup_forget(s);
	}
	trial.has_map = false;

	return step;
}

/* Make sure that the plan's chips run on the plan's pins, so that the next steps can light them. */
enum step faceplate_bring_up(struct setup *s)
{
	/* After an undo, the open mappings or the trial overlay may belong to an old answer. */
	if ((s->maps && (!s->plan.lit || s->keys_only != !!s->plan.panel)) ||
	    (trial.faceplate && (strcmp(trial.options, s->plan.options) ||
				 (trial.has_map && !s->plan.panel))))
		faceplate_release(s);
	if (s->plan.searching)
		load_drivers(true);

	return find_bus(s, "") ? STEP_PASSED : faceplate_run_without_map(s);
}
