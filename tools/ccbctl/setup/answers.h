/* SPDX-License-Identifier: GPL-2.0 */
/* The state of a run of setup, and the functions that read, save and undo its answers. */
#ifndef SETUP_ANSWERS_H
#define SETUP_ANSWERS_H

#include "../boot/system.h"
#include "../dialogue/answer.h"
#include "../dialogue/mapping.h"
#include "plan.h"

/* The parts of setup that a clock does not need, and that the user can leave for a later run. */
enum optional_part { OPTIONAL_REST, OPTIONAL_LAMPS, OPTIONAL_KEYS, NUM_OPTIONAL_PARTS };

struct setup {
	/* The path of the overlay source that mapping writes. The answers are saved beside it. */
	const char *output;
	/* The chip that the command line has named, or NULL. */
	const char *named_chip;
	/* The boot partition as it was when setup started, or NULL if the system has none. */
	const struct system *system;
	struct journal journal;
	struct plan plan;
	/* The faceplate number in the latest answer about the pins, even if that was taken back. */
	int faceplate;

	/* The directory in sysfs of the running bus that setup uses, or NULL. */
	char *bus;
	/* The directories of the chips on that bus, in the order of plan.chips. */
	struct strings chips;
	/* A mapping for each chip, or NULL while none is open. */
	struct mapping *maps;
	/* Whether those mappings only name the keys of a known panel. */
	bool keys_only;
	/* The number of keys that each chip is set to scan now, or 0 if setup has not set it. */
	int keys_set[MAX_CHIPS];

	/* Whether each optional part has been offered in this run. */
	bool offered[NUM_OPTIONAL_PARTS];
	/* Whether the user has accepted that offer. */
	bool accepted[NUM_OPTIONAL_PARTS];
	/* Whether this run has asked any question about a map or a lamp. */
	bool has_mapped;
	/* Whether the user is to be asked for corrections to the maps. */
	bool correcting;
	/* For how many chips the user has finished correcting. */
	int corrected;
	/* Whether the user has returned to the questions from the end of this run. */
	bool gone_back;

	/* For each answer of this run, where it was recorded, so that undo can find it. */
	signed char *history;
	int num_answers;
	/* Whether setup has told the user to reboot, and so needs to give no other advice. */
	bool rebooting;
};

/* The result of one step of setup. */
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
