// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/dt.h"
#include "../device/header.h"
#include "../dialogue/answer.h"
#include "../driver/chips.h"
#include "../driver/pinout.h"
#include "../driver/voltages.h"
#include "answers.h"
#include "connections.h"
#include "faceplate.h"
#include "parse.h"
#include "plan.h"
#include "state.h"

static const char chip_help[] =
	"It is the largest chip, often behind the glass, and its number starts with LC75, PT65\n"
	"or the like. Type it as it is printed, as in LC75853N; for two, LC75824 LC75854.";

static const char running_help[] =
	"With n, setup asks for the chip and the pins. It replaces this faceplate, unless you\n"
	"add faceplate=2 to the pins.";

static const char pin_help[] =
	"Give the GPIO numbers of CL, DI and CE, and of DO if it is wired: 5 6 13 19. Or only\n"
	"what differs: ce=4. With blank=24 the Pi drives INH or BLK, and speed=50000 suits a\n"
	"slow level shifter. A second faceplate takes faceplate=2. The order of CL, DI and CE\n"
	"need not be right, but DO has to be.";

/* The wiring of these chips has been printed, and a slip does not have it again. */
static bool shown;

static void print_capitals(const char *text)
{
	while (*text)
		putchar(toupper((unsigned char)*text++));
}

/* Returns STEP_PASSED if none runs. */
static enum step offer_running(struct setup *s)
{
	char *bus = s->plan.afresh ? NULL : faceplate_running(s), *chips, *pins;
	enum step step = STEP_PASSED;
	int yes, cl, di, ce;

	if (bus && faceplate_describe(bus, &chips, &pins) &&
	    sscanf(pins, "pins %d %d %d", &cl, &di, &ce) == 3) {
		fputs("A faceplate runs already:", stdout);
		print_capitals(strchr(chips, ' '));
		printf(", with CL, DI and CE on GPIO %d, %d and %d.\n", cl, di, ce);
		yes = setup_yes(s, "Start from that?", true, running_help, &step);
		if (yes > 0) {
			setup_record(s, "%s", chips);
			setup_record(s, "%s", pins);
		} else if (!yes) {
			setup_record(s, "afresh");
		}
		free(chips);
		free(pins);
	}
	free(bus);

	return step;
}

enum step ask_chips(struct setup *s)
{
	char *answer, *record, *error;
	enum step step;

	if (s->plan.num_chips || s->plan.searching)
		return STEP_PASSED;
	/* After an undo, what runs may be the trial of the chip that was wrong. */
	faceplate_release(s);
	shown = false;
	step = offer_running(s);
	if (step != STEP_PASSED)
		return step;

	puts("What is printed on the faceplate's chip, or on each if it has two? If you cannot\n"
	     "read it, ? tries them at the glass.");
	answer = setup_read(s, NULL, &step);
	if (!answer)
		return step;
	if (!strcmp(answer, "?"))
		return setup_record(s, "chips ?");
	if (!*answer || answer_is(answer, "h|help")) {
		printf("%s\n\n", chip_help);
		return step;
	}

	error = words_to_chips(answer, &record);
	if (error)
		printf("Not understood: %s.\n", error);
	else
		setup_record(s, "%s", record);
	free(record);
	free(error);

	return step;
}

static void print_pinout(const struct chip_type *type, const struct pinout *pinout)
{
	fputs("On the ", stdout);
	print_capitals(type->name);
	printf("%s, CL is pin %d, DI %d, CE %d, ", pinout->package ?: "", pinout->cl, pinout->di,
	       pinout->ce);
	if (pinout->data_out)
		printf("DO %d, ", pinout->data_out);
	printf("VDD %d and VSS %d.\n", pinout->vdd, pinout->vss);
	if (pinout->enable)
		printf("  %s, pin %d, has to be high%s%s.\n", pinout->enable_name, pinout->enable,
		       pinout->supply ? ", and it needs " : "", pinout->supply ?: "");
}

static void print_voltages(const struct chip_type *type)
{
	const struct voltages *voltages = voltages_find(type);

	if (!voltages) {
		puts("  Its voltages are not known, because the project has no datasheet for it.\n"
		     "  Look them up in the radio's service manual, or measure them in the radio.");
		return;
	}

	puts("  Its operating ranges are:");
	printf("    VDD         %s\n", voltages->vdd);
	if (voltages->vfl)
		printf("    VFL         %s\n", voltages->vfl);
	if (voltages->vlcd)
		printf("    VLCD        %s\n", voltages->vlcd);
	printf("    Input high  %s\n", voltages->input_high);
	printf("    Input low   %s\n", voltages->input_low);
	if (voltages->note)
		printf("  %s\n", voltages->note);
	if (voltages->vfl)
		puts("  The Pi cannot supply VFL. The VFD's filament needs its own supply too.");
}

static void print_chip(const struct chip_type *type)
{
	const struct pinout *pinout = pinout_next(type, NULL);

	if (!pinout) {
		fputs("The pin numbers of the ", stdout);
		print_capitals(type->name);
		puts(" are not known here; go by the connector's labels.\n"
		     "  INH or RES, if it has one, has to be high.");
	}
	for (; pinout; pinout = pinout_next(type, pinout))
		print_pinout(type, pinout);
	if (type->provisional)
		puts("  Its frame layout is provisional, so setup will look for the true one.");
	print_voltages(type);
}

static void print_pins(const int *pins)
{
	static const char *const names[] = { "CL", "DI", "CE", "DO" };
	int i;

	puts("\n  Faceplate   Pi");
	for (i = 0; i < NUM_PINS && pins[i] >= 0; i++)
		printf("  %-12sGPIO %d, which is pin %d of the header\n", names[i], pins[i],
		       header_pin(pins[i]));
}

/* Return the advice on where to connect VDD. It has to suit all chips of the faceplate. */
static const char *vdd_advice(const struct plan *plan)
{
	bool all_known = plan->num_chips > 0, all_run_on_3v3 = true;
	const struct voltages *voltages;
	int i;

	for (i = 0; i < plan->num_chips; i++) {
		voltages = voltages_find(plan->chips[i].type);
		if (!voltages)
			all_known = false;
		else if (!voltages->runs_on_3v3)
			all_run_on_3v3 = false;
	}
	if (!all_known)
		return "5 V on pin 2, if that is what the radio supplied";

	return all_run_on_3v3 ? "5 V on pin 2, or 3.3 V on pin 1" : "5 V on pin 2";
}

static void print_wiring(const struct plan *plan, const int *pins)
{
	int i;

	putchar('\n');
	for (i = 0; i < plan->num_chips; i++)
		print_chip(plan->chips[i].type);

	print_pins(pins);
	puts("  VSS         ground, such as pin 6");
	printf("  VDD         %s\n\n", vdd_advice(plan));
	puts("A chip on 5 V needs a level shifter on each signal that the Pi drives.\n"
	     "More than 3.3 V damages the Pi's GPIOs, so DO must never be pulled up to 5 V:\n"
	     "measure it before you connect it.\n");
}

/* An option that the overlay does not take would otherwise show only as a dark glass. */
static void check_options(struct setup *s)
{
	const char *refused;

	dt_free(faceplate_overlay(s, &refused));
	if (!refused)
		return;

	printf("Not understood: '%s' is no parameter that the overlay takes so.\n", refused);
	setup_undo(s);
}

enum step ask_pins(struct setup *s)
{
	int i, pins[NUM_PINS] = { 17, 27, 22, -1 };
	char *answer, *record, *error;
	enum step step;

	if (s->plan.wired)
		return STEP_PASSED;

	for (i = 0; i < s->plan.num_chips; i++)
		pins[PIN_DO] = s->plan.chips[i].type->read_address ? 23 : pins[PIN_DO];
	if (s->plan.searching)
		pins[PIN_DO] = 23;
	if (!shown)
		print_wiring(&s->plan, pins);
	shown = true;

	printf("Is it wired so? If not, give the GPIOs of CL, DI%s. [y]\n",
	       pins[PIN_DO] < 0 ? " and CE" : ", CE and DO");
	answer = setup_read(s, pin_help, &step);
	if (answer && !answer_yes(answer))
		puts(pin_help);
	if (!answer || !answer_yes(answer))
		return step;

	error = words_to_pins(answer_yes(answer) > 0 ? "" : answer, pins, &record);
	if (error)
		printf("Not understood: %s.\n", error);
	else
		setup_record(s, "%s", record);
	if (s->plan.wired)
		check_options(s);
	if (s->plan.wired && memcmp(pins, s->plan.pins, sizeof(pins)))
		print_pins(s->plan.pins);
	free(record);
	free(error);

	return step;
}
