// SPDX-License-Identifier: GPL-2.0
/* Reads key presses from a chip's event device, including keys that have no key code yet. */

#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>

#include "../panel/panel.h"
#include "chip.h"
#include "key-events.h"

/* The keys form a matrix. The driver reports a key's scan code as (row << ROW_SHIFT) | column. */
#define ROW_SHIFT	3

/*
 * Read all pending events from the non-blocking event device @fd. Returns the number of the first
 * key that was pressed, or 0 if no key was pressed. Keys are numbered from 1 to 30, like the key
 * data bits KD1 to KD30 in the datasheets.
 */
int keys_pressed(int fd)
{
	/*
	 * Whether each key is down. The only event used here, MSC_SCAN, is the same for a press and
	 * a release, so each event toggles the key's entry. EV_KEY events cannot be used, because a
	 * key without a key code sends none.
	 */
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
		die("cannot read the faceplate's keys: %m; 'ccbctl doctor' may show why");

	return first;
}

/*
 * Open the event device of @chip, or return -1 if it has none. The device is grabbed, so that no
 * other program acts on the keys; a power key would otherwise shut the Pi down.
 */
int keys_open(const char *chip)
{
	char *input __autofree = chip_input(chip);
	int fd = input ? open(input, O_RDONLY | O_NONBLOCK | O_CLOEXEC) : -1;

	if (input && fd < 0)
		die("cannot open the keys' device %s: %m; 'ccbctl doctor' may show why", input);
	if (input)
		ioctl(fd, EVIOCGRAB, 1);

	return fd;
}
