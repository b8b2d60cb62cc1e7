/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Test patterns that switch themselves off after a few seconds. They are used where the chip could
 * misread a pattern and put a DC voltage on the LCD, which damages the LCD if it lasts.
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
