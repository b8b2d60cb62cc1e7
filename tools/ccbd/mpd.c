// SPDX-License-Identifier: GPL-2.0
/*
 * Follows and controls MPD or Mopidy, through libmpdclient's asynchronous interface.
 *
 * One request is outstanding at a time. The connection rests in MPD's idle command. Each change
 * and each command is followed by a request for the status, so a command always acts on the current
 * status. Only commands of MPD 0.19 are used, because Mopidy implements that version.
 */

#include <mpd/async.h>
#include <mpd/client.h>
#include <mpd/parser.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tools/ccbctl/base/util.h"
#include "dial.h"
#include "log.h"
#include "loop.h"
#include "mpd.h"

#define DEFAULT_SOCKET	"/run/mpd/socket"
#define DEFAULT_PORT	6600

#define REPLY_TIMEOUT	(5 * SECOND)
/* The server may have to download a playlist, or probe a stream, before it answers. */
#define PLAY_TIMEOUT	(20 * SECOND)
#define FIRST_RETRY	(250 * MILLISECOND)
#define LAST_RETRY	(4 * SECOND)

static struct radio *radio;

static struct {
	struct mpd_settings *settings;
	bool is_default;	/* neither a host nor a port has been given */
	int64_t retry_delay;
	char *logged;		/* see log_change() */
	struct timer timer;	/* for a reply, or for the next attempt to connect */
	struct watch watch;
} server;

/* All of this is reset for each connection. */
static struct connection {
	struct mpd_async *async;
	struct mpd_parser *parser;
	enum { GREETING, PASSWORD, STATUS, IDLE, END_OF_IDLE, COMMAND } awaited;

	/* The input line so far. The end of a longer one is dropped. */
	char line[URL_SIZE + sizeof("file: ")];
	size_t line_len;
	/* The reply to a request for the status, so far. */
	struct mpd_status *status;
	struct mpd_song *song;

	enum command commands[16];	/* those that have not been sent yet */
	size_t num_commands;
	enum command sent;

	/* The station for the next COMMAND_TUNE, and that of the one that has been sent. */
	struct tuning {
		struct strings urls;
		int preset;
		int next;		/* the index of the URL that is being added */
		bool load_failed;	/* that URL could not be loaded as a playlist */
		bool added;		/* the server has accepted at least one URL */
	} wanted, tuning;
	bool just_tuned;
	/* The station that was tuned in last, and the song IDs that its URLs have received. */
	int tuned_preset, first_id, end_id;
} mpd;

static void connect_to_server(void);

static void disconnect(void)
{
	dial_cancel();
	timer_stop(&server.timer);
	if (mpd.async) {
		watch_take_fd(&server.watch);
		mpd_async_free(mpd.async);
		mpd_parser_free(mpd.parser);
	}
	if (mpd.status)
		mpd_status_free(mpd.status);
	if (mpd.song)
		mpd_song_free(mpd.song);
	strings_free(&mpd.wanted.urls);
	strings_free(&mpd.tuning.urls);
	mpd = (struct connection) { };
	radio_mpd(radio)->send = NULL;
	radio_mpd(radio)->status = (struct status) { };
}

static const char *host(void)
{
	return mpd_settings_get_host(server.settings) ?: "localhost";
}

static int port(void)
{
	return mpd_settings_get_port(server.settings) ?: DEFAULT_PORT;
}

/* Give up this connection, and try again later. */
static void fail(const char *cause, const char *advice)
{
	if (strchr("/@", *host()))
		log_change(&server.logged, "MPD at %s: %s%s", host(), cause, advice);
	else
		log_change(&server.logged, "MPD at %s, port %d: %s%s", host(), port(), cause,
			   advice);

	disconnect();
	server.timer.expired = connect_to_server;
	timer_start(&server.timer, server.retry_delay);
	server.retry_delay = MIN(2 * server.retry_delay, LAST_RETRY);
}

static void on_no_reply(void)
{
	fail("it does not reply", "");
}

/* Send what has been added to the output buffer, and wait for the reply. */
static void await(int awaited, int64_t timeout)
{
	mpd.awaited = awaited;
	server.timer.expired = on_no_reply;
	if (timeout == NEVER)
		timer_stop(&server.timer);
	else
		timer_start(&server.timer, timeout);
	sd_event_source_set_io_events(server.watch.source, EPOLLIN | EPOLLOUT);
}

static void put(const char *command, const char *argument)
{
	mpd_async_send_command(mpd.async, command, argument, NULL);
}

static void put_number(const char *command, const char *prefix, int number)
{
	char argument[16];

	snprintf(argument, sizeof(argument), "%s%d", prefix, number);
	put(command, argument);
}

static void request_status(void)
{
	put("command_list_begin", NULL);
	put("status", NULL);
	put("currentsong", NULL);
	put("command_list_end", NULL);
	mpd.status = mpd_status_begin();
	await(STATUS, REPLY_TIMEOUT);
}

/*
 * Send the next step of COMMAND_TUNE. Each URL is a request of its own, so that one that the server
 * refuses does not stop the others. The old queue is removed last, so that it is kept if the server
 * refuses all of them.
 */
static void put_tuning_step(void)
{
	int old_length = radio_mpd(radio)->status.queue_length;
	const struct tuning *tuning = &mpd.tuning;
	const char *url;

	if (tuning->next < tuning->urls.count) {
		url = tuning->urls.list[tuning->next];
		put(url_is_playlist(url) && !tuning->load_failed ? "load" : "add", url);
		return;
	}

	put("stop", NULL);
	if (old_length)
		put_number("delete", "0:", old_length);
	put("play", "0");
}

static void put_command(enum command command)
{
	const struct status *status = &radio_mpd(radio)->status;

	if (command == COMMAND_PLAY_PAUSE)
		command = status->playback == PLAYING ? COMMAND_PAUSE : COMMAND_PLAY;

	switch (command) {
	case COMMAND_PLAY:
		put("play", NULL);
		break;
	case COMMAND_PAUSE:
		put("pause", "1");
		break;
	case COMMAND_STOP:
		put("stop", NULL);
		break;
	case COMMAND_NEXT:
	case COMMAND_PREVIOUS:
		/* MPD refuses to skip while it is stopped. */
		put(status->playback == STOPPED ? "play" :
		    command == COMMAND_NEXT ? "next" : "previous", NULL);
		break;
	case COMMAND_SHUFFLE:
		put_number("random", "", !status->shuffle);
		break;
	case COMMAND_REPEAT:
		put_number("repeat", "", !status->repeat);
		break;
	case COMMAND_VOLUME:
		put_number("setvol", "", status->volume);
		break;
	case COMMAND_TUNE:
		put_tuning_step();
		break;
	case COMMAND_CLEAR:
		put("stop", NULL);
		put("clear", NULL);
		break;
	default:
		put("ping", NULL);
	}
}

static void send_command(void)
{
	put("command_list_begin", NULL);
	put_command(mpd.sent);
	put("command_list_end", NULL);
	await(COMMAND, mpd.sent == COMMAND_VOLUME ? REPLY_TIMEOUT : PLAY_TIMEOUT);
}

static void start_tuning(void)
{
	strings_free(&mpd.tuning.urls);
	mpd.tuning = (struct tuning) {
		.urls = strings_copy(&mpd.wanted.urls),
		.preset = mpd.wanted.preset,
	};
}

/* Take the reply to one step of COMMAND_TUNE. Return whether another step has been sent. */
static bool continue_tuning(bool accepted)
{
	struct tuning *tuning = &mpd.tuning;

	if (mpd.awaited != COMMAND || mpd.sent != COMMAND_TUNE)
		return false;

	/* If the first URL fails very quickly, MPD refuses "play" but goes on to the next URL. */
	if (tuning->next == tuning->urls.count) {
		mpd.just_tuned = true;
		return false;
	}

	/* Mopidy loads only its own playlists, but resolves a playlist that is added. */
	tuning->load_failed = !accepted && !tuning->load_failed &&
			      url_is_playlist(tuning->urls.list[tuning->next]);
	tuning->next += !tuning->load_failed;
	tuning->added |= accepted;
	if (tuning->next == tuning->urls.count && !tuning->added)
		return false;
	send_command();

	return true;
}

static void send_next_request(void)
{
	if (!mpd.num_commands) {
		mpd_async_send_command(mpd.async, "idle", "player", "mixer", "playlist", "options",
				       NULL);
		await(IDLE, NEVER);
		return;
	}

	mpd.sent = mpd.commands[0];
	memmove(mpd.commands, mpd.commands + 1, --mpd.num_commands * sizeof(*mpd.commands));
	if (mpd.sent == COMMAND_TUNE)
		start_tuning();
	send_command();
}

static bool is_queued(enum command command)
{
	size_t i;

	for (i = 0; i < mpd.num_commands; i++) {
		if (mpd.commands[i] == command)
			return true;
	}

	return false;
}

static void queue_command(struct player *player, enum command command)
{
	bool uses_latest_value = command == COMMAND_VOLUME || command == COMMAND_TUNE ||
				 command == COMMAND_REPORT;
	bool repeats = mpd.num_commands && mpd.commands[mpd.num_commands - 1] == command;

	(void)player;
	if (mpd.num_commands == ARRAY_SIZE(mpd.commands) || (uses_latest_value && repeats))
		return;

	mpd.commands[mpd.num_commands++] = command;
	if (mpd.awaited == IDLE) {
		put("noidle", NULL);
		await(END_OF_IDLE, REPLY_TIMEOUT);
	}
}

/* Replace the queue by @urls, which are station @preset or 0, and play. MPD must be connected. */
void mpd_tune(const struct strings *urls, int preset)
{
	strings_free(&mpd.wanted.urls);
	mpd.wanted.urls = strings_copy(urls);
	mpd.wanted.preset = preset;
	radio_mpd(radio)->status.tuning = true;
	queue_command(NULL, COMMAND_TUNE);
}

/* A playlist's URL is not the URL of its streams, so those are recognised by their song IDs. */
static int current_preset(void)
{
	int id = mpd_status_get_song_id(mpd.status);

	if (mpd.just_tuned) {
		mpd.just_tuned = false;
		mpd.tuned_preset = id < 0 ? 0 : mpd.tuning.preset;
		mpd.first_id = id - mpd_status_get_song_pos(mpd.status);
		mpd.end_id = mpd.first_id + mpd_status_get_queue_length(mpd.status);
	}

	return id >= mpd.first_id && id < mpd.end_id ? mpd.tuned_preset : 0;
}

static void report_status(void)
{
	const struct mpd_audio_format *audio = mpd_status_get_audio_format(mpd.status);
	enum mpd_state state = mpd_status_get_state(mpd.status);
	const char *error = mpd_status_get_error(mpd.status);
	struct player *player = radio_mpd(radio);
	struct status status = {
		.playback = state == MPD_STATE_PLAY ? PLAYING :
			    state == MPD_STATE_PAUSE ? PAUSED : STOPPED,
		.volume = MAX(NO_VOLUME, MIN(mpd_status_get_volume(mpd.status), 100)),
		.elapsed = mpd_status_get_elapsed_ms(mpd.status) * MILLISECOND,
		.elapsed_at = loop_now().monotonic,
		.repeat = mpd_status_get_repeat(mpd.status),
		.shuffle = mpd_status_get_random(mpd.status),
		.mono = audio && audio->channels == 1,
		.queue_length = mpd_status_get_queue_length(mpd.status),
		.track = mpd_status_get_song_id(mpd.status),
		.failed = error && state != MPD_STATE_PLAY,
		.tuning = is_queued(COMMAND_TUNE),
	};

	status.preset = current_preset();
	/* A key has changed the volume again since this status was requested. */
	if (is_queued(COMMAND_VOLUME))
		status.volume = player->status.volume;
	if (mpd.song) {
		utf8_clean_tag(status.artist, mpd_song_get_tag(mpd.song, MPD_TAG_ARTIST, 0));
		utf8_clean_tag(status.title, mpd_song_get_tag(mpd.song, MPD_TAG_TITLE, 0));
		utf8_clean_tag(status.station, mpd_song_get_tag(mpd.song, MPD_TAG_NAME, 0));
		snprintf(status.location, sizeof(status.location), "%s",
			 mpd_song_get_uri(mpd.song));
		mpd_song_free(mpd.song);
		mpd.song = NULL;
	}

	if (!player->send)
		log_change(&server.logged, "following MPD at %s", host());
	if (status.failed)
		log_change(&server.logged, "MPD cannot play: %s", error);
	mpd_status_free(mpd.status);
	mpd.status = NULL;

	radio_report(radio, player, &status, status.elapsed_at);
	player->send = queue_command;
	server.retry_delay = FIRST_RETRY;
}

static void take_pair(const char *name, const char *value)
{
	const struct mpd_pair pair = { name, value };

	if (mpd.awaited != STATUS)
		return;

	if (mpd.song)
		mpd_song_feed(mpd.song, &pair);
	else if (!strcmp(name, "file") && *value)
		mpd.song = mpd_song_begin(&pair);
	else
		mpd_status_feed(mpd.status, &pair);
}

static void take_error(void)
{
	const char *message = mpd_parser_get_message(mpd.parser) ?: "unknown error";
	enum mpd_server_error code = mpd_parser_get_server_error(mpd.parser);
	const char *advice = "";

	if (code == MPD_SERVER_ERROR_PASSWORD || code == MPD_SERVER_ERROR_PERMISSION)
		advice = radio->config->job == JOB_ALL ? "; check the password under [mpd]" :
			 "; give the password as MPD_HOST=password@localhost";
	if (mpd.awaited != COMMAND) {
		fail(message, advice);
		return;
	}

	if (mpd.sent == COMMAND_TUNE)
		log_change(&server.logged, "MPD has refused %s: %s%s", mpd.tuning.urls.list[0],
			   message, advice);
	else
		log_change(&server.logged, "MPD has refused a command: %s%s", message, advice);
	if (!radio_is_ringing(radio))
		radio_notice(radio, loop_now().monotonic, "ERROR\nErr");
	request_status();
}

static void take_greeting(const char *line)
{
	const char *password = mpd_settings_get_password(server.settings);

	if (!skip_prefix(line, "OK MPD ")) {
		fail("another kind of server answers there", "");
	} else if (password) {
		put("password", password);
		await(PASSWORD, REPLY_TIMEOUT);
	} else {
		request_status();
	}
}

static void take_line(char *line)
{
	if (mpd.awaited == GREETING) {
		take_greeting(line);
		return;
	}

	switch (mpd_parser_feed(mpd.parser, line)) {
	case MPD_PARSER_PAIR:
		take_pair(mpd_parser_get_name(mpd.parser), mpd_parser_get_value(mpd.parser));
		break;
	case MPD_PARSER_ERROR:
		if (!continue_tuning(false))
			take_error();
		break;
	case MPD_PARSER_SUCCESS:
		if (mpd.awaited == STATUS) {
			report_status();
			send_next_request();
			break;
		}
		if (continue_tuning(true))
			break;
		request_status();
		break;
	default:
		/* Mopidy passes on the line breaks in a tag, which makes the rest malformed. */
		break;
	}
}

/* The lines are split here, because libmpdclient ends the connection at one of over 4 KiB. */
static void on_ready(struct watch *watch, uint32_t events)
{
	char c;

	(void)events;
	mpd_async_io(mpd.async, MPD_ASYNC_EVENT_READ);
	while (mpd.async && mpd_async_recv_raw(mpd.async, &c, 1)) {
		if (c == '\n') {
			mpd.line[mpd.line_len] = '\0';
			mpd.line_len = 0;
			take_line(mpd.line);
		} else if (mpd.line_len < sizeof(mpd.line) - 1) {
			mpd.line[mpd.line_len++] = c;
		}
	}
	if (!mpd.async)
		return;

	if (!mpd_async_io(mpd.async, MPD_ASYNC_EVENT_WRITE))
		fail(mpd_async_get_error_message(mpd.async), "");
	else if (!(mpd_async_events(mpd.async) & MPD_ASYNC_EVENT_WRITE))
		sd_event_source_set_io_events(watch->source, EPOLLIN);
}

static void on_connected(int fd, const char *error)
{
	if (fd < 0) {
		fail(error, "; is it installed and running?");
		return;
	}

	mpd.async = mpd_async_new(fd);
	mpd.parser = mpd_parser_new();
	server.watch.ready = on_ready;
	watch_start(&server.watch, fd, EPOLLIN);
	await(GREETING, REPLY_TIMEOUT);
}

static void connect_to_server(void)
{
	dial_start(server.is_default ? DEFAULT_SOCKET : NULL, host(), port(), on_connected);
}

static bool same_settings(const struct mpd_settings *a, const struct mpd_settings *b)
{
	return !strcmp(mpd_settings_get_host(a) ?: "", mpd_settings_get_host(b) ?: "") &&
	       !strcmp(mpd_settings_get_password(a) ?: "", mpd_settings_get_password(b) ?: "") &&
	       mpd_settings_get_port(a) == mpd_settings_get_port(b);
}

/* Connect, or connect again if the settings have changed. */
void mpd_configure(struct radio *own_radio)
{
	const struct config *config = own_radio->config;
	const char *name = config->mpd.host ?: getenv("MPD_HOST");
	struct mpd_settings *settings = mpd_settings_new(name && *name ? name : "localhost",
							 config->mpd.port, 0, NULL,
							 config->mpd.password);
	bool same = server.settings && same_settings(server.settings, settings);

	radio = own_radio;
	if (server.settings)
		mpd_settings_free(server.settings);
	server.settings = settings;
	server.is_default = !(name && *name) && !config->mpd.port && !getenv("MPD_PORT");
	if (same)
		return;

	disconnect();
	server.retry_delay = FIRST_RETRY;
	connect_to_server();
}

/* Before ccbd exits, give the last commands a moment to reach the server. */
void mpd_finish(void)
{
	int64_t deadline = loop_now().monotonic + SECOND / 2;

	while (mpd.async && (mpd.num_commands || mpd.awaited == COMMAND) &&
	       loop_now().monotonic < deadline)
		sd_event_run(loop_get(), 50 * MILLISECOND);
}
