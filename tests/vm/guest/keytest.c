// SPDX-License-Identifier: GPL-2.0
/*
 * Works a simulated chip's keys and reports the events.
 *
 *	keytest EVDEV CHIP play STEP...
 *		A step is KEYS/MS: hold these keys, such as 1+2 or 0 for none,
 *		for this long. Prints +KD or -KD for each event, with =CODE if
 *		the code is not the default one.
 *	keytest EVDEV CHIP strokes COUNT HOLD_MS GAP_MS
 *		Strike seeded random keys, each for HOLD_MS or up to twice that.
 *		Prints the number that did not give exactly one press and release.
 *	keytest EVDEV CHIP floats FIRST_SEED COUNT
 *		Let DO float for 0.4 s with each seed. Prints how many times that
 *		made up one key, and how many times more than one.
 */

#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"

static const char *chip;
static char events[4096];
static int fd;

static void collect(void)
{
	struct input_event event;
	static int key;
	size_t len;

	while (read(fd, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_MSC)
			key = event.value / 8 * 5 + event.value % 8 + 1;
		if (event.type != EV_KEY)
			continue;

		len = strlen(events);
		len += snprintf(events + len, 8, " %c%d", "-+*"[event.value], key);
		if (event.code != BTN_TRIGGER_HAPPY1 + key - 1)
			snprintf(events + len, 8, "=%d", event.code);
		if (len > sizeof(events) - 32)
			die("too many events:%s", events);
	}
}

static void hold(unsigned int keys, int ms)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", keys);
	if (file_write(chip, "keys", text))
		die("cannot work the keys of %s", chip);
	usleep(ms * 1000);
	collect();
}

static void play(char **steps)
{
	unsigned int keys;
	char *pos;

	for (; *steps; steps++) {
		keys = 0;
		pos = *steps;
		do {
			keys |= 1U << strtol(pos, &pos, 10) >> 1;
		} while (*pos++ == '+');
		hold(keys, atoi(pos));
	}
	puts(trim(events));
}

static void strokes(int count, int hold_ms, int gap_ms)
{
	int key, wrong = 0;
	char expected[32];

	srand(count);
	while (count--) {
		key = rand() % 30 + 1;
		*events = '\0';
		hold(1 << (key - 1), hold_ms + rand() % hold_ms);
		hold(0, gap_ms);

		snprintf(expected, sizeof(expected), " +%d -%d", key, key);
		if (strcmp(events, expected) && wrong++ < 5)
			fprintf(stderr, "expected%s, got%s\n", expected, events);
	}
	printf("%d\n", wrong);
}

static void floats(int first, int count)
{
	char *board = format("%s/..", chip), *at;
	int seed, presses, made_up[3] = { };
	char text[16];

	for (seed = first; seed < first + count; seed++) {
		*events = '\0';
		snprintf(text, sizeof(text), "%d", seed);
		if (file_write(board, "seed", text) || file_write(board, "fault", "3"))
			die("cannot let DO float on %s", board);
		hold(0, 400);
		file_write(board, "fault", "0");
		hold(0, 1200);

		for (presses = 0, at = events; presses < 2 && (at = strchr(at, '+')); at++)
			presses++;
		made_up[presses]++;
	}
	printf("%d %d\n", made_up[1], made_up[2]);
}

int main(int argc, char **argv)
{
	if (argc < 5)
		die("see the top of keytest.c");

	chip = argv[2];
	fd = open(argv[1], O_RDONLY | O_NONBLOCK);
	if (fd < 0)
		die("%s: %m", argv[1]);

	if (!strcmp(argv[3], "strokes") && argc == 7)
		strokes(atoi(argv[4]), atoi(argv[5]), atoi(argv[6]));
	else if (!strcmp(argv[3], "floats") && argc == 6)
		floats(atoi(argv[4]), atoi(argv[5]));
	else
		play(argv + 4);

	return 0;
}
