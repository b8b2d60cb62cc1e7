// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../base/file.h"
#include "../../base/list.h"
#include "../../base/text.h"
#include "../../boot/shipped.h"
#include "services.h"

#define UNIT_NAME	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.@-"
#define LIST_RECIPES	"systemctl list-units --plain --no-legend --state=active 'ccb-*.service'"

static struct strings paused;

static bool has_systemd(void)
{
	return file_exists("/run/systemd", "system");
}

static bool tell_systemd(const char *action, const char *unit)
{
	char *command = format("systemctl --quiet %s %s", action, unit);
	int status = system(command);

	free(command);

	return !status;
}

/* Their text would spoil the pictures. */
void services_pause(void)
{
	FILE *list = has_systemd() ? popen(LIST_RECIPES, "r") : NULL;
	char line[FILE_SIZE];

	while (list && fgets(line, sizeof(line), list)) {
		line[strspn(line, UNIT_NAME)] = '\0';
		if (*line && tell_systemd("stop", line))
			strings_add(&paused, line);
	}
	if (list)
		pclose(list);
}

void services_resume(void)
{
	int i;

	for (i = 0; i < paused.count; i++)
		tell_systemd("start", paused.list[i]);
	strings_free(&paused);
}

static bool spawn_clock(char *path)
{
	char *const argv[] = { path, NULL };
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	int fd, error;
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	for (fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		posix_spawn_file_actions_addopen(&actions, fd, "/dev/null", O_RDWR, 0);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);
	error = posix_spawn(&pid, path, &actions, &attributes, argv, environ);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&actions);

	if (error)
		printf("%s does not start: %s.\n", path, strerror(error));
	else
		printf("The clock runs as process %d. There is no systemd to start it at boot.\n",
		       pid);

	return !error;
}

/* At each boot, and @now too. Says how that has gone. */
bool clock_start(bool now)
{
	char *path = format("%s/../examples/ccb-clock", shipped_folder() ?: ""), *real;
	bool started = true;

	real = realpath(path, NULL);
	if (has_systemd())
		started = tell_systemd(now ? "enable --now" : "enable", "ccb-clock.service");
	else if (now)
		started = spawn_clock(real ?: path);
	else
		printf("There is no systemd to start it. After the reboot, run %s\n", real ?: path);

	if (has_systemd() && started)
		printf("The clock %s. 'sudo systemctl disable --now ccb-clock' ends it.\n",
		       now ? "runs, and will after each boot" : "will run after the reboot");
	free(real);
	free(path);

	return started;
}
