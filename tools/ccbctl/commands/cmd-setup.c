// SPDX-License-Identifier: GPL-2.0
/* ccbctl setup: leads the user from a wired faceplate to a running clock. */

#include "../base/interrupt.h"
#include "../dialogue/timed.h"
#include "../setup/faceplate.h"
#include "../setup/steps.h"
#include "commands.h"

static struct setup setup;

/* Ask the next question about the segments, lamps and keys, unless a ready-made overlay fits. */
static enum step map_display(struct setup *s)
{
	if (s->plan.panel || s->plan.digits)
		return STEP_PASSED;

	return maps_open(s) ?: ask_settings(s) ?: ask_main_line(s) ?: ask_rest(s) ?:
	       ask_lamps(s) ?: ask_keys(s) ?: ask_corrections(s);
}

/* Ask the first question that has no answer yet. Returns STEP_PASSED if there is none. */
static enum step ask_next(struct setup *s)
{
	return ask_chips(s) ?: ask_pins(s) ?: ask_after_dark(s) ?: faceplate_bring_up(s) ?:
	       ask_light(s) ?: ask_which_chip(s) ?: ask_matrix_size(s) ?: ask_known(s) ?:
	       ask_panel_keys(s) ?: map_display(s);
}

static void clean_up(void)
{
	/*
	 * Clear the test pattern first. Clearing needs the chip's device, which disappears when
	 * faceplate_release() removes setup's temporary overlay.
	 */
	timed_pattern_end();
	faceplate_release(&setup);
	services_resume();
}

int setup_command(const char *chip, const char *output)
{
	struct setup *s = &setup;
	enum step step;
	int status = 0;

	s->named_chip = chip;
	s->output = output ?: "/var/lib/ccb/ccb-panel.dts";
	setup_start(s);
	puts("At any question you can type " ANSWER_COMMANDS ". Each answer is saved.\n");

	interrupts_hold();
	atexit(clean_up);
	step = ask_resume(s);
	if (step != STEP_QUIT)
		services_pause();
	while (step == STEP_ASKED)
		step = ask_next(s) ?: setup_finish(s, &status);
	if (step == STEP_QUIT && !s->rebooting)
		puts("Stopped. Run the same command again to continue from here.");
	clean_up();
	interrupts_release();

	return status;
}
