/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Test patterns that end by themselves, because they could put a DC voltage on an LCD.
 * Documentation/setup.rst explains which patterns those are.
 */
#ifndef DIALOGUE_TIMED_H
#define DIALOGUE_TIMED_H

#include <stdbool.h>

/*
 * A test pattern, given as the functions that show it and clear it. Both functions run in a child
 * process, so ccbctl does not see any variable that they change, and they must not call die().
 */
struct timed_pattern {
	/* Send the pattern. Returns 0 or an errno value. */
	int (*show)(const void *data);
	/* End the pattern, and leave the chips in a state that is safe for any length of time. */
	void (*clear)(const void *data);
	/* The argument of both functions. It has to stay valid until the next answer is read. */
	const void *data;
};

void timed_pattern_start(struct timed_pattern pattern);
bool timed_pattern_repeat(void);
void timed_pattern_end(void);

#endif
