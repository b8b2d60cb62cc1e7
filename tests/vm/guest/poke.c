// SPDX-License-Identifier: GPL-2.0
/*
 * System calls that a shell cannot make, or cannot report on. Each prints "ok"
 * or the name of the first error.
 *
 *	poke write FILE PIECE...	one write each; "-" writes standard input,
 *					"@0" seeks to the start, "@?" asks where
 *	poke sync FILE PIECE...		the same, then fsync
 *	poke repeat FILE COUNT PIECE...	the pieces in turn, reopening each time
 *	poke repeat-sync ...		the same, each with fsync
 *	poke repeat-together ...	the same, by eight threads at once
 *	poke port CHIP LINE LEVEL [hold]
 *	poke send CHIP ADDRESS HEX...	clock each number out, from its lowest bit, on the
 *					pins of a board without a bus
 *	poke remap EVDEV SCAN CODE
 *	poke as UID GID GID COMMAND...
 *
 * In place of FILE, a number names a descriptor that is open already.
 */

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <linux/gpio.h>
#include <linux/input.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tools/ccbctl/base/util.h"

static long must(long result)
{
	if (result < 0) {
		puts(strerrorname_np(errno));
		/*
		 * The output already names the error, so use _exit() to stay out of the exit log.
		 */
		fflush(stdout);
		_exit(1);
	}

	return result;
}

static int open_file(const char *name)
{
	return atoi(name) ?: must(open(name, O_WRONLY));
}

static void write_pieces(int fd, char **pieces)
{
	static char input[65536];

	for (; *pieces; pieces++) {
		if (!strcmp(*pieces, "-"))
			must(write(fd, input, fread(input, 1, sizeof(input), stdin)));
		else if (!strcmp(*pieces, "@0"))
			must(lseek(fd, 0, SEEK_SET));
		else if (!strcmp(*pieces, "@?"))
			must(lseek(fd, 0, SEEK_CUR));
		else
			must(write(fd, *pieces, strlen(*pieces)));
	}
}

static void *write_in_turn(void *data)
{
	char **argv = data, **piece = argv + 4;
	int count, fd;

	for (count = atoi(argv[3]); count; count--) {
		fd = open_file(argv[2]);
		must(write(fd, *piece, strlen(*piece)));
		if (!strcmp(argv[1], "repeat-sync"))
			must(fsync(fd));
		if (!atoi(argv[2]))
			close(fd);
		piece = piece[1] ? piece + 1 : argv + 4;
	}

	return NULL;
}

static void repeat_together(char **argv)
{
	pthread_t threads[8];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(threads); i++) {
		if (pthread_create(&threads[i], NULL, write_in_turn, argv))
			die("cannot start a thread");
	}
	for (i = 0; i < ARRAY_SIZE(threads); i++)
		pthread_join(threads[i], NULL);
}

static void set_port(char **args)
{
	struct gpio_v2_line_request request = {
		.offsets = { atoi(args[1]) },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	struct gpio_v2_line_values values = { .bits = atoi(args[2]), .mask = 1 };

	must(ioctl(open_file(args[0]), GPIO_V2_GET_LINE_IOCTL, &request));
	do {
		must(ioctl(request.fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
		must(ioctl(request.fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
	} while (args[3] && !usleep(20000));
	if (values.bits != (unsigned int)atoi(args[2]))
		die("the port reads back wrong");
}

/* The lines of CL, DI and CE, on a board whose first pin is 17. */
enum { CL = 1, DI = 2, CE = 4 };

static void drive(int fd, int levels)
{
	struct gpio_v2_line_values values = { .bits = levels, .mask = CL | DI | CE };

	must(ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
	usleep(1);
}

static void clock_out(int fd, const char *hex, int ce)
{
	unsigned long long value = strtoull(hex, NULL, 16);
	size_t bits;

	drive(fd, ce);
	for (bits = 4 * strlen(hex); bits--; value >>= 1) {
		drive(fd, ce | (value & 1) * DI);
		drive(fd, ce | (value & 1) * DI | CL);
		drive(fd, ce | (value & 1) * DI);
	}
}

static void send_all(char **args)
{
	struct gpio_v2_line_request request = {
		.offsets = { 0, 10, 5 },
		.num_lines = 3,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	char **payload;

	must(ioctl(open_file(args[0]), GPIO_V2_GET_LINE_IOCTL, &request));
	for (payload = args + 2; *payload; payload++) {
		clock_out(request.fd, args[1], 0);
		clock_out(request.fd, *payload, CE);
		drive(request.fd, 0);
		usleep(100);
	}
}

int main(int argc, char **argv)
{
	const char *command = argc > 2 ? argv[1] : "";
	int fd;

	if (!strcmp(command, "write") || !strcmp(command, "sync")) {
		fd = open_file(argv[2]);
		write_pieces(fd, argv + 3);
		if (*command == 's')
			must(fsync(fd));
	} else if (!strcmp(command, "repeat-together") && argc > 4) {
		repeat_together(argv);
	} else if (!strncmp(command, "repeat", 6) && argc > 4) {
		write_in_turn(argv);
	} else if (!strcmp(command, "port") && argc > 4) {
		set_port(argv + 2);
	} else if (!strcmp(command, "send") && argc > 4) {
		send_all(argv + 2);
	} else if (!strcmp(command, "remap") && argc > 4) {
		must(ioctl(open_file(argv[2]), EVIOCSKEYCODE,
			   (int []) { atoi(argv[3]), atoi(argv[4]) }));
	} else if (!strcmp(command, "as") && argc > 5) {
		must(setgroups(1, (gid_t []) { atoi(argv[4]) }));
		must(setgid(atoi(argv[3])));
		must(setuid(atoi(argv[2])));
		must(execvp(argv[5], argv + 5));
	} else {
		die("unknown command; see the top of poke.c");
	}
	puts("ok");

	return 0;
}
