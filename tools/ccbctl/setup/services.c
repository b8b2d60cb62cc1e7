// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/array.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/text.h"
#include "services.h"

#define UNIT_NAME	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.@-"
#define LIST_SERVICES	"systemctl list-units --plain --no-legend --state=active " \
			"ccbd.service 'ccb-*.service'"
#define IS_ENABLED	"systemctl --quiet is-enabled %1$s 2>/dev/null"
#define HAS_NO_SETTINGS	"test -z \"$(systemctl show --value -p DropInPaths %1$s)\""

/* The services that setup has stopped, and those of them that are not to be started again. */
static struct strings paused, retired;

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

/* Stop the services that write to the display, whose text would spoil the test patterns. */
void services_pause(void)
{
	FILE *list = has_systemd() ? popen(LIST_SERVICES, "r") : NULL;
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

	for (i = 0; i < paused.count; i++) {
		if (!strings_have(&retired, paused.list[i]))
			tell_systemd("start", paused.list[i]);
	}
	strings_free(&paused);
}

static bool spawn_ccbd(void)
{
	char *const argv[] = { "ccbd", NULL };
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	int fd, error;
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	for (fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		posix_spawn_file_actions_addopen(&actions, fd, "/dev/null", O_RDWR, 0);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);
	error = posix_spawnp(&pid, *argv, &actions, &attributes, argv, environ);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&actions);

	if (error)
		printf("ccbd does not start: %s.\n", strerror(error));
	else
		printf("The clock runs as process %d. There is no systemd to start ccbd at boot.\n",
		       pid);

	return !error;
}

/*
 * Disable the older services whose jobs ccbd takes over. One to which the user has given settings
 * is kept, because it may serve another line or another MPD.
 */
static void retire_older_services(void)
{
	static const char *const units[] = {
		"ccb-clock.service", "ccb-now-playing.service", "ccb-player-keys.service",
		"ccb-knob.service",
	};
	char *test;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(units); i++) {
		test = format(IS_ENABLED " && " HAS_NO_SETTINGS, units[i]);
		if (!system(test) && tell_systemd("disable", units[i])) {
			printf("ccbd takes the place of %s, which is now disabled.\n", units[i]);
			strings_add(&retired, units[i]);
		}
		free(test);
	}
}

/* Have ccbd start at each boot, and @now too. Say how that has gone. */
bool clock_start(bool now)
{
	if (!has_systemd() && now)
		return spawn_ccbd();
	if (!has_systemd()) {
		puts("There is no systemd to start the clock. After the reboot, run ccbd.");
		return true;
	}

	if (!tell_systemd(now ? "enable --now" : "enable", "ccbd.service"))
		return false;
	retire_older_services();
	printf("The clock %s. 'sudo systemctl disable --now ccbd' ends it.\n",
	       now ? "runs, and will after each boot" : "will run after the reboot");
	puts("It becomes a radio once MPD is installed; see 'man ccbd'.");

	return true;
}
