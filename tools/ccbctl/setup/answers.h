/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of a run of setup, and the functions that read, save and undo its answers.
 *
 * Terms that all files of setup use:
 * - A record is one answer, saved as a line of text. A journal is a list of records.
 * - The plan (plan.h) is what the user has said about the chips, the wiring and the lamps.
 * - A map says what each segment and key of one chip is. A struct mapping holds a map, its journal,
 *   and the state of the questions that build the map.
 * - A text line is a row of characters on the display. The main line is the row for the clock.
 * - A known overlay is a ready-made overlay for a certain faceplate. If one fits the display, the
 *   display needs no map. Names in the code call a known overlay a "panel".
 * - The trial overlay is one that setup loads temporarily for its tests. Messages call it the test
 *   overlay.
 * - A frame layout says what each bit of the data that is sent to a chip means.
 */
#ifndef SETUP_ANSWERS_H
#define SETUP_ANSWERS_H

#include "../boot/system.h"
#include "../dialogue/answer.h"
#include "../dialogue/mapping.h"
#include "plan.h"

/*
 * The parts of setup that a clock does not need, and that the user can leave for a later run.
 * OPTIONAL_REST is the mapping of every segment that is not part of the main line.
 */
enum optional_part { OPTIONAL_REST, OPTIONAL_LAMPS, OPTIONAL_KEYS, NUM_OPTIONAL_PARTS };

struct setup {
	/* The path of the .dts file that setup writes. The answers are saved beside that file. */
	const char *output;
	/* The chip that the command line has named, or NULL. */
	const char *named_chip;
	/* The boot partition as it was when setup started, or NULL if the system has none. */
	const struct system *system;
	/* The saved records from which the plan is computed. */
	struct journal journal;
	struct plan plan;
	/*
	 * The number from faceplate=N, or 1. It is kept outside the plan so that it remains the
	 * default after the user has undone the answer about the pins.
	 */
	int faceplate;

	/* The directory in sysfs of the running bus that setup uses, or NULL. */
	char *bus;
	/* The sysfs directories of the chips on that bus, in the order of plan.chips. */
	struct strings chips;
	/* The state of the segment and key questions for each chip, or NULL until maps_open(). */
	struct mapping *maps;
	/* Whether those questions cover only the keys, because a known overlay fits the display. */
	bool keys_only;
	/* The number of keys that each chip is set to scan now, or 0 if setup has not set it. */
	int keys_set[MAX_CHIPS];

	/* Whether each optional part has been offered in this run. */
	bool offered[NUM_OPTIONAL_PARTS];
	/* Whether the user has agreed to do each optional part. */
	bool accepted[NUM_OPTIONAL_PARTS];
	/* Whether this run has asked any question about a map or a lamp. */
	bool has_mapped;
	/* Whether the user is to be asked for corrections to the maps. */
	bool correcting;
	/* The number of chips whose maps the user has finished correcting. */
	int corrected;
	/* Whether setup_go_back() has reopened the questions about the display in this run. */
	bool gone_back;

	/* For each answer of this run, where it was recorded, so that undo can find it. */
	signed char *history;
	int num_answers;
	/* Whether setup has told the user to reboot, which replaces the usual final message. */
	bool rebooting;
};

/* The result of one step of setup. STEP_PASSED is 0, so steps can be chained with "?:". */
enum step {
	/* The step had nothing to ask, so the next step runs. */
	STEP_PASSED,
	/* The step has asked a question, so the steps start again from the first. */
	STEP_ASKED,
	STEP_QUIT,
};

__printf(1, 2) void print_wrapped(const char *fmt, ...);
char *setup_file(const struct setup *s);
void setup_save(const struct setup *s);
__printf(2, 3) enum step setup_record(struct setup *s, const char *fmt, ...);
char *setup_read(struct setup *s, const char *help, enum step *step);
int setup_yes(struct setup *s, const char *question, bool default_yes, const char *help,
	      enum step *step);
enum step setup_decide(struct setup *s, const char *question, const char *help, char *if_yes,
		       char *if_no);
enum step confirm(const char *question, enum step otherwise);
enum step setup_offer(struct setup *s, enum optional_part part, const char *question);
enum step setup_map_reply(struct setup *s, int chip, int count, struct reply reply);
enum step setup_undo(struct setup *s);
void setup_forget(struct setup *s);
enum step setup_go_back(struct setup *s);

#endif
