// SPDX-License-Identifier: GPL-2.0
/*
 * Builds the finished overlay, tests it, and installs it. In the test, called the last check, setup
 * shows some texts on the display, and the user types them. Setup reports success only if the user
 * has typed them correctly, and if config.txt will load the tested overlay at the next boot. The
 * head of answers.h defines setup's terms.
 */

#include <libgen.h>

#include "../boot/blob.h"
#include "../boot/install.h"
#include "../boot/parameters.h"
#include "../boot/shipped.h"
#include "../device/chip.h"
#include "../device/display-data.h"
#include "../doctor/doctor.h"
#include "../dts/source.h"
#include "faceplate.h"
#include "steps.h"

/* The outcome of the last check, in which the user types the texts that the display shows. */
enum check { CHECK_PASSED, CHECK_SKIPPED, CHECK_HAS_NO_LINE };

/* The finished overlay, which setup builds or chooses according to the user's answers. */
struct result {
	/* The overlay's name in config.txt. */
	char *name;
	/* The compiled overlay, and its size in bytes. */
	char *blob;
	size_t size;
	/* The parameters of its dtoverlay line. */
	struct strings parameters;
	/*
	 * Whether setup has created this overlay, either from scratch or by adding key names to a
	 * ready-made overlay. If false, this is a ready-made overlay that is used unchanged.
	 */
	bool generated;
};

static void result_free(struct result *result)
{
	strings_free(&result->parameters);
	free(result->name);
	free(result->blob);
}

static struct install_request request_for(const struct result *result)
{
	return (struct install_request) {
		result->name, result->blob, result->size, &result->parameters
	};
}

/*
 * Mark @result as an overlay that setup has created, and give it the name of the output file. For
 * any faceplate but the first, the faceplate's number is appended, as in "ccb-panel-2".
 */
static void name_generated(const struct setup *s, struct result *result)
{
	char *name __autofree = overlay_name(s->output);
	int faceplate = plan_faceplate(&s->plan);

	free(result->name);
	result->name = faceplate > 1 ? format("%s-%d", name, faceplate) : format("%s", name);
	result->generated = true;
}

/* Return the frame layout in the chip's node, with semicolons between the frames, or NULL. */
static char *frames_in_node(const char *chip)
{
	char *node __autofree = chip_node(chip), buf[FILE_SIZE];
	int i, len = file_read(node, "onnn,frames", buf, sizeof(buf));

	for (i = 0; i < len - 1; i++)
		buf[i] = buf[i] ?: ';';

	return len > 0 ? format("%s", buf) : NULL;
}

/*
 * Make the default icon labels in @panel differ from those of the other chips. An icon that the
 * user has not named is labelled with its segment number, so two chips can both have an "icon12".
 * Each icon becomes an LED, and LED names have to be unique. The label therefore becomes "icon12b"
 * on the second chip, "icon12c" on the third, and so on.
 */
static void make_icon_labels_unique(struct panel *panel, int chip)
{
	char *label;
	int i;

	for (i = 0; chip && i < panel->num_icons; i++) {
		label = panel->icons[i].label;
		if (!fnmatch("icon+([0-9])", label, FNM_EXTMATCH) && strlen(label) < LABEL_SIZE - 1)
			sprintf(label + strlen(label), "%c", 'a' + chip);
	}
}

/*
 * Write the finished overlay's .dts file from the user's answers about each chip, and compile it.
 */
static struct result mapped_result(const struct setup *s)
{
	const struct plan_chip *planned = s->plan.chips;
	struct mapped_chip chips[MAX_CHIPS] = { };
	struct result result = { };
	char *frames[MAX_CHIPS];
	int i;

	for (i = 0; i < s->chips.count; i++, planned++) {
		make_icon_labels_unique(&s->maps[i].map.panel, i);
		frames[i] = chip_has_idle_layout(s->chips.list[i]) ? NULL :
			    frames_in_node(s->chips.list[i]);
		chips[i] = (struct mapped_chip) {
			.chip = s->chips.list[i],
			.map = &s->maps[i].map,
			.frames = s->maps[i].map.frames ?: frames[i],
			.half_bias = planned->half_bias,
			.keys = planned->keys,
			.ports = ports_needed(planned),
		};
		memcpy(chips[i].lamps, planned->lamps, sizeof(planned->lamps));
	}
	overlay_save(s->output, chips, s->chips.count);
	printf("Wrote %s.\n", s->output);
	while (i--)
		free(frames[i]);

	name_generated(s, &result);
	result.blob = dtc_compile(s->output, &result.size);
	if (!result.blob)
		die("%s does not compile; correct it, and run 'ccbctl install' on it", s->output);

	return result;
}

/* Write the saved key names of @chip into its @node. Returns false if there are none to write. */
static bool add_key_names(const struct setup *s, int chip, struct dt_node *node)
{
	char *path __autofree = maps_file(s, chip, true);
	struct journal journal __cleanup(journal_free) = { };
	static struct map map;

	journal_init(&journal, &map_journal, &map);
	journal_load(&journal, path);

	return node && keymap_update(node, &map);
}

/*
 * Return the known (ready-made) overlay that the user has chosen, or for a dot-matrix VFD, the
 * generic overlay "ccb". If the user has named any keys, the result is a copy of the known overlay
 * with those key names added. The copy is named after setup's output file.
 */
static struct result known_result(const struct setup *s)
{
	const struct plan *plan = &s->plan;
	struct result result = { .name = format("%s", plan->panel ?: "ccb") };

	char *path __autofree = known_path(s, result.name);
	struct dt_node *overlay __autofree_tree = NULL;
	bool renamed = false;
	int i;

	result.blob = file_load(path, &result.size);
	overlay = result.blob ? blob_read(result.blob, result.size) : NULL;
	if (!overlay_bus(overlay))
		die("the overlay %s is missing or damaged; reinstall ccb-linux", path);
	result.parameters = known_parameters(plan, overlay);
	if (plan->digits) {
		strings_take(&result.parameters, format("chip=%s", plan->chips->type->name));
		strings_take(&result.parameters, format("digits=%d", plan->digits));
	}
	if (plan->left_to_right)
		strings_add(&result.parameters, "left_to_right");

	for (i = 0; plan->panel && i < plan->num_chips; i++)
		renamed |= add_key_names(s, i, known_chip_node(overlay, plan->chips[i].type));
	if (renamed) {
		free(result.blob);
		result.blob = blob_write(overlay, &result.size);
		name_generated(s, &result);
	}

	return result;
}

/* Add @parameter to @result, in place of any parameter with the same name. */
static void set_parameter(struct setup *s, struct result *result, const char *parameter)
{
	struct strings old __cleanup(strings_free) = result->parameters;
	int i;

	result->parameters = (struct strings) { };
	for (i = 0; i < old.count; i++) {
		if (!parameter_is(old.list[i], parameter))
			strings_add(&result->parameters, old.list[i]);
	}
	strings_add(&result->parameters, parameter);
	/* Setup recognises the faceplate's bus by the plan's options, so they have to agree. */
	s->plan.options = format("%s %s", s->plan.options, parameter);
}

/*
 * Deal with the parameters that @line has and @result lacks. The manual tells users to add "speed"
 * and "half_bias" by hand, so those are kept. Any other parameter could contradict the saved
 * answers, so it is left out with a message. Returns whether any has been left out.
 */
static bool review_line(struct setup *s, struct result *result, const struct config_line *line)
{
	struct dt_node *overlay __autofree_tree = blob_read(result->blob, result->size);
	bool left_out = false, has_bias = chip_half_bias(s->chips.list[0]) >= 0;
	int i;

	for (i = 0; i < line->parameters.count; i++) {
		const char *parameter = line->parameters.list[i];

		char *error __autofree = NULL;
		char *valid __autofree = parameter_normalise(overlay, parameter, &error);

		if (strings_have(&result->parameters, parameter) || parameter_is_bus_pin(parameter))
			continue;
		/* A setting of the Pi itself, such as dtparam=spi=on, stays in config.txt. */
		if (!overlay_takes(overlay, parameter) &&
		    !strings_have(&line->rows->parameters, parameter))
			continue;

		if (s->was_installed && valid &&
		    (parameter_is(valid, "speed") ||
		     (has_bias && parameter_is(valid, "half_bias")))) {
			set_parameter(s, result, valid);
		} else {
			print_wrapped("Setup will remove '%s' from config.txt. %s", parameter,
				      error ?: "Add it again afterwards if you need it.");
			left_out = true;
		}
	}

	return left_out;
}

/*
 * Call review_line() for each dtoverlay line that setup has written for this overlay before, and
 * that the user may have edited since. Returns whether any parameter has been left out.
 */
static bool review_old_lines(struct setup *s, struct result *result)
{
	struct install_request request = request_for(result);
	const struct config *config = &s->system->config;
	struct line_plan *plans __autofree = plan_lines(s->system, config, &request);
	const struct config_line *line;
	bool left_out = false;

	config_for_each_line(line, config) {
		/* Naming the keys changes the overlay's name from that of the known overlay. */
		if (plans[line - config->lines].action == LINE_REPLACED &&
		    filter_holds(line->filter, s->system->model) &&
		    (!strcmp(line->name, result->name) || !strcmp(line->name, s->plan.panel ?: "")))
			left_out |= review_line(s, result, line);
	}

	return left_out;
}

/*
 * Apply the parameters of @result, and switch the faceplate to that overlay. If @lasting is set,
 * the overlay stays loaded after setup exits. Returns false if the switch needs a reboot.
 */
static bool run_result(struct setup *s, const struct result *result, bool lasting)
{
	struct dt_node *overlay __autofree_tree = blob_read(result->blob, result->size);

	overlay_settle(overlay, &result->parameters);

	return faceplate_run(s, overlay, lasting);
}

static bool uses_running_overlay(const struct plan *plan)
{
	return plan->panel && !strcmp(plan->panel, RUNNING_PANEL);
}

/*
 * If the user has chosen a known overlay, offer to name the faceplate's keys. If that overlay comes
 * with a keymap, the first run of setup makes no offer, but a run after the installation does.
 *
 * The overlay is loaded before the questions, because it tells the driver which pins scan keys.
 */
enum step ask_panel_keys(struct setup *s)
{
	const struct plan *plan = &s->plan;
	struct dt_node *overlay __autofree_tree = NULL, *node;
	struct result result __cleanup(result_free) = { };
	bool wanted = false;
	int i;

	if (!plan->panel || uses_running_overlay(plan) || plan->pins[PIN_DO] < 0)
		return STEP_PASSED;
	if (s->maps)
		return ask_keys(s);

	result = known_result(s);
	overlay = blob_read(result.blob, result.size);
	for (i = 0; i < plan->num_chips; i++) {
		node = known_chip_node(overlay, plan->chips[i].type);
		wanted |= plan->chips[i].type->read_address &&
			  (plan->installed || result.generated || !dt_get(node, "linux,keymap"));
	}
	if (!wanted || !run_result(s, &result, false))
		return STEP_PASSED;

	return maps_open(s) ?: ask_keys(s);
}

/*
 * Copy @result to the boot partition and add it to config.txt. Delete any trial overlay that an
 * earlier run has put on that partition.
 */
static void install_result(const struct result *result)
{
	struct install_request request = request_for(result);
	struct system system __cleanup(system_free) = { };
	int i;

	system_open(&system, NULL, NULL);
	overlay_install(&system, &request);
	for (i = 0; i < system.folders.count; i++) {
		char *path __autofree = system_overlay_file(system.folders.list[i], FIRST_LIGHT);

		unlink(path);
	}
}

/*
 * Find the row of characters that the clock will use. Returns its path in /dev, which the caller
 * frees, and sets @line to its description and @chip to the sysfs directory of its chip. Returns
 * NULL if the running faceplate has no row of characters.
 */
static char *find_main_line(const struct setup *s, struct line *line, const char **chip)
{
	struct line_summary found = { };
	static struct panel panel;
	const struct line *best;
	int i;

	for (i = 0; i < s->chips.count; i++) {
		struct chip_summary entry __cleanup(summary_free) = summary_read(s->chips.list[i]);
		struct dt_node *node __autofree_tree = chip_tree(entry.chip);

		panel_read(&panel, node);
		best = text_line(&panel);
		if (best && (size_t)(best - panel.lines) < entry.lines.gl_pathc &&
		    (!found.device || !strcmp(best->label, "main"))) {
			free(found.device);
			summary_line(&entry, best - panel.lines, &found);
			*line = *best;
			*chip = s->chips.list[i];
		}
	}

	return found.device;
}

/*
 * Show @text by writing it to @device, as any program would, and ask the user to type what the
 * display shows. If the two differ, return to the questions about the display.
 */
static enum step read_back_text(struct setup *s, const char *chip, const char *device,
				const char *text, enum check *check)
{
	static const char help[] =
		"Type the digits and letters that you see. If they differ from what setup has\n"
		"sent, or if you type undo, setup returns to the questions about the display.\n"
		"If the display itself has a dead segment, type skip to install the overlay\n"
		"without this check.\n";
	char *answer, *message __autofree = format("%s\n", text), *hidden = hiding_file(device);
	int error = hidden ? 0 : file_write("/dev", base_name(device), message);
	enum said said;

	if (hidden)
		die("%s", hidden);
	if (error)
		die("cannot write to %s: %s; run 'ccbctl doctor'", device, strerror(error));
	chip_wake(chip);

	for (;;) {
		puts(readback_question);
		said = answer_read(&answer);
		if (said != SAID_HELP && (said != SAID_ANSWER || *answer))
			break;
		puts(help);
	}
	if (said == SAID_QUIT)
		return STEP_QUIT;
	if (answer_is(answer, "skip"))
		*check = CHECK_SKIPPED;
	if (*check == CHECK_SKIPPED || readback_matches(text, answer))
		return STEP_PASSED;

	if (said == SAID_ANSWER)
		printf("The display should read \"%s\". Note which characters differ. Setup now\n"
		       "goes back so that you can correct your answers; keep them if you only\n"
		       "mistyped. If a character stayed blank, answer y if setup offers to\n"
		       "identify (\"map\") more of the display.\n",
		       text);

	return setup_go_back(s);
}

/* Show test texts on the main line, and have the user type each. Sets @check to the outcome. */
static enum step read_back(struct setup *s, enum check *check)
{
	enum step step = STEP_PASSED;
	struct strings texts __cleanup(strings_free) = { };
	static struct line line;
	const char *chip = NULL;

	char *device __autofree = find_main_line(s, &line, &chip);
	int i;

	*check = device ? CHECK_PASSED : CHECK_HAS_NO_LINE;
	if (!device)
		return confirm("The new overlay has no text line (a row of characters), so the\n"
			       "display could not show a clock or any other text. It would replace\n"
			       "any overlay that this faceplate has now. Install it anyway?",
			       STEP_QUIT);

	texts = readback_texts(&line, READBACK_TEXTS);
	printf("As a last check, setup shows %d texts on the display.\n", texts.count);
	for (i = 0; i < texts.count && step == STEP_PASSED && *check == CHECK_PASSED; i++)
		step = read_back_text(s, chip, device, texts.list[i], check);

	return step;
}

static enum step offer_clock(struct setup *s, bool runs, int *status)
{
	enum said said;
	char *answer;

	for (;;) {
		puts("Start the clock? [y]");
		said = answer_read(&answer);
		if (said == SAID_UNDO)
			return setup_go_back(s);
		if (said == SAID_QUIT || !answer_yes(answer))
			return STEP_PASSED;
		if (!*answer || answer_yes(answer) > 0)
			break;
		puts("Answer y to show the time now and after each boot, or n to leave the\n"
		     "display to your own programs. Type undo to correct the display's setup.");
	}
	*status = !clock_start(runs);

	return STEP_PASSED;
}

/*
 * Tell the user how to write to the display, and offer to start the clock. @runs is false if the
 * new overlay will be loaded only at the next boot.
 */
static enum step hand_over(struct setup *s, bool runs, int *status)
{
	static struct line line;
	const char *chip;

	char *device __autofree = runs ? find_main_line(s, &line, &chip) : NULL;
	char *overlays __autofree = format("%s", shipped_folder());

	faceplate_release(s);
	if (device)
		printf("To show a text of your own, try: echo 87.9 > %s\n\n", device);
	if (plan_faceplate(&s->plan) == 1)
		return offer_clock(s, runs, status);

	/* ccbd, the clock service, uses only the first faceplate. Suggest ccb-clock instead. */
	printf("For a clock on this faceplate, run: LINE=%s %s/examples/ccb-clock\n"
	       "The number in that name may change at a reboot; 'ccbctl list' shows it.\n",
	       device ?: "/dev/ccbdispN", dirname(overlays));

	return STEP_PASSED;
}

/*
 * Exit with an error unless config.txt will give the faceplate, at the next boot, the same
 * device-tree nodes that it has now.
 */
static void check_next_boot(const struct setup *s)
{
	const struct config_line *line;

	/*
	 * Warn if a faceplate's dtoverlay line is under a conditional filter that setup cannot
	 * evaluate, such as [gpio4=1]. s->system has config.txt as it was before the installation,
	 * but installing does not change which filter a dtoverlay line is under.
	 */
	config_for_each_line(line, &s->system->config) {
		if (config_is_ours(line->name) && line->filter.other &&
		    !filter_is_off(line->filter))
			printf("Warning: config.txt loads the overlay under the condition %s.\n"
			       "If that is false at boot, the display stays dark. To avoid that,\n"
			       "move the dtoverlay line below an [all] line.\n",
			       line->filter.other);
	}

	if (config_matches_bus(s->bus))
		return;
	if (uses_running_overlay(&s->plan))
		die("config.txt does not load the overlay that this faceplate runs with, so the\n"
		    "display would stop at the next reboot. Run 'sudo ccbctl install FILE.dts' with\n"
		    "that overlay's source, and then run setup again");
	die("the display may not work after a reboot, because config.txt does not match the\n"
	    "tested overlay. Run 'ccbctl doctor' to see the difference, correct config.txt,\n"
	    "and run setup again");
}

/*
 * Build, test and install the overlay, offer the clock, and print the final message. Returns
 * STEP_ASKED if the user goes back to the questions. Sets @status to 1 if the clock does not start.
 */
enum step setup_finish(struct setup *s, int *status)
{
	bool runs = true, left_out = false;
	enum check check = CHECK_SKIPPED;
	struct result result __cleanup(result_free) = { };
	enum step step;

	putchar('\n');
	if (!uses_running_overlay(&s->plan)) {
		result = s->plan.panel || s->plan.digits ? known_result(s) : mapped_result(s);
		left_out = s->system && review_old_lines(s, &result);
		runs = run_result(s, &result, false);
	}
	if (!runs && !s->system)
		die("cannot load the overlay: this kernel loads overlays only at boot, and there\n"
		    "is no config.txt. Make your boot loader load the overlay %s, and reboot",
		    result.name);

	/*
	 * Have the user check the display before the overlay is installed, so that a wrong overlay
	 * never replaces a working one.
	 */
	step = runs ? read_back(s, &check) : STEP_PASSED;
	if (step != STEP_PASSED)
		return step;

	if (result.blob && s->system &&
	    (!runs || left_out || result.generated || !config_matches_bus(s->bus)))
		install_result(&result);
	if (result.blob && runs)
		run_result(s, &result, true);
	if (runs && s->system)
		check_next_boot(s);
	if (!s->plan.installed) {
		journal_add(&s->journal, "installed");
		setup_save(s);
	}
	step = check == CHECK_HAS_NO_LINE ? STEP_PASSED : hand_over(s, runs, status);
	if (step != STEP_PASSED || *status)
		return step;

	if (!runs)
		puts("Stopped, because this kernel loads the overlay only at boot. Reboot, and\n"
		     "run the same command again, so that setup can check the display.");
	else if (check == CHECK_HAS_NO_LINE)
		puts("Stopped. The new overlay is in use, but it cannot show text, because no\n"
		     "row of characters has been identified. If the display has such a row,\n"
		     "run the same command again, and identify the row's segments.");
	else if (check == CHECK_SKIPPED)
		puts("Stopped without the last check. The overlay is in use, but may be wrong.\n"
		     "If characters look wrong, run the same command again to correct them.");
	else if (!s->system)
		puts("Stopped. The display works now, but setup has installed nothing for the\n"
		     "next boot, because it has found no Raspberry Pi boot partition. Mount\n"
		     "that partition at /boot/firmware, and run the same command again.");
	else
		puts("Setup has finished. The display works now, and will after each boot.");

	return STEP_PASSED;
}
