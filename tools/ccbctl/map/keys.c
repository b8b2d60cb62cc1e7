// SPDX-License-Identifier: GPL-2.0
/* The names of key codes, and waiting for a key. */

#include <linux/input.h>
#include <poll.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "../util.h"
#include "map.h"

/* A scan code has the row above three bits of column. */
#define ROW_SHIFT	3

static const struct {
	const char *name;
	unsigned int code;
} keys[] = {
#include "key-names.h"
};

/* Takes "power" as well as KEY_POWER. Returns 0 for an unknown name. */
unsigned int key_code(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(keys); i++) {
		if (!strcasecmp(name, keys[i].name) ||
		    (keys[i].name[0] == 'K' && !strcasecmp(name, keys[i].name + sizeof("KEY"))))
			return keys[i].code;
	}

	return 0;
}

const char *key_name(unsigned int code)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(keys); i++) {
		if (keys[i].code == code)
			return keys[i].name;
	}

	return "unnamed";
}

/* systemd-logind acts on these, from any keyboard. */
bool key_stops_system(unsigned int code)
{
	return code == KEY_POWER || code == KEY_POWER2 || code == KEY_RESTART ||
	       code == KEY_SLEEP || code == KEY_SUSPEND;
}

/*
 * Returns the KD number of the next key to go down on the event device @fd, or
 * 0 once standard input has something.
 */
int key_wait(int fd)
{
	struct pollfd fds[] = { { fd, POLLIN, 0 }, { STDIN_FILENO, POLLIN, 0 } };
	/* A key that the keymap leaves out has only a scan code, down and up alike. */
	static bool down[NUM_KEYS];
	struct input_event event;
	unsigned int key;

	while (poll(fds, ARRAY_SIZE(fds), -1) > 0 && fds[0].revents) {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			die("cannot read the keys: %m");
		if (event.type != EV_MSC || event.code != MSC_SCAN)
			continue;

		key = (event.value >> ROW_SHIFT) * KEY_COLUMNS + event.value % (1 << ROW_SHIFT);
		if (key >= NUM_KEYS)
			continue;
		down[key] = !down[key];
		if (down[key])
			return key + 1;
	}

	return 0;
}
