/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DIALOGUE_DETECTION_H
#define DIALOGUE_DETECTION_H

#include <stdbool.h>

/* The last two come only with a log: BACKED_OUT is undo at the first question. */
enum detection { DETECTED, STOPPED, NOT_DETECTED, DEAF, BACKED_OUT };

/* For a caller that keeps the answers, and has something to try if the chip hears nothing. */
struct detect_log {
	/* A figure for each so far, to free(). */
	char *answers;
	void (*changed)(struct detect_log *log);
};

bool detect_knows(const char *chip);
int detect_doubtful(const char *chip);
enum detection detect_layout(const char *chip, struct detect_log *log);

#endif
