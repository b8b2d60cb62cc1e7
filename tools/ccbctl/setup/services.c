// SPDX-License-Identifier: GPL-2.0
/* Stops, starts and enables the services that write to the display: ccbd and the examples. */

#include <fcntl.h>
#include <spawn.h>

#include "../base/file.h"
#include "../doctor/doctor.h"
#include "steps.h"

#define UNIT_NAME	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.@-"
#define LIST_SERVICES	"systemctl list-units --plain --no-legend --state=active " \
			"ccbd.service 'ccb-*.service'"
#define IS_ENABLED	"systemctl --quiet is-enabled %1$s 2>/dev/null"
#define HAS_NO_SETTINGS	"test -z \"$(systemctl show --value -p DropInPaths %1$s)\""
/*
 * The file that lists the services which setup has stopped, one on each line. If setup is killed,
 * the next run uses this list to start them again.
 */
#define PAUSED_FILE	"/run/ccbctl-setup.paused"

/*
 * The services that this run has disabled because ccbd now does their jobs. services_resume() does
 * not start them again.
 */
static struct strings retired;

static bool tell_systemd(const char *action, const char *unit)
{
	char *command __autofree = format("systemctl --quiet %s %s", action, unit);

	return !system(command);
}

/* Stop the services that write to the display, whose text would spoil the test patterns. */
void services_pause(void)
{
	FILE *list = systemd_is_running() ? popen(LIST_SERVICES, "r") : NULL;
	FILE *paused = list ? fopen(PAUSED_FILE, "ae") : NULL;
	char line[FILE_SIZE];

	while (paused && fgets(line, sizeof(line), list)) {
		line[strspn(line, UNIT_NAME)] = '\0';
		if (*line && fprintf(paused, "%s\n", line) > 0 && !fflush(paused))
			tell_systemd("stop", line);
	}
	if (paused)
		fclose(paused);
	if (list)
		pclose(list);
}

/* Start the services that this run has stopped, or that an earlier, killed run had stopped. */
void services_resume(void)
{
	FILE *paused = fopen(PAUSED_FILE, "re");
	char line[FILE_SIZE];

	if (!paused)
		return;

	while (fgets(line, sizeof(line), paused)) {
		line[strspn(line, UNIT_NAME)] = '\0';
		if (*line && !strings_have(&retired, line))
			tell_systemd("start", line);
	}
	fclose(paused);
	unlink(PAUSED_FILE);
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
		printf("Cannot start the clock, ccbd: %s. Check that it is installed.\n",
		       strerror(error));
	else
		printf("The clock runs as process %d. This system has no systemd, so run ccbd\n"
		       "yourself after each boot.\n", pid);

	return !error;
}

/*
 * Disable the example services that earlier releases installed, because ccbd now does their jobs. A
 * service stays enabled if the user has configured it with a systemd drop-in file. Such a service
 * may do something that ccbd does not, such as write to another row of the display, or show the
 * titles from a different music player.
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

/* Make ccbd start at each boot, and also at once if @now is set. Returns whether that worked. */
bool clock_start(bool now)
{
	if (!systemd_is_running() && now)
		return spawn_ccbd();
	if (!systemd_is_running()) {
		puts("This system has no systemd, so run ccbd yourself after the reboot.");
		return true;
	}

	if (!tell_systemd(now ? "enable --now" : "enable", "ccbd.service")) {
		puts("The clock has not started. Run 'systemctl status ccbd' to see why.");
		return false;
	}
	retire_older_services();
	printf("The clock %s.\nTo turn it off, run 'sudo systemctl disable --now ccbd'.\n",
	       now ? "runs, and will start at each boot" : "will start at the next boot");
	puts("To make the clock a radio, install the music player MPD; see 'man ccbd'.");

	return true;
}
