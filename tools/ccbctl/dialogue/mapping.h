/* SPDX-License-Identifier: GPL-2.0 */
/* The mapping of one chip, for 'map' and 'setup'. */
#ifndef DIALOGUE_MAPPING_H
#define DIALOGUE_MAPPING_H

#include "../map/journal.h"
#include "../map/map.h"
#include "../map/scope.h"
#include "../map/words.h"

struct mapping {
	char *chip;
	/* The file of answers. */
	char *path;
	struct scope scope;
	struct journal journal;
	struct map map;
	struct habit habit;
	/* What the main line is called without asking; or NULL. */
	const char *label;
	/* The event device, or -1. */
	int keys;
	/* The stage that the last answer has skipped, or -1. */
	int just_skipped;
};

/* What a question comes to: a record, a command, or nothing, to be asked again. */
struct reply {
	enum { REPLY_AGAIN, REPLY_RECORD, REPLY_UNDO, REPLY_SKIP, REPLY_QUIT, REPLY_DONE } kind;
	char *record;
};

#endif
