// SPDX-License-Identifier: GPL-2.0
/* ccbctl setup: from a wired faceplate to a running clock. */

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../base/error.h"
#include "../base/interrupt.h"
#include "../base/save.h"
#include "../dialogue/answer.h"
#include "../dialogue/timed.h"
#include "../setup/answers.h"
#include "../setup/connections.h"
#include "../setup/faceplate.h"
#include "../setup/finish.h"
#include "../setup/known.h"
#include "../setup/light.h"
#include "../setup/maps.h"
#include "../setup/plan.h"
#include "../setup/services.h"
#include "../setup/settings.h"
#include "../setup/state.h"
#include "commands.h"

static const char resume_help[] =
	"With y, setup asks what is left, and undo goes back to the panel. For a second faceplate\n"
	"beside it, quit, run 'sudo ccbctl setup -o ccb-two.dts', and add faceplate=2 to its pins.";

static struct setup setup;

/* The steps that only a glass without a known panel needs. */
static enum step map_glass(struct setup *s)
{
	if (s->plan.panel || s->plan.digits)
		return STEP_PASSED;

	return maps_open(s) ?: ask_settings(s) ?: ask_main_line(s) ?: ask_rest(s) ?:
	       ask_lamps(s) ?: ask_keys(s) ?: ask_corrections(s);
}

/* Each looks at the answers so far, so undoing one and going on after a stop are the same. */
static enum step next_step(struct setup *s)
{
	return ask_chips(s) ?: ask_pins(s) ?: ask_after_dark(s) ?: faceplate_bring_up(s) ?:
	       ask_light(s) ?: ask_which_chip(s) ?: ask_tube(s) ?: ask_known(s) ?: map_glass(s);
}

static void give_back(void)
{
	/* A pattern can only be cleared while setup's overlay is still there. */
	timed_pattern_end();
	faceplate_release(&setup);
	services_resume();
}

/* The old answers get a number, as an overlay does that is replaced. */
static void put_aside(struct setup *s)
{
	char *path, *backup;
	int i;

	for (i = s->plan.num_chips; i >= 0; i--) {
		path = setup_file(s, i ? s->plan.chips[i - 1].type->name : NULL);
		backup = save_backup(path, ".");
		save_commit();
		if (backup && !unlink(path))
			printf("The earlier answers are now %s.\n", backup);
		free(backup);
		free(path);
	}
	while (plan_undo(&s->plan))
		;
	plan_add(&s->plan, "afresh");
}

/* The answers are about one faceplate. */
static void check_wanted(const struct setup *s)
{
	char *bus = s->wanted && s->plan.wired ? faceplate_running(s) : NULL;

	if (bus && faceplate_of(bus) != plan_faceplate(&s->plan))
		die("the answers beside %s are about another faceplate; give this one its own -o",
		    s->output);
	free(bus);
}

/* One that has come to its end may be for a faceplate that is gone. */
static enum step resume(struct setup *s)
{
	char *answer;
	enum said said;
	int i;

	while (s->plan.installed) {
		fputs("A faceplate has been set up here, with the", stdout);
		for (i = 0; i < s->plan.num_chips; i++)
			printf(" %s%s", i ? "and the " : "", s->plan.chips[i].type->name);
		puts(".\nGo on with that one? With n, setup starts afresh. [y]");
		said = answer_read(&answer);
		if (said == SAID_QUIT)
			return STEP_QUIT;
		if (said == SAID_UNDO)
			return setup_go_back(s);
		if (!*answer || answer_yes(answer) > 0)
			return STEP_ASKED;
		if (!answer_yes(answer))
			put_aside(s);
		else
			printf("%s\n\n", resume_help);
	}
	if (s->plan.num_chips || s->plan.searching)
		puts("Going on from where it has stopped. To change an earlier answer, undo.");

	return STEP_ASKED;
}

int setup_command(const char *chip, const char *output)
{
	struct setup *s = &setup;
	enum step step;
	int status = 0;

	if (geteuid())
		die("setup changes overlays and config.txt; run it with sudo");
	s->wanted = chip;
	s->output = output ?: "/var/lib/ccb/ccb-panel.dts";
	save_check(s->output);
	setup_load(s);
	check_wanted(s);
	setup_save(s);
	puts("At any question: " ANSWER_COMMANDS ". No answer is lost.\n");

	interrupts_hold();
	atexit(give_back);
	step = resume(s);
	if (step != STEP_QUIT)
		services_pause();
	while (step == STEP_ASKED)
		step = next_step(s) ?: setup_finish(s, &status);

	if (step == STEP_QUIT && !s->rebooting)
		puts("Stopped. The same command goes on from here.");
	give_back();
	interrupts_release();

	return status;
}
