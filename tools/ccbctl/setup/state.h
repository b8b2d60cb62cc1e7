/* SPDX-License-Identifier: GPL-2.0 */
/* What the steps of 'setup' share. */
#ifndef SETUP_STATE_H
#define SETUP_STATE_H

#include <stdbool.h>

#include "../base/list.h"
#include "../dialogue/mapping.h"
#include "plan.h"

/* The parts that the user is asked whether to go on with. */
enum part_gate { GATE_REST, GATE_LAMPS, GATE_KEYS, NUM_GATES };

struct setup {
	/* The overlay's source; the answers are kept beside it. */
	const char *output;
	/* The chip that the command line has named, or NULL. */
	const char *wanted;
	struct plan plan;
	/* The bus and the plan's chips, as they run now. */
	char *bus;
	struct strings chips;
	/* One for each chip, or NULL before they are needed. */
	struct mapping *maps;
	/* The number of keys that each has been set for, or 0. */
	int keys_set[MAX_CHIPS];
	/* Whether each has been asked in this run, and has had a yes. */
	bool asked[NUM_GATES], open[NUM_GATES];
	/* A map has had a question in this run. Or none has, and so many have been corrected. */
	bool worked, correcting;
	int corrected;
	/* Where each answer of this run has gone, for undoing. */
	signed char *history;
	int num_answers;
	/* It has asked for a reboot. */
	bool rebooting;
};

enum step {
	/* It has nothing to ask. */
	STEP_PASSED,
	STEP_ASKED,
	STEP_QUIT,
};

#endif
