/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The dialogue that finds out what each bit means in the data that is sent to a chip (the chip's
 * "frame layout"). It is used by "ccbctl detect", "ccbctl map" and "ccbctl setup".
 */
#ifndef DIALOGUE_DETECTION_H
#define DIALOGUE_DETECTION_H

#include <stdbool.h>

/*
 * How the dialogue has ended:
 * - DETECTED: the frame layout was found.
 * - STOPPED: the user has quit.
 * - NOT_DETECTED: the answers did not lead to a single layout.
 * - NO_RESPONSE: the chip does not seem to receive anything.
 * - BACKED_OUT: the user has typed undo at the first question.
 * The last two values are returned only to a caller that passes a struct detect_log.
 */
enum detection { DETECTED, STOPPED, NOT_DETECTED, NO_RESPONSE, BACKED_OUT };

/* The answers so far, for a caller that saves them so that an interrupted run can continue. */
struct detect_log {
	/*
	 * The answers as a string, with one decimal digit for each answer. The string must come
	 * from malloc(), because the dialogue frees and replaces it. The caller frees the final
	 * string.
	 */
	char *answers;
	/* Called after each answer or undo. */
	void (*changed)(struct detect_log *log);
};

bool detect_knows(const char *chip);
int detect_doubtful(const char *chip);
enum detection detect_layout(const char *chip, struct detect_log *log);

#endif
