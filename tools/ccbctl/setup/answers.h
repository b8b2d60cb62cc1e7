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
 * The parts of setup that a clock does not need, and that the user can leave for a later run. In
 * OPTIONAL_REST, the user identifies the segments outside the clock's row of characters, such as
 * icons and further rows.
 */
enum optional_part { OPTIONAL_REST, OPTIONAL_LAMPS, OPTIONAL_KEYS, NUM_OPTIONAL_PARTS };

struct setup {
	/* The path of the .dts file that setup writes. The answers are saved beside that file. */
	const char *output;
	/* The chip that the command line has named, or NULL. */
	const char *named_chip;
	/* The boot partition as it was when setup started, or NULL if the system has none. */
	const struct system *system;
	/*
	 * The user's saved answers, one line of text each, from which the member "plan" is
	 * computed.
	 */
	struct journal journal;
	struct plan plan;
	/*
	 * The number of the faceplate that is being set up: 1, or N if the user has typed
	 * faceplate=N with the pins. Unlike plan_faceplate(), this copy survives an undo of that
	 * answer, so setup can offer the same number when it asks for the pins again.
	 */
	int faceplate;

	/* The directory in sysfs of the running bus that setup uses, or NULL. */
	char *bus;
	/* The sysfs directories of the chips on that bus, in the order of plan.chips. */
	struct strings chips;
	/* The state of the segment and key questions for each chip, or NULL until maps_open(). */
	struct mapping *maps;
	/*
	 * Whether "maps" is used only to name the keys. That is the case if a known overlay fits
	 * the display, so that no segments have to be identified.
	 */
	bool keys_only;
	/*
	 * For each chip, how many keys (20, 25 or 30) setup has told the driver to scan, or 0 if
	 * setup has not changed that setting.
	 */
	int keys_set[MAX_CHIPS];

	/*
	 * Whether this run continues with a faceplate that an earlier run has installed. Unlike
	 * plan.installed, this stays set when the user goes back to the questions.
	 */
	bool was_installed;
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
	/*
	 * Whether setup_go_back() has been called in this run, to let the user change earlier
	 * answers about the display.
	 */
	bool gone_back;

	/*
	 * The undo history, with an entry for each answer of this run that says where the answer is
	 * kept. The values are explained at IN_PLAN in answers.c.
	 */
	signed char *history;
	int num_answers;
	/* Whether setup has told the user to reboot. If so, its usual last message is left out. */
	bool rebooting;
};

/*
 * The result of a step, which is a function that may ask one question (see steps.h). STEP_PASSED is
 * 0, so "a(s) ?: b(s)" runs step b only if step a had nothing to ask.
 */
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
