/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The plan is everything that the user has told setup, apart from what each segment and key is.
 * Each answer is saved as a line of text, called a record, and the plan is computed by applying the
 * records in order. Documentation/development/formats.rst lists the records.
 */
#ifndef SETUP_PLAN_H
#define SETUP_PLAN_H

#include "../base/journal.h"
#include "../driver/chips.h"
#include "../panel/panel.h"

#define MAX_CHIPS	4
/* The number of orders in which three wires can be connected to CL, DI and CE. */
#define NUM_ORDERS	6
/* The value of plan.panel when the user keeps the running overlay, whose name is not known. */
#define RUNNING_PANEL	"-"

enum { PIN_CL, PIN_DI, PIN_CE, PIN_DO, NUM_PINS };

struct plan_chip {
	const struct chip_type *type;
	/* The answers so far to the questions of 'ccbctl detect', with one digit for each. */
	const char *detect_answers;
	/* The LCD's bias: 1 for 1/2 bias, 0 for 1/3 bias, or -1 if it is not known yet. */
	int half_bias;
	/* Whether unlit segments were visible at 1/3 bias, so that 1/2 bias is worth trying. */
	bool ghosts;
	/* The number of keys that the chip scans: 20, 25 or 30; or 0 if it is not known yet. */
	int keys;
	/*
	 * Whether the user saw a segment light up when the pins KS1 and KS2 were tested together.
	 * Each of these pins either drives segments or scans keys. If this is set, KS2 is tested
	 * alone next.
	 */
	bool key_line;
	/*
	 * Which output level switches the lamps on. Setup tries high first. LAMPS_NOT_HIGH means
	 * that low is still to be tried, and LAMPS_NONE that neither level has lit a lamp.
	 */
	enum { LAMPS_UNKNOWN, LAMPS_NOT_HIGH, LAMPS_NONE, LAMPS_HIGH, LAMPS_LOW } level;
	/* How many general-purpose outputs the user has been asked about. */
	int ports_asked;
	struct lamp lamps[MAX_PORTS];
};

struct plan {
	/*
	 * Whether the user wants to type in the chips and pins, instead of having setup copy them
	 * from a faceplate that is already running.
	 */
	bool afresh;

	/* Whether the user cannot read the chip's marking, so that setup tries each chip type. */
	bool searching;
	/* How many chip types have been ruled out while "searching" is set. */
	int types_tried;
	int num_chips;
	struct plan_chip chips[MAX_CHIPS];

	/* Whether the user has said which GPIOs the faceplate is wired to. */
	bool wired;
	/*
	 * The GPIO numbers that the user gave for CL, DI, CE and DO; that of DO is -1 if DO is not
	 * wired. plan_pin() returns them corrected for swapped wires.
	 */
	int pins[NUM_PINS];
	/* The overlay parameters other than the pins, such as "blank=24", separated by spaces. */
	const char *options;
	/*
	 * The index of the permutation of the wires CL, DI and CE that is in use; see plan_pin().
	 * It starts at 0, and goes up by one each time that the display stays dark.
	 */
	int order;
	/* Whether the display has lit with the current permutation of CL, DI and CE. */
	bool lit;

	/* The name of the ready-made overlay that fits the display, or RUNNING_PANEL, or NULL. */
	const char *panel;
	/* The number of characters of a dot-matrix VFD, or 0 for any other display. */
	int digits;
	/* Whether that VFD's first character position (grid 1) is on the left. */
	bool left_to_right;
	/* Whether setup has installed an overlay from these answers before. */
	bool installed;
};

/* The functions with which base/journal.c computes a struct plan from the records. */
extern const struct journal_type plan_journal;

int plan_pin(const struct plan *plan, int pin);
int plan_option(const struct plan *plan, const char *name);
int plan_faceplate(const struct plan *plan);
struct strings plan_parameters(const struct plan *plan);

#endif
