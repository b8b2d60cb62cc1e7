// SPDX-License-Identifier: GPL-2.0
/*
 * Runs ccbd's policy, actions and alarm on a simulated clock, with a simulated MPD.
 *
 *	simulation CONFIG CELLS [PRESET_CELLS] <SCRIPT
 *
 * CELLS is a line as "ccbctl list --json" describes it. The script's commands are in run_command().
 * Time advances only to the deadlines that the code asks for, so a missing deadline shows.
 */

#include <libevdev/libevdev.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>

#include "tools/ccbctl/base/util.h"
#include "tools/ccbd/actions.h"
#include "tools/ccbd/alarm.h"
#include "tools/ccbd/mpd.h"
#include "tools/ccbd/policy.h"
#include "tools/ccbd/shell.h"
#include "tools/ccbd/tone.h"

static struct radio radio;
static struct cells text_cells, preset_cells;
static struct layout layout = { &text_cells, NULL, NULL };
static struct screen screen;
static struct instant now = { 1000 * SECOND, 0 };
static int64_t next_update;
static int updates;

/* What each player really does. ccbd learns of it through report(). */
static struct status players[MAX_PLAYERS];
static bool present[MAX_PLAYERS], changed[MAX_PLAYERS];
/* MPD makes no progress on a URL that contains this. */
static char silent_url[32] = "silent";
static bool tone_runs, show_volume;

static void print_time(const char *event)
{
	time_t wall = now.wall / SECOND;
	char text[64];

	strftime(text, sizeof(text), "%a %T %Z", localtime(&wall));
	printf("%s %s\n", text, event);
}

static void send_command(struct player *player, enum command command)
{
	static const char *const names[] = {
		"play-pause", "play", "pause", "stop", "next", "previous", "shuffle", "repeat",
		"volume", "tune", "clear", "report",
	};
	int index = player - radio.players;
	struct status *status = &players[index];

	if (command == COMMAND_VOLUME && show_volume)
		printf("%d: volume %d\n", index, player->status.volume);
	else if (command != COMMAND_VOLUME && command != COMMAND_REPORT)
		printf("%d: %s\n", index, names[command]);

	if (command == COMMAND_VOLUME)
		status->volume = player->status.volume;
	else if (command == COMMAND_STOP || command == COMMAND_CLEAR)
		status->playback = STOPPED;
	else if (command <= COMMAND_PAUSE)
		status->playback = command == COMMAND_PAUSE ||
				   (command == COMMAND_PLAY_PAUSE && status->playback == PLAYING) ?
				   PAUSED : PLAYING;
	changed[index] = true;
}

void mpd_tune(const struct strings *urls, int preset)
{
	print_time(urls->list[0]);
	players[0] = (struct status) {
		.playback = PLAYING,
		.volume = players[0].volume,
		.elapsed_at = now.monotonic,
		.queue_length = 1,
		.preset = preset,
	};
	strcpy(players[0].location, urls->list[0]);
	changed[0] = true;
}

char *tone_serve(void)
{
	return format("http://tone");
}

void tone_play(const char *command)
{
	print_time(command);
	tone_runs = strcmp(command, "false");
}

bool tone_is_playing(void)
{
	return tone_runs;
}

void tone_stop(void)
{
	if (tone_runs)
		print_time("the tone ends");
	tone_runs = false;
}

pid_t shell_start(const char *command, int input)
{
	(void)input;
	printf("run: %s\n", command);

	return 0;
}

static void report(int index)
{
	struct status *status = &players[index];

	if (status->playback == PLAYING && !strstr(status->location, silent_url))
		status->elapsed += now.monotonic - status->elapsed_at;
	status->elapsed_at = now.monotonic;
	changed[index] = false;
	radio_report(&radio, &radio.players[index], status, now.monotonic);
	radio.players[index].send = send_command;
}

/* What ccbd's main loop does after each event. A player's report is another event. */
static void update(void)
{
	bool again = true;
	int i;

	while (again) {
		next_update = actions_advance(&radio, now);
		for (again = false, i = 0; i < MAX_PLAYERS; i++) {
			if (changed[i] && present[i]) {
				report(i);
				again = true;
			}
		}
	}
	policy(&radio, &layout, now, &screen);
	next_update = MIN(next_update, screen.until);
	if (next_update < now.monotonic)
		die("a deadline is in the past");
	updates++;
}

static void pass_time(int64_t time)
{
	int64_t end = now.monotonic + time;

	while (now.monotonic < end) {
		now.wall += MIN(end, next_update) - now.monotonic;
		now.monotonic = MIN(end, next_update);
		if (now.monotonic == next_update)
			update();
	}
}

static void look(void)
{
	static const char *const icons[] = {
		"play", "pause", "stereo", "mute", "repeat", "shuffle", "preset", "volume", "title",
		"alarm", "sleep",
	};
	static const char *const lights[] = { "", " night", " awake" };
	size_t i;

	printf("[%s]%s", screen.text, screen.preset);
	for (i = 0; i < ARRAY_SIZE(icons); i++) {
		if (screen.icons & 1 << i)
			printf(" %s", icons[i]);
	}
	puts(lights[screen.light]);
}

/* "player N NAME VALUE": the player appears if need be, and changes one thing. */
static void change_player(char *arguments)
{
	int index = atoi(strsep(&arguments, " "));
	const char *name = strsep(&arguments, " "), *value = arguments ?: "";
	struct status *status = &players[index];

	if (!present[index])
		*status = (struct status) { .volume = 50, .mono = true };
	present[index] = strcmp(name, "gone");
	changed[index] = true;

	if (!present[index])
		radio.players[index].send = NULL;
	else if (!strcmp(name, "plays") || !strcmp(name, "pauses") || !strcmp(name, "stops"))
		status->playback = !strcmp(name, "plays") ? PLAYING :
				   *name == 'p' ? PAUSED : STOPPED;
	else if (!strcmp(name, "ends"))
		*status = (struct status) { .volume = 50, .queue_length = 1, .track = -1 };
	else if (!strcmp(name, "track"))
		status->track = atoi(value);
	else if (!strcmp(name, "volume"))
		status->volume = atoi(value);
	else if (!strcmp(name, "artist"))
		utf8_clean_tag(status->artist, value);
	else if (!strcmp(name, "title"))
		utf8_clean_tag(status->title, value);
	else if (!strcmp(name, "station"))
		utf8_clean_tag(status->station, value);
	else if (!strcmp(name, "location"))
		strcpy(status->location, value);
	else
		die("unknown change '%s'", name);
	if (!strcmp(name, "plays"))
		status->elapsed_at = now.monotonic;
	/* A location that the script gives is one track of an album. */
	if (!strcmp(name, "location"))
		status->queue_length = 10;
}

/* "say PRIORITY SECONDS ID TEXT", where "-" is no ID. */
static void say(char *arguments)
{
	struct message message = { .priority = atoi(strsep(&arguments, " ")) };
	int seconds = atoi(strsep(&arguments, " "));
	const char *id = strsep(&arguments, " ");

	message.until = seconds ? now.monotonic + seconds * SECOND : NEVER;
	strcpy(message.id, strcmp(id, "-") ? id : "");
	utf8_clean(message.text, sizeof(message.text), arguments ?: "");
	radio_add_message(&radio, &message, now.monotonic);
}

/* "key NAME [SECONDS]" */
static void press(char *arguments)
{
	int code = libevdev_event_code_from_name(EV_KEY, strsep(&arguments, " "));

	actions_key(&radio, code, true, now);
	update();
	pass_time(arguments ? atof(arguments) * SECOND : 0);
	actions_key(&radio, code, false, now);
}

static void start(const char *path)
{
	char *error;

	radio = (struct radio) { .config = config_read(path, false, &error) };
	if (!radio.config)
		die("%s", error);
	stored_load(&radio.stored, radio.config->display.state);
	alarm_configure(&radio, now);
	memcpy(changed, present, sizeof(changed));
}

static void run_command(const char *command, char *arguments, const char *path)
{
	struct tm tm = { .tm_isdst = -1 };

	if (!strcmp(command, "clock") && strptime(arguments, "%F %T", &tm))
		now.wall = mktime(&tm) * SECOND;
	else if (!strcmp(command, "start"))
		start(arguments ?: path);
	else if (!strcmp(command, "wait"))
		pass_time(atof(arguments) * SECOND);
	else if (!strcmp(command, "look"))
		look();
	else if (!strcmp(command, "player"))
		change_player(arguments);
	else if (!strcmp(command, "say"))
		say(arguments);
	else if (!strcmp(command, "key"))
		press(arguments);
	else if (!strcmp(command, "knob"))
		actions_knob(&radio, atoi(arguments), now);
	else if (!strcmp(command, "silent"))
		strcpy(silent_url, arguments);
	else if (!strcmp(command, "show-volume"))
		show_volume = true;
	else if (!strcmp(command, "volume"))
		printf("volume %d\n", players[0].volume);
	else if (!strcmp(command, "updates"))
		printf("%d updates\n", updates);
	else
		die("unknown command '%s'", command);

	if (!strcmp(command, "look"))
		updates = 0;
	else if (radio.config && strcmp(command, "wait"))
		update();
}

static void parse_cells(struct cells *cells, const char *text)
{
	int n = 0;

	cells->can_blink = true;
	for (; *text; text++) {
		if (*text == '.')
			cells->dots |= 1ULL << (n - 1);
		else if (*text == ':')
			cells->colons |= 1ULL << (n - 1);
		else
			cells->kinds[n++] = *text;
	}
}

int main(int argc, char **argv)
{
	char line[4096], *rest, *command;

	parse_cells(&text_cells, argv[2]);
	if (argc > 3) {
		parse_cells(&preset_cells, argv[3]);
		layout.preset = &preset_cells;
	}

	while (fgets(line, sizeof(line), stdin)) {
		line[strcspn(line, "\n")] = '\0';
		rest = line;
		command = strsep(&rest, " ");
		run_command(command, rest, argv[1]);
	}

	return 0;
}
