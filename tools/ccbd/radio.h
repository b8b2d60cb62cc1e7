/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_RADIO_H
#define CCBD_RADIO_H

#include <stdbool.h>
#include <stdint.h>

#include "tools/ccbctl/base/util.h"
#include "tools/include/ccbd.h"
#include "calendar.h"
#include "config.h"
#include "player.h"
#include "stored.h"

/* The first player is MPD, and the others are MPRIS players. */
#define MAX_PLAYERS	9
#define MAX_MESSAGES	16

/* What the display shows while something plays, in the order in which the DISP key selects it. */
enum view { VIEW_TITLE, VIEW_STATION, VIEW_ELAPSED, VIEW_CLOCK, NUM_VIEWS };

struct message {
	int priority;
	int64_t received;
	int64_t until;
	char id[MESSAGE_MAX_ID + 1];
	char text[TEXT_SIZE];
};

enum alarm_phase {
	ALARM_WAITING,
	ALARM_SNOOZED,
	/* The alarm rings in the remaining phases. Each is the fallback for the one before. */
	ALARM_STATION,
	ALARM_TONE_IN_MPD,
	ALARM_TONE_COMMAND,
};

/* alarm.c changes this. */
struct alarm {
	enum alarm_phase phase;
	struct daily daily;	/* when the alarm's time of day occurs */
	time_t due;		/* the occurrence that is ringing or snoozed */
	int64_t clock_offset;	/* the wall clock minus the monotonic clock, when it came due */
	int64_t first_began;	/* when it first began to ring */
	int64_t began;		/* when it began to ring after the latest snooze */
	int64_t deadline;	/* when the snooze ends, or when the next fallback takes over */
	int64_t next_check;	/* when to raise the volume and check that MPD still plays */
	int64_t elapsed;	/* MPD's position at the previous check */
	int track;		/* the track that MPD played at that check */
	int64_t connected;	/* when ccbd had connected to that MPD */
	int old_volume;		/* MPD's volume before the alarm */
	bool requested;		/* MPD has been asked to play in this phase */
	bool heard;		/* MPD has made progress in this phase */
	bool risen;		/* the volume has reached the alarm's volume */
};

/* The key that is being held. actions.c changes this. */
struct held_key {
	unsigned int code;	/* 0 if no key is waiting for its release or its deadline */
	int64_t deadline;	/* when it repeats, or counts as a long press */
	bool snoozed;		/* it has snoozed the alarm, and ends it at its deadline */
};

/* All that the display depends on. Times are on the monotonic clock. */
struct radio {
	struct config *config;
	struct stored stored;
	struct alarm alarm;
	struct held_key held;
	enum view view;
	int last_preset;	/* the station that was chosen last, or 0 */

	struct daily dusk;	/* when the night begins */
	struct daily dawn;	/* when it ends */
	bool night;
	int64_t awake_until;	/* a key has lit the display until then */

	int64_t sleep_at;	/* when the sleep timer stops the player, or 0 */
	int64_t sleep_set;	/* when a key last changed that timer */

	/*
	 * A notice is a brief response to a key or to a change of the volume. Its text has one
	 * version on each line, from the longest to the shortest.
	 */
	int64_t notice_until;
	bool notice_is_volume;
	char notice[TEXT_SIZE];

	int num_messages;
	struct message messages[MAX_MESSAGES];	/* the oldest first */
	struct player players[MAX_PLAYERS];
};

static inline struct player *radio_mpd(struct radio *radio)
{
	return &radio->players[0];
}

static inline bool radio_is_ringing(const struct radio *radio)
{
	return radio->alarm.phase >= ALARM_STATION;
}

int radio_active(const struct radio *radio, int64_t now);
int64_t radio_idle_at(const struct radio *radio, const struct player *player);
const struct station *radio_station(const struct radio *radio, int number);
int radio_next_station(const struct radio *radio, int number, int direction);
int radio_preset(const struct radio *radio, const struct player *player);

void radio_set_volume(struct player *player, int volume);
void radio_pause_others(struct radio *radio);
__printf(3, 4) void radio_notice(struct radio *radio, int64_t now, const char *fmt, ...);
void radio_notice_volume(struct radio *radio, const struct player *player, int64_t now);
void radio_report(struct radio *radio, struct player *player, const struct status *status,
		  int64_t now);
void radio_add_message(struct radio *radio, const struct message *message, int64_t now);
int64_t radio_update_night(struct radio *radio, struct instant now);

#endif
