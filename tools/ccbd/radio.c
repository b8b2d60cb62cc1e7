// SPDX-License-Identifier: GPL-2.0
/* The radio's state: how reports from players, messages and the time change it. */

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "radio.h"

#define NOTICE_TIME	(2 * SECOND)

/* Return when the clock takes the display back from a player that has paused or stopped. */
int64_t radio_idle_at(const struct radio *radio, const struct player *player)
{
	return player->halted ? player->halted + radio->config->player.idle * SECOND : 0;
}

static bool is_in_use(const struct radio *radio, const struct player *player, int64_t now)
{
	return player->status.playback == PLAYING ||
	       (player->status.playback == PAUSED && now < radio_idle_at(radio, player));
}

static bool has_finished(const struct radio *radio, const struct player *player, int64_t now)
{
	return player->status.playback == STOPPED && now >= radio_idle_at(radio, player);
}

/*
 * Return the index of the player that has the display and the keys. That is the one that started
 * last, unless it has fallen silent while another still plays. A player that has stopped gives them
 * back to MPD, because shairport-sync stays on the bus when its sender has gone.
 */
int radio_active(const struct radio *radio, int64_t now)
{
	const struct player *player, *best = radio->players;
	int lead;

	for (player = best + 1; player < radio->players + MAX_PLAYERS; player++) {
		if (!player->send || (radio->players->send && has_finished(radio, player, now)))
			continue;
		lead = is_in_use(radio, player, now) - is_in_use(radio, best, now);
		if (!best->send || lead > 0 || (!lead && player->started > best->started))
			best = player;
	}

	return best - radio->players;
}

/* Return station @number, or NULL if it is not set or @number is 0. */
const struct station *radio_station(const struct radio *radio, int number)
{
	return stored_station(&radio->stored, radio->config, number);
}

/* Return the next station that is set after (1) or before (-1) @number; or 0 if none is set. */
int radio_next_station(const struct radio *radio, int number, int direction)
{
	int tries;

	for (tries = 0; tries <= MAX_STATION; tries++) {
		number = (number + direction + MAX_STATION + 1) % (MAX_STATION + 1);
		if (radio_station(radio, number))
			return number;
	}

	return 0;
}

static bool station_has(const struct radio *radio, int number, const char *url)
{
	const struct station *station = radio_station(radio, number);

	return station && strings_have(&station->urls, url);
}

/* Return the number of the station that @player plays, whoever has started it; or 0. */
int radio_preset(const struct radio *radio, const struct player *player)
{
	int number;

	if (station_has(radio, radio->last_preset, player->status.location))
		return radio->last_preset;
	if (radio_station(radio, player->status.preset))
		return player->status.preset;

	for (number = 1; number <= MAX_STATION; number++) {
		if (station_has(radio, number, player->status.location))
			return number;
	}

	return 0;
}

/* Set a player's volume, which ends any muting. Its status has the new volume at once. */
void radio_set_volume(struct player *player, int volume)
{
	player->status.volume = MAX(0, MIN(volume, 100));
	player->muted_volume = 0;
	if (player->send)
		player->send(player, COMMAND_VOLUME);
}

/* Pause every player except MPD, which is about to play. */
void radio_pause_others(struct radio *radio)
{
	struct player *player;

	for (player = radio->players + 1; player < radio->players + MAX_PLAYERS; player++) {
		if (player->send && player->status.playback == PLAYING)
			player->send(player, COMMAND_PAUSE);
	}
}

/* Show a text for NOTICE_TIME. Newlines separate its versions, from the longest to the shortest. */
void radio_notice(struct radio *radio, int64_t now, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(radio->notice, sizeof(radio->notice), fmt, args);
	va_end(args);
	radio->notice_until = now + NOTICE_TIME;
	radio->notice_is_volume = false;
}

void radio_notice_volume(struct radio *radio, const struct player *player, int64_t now)
{
	if (player->muted_volume)
		radio_notice(radio, now, "MUTE\n0");
	else
		radio_notice(radio, now, "VOL %d\n%d", player->status.volume,
			     player->status.volume);
	radio->notice_is_volume = true;
}

/* Take a player's new status. Its send() must still be NULL when its first status is reported. */
void radio_report(struct radio *radio, struct player *player, const struct status *status,
		  int64_t now)
{
	const struct status *old = &player->status;
	bool known = player->send, new_failure = known && status->failed && !old->failed;
	bool new_volume = known && status->volume != old->volume && old->volume != NO_VOLUME &&
			  status->volume != NO_VOLUME;

	if (!known) {
		player->connected = now;
		player->started = 0;
		player->halted = status->playback == PAUSED ? now : 0;
		player->muted_volume = 0;
	} else if (status->playback != PLAYING && status->playback != old->playback) {
		player->halted = now;
	}
	if (status->playback == PLAYING && (!known || old->playback != PLAYING))
		player->started = now;
	if (status->volume > 0)
		player->muted_volume = 0;
	player->status = *status;

	if (radio_is_ringing(radio) || player != &radio->players[radio_active(radio, now)])
		return;
	if (new_failure)
		radio_notice(radio, now, "NO SIGNAL\nERROR\nErr");
	else if (new_volume)
		radio_notice_volume(radio, player, now);
}

/*
 * Return whether @new takes the place of @old. Messages without an ID count as having the same one,
 * except that a text does not replace a text of another priority.
 */
static bool replaces(const struct message *new, const struct message *old)
{
	return !strcmp(new->id, old->id) &&
	       (*new->id || !*new->text || new->priority == old->priority);
}

static void remove_message(struct radio *radio, int index)
{
	memmove(&radio->messages[index], &radio->messages[index + 1],
		(--radio->num_messages - index) * sizeof(*radio->messages));
}

/* Add a message, or withdraw one if the text is empty. A full list loses its least important. */
void radio_add_message(struct radio *radio, const struct message *message, int64_t now)
{
	int i, least = 0;

	for (i = radio->num_messages; i--;) {
		if (radio->messages[i].until <= now || replaces(message, &radio->messages[i]))
			remove_message(radio, i);
	}
	if (!*message->text)
		return;

	if (radio->num_messages == MAX_MESSAGES) {
		for (i = 1; i < MAX_MESSAGES; i++) {
			if (radio->messages[i].priority < radio->messages[least].priority)
				least = i;
		}
		if (message->priority < radio->messages[least].priority)
			return;
		remove_message(radio, least);
	}
	radio->messages[radio->num_messages] = *message;
	radio->messages[radio->num_messages++].received = now;
	radio->notice_until = 0;
}

/* Decide whether it is night. Return when that changes next. */
int64_t radio_update_night(struct radio *radio, struct instant now)
{
	const struct config *config = radio->config;

	radio->night = false;
	if (config->night.from == NO_TIME || config->night.to == NO_TIME)
		return NEVER;

	daily_update(&radio->dusk, config->night.from, now);
	daily_update(&radio->dawn, config->night.to, now);
	radio->night = radio->dusk.last > radio->dawn.last;

	return MIN(daily_deadline(&radio->dusk, now), daily_deadline(&radio->dawn, now));
}
