// SPDX-License-Identifier: GPL-2.0
/* ccbd runs a faceplate as a clock radio. This file has the command line and the main loop. */

#include <errno.h>
#include <getopt.h>
#include <linux/netlink.h>
#include <locale.h>
#include <malloc.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/timerfd.h>
#include <sysexits.h>
#include <unistd.h>

#include "tools/ccbctl/base/util.h"
#include "tools/include/ccbd.h"
#include "actions.h"
#include "alarm.h"
#include "faceplate.h"
#include "keys.h"
#include "lights.h"
#include "lines.h"
#include "log.h"
#include "loop.h"
#include "messages.h"
#include "mpd.h"
#include "mpris.h"
#include "policy.h"

#define EXIT_USAGE	2

/* A chip brings many uevents, so the devices are scanned this long after the first. */
#define SCAN_DELAY	(200 * MILLISECOND)
/* The netlink groups for the kernel's uevents, and for those that udev sends after its rules. */
#define UEVENT_GROUPS	3

static const char usage[] =
	"Usage: ccbd [--config FILE] [--check]\n"
	"Run a faceplate as a clock radio.\n"
	"\n"
	"  --config FILE  read the settings from FILE instead of " CONFIG_PATH "\n"
	"  --check        only check the file; exit with 0, or print its mistake and exit with 2\n"
	"  --only JOB     do one job, with settings from the environment; JOB is clock, titles,\n"
	"                 keys or knob\n"
	"  --version      print the version\n"
	"\n"
	"SIGHUP makes ccbd read the file again. See also ccbd(8).\n";

static const char *config_path;
static struct radio radio;
static struct faceplate faceplate;
static uint64_t signature;
static bool stopping;

static bool has_display(void)
{
	return radio.config->job != JOB_KEYS && radio.config->job != JOB_KNOB;
}

static const struct text_line *clock_line(void)
{
	return &faceplate.lines[faceplate.lines[CLOCK_LINE].path ? CLOCK_LINE : TEXT_LINE];
}

/* ccb-clock exits if its line can never show a time, with a status that prevents a restart. */
static void check_clock_line(void)
{
	const struct text_line *line = clock_line();
	int hours = radio.config->clock.hours;
	struct stat status;

	if (!line->path || !config_does(radio.config, JOB_CLOCK))
		return;

	if (!stat(line->path, &status) && S_ISDIR(status.st_mode))
		log_line("%s is a folder; 'ccbctl list' shows the lines that there are",
			 line->path);
	else if (!cells_clock_hours(&line->cells, hours))
		log_line("%s has no room for %d:00; 'ccbctl list' shows other lines", line->path,
			 hours ?: 12);
	else
		return;

	if (radio.config->job == JOB_CLOCK)
		exit(EX_CONFIG);
}

static void find_faceplate(void)
{
	signature = faceplate_signature(radio.config);
	lines_release();
	faceplate_find(&faceplate, radio.config);
	if (radio.config->job == JOB_ALL && radio.config->clock.hours == 24 && clock_line()->path &&
	    !cells_clock_hours(&clock_line()->cells, 24)) {
		log_line("ignoring hours = 24, because the display has no room for 24:00");
		radio.config->clock.hours = 0;
		faceplate_find(&faceplate, radio.config);
	}
	check_clock_line();
	lines_use(&faceplate, radio.config->job);
	lights_use(faceplate.chip);
}

static void scan_devices(void)
{
	if (has_display() && signature != faceplate_signature(radio.config))
		find_faceplate();
	lights_retry();
	keys_scan(&radio);
}

static void on_uevent(struct watch *watch, uint32_t events)
{
	static struct timer timer = { .expired = scan_devices };

	(void)events;
	while (recv(watch->fd, NULL, 0, 0) >= 0)
		;
	if (!timer.source)
		timer_start(&timer, SCAN_DELAY);
}

/* Any uevent is only a reason to look at sysfs again, so its content does not matter. */
static void watch_uevents(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = UEVENT_GROUPS };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			NETLINK_KOBJECT_UEVENT);
	static struct watch watch = { .ready = on_uevent };

	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)))
		log_line("cannot follow uevents, so new devices will not be noticed: %m");
	else
		watch_start(&watch, fd, EPOLLIN);
}

/* Wake the main loop whenever the wall clock is set, because that moves its deadlines. */
static void watch_clock(struct watch *watch, uint32_t events)
{
	struct itimerspec far = { .it_value.tv_sec = loop_now().wall / SECOND + 365 * 24 * 3600 };
	int fd = timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC);

	(void)events;
	timerfd_settime(fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &far, NULL);
	watch_start(watch, fd, EPOLLIN);
}

static bool same_text(const char *a, const char *b)
{
	return !strcmp(a ?: "", b ?: "");
}

/* Put the radio's settings into effect. @old has the previous settings, or is NULL at the start. */
static void apply_config(const struct config *old)
{
	const struct config *config = radio.config;

	if (config->job == JOB_ALL) {
		if (!messages_listen(&radio) && !old)
			exit(EXIT_FAILURE);
		if (!old || strcmp(old->display.state, config->display.state))
			stored_load(&radio.stored, config->display.state);
		stored_log_hidden(&radio.stored, config);
		alarm_configure(&radio, loop_now());
	}
	if (has_display() && (!old || !same_text(old->display.line, config->display.line) ||
			      old->display.width != config->display.width ||
			      old->clock.hours != config->clock.hours))
		find_faceplate();
	if (config->job != JOB_CLOCK)
		mpd_configure(&radio);
	keys_close();
	keys_scan(&radio);
}

static struct config *read_config(char **error)
{
	return config_read(config_path ?: CONFIG_PATH, !config_path, error);
}

static void reload(void)
{
	struct config *old = radio.config, *config;
	char *error;

	config = read_config(&error);
	if (!config) {
		log_config_error(error);
		log_line("keeping the previous settings");
		free(error);
		return;
	}

	radio.config = config;
	apply_config(old);
	config_free(old);
	log_line("the new settings are in effect");
}

static void on_signal(struct watch *watch, uint32_t events)
{
	struct signalfd_siginfo info;

	(void)events;
	if (read(watch->fd, &info, sizeof(info)) != sizeof(info))
		return;

	/* The older services have no file to read, and end with the terminal that started them. */
	if (info.ssi_signo == SIGHUP && radio.config->job == JOB_ALL)
		reload();
	else
		stopping = true;
}

static void watch_signals(void)
{
	static struct watch watch = { .ready = on_signal };
	sigset_t signals;

	signal(SIGPIPE, SIG_IGN);
	signal(SIGCHLD, SIG_IGN);
	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	watch_start(&watch, signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC), EPOLLIN);
}

static const struct cells *cells_of(int line)
{
	return faceplate.lines[line].path ? &faceplate.lines[line].cells : NULL;
}

/* Bring the faceplate up to date. Return when to do so again if no event comes first. */
static int64_t update(struct instant now)
{
	struct layout layout = { cells_of(TEXT_LINE), cells_of(CLOCK_LINE), cells_of(PRESET_LINE) };
	int64_t retry, next = actions_advance(&radio, now);
	struct screen screen;

	if (!layout.text)
		return next;
	if (lines_give_way())
		return now.monotonic + SECOND;

	policy(&radio, &layout, now, &screen);
	retry = lines_show(&screen, now.monotonic);
	lights_show(radio.config, screen.icons, screen.light);

	return MIN(next, MIN(retry, screen.until));
}

static int run(void)
{
	static struct watch clock = { .ready = watch_clock };
	int64_t next, wait;
	int ret = 0;

	/* iconv() transliterates only in a locale that has the rules for it. */
	setlocale(LC_CTYPE, "C.UTF-8");
	watch_signals();
	watch_uevents();
	watch_clock(&clock, 0);
	apply_config(NULL);
	if (radio.config->job == JOB_ALL)
		mpris_start(&radio);

	while (!stopping && (ret >= 0 || ret == -EINTR)) {
		next = update(loop_now());
		wait = MAX(0, next - loop_now().monotonic);
		ret = sd_event_run(loop_get(), next == NEVER ? UINT64_MAX : (uint64_t)wait);
	}
	if (!stopping)
		log_line("the event loop has failed: %s", strerror(-ret));

	messages_close();
	alarm_stop(&radio);
	if (!lines_give_way())
		lights_show(radio.config, 0, LIGHT_DAY);
	lines_release();
	mpd_finish();

	return stopping ? EXIT_SUCCESS : EXIT_FAILURE;
}

static __noreturn void misuse(const char *problem, const char *word)
{
	log_line("%s '%s'; try 'ccbd --help'", problem, word);
	exit(EXIT_USAGE);
}

static enum job parse_job(const char *name)
{
	static const char *const names[] = {
		[JOB_CLOCK] = "clock", [JOB_TITLES] = "titles", [JOB_KEYS] = "keys",
		[JOB_KNOB] = "knob",
	};
	size_t job;

	for (job = JOB_CLOCK; job < ARRAY_SIZE(names); job++) {
		if (!strcmp(name, names[job]))
			return job;
	}
	misuse("unknown job", name);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, NULL, 'k' },
		{ "only", required_argument, NULL, 'o' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	enum job job = JOB_ALL;
	bool check = false;
	char *error;
	int option;

	while ((option = getopt_long(argc, argv, "c:hV", options, NULL)) != -1) {
		if (option == 'h' || option == 'V')
			return fputs(option == 'h' ? usage : "ccbd " VERSION "\n", stdout) < 0;
		if (option == '?')
			return EXIT_USAGE;
		config_path = option == 'c' ? optarg : config_path;
		job = option == 'o' ? parse_job(optarg) : job;
		check |= option == 'k';
	}
	if (optind < argc)
		misuse("unexpected argument", argv[optind]);
	if (job != JOB_ALL && config_path)
		misuse("--only reads no file, so it cannot use", config_path);

	/* A fixed threshold makes malloc() return the large buffers for files to the system. */
	mallopt(M_MMAP_THRESHOLD, 64 * 1024);

	radio.config = job == JOB_ALL ? read_config(&error) : config_from_environment(job, &error);
	if (!radio.config && job != JOB_ALL) {
		log_line("%s", error);
		return EX_CONFIG;
	}
	if (!radio.config) {
		log_config_error(error);
		return EXIT_USAGE;
	}

	/* Keep the name under which a wrapper such as ccb-clock has started this, for pkill. */
	prctl(PR_SET_NAME, program_invocation_short_name);

	return check ? EXIT_SUCCESS : run();
}
