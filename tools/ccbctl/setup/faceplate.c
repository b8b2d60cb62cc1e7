// SPDX-License-Identifier: GPL-2.0
/*
 * Switches the faceplate to the overlay that a step of setup needs, without a reboot.
 *
 * For its tests, setup loads a temporary "trial" overlay. The overlay from config.txt cannot be
 * removed, so setup frees its GPIOs by unbinding its CCB bus. At the end, setup removes the trial
 * overlay. It then either loads the finished overlay, or binds the old bus again.
 *
 * Setup appends a suffix to the name of each bus that it adds: RUNTIME_TRIAL ("-try") for the trial
 * overlay, or RUNTIME_FINAL ("-now") for a finished overlay that stays loaded.
 *
 * An overlay is "flattened" once overlay_settle() has applied its parameters. The head of answers.h
 * defines the other terms.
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

/* The buses whose driver setup has unbound, to free their GPIOs for a trial overlay. */
static struct strings displaced;

/* The trial overlay that is loaded now. */
static struct {
	/* The number of its faceplate, or 0 if there is no trial overlay. */
	int faceplate;
	/* The plan's overlay parameters, such as "blank=24", when the overlay was loaded. */
	char *options;
	/*
	 * Whether the trial overlay is a finished one, which describes the display's segments. Such
	 * an overlay may turn segment pins into general-purpose outputs, so it has to be removed
	 * before setup shows any more test patterns.
	 */
	bool has_map;
} trial;

/*
 * Look for a running bus that has the plan's chips and pins, and whose name contains @suffix. If
 * there is one, store its sysfs directory in s->bus and those of its chips in s->chips.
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

/* Remove the test patterns and test settings from the chips, and free s->maps. */
static void restore_chips(struct setup *s)
{
	int i;

	for (i = 0; s->maps && i < s->chips.count; i++) {
		mapping_close(&s->maps[i]);
		/*
		 * Rebind the chip's driver, to discard the settings that setup has been testing. Do
		 * not rebind the VFD chips that 'ccbctl detect' supports, because they would lose
		 * the frame layout that has been detected for them.
		 */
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

/* Restore the chips, and remove the trial overlay if one is loaded. */
static void end_trial(struct setup *s)
{
	restore_chips(s);
	strings_free(&s->chips);
	if (trial.faceplate)
		runtime_remove(trial.faceplate, RUNTIME_TRIAL);
	trial.faceplate = 0;
	tree_forget();
}

/* Free the faceplate's GPIOs by unbinding its bus. faceplate_release() binds the bus again. */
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
 * Clean up after an earlier run of setup that was killed: remove that run's trial overlay, and bind
 * the buses that it left unbound.
 *
 * A faceplate can have two buses on the same GPIOs: an old bus that was created at boot, and a
 * newer bus, with RUNTIME_FINAL in its name, that setup has loaded since. Only one of them can have
 * the GPIOs, so the newer bus is bound first.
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

/*
 * Load the drivers' modules, and ccb-dev too if @with_raw_access is set. udev would load the
 * drivers as well, but setup could then not tell the user that a module is missing.
 */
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
 * Replace the faceplate's current overlay with the flattened @overlay, and wait for the drivers to
 * bind. @suffix is RUNTIME_TRIAL or RUNTIME_FINAL. If the drivers do not bind, print what 'ccbctl
 * doctor' would say about the bus, and return false.
 */
static bool load_overlay(struct setup *s, struct dt_node *overlay, const char *suffix)
{
	int i, waited, faceplate = plan_faceplate(&s->plan);
	struct strings buses __cleanup(strings_free) = { };

	faceplate_free_pins(s);
	runtime_remove(faceplate, suffix);
	if (!runtime_apply(overlay, suffix))
		die("the kernel has refused to load setup's overlay; run 'dmesg' to see why");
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
 * Switch the faceplate to the finished, flattened @overlay, unless that overlay is running already.
 * If @lasting is set, the overlay stays loaded after setup exits; otherwise it is loaded as the
 * trial overlay. Returns false if the kernel can load overlays only at boot.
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
	 * Give each chip the safe frame layout from frames_idle(). The driver's built-in layout
	 * could damage the LCD, for example by scanning keys on pins that are wired to segments.
	 * The safe layout has to be in the chip's node, because the driver sends frames as soon as
	 * it binds.
	 *
	 * If the user has given keys=N, which says what pins scan keys, keep the built-in layout.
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

/* Offer to add @overlay to config.txt, for a kernel that cannot load overlays at run time. */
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

/*
 * Load a trial overlay that has only the plan's chips and pins, and no segment map. If the drivers
 * do not start with it, drop the answer about the pins, so that the user is asked again.
 */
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

/* Make sure that the drivers run with the plan's chips and pins, so that segments can be lit. */
enum step faceplate_bring_up(struct setup *s)
{
	/*
	 * If the user has undone or changed an answer, s->maps or the trial overlay may still be
	 * based on the old answer. In that case, discard both. Setup creates them again when it
	 * needs them.
	 */
	if ((s->maps && (!s->plan.lit || s->keys_only != !!s->plan.panel)) ||
	    (trial.faceplate && (strcmp(trial.options, s->plan.options) ||
				 (trial.has_map && !s->plan.panel))))
		faceplate_release(s);
	if (s->plan.searching)
		load_drivers(true);

	return find_bus(s, "") ? STEP_PASSED : faceplate_run_without_map(s);
}
