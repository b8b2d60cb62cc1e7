// SPDX-License-Identifier: GPL-2.0
/*
 * The alarm. It must wake someone, so it keeps checking that MPD makes progress. If MPD does not,
 * the alarm has MPD play a tone, which reaches the speakers that MPD is set up for. If that fails
 * too, a command plays the tone. If even the command fails, the alarm tries the station again.
 */

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "alarm.h"
#include "log.h"
#include "mpd.h"
#include "tone.h"

/* How long the station, and then the tone, may stay silent before the next fallback takes over. */
#define STATION_TIMEOUT	(15 * SECOND)
#define TONE_TIMEOUT	(5 * SECOND)

/* An alarm that a power cut or a jump of the clock has skipped still rings if it is this recent. */
#define MAX_LATENESS	(30 * MINUTE)

/* If alarm_handled is more than this far in the future, the clock was wrong when it was set. */
#define MAX_RECORD_LEAD	(12 * 60 * MINUTE)

static void send_to_mpd(struct radio *radio, enum command command)
{
	struct player *mpd = radio_mpd(radio);

	if (mpd->send)
		mpd->send(mpd, command);
}

static void set_handled(struct radio *radio, time_t moment)
{
	radio->stored.alarm_handled = moment;
	stored_save(&radio->stored, radio->config->display.state);
}

/* Stop the sound, and give MPD its old volume back. */
static void silence(struct radio *radio)
{
	struct alarm *alarm = &radio->alarm;

	if (!radio_is_ringing(radio))
		return;

	/* The tone's URL would be of no use in the queue. */
	send_to_mpd(radio, alarm->phase == ALARM_TONE_IN_MPD ? COMMAND_CLEAR : COMMAND_STOP);
	if (alarm->old_volume != NO_VOLUME)
		radio_set_volume(radio_mpd(radio), alarm->old_volume);
	tone_stop();
}

/* End the alarm, but let its station play on. */
void alarm_leave_playing(struct radio *radio)
{
	log_line("the alarm has ended");
	radio->alarm.phase = ALARM_WAITING;
	tone_stop();
	/* This is recorded only now, so that an alarm that a crash interrupts rings again. */
	set_handled(radio, radio->alarm.due);
}

/* End the alarm or its snooze. */
void alarm_stop(struct radio *radio)
{
	if (radio->alarm.phase == ALARM_WAITING)
		return;

	silence(radio);
	alarm_leave_playing(radio);
}

/* End the alarm or its snooze, and tell the user so. */
void alarm_dismiss(struct radio *radio, struct instant now)
{
	alarm_stop(radio);
	radio_notice(radio, now.monotonic, "ALARM END\nAL END\nEND");
}

/* Snooze. Once the alarm's length has passed, end it, since a knob alone could never do that. */
void alarm_snooze(struct radio *radio, struct instant now)
{
	int seconds = radio->config->alarm.snooze;

	if (now.monotonic >= radio->alarm.first_began + radio->config->alarm.length * SECOND) {
		alarm_dismiss(radio, now);
		return;
	}

	silence(radio);
	radio->alarm.phase = ALARM_SNOOZED;
	radio->alarm.deadline = now.monotonic + seconds * SECOND;
	radio_notice(radio, now.monotonic, "SNOOZE\n%d MIN\n%d", (seconds + 59) / 60,
		     (seconds + 59) / 60);
}

/* Most faceplates have no icon for the alarm, so the log tells its state too. */
static void log_state(const struct radio *radio)
{
	int minutes = radio->config->alarm.time / 60;

	if (radio->config->alarm.time == NO_TIME)
		log_line("the alarm is off, because [alarm] has no time");
	else if (radio->stored.alarm_off)
		log_line("the alarm has been switched off with a key; hold DISP to switch it on");
	else
		log_line("the alarm is set for %02d:%02d", minutes / 60, minutes % 60);
}

/* Switch the alarm on or off, for all days. */
void alarm_switch(struct radio *radio, struct instant now)
{
	int minutes = radio->config->alarm.time / 60;

	if (radio->config->alarm.time == NO_TIME) {
		radio_notice(radio, now.monotonic, "NO ALARM\nNO AL\n---");
		return;
	}

	alarm_stop(radio);
	radio->stored.alarm_off = !radio->stored.alarm_off;
	set_handled(radio, now.wall / SECOND);
	log_state(radio);
	if (radio->stored.alarm_off)
		radio_notice(radio, now.monotonic, "ALARM OFF\nAL OFF\nOFF");
	else
		radio_notice(radio, now.monotonic, "ALARM %02d%02d\nAL %02d%02d\nON", minutes / 60,
			     minutes % 60, minutes / 60, minutes % 60);
}

/*
 * Call this after reading the settings. Changing the alarm's time or days switches it on, and skips
 * its occurrences before now.
 */
void alarm_configure(struct radio *radio, struct instant now)
{
	const struct config *config = radio->config;
	struct stored *stored = &radio->stored;

	if (config->alarm.station && !radio_station(radio, config->alarm.station))
		log_line("the alarm's station, %d, is not set; the alarm will play something else",
			 config->alarm.station);

	if (config->alarm.time != NO_TIME && !strcmp(config->alarm.tone, DEFAULT_TONE) &&
	    access("/usr/bin/aplay", X_OK))
		log_line("the alarm will be silent if MPD fails; install alsa-utils for aplay");

	if (config->alarm.time != stored->alarm_time ||
	    (config->alarm.days != stored->alarm_days && config->alarm.time != NO_TIME)) {
		alarm_stop(radio);
		stored->alarm_time = config->alarm.time;
		stored->alarm_days = config->alarm.days;
		stored->alarm_off = false;
		set_handled(radio, now.wall / SECOND);
	}
	log_state(radio);
}

static void enter_phase(struct alarm *alarm, enum alarm_phase phase, int64_t now)
{
	alarm->phase = phase;
	alarm->deadline = now + (phase == ALARM_STATION ? STATION_TIMEOUT : TONE_TIMEOUT);
	alarm->next_check = now;
	alarm->elapsed = 0;
	alarm->requested = false;
	alarm->heard = false;
	alarm->risen = false;
}

static void ring(struct radio *radio, int64_t now)
{
	struct player *player = radio_mpd(radio);

	radio_pause_others(radio);
	radio->alarm.old_volume = !player->send ? NO_VOLUME :
				  player->muted_volume ?: player->status.volume;
	radio->alarm.began = now;
	radio->sleep_at = 0;
	radio->notice_until = 0;
	enter_phase(&radio->alarm, ALARM_STATION, now);
	log_line("the alarm rings");
}

/* Ask MPD for the alarm's station, or else the first one, or else whatever is in its queue. */
static bool request_station(struct radio *radio)
{
	int number = radio->config->alarm.station;

	if (!radio_station(radio, number))
		number = radio_next_station(radio, 0, 1);
	if (number) {
		radio->last_preset = number;
		mpd_tune(&radio_station(radio, number)->urls, number);
	} else if (radio_mpd(radio)->status.queue_length) {
		send_to_mpd(radio, COMMAND_PLAY);
	} else {
		return false;
	}

	return true;
}

static bool request_tone(void)
{
	char *url = tone_serve();
	struct strings urls = { &url, 1 };

	if (url)
		mpd_tune(&urls, 0);
	free(url);

	return url;
}

/* The station rises from a fifth of the alarm's volume. The tone comes late, so it does not. */
static void raise_volume(struct radio *radio, int64_t now)
{
	int64_t rise = radio->config->alarm.rise * SECOND, passed = now - radio->alarm.began;
	int full = radio->config->alarm.volume, first = (full + 4) / 5;
	bool rising = radio->alarm.phase == ALARM_STATION && passed < rise;

	radio_set_volume(radio_mpd(radio),
			 rising ? first + (full - first) * passed / rise : full);
	/* Some mixers ignore the volume until they play, so it is set until MPD has been heard. */
	radio->alarm.risen = !rising && radio->alarm.heard;
}

/* Once a second: start MPD if need be, raise its volume, and note whether it makes progress. */
static void check_mpd(struct radio *radio, int64_t now)
{
	const struct status *status = &radio_mpd(radio)->status;
	struct alarm *alarm = &radio->alarm;

	if (!radio_mpd(radio)->send)
		return;
	if (alarm->connected != radio_mpd(radio)->connected) {
		/* MPD has been restarted, or has only just appeared. */
		alarm->connected = radio_mpd(radio)->connected;
		alarm->requested = false;
		alarm->heard = false;
		alarm->risen = false;
		if (alarm->old_volume == NO_VOLUME)
			alarm->old_volume = status->volume;
	}

	/* MPD says that it plays while it is still waiting for a stream, so the position counts. */
	if (alarm->requested && !status->tuning && status->playback == PLAYING &&
	    status->elapsed > 0 && status->elapsed != alarm->elapsed) {
		alarm->elapsed = status->elapsed;
		alarm->track = status->track;
		alarm->heard = true;
		alarm->deadline = now + STATION_TIMEOUT;
	}

	if (alarm->risen)
		send_to_mpd(radio, COMMAND_REPORT);
	else
		raise_volume(radio, now);

	if (!alarm->requested) {
		alarm->requested = true;
		if (alarm->phase == ALARM_STATION ? !request_station(radio) : !request_tone())
			alarm->deadline = now;
	}
}

static void fall_back(struct radio *radio, int64_t now)
{
	struct alarm *alarm = &radio->alarm;

	/* A server that is still busy with the station would make the tone wait behind it. */
	if (alarm->phase == ALARM_STATION && radio_mpd(radio)->send &&
	    !radio_mpd(radio)->status.tuning) {
		log_line("the alarm's station does not play, so MPD plays a tone");
		enter_phase(alarm, ALARM_TONE_IN_MPD, now);
	} else if (alarm->phase != ALARM_TONE_COMMAND) {
		log_line("MPD does not play, so '%s' plays a tone", radio->config->alarm.tone);
		/* This also makes MPD release the sound card. */
		send_to_mpd(radio, COMMAND_CLEAR);
		tone_stop();
		tone_play(radio->config->alarm.tone);
		enter_phase(alarm, ALARM_TONE_COMMAND, now);
	} else if (tone_is_playing()) {
		alarm->deadline = now + TONE_TIMEOUT;
	} else {
		log_line("'%s' has ended; check tone under [alarm]", radio->config->alarm.tone);
		enter_phase(alarm, ALARM_STATION, now);
	}
}

/*
 * Return whether someone has paused or stopped MPD from another client, and so is awake. MPD also
 * halts by itself after a restart or at the end of a track, and that must not end the alarm.
 */
static bool was_stopped_by_user(struct radio *radio)
{
	const struct player *mpd = radio_mpd(radio);
	const struct alarm *alarm = &radio->alarm;

	return alarm->heard && mpd->send && mpd->connected == alarm->connected &&
	       mpd->status.playback != PLAYING && mpd->status.track == alarm->track &&
	       !mpd->status.failed;
}

static bool is_due(const struct radio *radio, struct instant now)
{
	const struct daily *daily = &radio->alarm.daily;
	time_t handled = radio->stored.alarm_handled;

	return !radio->stored.alarm_off && (radio->config->alarm.days & 1 << daily->weekday) &&
	       now.wall - daily->last * SECOND < MAX_LATENESS &&
	       (daily->last > handled || (handled - daily->last) * SECOND > MAX_RECORD_LEAD);
}

/* Do what is due, and return when to call this again. */
int64_t alarm_advance(struct radio *radio, struct instant now)
{
	const struct config *config = radio->config;
	struct alarm *alarm = &radio->alarm;

	if (config->alarm.time == NO_TIME)
		return NEVER;
	daily_update(&alarm->daily, config->alarm.time, now);

	if (alarm->phase != ALARM_WAITING &&
	    llabs(now.wall - now.monotonic - alarm->clock_offset) > MAX_LATENESS) {
		log_line("stopping the alarm, because the clock was wrong and has been corrected");
		silence(radio);
		alarm->phase = ALARM_WAITING;
	}

	if (alarm->phase == ALARM_WAITING && is_due(radio, now)) {
		alarm->due = alarm->daily.last;
		alarm->first_began = now.monotonic;
		alarm->clock_offset = now.wall - now.monotonic;
		ring(radio, now.monotonic);
	} else if (alarm->phase == ALARM_SNOOZED && now.monotonic >= alarm->deadline) {
		ring(radio, now.monotonic);
	} else if (radio_is_ringing(radio) &&
		   (was_stopped_by_user(radio) ||
		    now.monotonic >= alarm->began + config->alarm.length * SECOND)) {
		alarm_stop(radio);
	}

	if (!radio_is_ringing(radio))
		return alarm->phase == ALARM_SNOOZED ? alarm->deadline :
						       daily_deadline(&alarm->daily, now);

	if (now.monotonic >= alarm->next_check) {
		alarm->next_check = now.monotonic + SECOND;
		if (alarm->phase != ALARM_TONE_COMMAND)
			check_mpd(radio, now.monotonic);
	}
	if (now.monotonic >= alarm->deadline)
		fall_back(radio, now.monotonic);

	return MIN(alarm->next_check, alarm->deadline);
}
