// SPDX-License-Identifier: GPL-2.0
/*
 * The measurements that need a program in the guest.
 *
 *	bench burst DEV		1,000 writes: mean microseconds, and how many slept
 *	bench keys EVDEV CHIP	mean and longest microseconds from request to event
 *	bench hogs COUNT	keep COUNT processes busy for three seconds
 *	bench share PID FILE A B	write A and B in turn: PID's percentage of a CPU
 *	bench held		the longest that this process is kept waiting, in microseconds
 *	bench change DEV	the longest write and fsync in microseconds
 *	bench stalled DEV FILE	the same, on a busy CPU
 *				where a process of the lowest priority keeps reading FILE
 *	bench late DEV FILE	keep writing long texts and reading FILE, under ccb-lateness
 *	bench bytes DEV COUNT	milliseconds for COUNT bytes of Cyrillic, one to a write
 *	bench cpu PID...	their percentage of a CPU over 20 s, children included
 *	bench demote PID	make a thread an ordinary one
 */

#include <fcntl.h>
#include <linux/input.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"

#define WRITES	1000
#define STROKES	100

static int must_open(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		die("%s: %m", path);

	return fd;
}

static double now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static void burst(const char *path)
{
	int i, fd = must_open(path, O_WRONLY);
	struct rusage before, after;
	double start = now_us();
	char text[16];

	getrusage(RUSAGE_SELF, &before);
	for (i = 1; i <= WRITES; i++) {
		if (write(fd, text, sprintf(text, "%d\n", i)) < 0)
			die("%s: %m", path);
	}
	getrusage(RUSAGE_SELF, &after);
	printf("%.1f %ld\n", (now_us() - start) / WRITES, after.ru_nvcsw - before.ru_nvcsw);
}

static double next_key_event(int fd)
{
	struct input_event event;

	do {
		if (read(fd, &event, sizeof(event)) < 0)
			die("cannot read the keys: %m");
	} while (event.type != EV_KEY);

	return event.input_event_sec * 1e6 + event.input_event_usec;
}

static void keys(const char *path, const char *chip)
{
	int i, clock = CLOCK_MONOTONIC, fd = must_open(path, O_RDONLY);
	double delay, total = 0, longest = 0;
	char buf[FILE_SIZE];

	ioctl(fd, EVIOCSCLOCKID, &clock);
	for (i = 0; i < STROKES; i++) {
		usleep(rand() % 3000);
		file_write(chip, "keys", "1");
		delay = next_key_event(fd);
		delay -= atof(file_line(chip, "requested_at", buf)) / 1e3;
		file_write(chip, "keys", "0");
		next_key_event(fd);

		total += delay;
		longest = delay > longest ? delay : longest;
	}
	printf("%.0f %.0f\n", total / STROKES, longest);
}

static void hogs(int count)
{
	double end = now_us() + 3e6;

	while (count--) {
		if (fork())
			continue;
		while (now_us() < end) {
			for (int i = 0; i < 100000; i++)
				asm volatile("");
		}
		exit(0);
	}
	while (wait(NULL) > 0)
		;
}

static double runtime_us(const char *pid)
{
	clockid_t clock;
	struct timespec time;

	if (clock_getcpuclockid(atoi(pid), &clock) || clock_gettime(clock, &time))
		die("no process %s", pid);

	return time.tv_sec * 1e6 + time.tv_nsec / 1e3;
}

static void share(const char *pid, const char *path, char **values)
{
	double start = now_us(), before = runtime_us(pid);
	int i, fd = must_open(path, O_WRONLY);

	for (i = 0; now_us() < start + 3e5; i ^= 1) {
		if (write(fd, values[i], strlen(values[i])) < 0)
			die("%s: %m", path);
	}
	printf("%.0f\n", 100 * (runtime_us(pid) - before) / (now_us() - start));
}

static void bytes(const char *path, int count)
{
	int i, fd = must_open(path, O_WRONLY);
	double start = now_us();

	for (i = 0; i < count; i++) {
		if (write(fd, &"\320\226"[i % 2], 1) < 0)
			die("%s: %m", path);
	}
	printf("%.1f\n", (now_us() - start) / 1000);
}

/* Fields 16 and 17 of stat are the children's, in ticks. */
static double family_us(char **pids)
{
	double total = 0, user, system;
	char buf[FILE_SIZE];

	for (; *pids; pids++) {
		if (sscanf(strrchr(file_line(format("/proc/%s", *pids), "stat", buf), ')') ?: "",
			   ") %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %lf %lf",
			   &user, &system) != 2)
			die("no process %s", *pids);
		total += runtime_us(*pids) + (user + system) * 1e6 / sysconf(_SC_CLK_TCK);
	}

	return total;
}

static void cpu(char **pids)
{
	double start = now_us(), before = family_us(pids);

	sleep(20);
	printf("%.2f\n", 100 * (family_us(pids) - before) / (now_us() - start));
}

static void held(void)
{
	double last = now_us(), end = last + 2e5, now, longest = 0;

	for (; last < end; last = now) {
		for (int i = 0; i < 10000; i++)
			asm volatile("");
		now = now_us();
		longest = now - last > longest ? now - last : longest;
	}
	printf("%.0f\n", longest);
}

static pid_t rival(int niceness, const char *path)
{
	pid_t pid = fork();
	char buf[FILE_SIZE];
	int fd;

	if (pid)
		return pid;

	setpriority(PRIO_PROCESS, 0, niceness);
	for (fd = path ? must_open(path, O_RDONLY) : -1; fd < 0 || pread(fd, buf, 1, 0) >= 0;)
		for (int i = path ? 0 : 100000; i; i--)
			asm volatile("");
	die("%s: %m", path);
}

static void change(const char *dev)
{
	int i, fd = must_open(dev, O_WRONLY);
	double start, longest = 0;

	for (i = 0; i < 40; i++) {
		usleep(7000);
		start = now_us();
		if (write(fd, i % 2 ? "1\n" : "7\n", 2) < 0 || fsync(fd))
			die("%s: %m", dev);
		longest = now_us() - start > longest ? now_us() - start : longest;
	}
	printf("%.0f\n", longest);
}

static void stalled(const char *dev, const char *path)
{
	pid_t rivals[] = { rival(5, path), rival(0, NULL), rival(0, NULL) };
	size_t i;

	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 1 });
	change(dev);
	for (i = 0; i < ARRAY_SIZE(rivals); i++)
		kill(rivals[i], SIGKILL);
}

static void late(const char *dev, const char *path)
{
	static const char parameters[] = "/sys/module/ccb_lateness/parameters";
	int i, fd = must_open(dev, O_WRONLY), other = must_open(path, O_RDONLY);
	char buf[FILE_SIZE];

	file_write(parameters, "longest_us", "0");
	for (i = 0; i < 20; i++) {
		if (write(fd, buf, sprintf(buf, "%064d\n", i)) < 0 || pread(other, buf, 1, 0) < 0)
			die("%s: %m", dev);
	}
	puts(file_line(parameters, "longest_us", buf));
}

int main(int argc, char **argv)
{
	const char *command = argc > 2 || (argc == 2 && !strcmp(argv[1], "held")) ? argv[1] : "";

	if (!strcmp(command, "demote"))
		return !!sched_setscheduler(atoi(argv[2]), SCHED_OTHER, &(struct sched_param) { });

	if (!strcmp(command, "burst"))
		burst(argv[2]);
	else if (!strcmp(command, "keys") && argc > 3)
		keys(argv[2], argv[3]);
	else if (!strcmp(command, "share") && argc == 6)
		share(argv[2], argv[3], argv + 4);
	else if (!strcmp(command, "change"))
		change(argv[2]);
	else if (!strcmp(command, "stalled") && argc == 4)
		stalled(argv[2], argv[3]);
	else if (!strcmp(command, "late") && argc == 4)
		late(argv[2], argv[3]);
	else if (!strcmp(command, "bytes") && argc == 4)
		bytes(argv[2], atoi(argv[3]));
	else if (!strcmp(command, "cpu"))
		cpu(argv + 2);
	else if (!strcmp(command, "held"))
		held();
	else if (!strcmp(command, "hogs"))
		hogs(atoi(argv[2]));
	else
		die("see the top of bench.c");

	return 0;
}
