/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The plan is everything that the user has told setup, apart from the segment maps. It is
 * computed from a journal of records, whose format is in Documentation/setup.rst.
 */
#ifndef SETUP_PLAN_H
#define SETUP_PLAN_H

#include "../base/journal.h"
#include "../driver/chips.h"
#include "../panel/panel.h"

#define MAX_CHIPS	4
/* The number of orders in which three wires can be connected to CL, DI and CE. */
#define NUM_ORDERS	6
/* The value of plan.panel for an unidentified overlay that the faceplate already runs with. */
#define RUNNING_PANEL	"-"

enum { PIN_CL, PIN_DI, PIN_CE, PIN_DO, NUM_PINS };

struct plan_chip {
	const struct chip_type *type;
	/* The answers to the questions of detect so far, with one decimal digit for each. */
	const char *detect_answers;
	/* 1 for 1/2 bias, 0 for 1/3 bias, or -1 if the user has not said yet. */
	int half_bias;
	/* Whether unlit segments were visible at 1/3 bias, so that 1/2 bias is worth trying. */
	bool ghosts;
	/* The number of keys that the chip scans: 20, 25 or 30; or 0 if it is not known yet. */
	int keys;
	/* Whether at least one of the pins KS1 and KS2 drives segments. */
	bool key_line;
	/* What is known about the output level that switches the lamps on. */
	enum { LAMPS_UNKNOWN, LAMPS_NOT_HIGH, LAMPS_NONE, LAMPS_HIGH, LAMPS_LOW } level;
	/* How many general-purpose outputs the user has been asked about. */
	int ports_asked;
	struct lamp lamps[MAX_PORTS];
};

struct plan {
	/* Whether the user has declined to start from the faceplate that is already running. */
	bool afresh;

	/* Whether the user cannot read the chip's marking, so that setup tries each chip type. */
	bool searching;
	/* How many chip types that search has ruled out. */
	int types_tried;
	int num_chips;
	struct plan_chip chips[MAX_CHIPS];

	/* Whether the user has given the pins. */
	bool wired;
	/* The GPIO numbers in the order that the user gave, with -1 if DO is not wired. */
	int pins[NUM_PINS];
	/* The other overlay parameters, separated by spaces. */
	const char *options;
	/* How many orders of CL, DI and CE have left the display dark. */
	int order;
	/* Whether the present order has lit the display. */
	bool lit;

	/* The name of the panel overlay that fits the display, RUNNING_PANEL, or NULL. */
	const char *panel;
	/* The number of characters of a dot-matrix VFD, or 0 for any other display. */
	int digits;
	/* Whether the first grid of that VFD is on the left. */
	bool left_to_right;
	/* Whether setup has installed an overlay from these answers before. */
	bool installed;
};

/* The journal whose state is a struct plan. */
extern const struct journal_type plan_journal;

int plan_pin(const struct plan *plan, int pin);
int plan_option(const struct plan *plan, const char *name);
int plan_faceplate(const struct plan *plan);
struct strings plan_parameters(const struct plan *plan);

#endif
