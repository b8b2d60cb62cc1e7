// SPDX-License-Identifier: GPL-2.0
/* Draws the display of a simulated chip and presses its keys, from inside the guest. */

#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tools/ccbctl/base/dt.h"
#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/node.h"
#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/boot/blob.h"
#include "tools/ccbctl/boot/overlay.h"
#include "tools/ccbctl/draw/draw.h"
#include "tools/ccbctl/panel/panel.h"

#define SIM			"/sys/kernel/debug/ccb-sim"
/* How long the live drawing keeps reporting a violation. */
#define VIOLATION_SECONDS	3

static const char usage[] =
	"Usage: sim [-c BOARD/CHIP] COMMAND\n"
	"  show           draw the glass from what the chip has received\n"
	"  top            keep it drawn at the top of the terminal, from the background\n"
	"  follow COMMAND run it, and draw the glass ahead of each question that it asks\n"
	"  cells [LINE]   the lit parts of each digit, by name\n"
	"  press KD...    hold these keys, and no others\n"
	"  release        let go of all keys\n"
	"The glass is wired as the overlay in use says, or the compiled one in $SIM_GLASS.\n";

static const char *name = "sim/chip";
static struct panel panel;
static struct segments lit;

/* Read the segment map of the first chip in the compiled overlay at @path. */
static void read_overlay(const char *path)
{
	struct dt_node *overlay = blob_load(path);

	if (!overlay)
		die("%s is no overlay", path);
	overlay_flatten(overlay);
	panel_read(&panel, overlay_bus(overlay) ? overlay_bus(overlay)->children : NULL);
}

/* Read the segment map that the running device tree has for the simulated @chip. */
static void read_running(const char *chip)
{
	char buf[FILE_SIZE], *board = format(TREE "/%.*s", (int)strcspn(name, "/"), name);
	uint32_t phandle = node_u32(board, "phandle", 0), pins[3 * 64], reg[2];
	uint32_t ce = node_u32(format(TREE "/%s", name), "ce-pin", 22);
	uint32_t address = atoi(file_line(chip, "address", buf));
	glob_t nodes = file_find("/sys/bus/ccb/devices", "*/of_node");
	size_t i;

	for (i = 0; i < nodes.gl_pathc; i++) {
		node_cells(nodes.gl_pathv[i], "reg", reg, ARRAY_SIZE(reg));
		node_cells(nodes.gl_pathv[i], "../ce-gpios", pins, ARRAY_SIZE(pins));
		if (reg[1] == address && pins[3 * reg[0]] == phandle && pins[3 * reg[0] + 1] == ce)
			panel_read_directory(&panel, nodes.gl_pathv[i]);
	}
}

static void read_glass(const char *chip)
{
	if (getenv("SIM_GLASS"))
		read_overlay(getenv("SIM_GLASS"));
	else
		read_running(chip);
}

/*
 * Read text line @number of the chip's map, and cache it in /tmp. The tests look hundreds of times,
 * and walking the device tree is slow under KASAN.
 */
static void read_line(const char *chip, unsigned int number, struct line *line)
{
	char *path = format("/tmp/line-%s-%u", name, number);
	FILE *file;

	*strrchr(path, '/') = '-';
	file = fopen(path, "r");
	if (file && fread(line, sizeof(*line), 1, file))
		return;

	read_glass(chip);
	*line = panel.lines[number % MAX_LINES];
	file = fopen(path, "w");
	if (file)
		fwrite(line, sizeof(*line), 1, file);
}

/* Light the pixels of @text. The simulator reports a user-defined (CGRAM) character as its rows. */
static void spell(char *text)
{
	struct segments patterns = { };
	const char *from = text;
	int digit, i;
	char *to;

	for (to = text, digit = 0; *from; digit++) {
		const char *start = from;

		if (utf8_next(&from) != 0x27e6) {
			to = (char *)memmove(to, start, from - start) + (from - start);
			continue;
		}
		for (i = 0; i < NUM_PIXELS; i++)
			patterns.has[panel.lines->digits[digit].parts[PIXEL + i]] =
				from[i + i / PIXEL_COLUMNS] == '1';
		from = strstr(from, "⟧") + strlen("⟧");
		*to++ = ' ';
	}
	*to = '\0';

	dot_matrix_render(panel.lines, text, &lit);
	for (i = 1; i <= MAX_SEGMENT; i++)
		lit.has[i] |= patterns.has[i];
}

/* Whether the chip has seen a violation since the last call. */
static bool has_new_violation(const char *chip)
{
	char buf[FILE_SIZE];
	static int count;
	int before = count;

	count = atoi(file_line(chip, "violations", buf));

	return count && count != before;
}

static void show(FILE *out, const char *chip, bool with_violation)
{
	char buf[FILE_SIZE];

	segments_parse(&lit, file_line(chip, "lit", buf));
	if (file_read(chip, "text", buf, sizeof(buf)) > 0)
		spell(buf);
	panel_draw(out, &panel, &lit);
	if (with_violation && *file_line(chip, "violation", buf))
		fprintf(out, "Protocol violation: %s\n", buf);
}

static time_t uptime(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec;
}

/* Return the drawing for the top of the screen, with a spare row for a caption or a violation. */
static char *draw_top(const char *chip, int *rows)
{
	char *drawing, *text, *rest, *row;
	size_t size;
	FILE *out = open_memstream(&drawing, &size);
	static time_t violation_shown_until;
	int count = 0;

	if (has_new_violation(chip))
		violation_shown_until = uptime() + VIOLATION_SECONDS;
	show(out, chip, uptime() < violation_shown_until);
	fclose(out);

	out = open_memstream(&text, &size);
	for (rest = drawing; (row = strsep(&rest, "\n")) || count < *rows; count++) {
		if (!*rows || count < *rows)
			fprintf(out, "\033[%dH\033[K%s", count + 1, row ?: "");
	}
	fclose(out);
	free(drawing);
	*rows = *rows ?: count;

	return text;
}

/*
 * Keep a live drawing at the top of the terminal, and confine the shell to the rows below. The
 * drawing is also repeated every two seconds, in case the screen has been cleared or resized.
 */
static void keep_on_top(const char *chip)
{
	int rows = 0, tick;
	char *text, *shown = draw_top(chip, &rows);

	dprintf(STDOUT_FILENO, "\033[2J%s\033[%d;r\033[?6h", shown, rows + 1);
	if (fork())
		return;

	signal(SIGINT, SIG_IGN);
	for (tick = 1; !usleep(50000); tick++) {
		text = draw_top(chip, &rows);
		if (strcmp(text, shown) || !(tick % 40)) {
			char *all = format("\0337\033[?6l\033[%d;r%s\0338", rows + 1, text);

			/*
			 * Use one write(), so that another program's output cannot land in the
			 * middle.
			 */
			if (write(STDOUT_FILENO, all, strlen(all)) < 0)
				return;
			free(all);
		}
		free(shown);
		shown = text;
	}
}

/* Print the display's brightness. The simulated DIM pin is set to half brightness. */
static void show_brightness(const char *chip)
{
	char buf[FILE_SIZE];
	int i, level = atoi(file_line(chip, "dimmer", buf));

	if (atoi(file_line(chip, "analog", buf)))
		level = 512;
	if (!*file_line(chip, "lit", buf))
		level = 0;

	fputs("Brightness: ", stdout);
	for (i = 0; i < 1024; i += 16)
		putchar(i < level ? '#' : '.');
	putchar('\n');
}

static int follow(const char *chip, char **command)
{
	int status, fds[2];
	char line[256];
	FILE *in;

	/* A program that the command leaves running must not keep the pipe open. */
	if (pipe2(fds, O_CLOEXEC))
		die("no pipe: %m");
	if (!fork()) {
		dup2(fds[1], STDOUT_FILENO);
		execvp(command[0], command);
		die("cannot run %s: %m", command[0]);
	}
	close(fds[1]);
	/* Survive Ctrl-C, so that the command's last message is still passed on. */
	signal(SIGINT, SIG_IGN);

	for (in = fdopen(fds[0], "r"); fgets(line, sizeof(line), in); fflush(stdout)) {
		if (strstr(line, "? [") || strstr(line, "?\n") || strstr(line, "? (") ||
		    strstr(line, "[y]")) {
			show(stdout, chip, has_new_violation(chip));
			show_brightness(chip);
		}
		fputs(line, stdout);
	}
	wait(&status);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

static void print_cells(const struct line *line)
{
	uint64_t parts;
	char *text, *c;
	size_t size;
	int i, pixel;
	FILE *out;

	for (i = 0; i < line->num_digits; i++) {
		parts = digit_lit(&line->digits[i], &lit);
		out = open_memstream(&text, &size);
		parts_print(out, parts & SEGMENT_PARTS);
		fclose(out);

		fputs(i ? " " : "", stdout);
		for (pixel = 0; parts & PIXELS && pixel < NUM_PIXELS; pixel++)
			printf("%s%d", pixel && !(pixel % PIXEL_COLUMNS) ? "/" : "",
			       !!(parts & P(PIXEL + pixel)));
		for (c = text; *c; c++) {
			if (*c != '+')
				putchar(*c);
		}
		printf("%s%s%s", parts & ~MARKS ? "" : "_", parts >> DOT & 1 ? "." : "",
		       parts >> COLON & 1 ? ":" : "");
	}
	putchar('\n');
}

static void press(const char *chip, char **keys)
{
	unsigned int mask = 0;
	char *end;
	long key;

	for (; *keys; keys++) {
		key = strtol(*keys, &end, 10);
		if (*end || key < 1 || key > 30)
			die("'%s' is not a key from 1 to 30", *keys);
		mask |= 1 << (key - 1);
	}
	if (file_write(chip, "keys", format("%u", mask)))
		die("cannot work the keys of %s", name);
}

int main(int argc, char **argv)
{
	char buf[FILE_SIZE], *chip;
	const char *command;
	struct line line;

	if (argc > 2 && !strcmp(argv[1], "-c")) {
		name = argv[2];
		argv += 2;
	}
	command = argv[1] ?: "";
	chip = format(SIM "/%s", name);
	if (!file_exists(chip, "lit"))
		die("no simulated chip; start the emulator with --sim CHIP");
	segments_parse(&lit, file_line(chip, "lit", buf));

	if (!strcmp(command, "show")) {
		read_glass(chip);
		show(stdout, chip, true);
	} else if (!strcmp(command, "top")) {
		read_glass(chip);
		keep_on_top(chip);
	} else if (!strcmp(command, "follow") && argv[2]) {
		read_glass(chip);
		return follow(chip, argv + 2);
	} else if (!strcmp(command, "cells")) {
		read_line(chip, atoi(argv[2] ?: "0"), &line);
		print_cells(&line);
	} else if (!strcmp(command, argv[1] && argv[2] ? "press" : "release")) {
		press(chip, argv + 2);
	} else {
		fputs(usage, stderr);
		return 2;
	}

	return 0;
}
