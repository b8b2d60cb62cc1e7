// SPDX-License-Identifier: GPL-2.0
/* Reads the panel's keys. */

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../base/error.h"
#include "../panel/panel.h"
#include "chip.h"
#include "key-events.h"

/* A scan code has the row above three bits of column. */
#define ROW_SHIFT	3

/*
 * Reads what has come on the event device @fd, which does not block. Returns the KD number
 * of the first key to have gone down, or 0.
 */
int keys_pressed(int fd)
{
	/* A key that the keymap leaves out has only a scan code, down and up alike. */
	static bool down[NUM_KEYS];
	struct input_event event;
	unsigned int key, first = 0;

	while (read(fd, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_SYN && event.code == SYN_DROPPED)
			memset(down, 0, sizeof(down));
		if (event.type != EV_MSC || event.code != MSC_SCAN)
			continue;

		key = (event.value >> ROW_SHIFT) * KEY_COLUMNS + event.value % (1 << ROW_SHIFT);
		if (key >= NUM_KEYS)
			continue;
		down[key] = !down[key];
		if (down[key] && !first)
			first = key + 1;
	}
	if (errno != EAGAIN)
		die("cannot read the keys: %m");

	return first;
}

/* Returns -1 if the chip has none. No other program gets them, so none can end the evening. */
int keys_open(const char *chip)
{
	char *input = chip_input(chip);
	int fd = input ? open(input, O_RDONLY | O_NONBLOCK | O_CLOEXEC) : -1;

	if (input && fd < 0)
		die("cannot read %s: %m; see 'ccbctl doctor'", input);
	if (input)
		ioctl(fd, EVIOCGRAB, 1);
	free(input);

	return fd;
}
