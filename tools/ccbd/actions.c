// SPDX-License-Identifier: GPL-2.0
/* Turns keys, the knob and timers into commands for the players. */

#include <stdbool.h>
#include <stdint.h>
#include <sys/param.h>

#include "tools/ccbctl/base/util.h"
#include "actions.h"
#include "alarm.h"
#include "log.h"
#include "mpd.h"
#include "policy.h"
#include "shell.h"

#define LONG_PRESS	SECOND
#define DISMISS_PRESS	(2 * SECOND)
#define REPEAT_DELAY	(400 * MILLISECOND)
#define REPEAT_INTERVAL	(150 * MILLISECOND)

/* The change of the volume in per cent, for a press and for each repeat of a held key. */
#define PRESS_STEP	5
#define REPEAT_STEP	2

/* The volume after unmuting if the earlier one is unknown, as it is after a restart of ccbd. */
#define UNMUTE_VOLUME	20

/* Return the active player, or NULL after telling the user that there is none. */
static struct player *need_player(struct radio *radio, int64_t now)
{
	struct player *player = &radio->players[radio_active(radio, now)];

	if (player->send)
		return player;
	radio_notice(radio, now, "NO MPD\nErr");

	return NULL;
}

static void play_station(struct radio *radio, int number, int64_t now)
{
	const struct station *station = radio_station(radio, number);

	if (!station) {
		radio_notice(radio, now, "%d EMPTY\nEMPTY\n---", number);
		return;
	}
	if (!radio_mpd(radio)->send) {
		radio_notice(radio, now, "NO MPD\nErr");
		return;
	}

	radio_pause_others(radio);
	mpd_tune(&station->urls, number);
	if (radio_mpd(radio)->muted_volume)
		radio_set_volume(radio_mpd(radio), radio_mpd(radio)->muted_volume);
	radio_mpd(radio)->started = now;
	radio->last_preset = number;
	radio->view = VIEW_TITLE;
	if (station->name)
		radio_notice(radio, now, "%s", station->name);
	else
		radio_notice(radio, now, "PRESET %d\nP%d", number, number);
}

/* Store what MPD is playing. Only MPD can play a preset, so another player's track is of no use. */
static void store_station(struct radio *radio, int number, int64_t now)
{
	struct player *mpd = radio_mpd(radio);
	const struct station *known = radio_station(radio, radio_preset(radio, mpd));
	char *location = mpd->status.location;
	struct strings urls = { &location, 1 };

	if (radio_active(radio, now) || !mpd->send || mpd->status.playback == STOPPED ||
	    !*location) {
		log_line("cannot store station %d, because MPD is not playing", number);
		radio_notice(radio, now, "NOT STORED\nERROR\nErr");
		return;
	}

	stored_set_preset(&radio->stored, radio->config, number, known ? &known->urls : &urls,
			  known && known->name ? known->name : mpd->status.station);
	radio->last_preset = number;
	if (stored_save(&radio->stored, radio->config->display.state))
		radio_notice(radio, now, "STORED %d\nSET %d\nP%d", number, number, number);
	else
		radio_notice(radio, now, "NOT SAVED\nERROR\nErr");
}

/*
 * Return the number of the station that MPD's whole queue consists of, or 0. A stored song does not
 * count as a station while it plays as one track of a longer queue.
 */
static int current_station(struct radio *radio)
{
	const struct player *mpd = radio_mpd(radio);

	if (mpd->status.tuning)
		return radio->last_preset;

	return mpd->status.preset || mpd->status.queue_length == 1 ? radio_preset(radio, mpd) : 0;
}

/*
 * Send a command to the active player. For MPD, next and previous choose a station if a station is
 * playing or the queue is empty, and play chooses one if the queue is empty.
 */
static void control_player(struct radio *radio, enum command command, int64_t now)
{
	struct player *player = need_player(radio, now);
	int number = 0;

	if (!player)
		return;

	if (player != radio_mpd(radio)) {
		/* An MPRIS player has no stations. */
	} else if (command == COMMAND_NEXT || command == COMMAND_PREVIOUS) {
		number = current_station(radio);
		if (number || !player->status.queue_length)
			number = radio_next_station(radio, number,
						    command == COMMAND_NEXT ? 1 : -1);
	} else if ((command == COMMAND_PLAY || command == COMMAND_PLAY_PAUSE) &&
		   !player->status.queue_length) {
		number = radio->last_preset ?: radio_next_station(radio, 0, 1);
		if (!number)
			radio_notice(radio, now, "EMPTY\n---");
	}

	if (number)
		play_station(radio, number, now);
	else
		player->send(player, command);
}

/* Change the volume by @step, which also unmutes. If @step is 0, mute or unmute. */
static void change_volume(struct radio *radio, int step, int64_t now)
{
	struct player *player = need_player(radio, now);
	int volume;

	if (!player)
		return;
	if (player->status.volume == NO_VOLUME) {
		radio_notice(radio, now, "NO MIXER\nNO VOL\n---");
		return;
	}

	volume = player->status.volume;
	if (step || player->muted_volume) {
		radio_set_volume(player, (player->muted_volume ?: volume) + step);
	} else if (!volume) {
		radio_set_volume(player, UNMUTE_VOLUME);
	} else {
		radio_set_volume(player, 0);
		player->muted_volume = volume;
	}
	radio_notice_volume(radio, player, now);
}

static void next_view(struct radio *radio, int64_t now)
{
	const struct player *player = &radio->players[radio_active(radio, now)];

	radio->notice_until = 0;
	if (!player->send || player->status.playback != PLAYING)
		return;

	if (!policy_has_view(radio, player, radio->view))
		radio->view = VIEW_TITLE;
	do
		radio->view = (radio->view + 1) % NUM_VIEWS;
	while (!policy_has_view(radio, player, radio->view));
}

/*
 * Start the sleep timer for @seconds, or cancel it if it runs. Without @seconds, presses in quick
 * succession step through the usual durations before they cancel it.
 */
static void set_sleep_timer(struct radio *radio, int seconds, int64_t now)
{
	static const int durations[] = { 15 * 60, 30 * 60, 60 * 60, 90 * 60 };
	int64_t previous = radio->sleep_at ? radio->sleep_at - radio->sleep_set : 0;
	bool cancel = previous && (seconds || now > radio->sleep_set + 5 * SECOND);
	size_t i;

	for (i = 0; !seconds && i < ARRAY_SIZE(durations); i++) {
		if (durations[i] * SECOND > previous)
			seconds = durations[i];
	}

	radio->sleep_set = now;
	radio->sleep_at = seconds && !cancel ? now + seconds * SECOND : 0;
	if (radio->sleep_at)
		radio_notice(radio, now, "SLEEP %d\n%d MIN\n%d", (seconds + 59) / 60,
			     (seconds + 59) / 60, (seconds + 59) / 60);
	else
		radio_notice(radio, now, "SLEEP OFF\nSLP OFF\nOFF");
}

static bool changes_volume(struct action action)
{
	return action.kind == ACTION_VOLUME_UP || action.kind == ACTION_VOLUME_DOWN;
}

static void perform(struct radio *radio, struct action action, struct instant now)
{
	static const enum command commands[] = {
		[ACTION_PLAY_PAUSE] = COMMAND_PLAY_PAUSE,
		[ACTION_PLAY] = COMMAND_PLAY,
		[ACTION_PAUSE] = COMMAND_PAUSE,
		[ACTION_STOP] = COMMAND_STOP,
		[ACTION_NEXT] = COMMAND_NEXT,
		[ACTION_PREVIOUS] = COMMAND_PREVIOUS,
		[ACTION_SHUFFLE] = COMMAND_SHUFFLE,
		[ACTION_REPEAT] = COMMAND_REPEAT,
	};

	switch (action.kind) {
	case ACTION_NONE:
	case ACTION_SNOOZE:
		break;
	case ACTION_VOLUME_UP:
		change_volume(radio, action.number ?: PRESS_STEP, now.monotonic);
		break;
	case ACTION_VOLUME_DOWN:
		change_volume(radio, -(action.number ?: PRESS_STEP), now.monotonic);
		break;
	case ACTION_MUTE:
		change_volume(radio, 0, now.monotonic);
		break;
	case ACTION_PRESET:
		play_station(radio, action.number, now.monotonic);
		break;
	case ACTION_STORE:
		store_station(radio, action.number, now.monotonic);
		break;
	case ACTION_DISPLAY:
		next_view(radio, now.monotonic);
		break;
	case ACTION_SLEEP:
		set_sleep_timer(radio, action.number, now.monotonic);
		break;
	case ACTION_ALARM:
		alarm_switch(radio, now);
		break;
	case ACTION_RUN:
		shell_start(action.command, -1);
		break;
	default:
		radio->notice_until = 0;
		control_player(radio, commands[action.kind], now.monotonic);
	}
}

/*
 * Light the display, and let a ringing or snoozed alarm respond to the key first. Return whether
 * the key still has its usual action.
 */
static bool wake_up(struct radio *radio, struct action action, struct instant now)
{
	radio->awake_until = now.monotonic + radio->config->night.wake * SECOND;
	if (radio->alarm.phase == ALARM_WAITING)
		return true;

	switch (action.kind) {
	case ACTION_PLAY_PAUSE:
	case ACTION_PLAY:
	case ACTION_PAUSE:
	case ACTION_STOP:
	case ACTION_ALARM:
		alarm_dismiss(radio, now);
		return false;
	case ACTION_PRESET:
		alarm_stop(radio);
		return true;
	default:
		break;
	}

	if (radio->alarm.phase == ALARM_STATION && radio->alarm.heard && changes_volume(action))
		alarm_leave_playing(radio);
	if (!radio_is_ringing(radio))
		return true;
	alarm_snooze(radio, now);

	return false;
}

/* Return a key's action. ccb-player-keys has no long presses, since it cannot show their effect. */
static struct action action_of(const struct radio *radio, unsigned int code, bool long_press)
{
	if (long_press && radio->config->job != JOB_ALL)
		return (struct action) { .kind = ACTION_NONE };

	return keymap_action(&radio->config->keymap, code, long_press);
}

static bool has_long_press(const struct radio *radio, unsigned int code)
{
	return action_of(radio, code, true).kind != ACTION_NONE;
}

/* A key acts when it is pressed. If it also has a long press, it acts when it is released. */
void actions_key(struct radio *radio, unsigned int code, bool pressed, struct instant now)
{
	struct action action = action_of(radio, code, false);
	struct held_key *held = &radio->held;

	/* Pressing a second key counts as releasing the first. */
	if (held->code && (pressed || held->code == code)) {
		if (!held->snoozed && has_long_press(radio, held->code))
			perform(radio, action_of(radio, held->code, false), now);
		held->code = 0;
	}
	if (!pressed)
		return;

	if (!wake_up(radio, action, now)) {
		/* Not every faceplate has a play key, so holding any key ends the alarm. */
		if (radio->alarm.phase == ALARM_SNOOZED)
			*held = (struct held_key) { code, now.monotonic + DISMISS_PRESS, true };
		return;
	}

	if (has_long_press(radio, code)) {
		*held = (struct held_key) { code, now.monotonic + LONG_PRESS, false };
		return;
	}
	if (changes_volume(action))
		*held = (struct held_key) { code, now.monotonic + REPEAT_DELAY, false };
	perform(radio, action, now);
}

void actions_knob(struct radio *radio, int clicks, struct instant now)
{
	int step = MAX(-100, MIN(clicks, 100)) * radio->config->input.step;
	struct action action = { .kind = ACTION_VOLUME_UP };

	if (step && wake_up(radio, action, now))
		change_volume(radio, step, now.monotonic);
}

static void hold_key(struct radio *radio, struct instant now)
{
	struct held_key *held = &radio->held;
	bool long_press = has_long_press(radio, held->code);
	struct action action = action_of(radio, held->code, long_press);

	if (held->snoozed) {
		held->code = 0;
		alarm_dismiss(radio, now);
		return;
	}

	if (!long_press && changes_volume(action)) {
		action.number = action.number ?: REPEAT_STEP;
		held->deadline = now.monotonic + REPEAT_INTERVAL;
	} else {
		held->code = 0;
	}
	perform(radio, action, now);
}

/* Pause the players. A stream is stopped instead, so that it does not resume with old sound. */
static void fall_asleep(struct radio *radio)
{
	struct player *player;

	radio->sleep_at = 0;
	for (player = radio->players; player < radio->players + MAX_PLAYERS; player++) {
		bool stream = player == radio_mpd(radio) && status_is_stream(&player->status);

		if (player->send && player->status.playback == PLAYING)
			player->send(player, stream ? COMMAND_STOP : COMMAND_PAUSE);
	}
	log_line("the sleep timer has ended");
}

/* Do what the time has made due. Return when to call this again. */
int64_t actions_advance(struct radio *radio, struct instant now)
{
	int64_t alarm, night;

	if (radio->held.code && now.monotonic >= radio->held.deadline)
		hold_key(radio, now);
	if (radio->sleep_at && now.monotonic >= radio->sleep_at)
		fall_asleep(radio);
	alarm = alarm_advance(radio, now);
	night = radio_update_night(radio, now);

	return MIN(MIN(alarm, night),
		   MIN(radio->held.code ? radio->held.deadline : NEVER, radio->sleep_at ?: NEVER));
}
