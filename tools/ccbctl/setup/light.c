// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

#include "../base/list.h"
#include "../device/bus.h"
#include "../device/chip.h"
#include "../device/picture.h"
#include "../dialogue/detection.h"
#include "../dialogue/glass.h"
#include "../dialogue/timed.h"
#include "../driver/chips.h"
#include "../driver/trial.h"
#include "../panel/segments.h"
#include "answers.h"
#include "faceplate.h"
#include "light.h"
#include "maps.h"
#include "plan.h"
#include "state.h"

#define GLIMPSE_MS	300

static const char light_help[] =
	"An LCD without its backlight is hard to read: shine a lamp at it from the side.";

static const char dark_advice[] =
	"\nThe glass has stayed dark in every order of CL, DI and CE. Measure against VSS:\n"
	"  - VDD at the chip's own pin, and VLCD if it has one. A tube needs VFL, and a\n"
	"    supply for its filament, which glows dull red in a dark room.\n"
	"  - INH, BLK or RES, which has to be high. Left open, it keeps the chip off.\n"
	"  - CL, DI and CE behind the level shifter. The manual's page \"Wiring\" has the\n"
	"    input levels and the supply ranges of each chip.\n"
	"  - That the Pi's ground and the faceplate's are joined.\n"
	"A connector may be labelled from the radio's side, so that its DO is the chip's DI.\n"
	"Setup never drives the pin given as DO; change the two wires over to try that.\n"
	"A backlight needs a supply of its own.\n";

/* The number of the bus that send_frame() writes to. */
static int raw_bus;

/* Going back to the pins forgets the orders that have been tried. */
enum step ask_after_dark(struct setup *s)
{
	enum step step;
	int yes;

	if (s->plan.order < NUM_ORDERS)
		return STEP_PASSED;

	faceplate_release(s);
	puts(dark_advice);
	yes = setup_yes(s, "Try again?", true, "With n, setup ends, and asks this next time.",
			&step);
	if (yes > 0)
		return setup_rewind(s, &s->plan.wired);

	return yes ? step : STEP_QUIT;
}

/*
 * Send all eight address bits, even for a chip that decodes four or none. After a shorter
 * address, other chips would fill in the rest from the transfer before, and might respond.
 */
static int send_frame(const struct chip_type *type, const uint8_t *bits, int count)
{
	return raw_write(raw_bus, type->address, bits, count);
}

/* The table's chips that differ, with LCDs first. NULL after the last. */
static const struct chip_type *candidate(int number)
{
	const struct chip_type *type, *earlier;
	int round;

	for (round = 0; round < 3; round++) {
		for (type = chip_types(); type->name; type++) {
			for (earlier = chip_types(); earlier->frames != type->frames; earlier++)
				;
			if (type->frames && earlier == type &&
			    round == (!type->address_bits ? 2 : type->provisional) && !number--)
				return type;
		}
	}

	return NULL;
}

/*
 * Turn all segments off in every format. The LC75853, LC75854 and LC75883 take the frames of the
 * LC75808 as an order to scan keys on KS1 and KS2, so the frames for those three come later.
 */
static void clear_candidates(const void *unused)
{
	const struct chip_type *type;
	int i;

	(void)unused;
	for (i = 0; (type = candidate(i)); i++)
		frames_fill(type, false, send_frame);
}

/* Light all segments in the format of each candidate in turn. */
static int show_candidates(const void *unused)
{
	const struct chip_type *type;
	int i, error = 0;

	(void)unused;
	for (i = 0; !error && (type = candidate(i)); i++) {
		error = frames_fill(type, true, send_frame);
		usleep(1000 * GLIMPSE_MS);
	}

	return error;
}

/* Light all segments in the format of one chip type, and nothing in any other format. */
static int show_candidate(const void *type)
{
	clear_candidates(NULL);

	return frames_fill(type, true, send_frame);
}

static int show_chips(const void *data)
{
	const struct strings *chips = data;
	struct segments all;
	int i, error = 0;

	for (i = 0; i < chips->count && !error; i++) {
		chip_usable(chips->list[i], &all);
		chip_wake(chips->list[i]);
		error = glass_send(chips->list[i], &all);
	}

	return error;
}

static void clear_chips(const void *data)
{
	const struct strings *chips = data;
	int i;

	for (i = 0; i < chips->count; i++)
		glass_clear(chips->list[i]);
}

/* Light the whole display. The chip may not be the one that the user has named. */
static void light_all(const struct setup *s)
{
	if (s->plan.searching) {
		raw_bus = bus_number(s->bus);
		puts("Watch the display now.");
		timed_pattern_start((struct timed_pattern) {
			show_candidates, clear_candidates, NULL
		});
	} else if (chip_is_tube(s->chips.list[0])) {
		chip_clear(s->chips.list[0]);
		chip_wake(s->chips.list[0]);
		chip_write(s->chips.list[0], "8888888888888888");
	} else {
		timed_pattern_start((struct timed_pattern) { show_chips, clear_chips, &s->chips });
	}
}

/* On a layout that is a guess, a dark glass says nothing; detect's pictures do. */
static enum step light_by_detect(struct setup *s)
{
	enum detection result = maps_detect(s, 0);

	if (result == STOPPED)
		return STEP_QUIT;
	if (result == BACKED_OUT)
		return setup_undo(s);
	if (result == NOT_DETECTED)
		die("the chip's layout has not been found; the same command tries again");

	return setup_record(s, result == DETECTED ? "lit" : "dark");
}

enum step ask_light(struct setup *s)
{
	const struct plan *plan = &s->plan;
	enum step step;
	int yes;

	if (plan->lit)
		return STEP_PASSED;

	if (plan->order)
		printf("Trying CL on GPIO %d, DI on %d and CE on %d.\n", plan_pin(plan, PIN_CL),
		       plan_pin(plan, PIN_DI), plan_pin(plan, PIN_CE));
	if (plan->num_chips && plan->chips->type->provisional)
		return light_by_detect(s);

	light_all(s);
	yes = setup_yes(s, plan->searching ? "Has the glass lit up, if only for a moment?" :
					     "Is the whole glass lit?", false, light_help, &step);

	return yes < 0 ? step : setup_record(s, yes ? "lit" : "dark");
}

enum step ask_which_chip(struct setup *s)
{
	const struct chip_type *type = candidate(s->plan.tried);
	enum step step;
	int yes;

	if (!s->plan.searching)
		return STEP_PASSED;
	if (!type) {
		puts("No chip of the table lights all of it. A tube's is seldom found so.");
		return setup_rewind(s, &s->plan.searching);
	}

	raw_bus = bus_number(s->bus);
	timed_pattern_start((struct timed_pattern) { show_candidate, clear_candidates, type });
	printf("As an %s: ", type->name);
	yes = setup_yes(s, "is the whole glass lit, with no part left out?", false, light_help,
			&step);
	if (yes < 0)
		return step;

	return yes ? setup_record(s, "chips %s", type->name) : setup_record(s, "other-chip");
}
