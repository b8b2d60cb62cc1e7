// SPDX-License-Identifier: GPL-2.0
/*
 * chaos BOARD CHIP FIRST_SEED COUNT [NEIGHBOUR BUS]
 *
 * Runs seeded sequences of faults, settings, text and key presses on a board with two digits,
 * of segments or of a dot matrix, and weak supplies. After each sequence it removes the faults
 * and only waits. Prints every sequence that leaves the display or the keys wrong, or in which
 * a chip has seen a violation that the faults do not explain.
 *
 * NEIGHBOUR is a chip on the same blank pin, and BUS the /dev/ccb-N of both and of a tuner.
 */

#include <fcntl.h>
#include <linux/input.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"
#include "pll.h"

#define NUM_KEYS	30
#define FLOATING	3
#define HEALING_MS	2000

/* Each entry has a text, the D numbers that it lights, and how a dot-matrix VFD shows it. */
static const char *const texts[][3] = {
	{ "\n", "", "" }, { "1\n", "18-19", "1" }, { " 7\n", "25-27", "7" },
};

static const char *chip, *neighbour;
static char *driver, *board, *sim, *supplies[2];
static int keys = -1, bus = -1;
static bool matrix;

/* What the driver has been told, and what has happened in this sequence. */
static struct {
	bool bound, sleep, blank;
	int text;
} model = { .bound = true }, next_door = { .bound = true };

static struct {
	int strokes[NUM_KEYS], presses[NUM_KEYS], releases[NUM_KEYS];
	bool floated;
	/* The chip or its neighbour has been left without a driver. */
	bool was_unbound;
	char log[1024];
} run;

static void set(const char *dir, const char *name, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	file_write(dir, name, text);
}

static void note(const char *what, int value)
{
	size_t len = strlen(run.log);

	snprintf(run.log + len, sizeof(run.log) - len, " %s=%d", what, value);
}

static void collect(void)
{
	struct input_event event;
	int *counts;

	while (read(keys, &event, sizeof(event)) == sizeof(event)) {
		counts = event.value ? run.presses : run.releases;
		if (event.type == EV_KEY)
			counts[event.code - BTN_TRIGGER_HAPPY1]++;
	}
}

static void pause_ms(int ms)
{
	usleep(ms * 1000);
	collect();
}

static void open_keys(void)
{
	glob_t found = file_find(chip, "input/input*/event*");

	close(keys);
	keys = found.gl_pathc ? open(format("/dev/input/%s", base_name(found.gl_pathv[0])),
				     O_RDONLY | O_NONBLOCK) : -1;
	globfree(&found);
}

/* Rebind the chip's driver. The probe is allowed to fail while a fault is present. */
static void rebind(void)
{
	file_write(driver, "unbind", base_name(chip));
	memset(&model, 0, sizeof(model));
	model.bound = !file_write(driver, "bind", base_name(chip));
	open_keys();
}

/*
 * Write entry @text of texts[] to the first text line of the chip @to. Returns whether that worked.
 */
static bool write_text(const char *to, int text)
{
	glob_t found = file_find(to, "linedisp.*");
	bool taken = found.gl_pathc && !file_write(found.gl_pathv[0], "message", texts[text][0]);

	globfree(&found);

	return taken;
}

static void strike(int key)
{
	run.strokes[key]++;
	set(sim, "keys", 1 << key);
	pause_ms(80);
	set(sim, "keys", 0);
	pause_ms(90);
}

/* Unbind the neighbour's driver and, if @bound, bind it again and have the neighbour show a 1. */
static void bind_neighbour(bool bound)
{
	file_write(driver, "unbind", base_name(neighbour));
	memset(&next_door, 0, sizeof(next_door));
	next_door.bound = bound && !file_write(driver, "bind", base_name(neighbour));
	write_text(neighbour, 1);
}

static void step_beside(void)
{
	uint8_t bits[] = { rand(), rand(), rand(), rand(), rand(), 0, 0, 0 };
	struct ccb_dev_transfer transfer = { (uintptr_t)bits, 64, 0, 0x41, 8, 0, 0 };
	struct ccb_dev_call call = { (uintptr_t)&transfer, 1, CCB_DEV_FORCE };
	int on = rand() % 2;

	switch (rand() % 4) {
	case 0:
		note("neighbour-bound", on);
		bind_neighbour(on);
		break;
	case 1:
		note("neighbour-blank", on);
		set(neighbour, "blank", on);
		next_door.blank = on;
		break;
	case 2:
		note("forced", 1);
		ioctl(bus, CCB_DEV_TRANSFER, &call);
		break;
	default:
		note("tune", 1);
		pll_call(bus, 982 + rand() % 200);
	}
}

static void step(void)
{
	int on = rand() % 2, fault = rand() % 5, key = rand() % NUM_KEYS, text = rand() % 3;

	switch (rand() % 12) {
	case 0 ... 2:
		note("fault", fault);
		set(board, "fault", fault);
		run.floated |= fault == FLOATING;
		break;
	case 3:
		note("unplugged", on);
		set(sim, "unplugged", on);
		break;
	case 4:
		note(key % 2 ? "drive-fails" : "vdd-fails", !!text);
		set(supplies[key % 2], "fail", !!text);
		break;
	case 5:
		note("sleep", on);
		set(chip, "sleep", on);
		model.sleep = on;
		break;
	case 6:
		note("blank", on);
		set(chip, "blank", on);
		model.blank = on;
		break;
	case 7:
		note(text ? "suspend" : "rebind", 1);
		collect();
		if (text)
			file_write("/sys/power", "state", "freeze");
		else
			rebind();
		break;
	case 8 ... 9:
		note("text", text);
		if (write_text(chip, text))
			model.text = text;
		break;
	default:
		note("key", key + 1);
		strike(key);
	}
	pause_ms(rand() % 40);
}

/* Run the sequence for @seed. Returns a description of what went wrong, or NULL. */
static const char *sequence(int seed)
{
	const char *expected;
	char buf[FILE_SIZE];
	int key, steps;

	memset(&run, 0, sizeof(run));
	srand(seed);
	for (steps = 3 + rand() % 8; steps--;) {
		step();
		if (neighbour && rand() % 2)
			step_beside();
		run.was_unbound |= neighbour && !(model.bound && next_door.bound);
	}

	set(board, "fault", 0);
	set(supplies[0], "fail", 0);
	set(supplies[1], "fail", 0);
	if (strstr(run.log, "unplugged"))
		set(sim, "unplugged", 0);
	if (!model.bound)
		rebind();
	if (!next_door.bound)
		bind_neighbour(true);
	pause_ms(HEALING_MS);

	expected = next_door.blank ? "" : texts[1][1];
	if (neighbour && strcmp(file_line(board, "neighbour/lit", buf), expected))
		return "the neighbour's glass is wrong";
	if (neighbour && !pll_tunes(bus, format("%s/tuner", board), 982 + seed % 200))
		return "the tuner does not work";

	expected = model.sleep || model.blank ? "" : texts[model.text][1 + matrix];
	if (strcmp(file_line(sim, matrix ? "text" : "lit", buf), expected))
		return "the glass is wrong";
	if (matrix)
		return *file_line(sim, "lit", buf) || atoi(file_line(sim, "blinking", buf)) ?
			"an icon is lit, or a digit blinks" : NULL;

	/*
	 * Skip this check if DO has floated, because random bits very rarely look like valid key
	 * data.
	 */
	for (key = 0; key < NUM_KEYS && !run.floated; key++) {
		if (run.presses[key] > run.strokes[key])
			return "a key was reported more often than it was struck";
	}

	key = rand() % NUM_KEYS;
	run.presses[key] = 0;
	run.releases[key] = 0;
	strike(key);

	return run.presses[key] == 1 && run.releases[key] == 1 ? NULL : "the keys do not work";
}

/* Return whether this sequence's faults and transfers would cause @violation with any driver. */
static bool is_unavoidable(const char *violation)
{
	if (!strcmp(violation, "a read without a request"))
		return strstr(run.log, " fault=") || strstr(run.log, " unplugged=");
	/*
	 * No driver can tell that a chip has lost its data until the next refresh restores it.
	 * And a chip does not stay dark for the sake of an unbound chip on the same blank pin.
	 */
	if (!strcmp(violation, "the blank pin was released before power and data"))
		return strstr(run.log, " unplugged=") || run.was_unbound;
	/* The tuner shares the CE signal with displays that may be switched off. */
	if (!strcmp(violation, "a transfer with VDD off"))
		return neighbour;

	return false;
}

/* Reset the violations of the board's chips. Returns one that was avoidable, or NULL. */
static const char *take_violations(void)
{
	glob_t chips = file_find(board, "*/");
	char buf[FILE_SIZE], *rest, *violation;
	const char *wrong = NULL;
	size_t i;

	for (i = 0; i < chips.gl_pathc; i++) {
		if (file_read(chips.gl_pathv[i], "violation", buf, sizeof(buf)) < 0)
			die("cannot read the violations of %s", chips.gl_pathv[i]);
		for (rest = buf; (violation = strsep(&rest, "\n"));) {
			if (*violation && !is_unavoidable(violation))
				wrong = format("%s saw '%s'", chips.gl_pathv[i], violation);
		}
		set(chips.gl_pathv[i], "violations", 0);
	}
	globfree(&chips);

	return wrong;
}

int main(int argc, char **argv)
{
	const char *wrong;
	int seed;

	if (argc != 5 && argc != 7)
		die("see the top of chaos.c");

	board = format("/sys/kernel/debug/ccb-sim/%s", argv[1]);
	sim = format("%s/chip", board);
	supplies[0] = format("/sys/bus/platform/devices/%s_vdd", argv[1]);
	supplies[1] = format("/sys/bus/platform/devices/%s_drive", argv[1]);
	chip = argv[2];
	driver = realpath(format("%s/driver", chip), NULL);
	matrix = file_exists(sim, "text");
	open_keys();
	if (argc == 7) {
		neighbour = argv[5];
		bus = open(argv[6], O_RDWR);
		bind_neighbour(true);
	}

	for (seed = atoi(argv[3]); seed < atoi(argv[3]) + atoi(argv[4]); seed++) {
		wrong = sequence(seed);
		wrong = take_violations() ?: wrong;
		if (wrong)
			printf("seed %d: %s after%s\n", seed, wrong, run.log);
	}

	return 0;
}
