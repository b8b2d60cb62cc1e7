// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/dt.h"
#include "../base/error.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/node.h"
#include "../base/text.h"
#include "../boot/blob.h"
#include "../boot/dtc.h"
#include "../boot/install.h"
#include "../boot/overlay.h"
#include "../boot/system.h"
#include "../device/chip.h"
#include "../device/entry.h"
#include "../dialogue/answer.h"
#include "../dts/source.h"
#include "../panel/panel.h"
#include "answers.h"
#include "faceplate.h"
#include "finish.h"
#include "known.h"
#include "plan.h"
#include "services.h"
#include "settings.h"
#include "state.h"

struct result {
	char *name, *blob;
	size_t size;
	struct strings parameters;
};

/* The node's own, with semicolons between them, to free(); or NULL. */
static char *own_frames(const char *chip)
{
	char *node = chip_node(chip), buf[FILE_SIZE];
	int i, len = file_read(node, "onnn,frames", buf, sizeof(buf));

	free(node);
	for (i = 0; i < len - 1; i++)
		buf[i] = buf[i] ?: ';';

	return len > 0 ? format("%s", buf) : NULL;
}

/* An icon without a name is called after its D number, which the next chip has too. */
static void tell_icons_apart(struct panel *panel, int chip)
{
	char *label;
	int i;

	for (i = 0; chip && i < panel->num_icons; i++) {
		label = panel->icons[i].label;
		if (!fnmatch("icon+([0-9])", label, FNM_EXTMATCH) &&
		    strlen(label) < LABEL_SIZE - 1)
			sprintf(label + strlen(label), "%c", 'a' + chip);
	}
}

static void use_maps(const struct setup *s, struct result *result)
{
	struct mapped_chip chips[MAX_CHIPS];
	const struct plan_chip *known;
	char *frames[MAX_CHIPS], *name = overlay_name(s->output);
	int i, faceplate = plan_faceplate(&s->plan);

	for (i = 0, known = s->plan.chips; i < s->chips.count; i++, known++) {
		tell_icons_apart(&s->maps[i].map.panel, i);
		frames[i] = chip_has_idle_layout(s->chips.list[i]) ? NULL :
			    own_frames(s->chips.list[i]);
		chips[i] = (struct mapped_chip) {
			.chip = s->chips.list[i],
			.map = &s->maps[i].map,
			.frames = s->maps[i].journal.frames ?: frames[i],
			.half_bias = known->half_bias,
			.keys = known->keys,
			.ports = ports_needed(known),
		};
		memcpy(chips[i].lamps, known->lamps, sizeof(known->lamps));
	}
	overlay_save(s->output, chips, s->chips.count);
	printf("Wrote %s.\n", s->output);
	while (i--)
		free(frames[i]);

	result->name = faceplate > 1 ? format("%s-%d", name, faceplate) : format("%s", name);
	result->blob = dtc_compile(s->output, &result->size);
	if (!result->blob)
		die("%s does not compile; correct it, and run 'ccbctl install' on it", s->output);
	free(name);
}

static void use_known(const struct plan *plan, struct result *result)
{
	char *path = known_path(plan->panel ?: "ccb");

	result->name = format("%s", plan->panel ?: "ccb");
	result->blob = path ? file_load(path, &result->size) : NULL;
	if (!result->blob)
		die("the overlay %s has gone; undo goes back to it", result->name);
	free(path);

	result->parameters = plan_parameters(plan);
	if (plan->panel)
		return;
	strings_take(&result->parameters, format("chip=%s", plan->chips->type->name));
	strings_take(&result->parameters, format("digits=%d", plan->digits));
	if (plan->left_to_right)
		strings_add(&result->parameters, "left_to_right");
}

/* Returns whether that has changed anything. */
static bool install_result(const struct result *result)
{
	struct install_request offer = {
		result->name, result->blob, result->size, &result->parameters
	};
	struct system system;
	char *error = system_read(&system, NULL, NULL), *path;
	bool changed, none = error && !system.boot;
	int i;

	system_free(&system);
	free(error);
	if (none) {
		puts("This has no Pi's boot partition, so the overlay lasts until the next boot.");
		return true;
	}

	system_open(&system, NULL, NULL);
	changed = overlay_install(&system, &offer);
	for (i = 0; i < system.folders.count; i++) {
		path = system_overlay_file(system.folders.list[i], FIRST_LIGHT);
		unlink(path);
		free(path);
	}
	system_free(&system);

	return changed;
}

/* Its file in /dev, to free(); or NULL. */
static char *first_line(const struct setup *s)
{
	struct line_entry line = { };
	struct entry entry;
	int i;

	for (i = 0; i < s->chips.count && !line.device; i++) {
		entry = entry_read(s->chips.list[i]);
		if (entry.lines.gl_pathc)
			entry_line(&entry, 0, &line);
		entry_free(&entry);
	}

	return line.device;
}

/* An overlay for first light has no lines, but on a tube. */
static bool shows_text(const struct setup *s)
{
	char *line = first_line(s);

	free(line);

	return line && !strstr(s->bus, RUNTIME_TRIAL);
}

static bool has_lines(const struct dt_node *bus)
{
	const struct dt_node *chip;

	dt_for_each_child(chip, bus) {
		if (dt_find(chip, "lines"))
			return true;
	}

	return false;
}

/* Sets @has_text. */
static enum at_work install_and_run(struct setup *s, bool *has_text)
{
	struct result result = { };
	enum at_work state = AT_WORK;
	struct dt_node *overlay;
	bool changed;

	if (s->plan.panel || s->plan.digits)
		use_known(&s->plan, &result);
	else
		use_maps(s, &result);
	changed = install_result(&result);

	overlay = blob_read(result.blob, result.size);
	if (!overlay_bus(overlay))
		die("the overlay %s is damaged", result.name);
	overlay_settle(overlay, &result.parameters);
	*has_text = s->plan.digits || has_lines(overlay_bus(overlay));

	if (changed || !shows_text(s))
		state = faceplate_put_to_work(s, overlay);
	dt_free(overlay);
	strings_free(&result.parameters);
	free(result.name);
	free(result.blob);

	return state;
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
		puts("Answer y to have the time shown, now and after each boot, or n. If the\n"
		     "panel is not right, undo goes back to it.");
	}
	*status = !clock_start(runs);

	return STEP_PASSED;
}

/* Returns STEP_ASKED if the user goes back to the questions. */
enum step setup_finish(struct setup *s, int *status)
{
	enum at_work state = AT_WORK;
	enum step step = STEP_PASSED;
	bool has_text = true;
	char *line;

	putchar('\n');
	if (!s->plan.panel || strcmp(s->plan.panel, RUNNING_PANEL))
		state = install_and_run(s, &has_text);
	if (state == NOT_STARTING)
		die("the overlay is installed, but its drivers do not start; see 'ccbctl doctor'");
	if (!s->plan.installed) {
		plan_add(&s->plan, "installed");
		setup_save(s);
	}
	line = state == AT_WORK ? first_line(s) : NULL;
	faceplate_release(s);

	if (state == AFTER_REBOOT)
		puts("It will be at work after a reboot.");
	if (!has_text)
		puts("It has no line of text yet. The same command goes on with what is left.");
	else if (line)
		printf("It is at work. To show text, try: echo 87.9 > %s\n\n", line);
	else
		puts("Then 'ccbctl list' names its line, as for: echo 87.9 > /dev/ccbdisp0\n");

	/* The clock's service takes the first faceplate. */
	if (has_text && plan_faceplate(&s->plan) > 1)
		printf("For a clock on it: LINE=%s /usr/share/ccb/examples/ccb-clock\n",
		       line ?: "/dev/ccbdispN");
	else if (has_text)
		step = offer_clock(s, state == AT_WORK, status);
	free(line);

	return step;
}
