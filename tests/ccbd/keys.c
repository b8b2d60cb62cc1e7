// SPDX-License-Identifier: GPL-2.0
/*
 * Takes the place of ccbd's keys.c on the host, which has no input devices. Each line that is
 * written to the FIFO $CCBD_KEYS, such as "KEY_MUTE 1", presses or releases a key.
 */

#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/ccbd/actions.h"
#include "tools/ccbd/keys.h"
#include "tools/ccbd/loop.h"

static struct radio *radio;

static void on_line(struct watch *watch, uint32_t events)
{
	char line[64] = "", *end = line;

	(void)events;
	while (read(watch->fd, end, 1) == 1 && *end != '\n')
		end++;
	end[-2] = '\0';
	actions_key(radio, libevdev_event_code_from_name(EV_KEY, line), end[-1] == '1', loop_now());
}

void keys_scan(struct radio *own_radio)
{
	static struct watch watch = { .ready = on_line };

	radio = own_radio;
	if (!watch.source)
		watch_start(&watch, open(getenv("CCBD_KEYS"), O_RDWR | O_CLOEXEC), EPOLLIN);
}

void keys_close(void)
{
}
