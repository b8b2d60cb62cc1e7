/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_PLAYER_H
#define CCBD_PLAYER_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "station.h"
#include "utf8.h"

enum playback { STOPPED, PAUSED, PLAYING };

/* The volume of a player that has no mixer. */
#define NO_VOLUME	(-1)

/* What a player has reported last. The texts have been cleaned, and are empty if unknown. */
struct status {
	enum playback playback;
	int volume;		/* in per cent, or NO_VOLUME */
	int64_t elapsed;	/* the position in the track, or -1 if the player does not tell */
	int64_t elapsed_at;	/* when the track was at that position */
	bool repeat;
	bool shuffle;
	bool mono;

	/* Only MPD reports these. */
	int queue_length;
	int track;		/* the current track's ID, which a user's stop keeps; or -1 */
	bool failed;		/* it could not play the track */
	bool tuning;		/* it has not yet carried out COMMAND_TUNE */
	int preset;		/* the station that COMMAND_TUNE queued this track for, or 0 */

	char artist[TEXT_SIZE];
	char title[TEXT_SIZE];
	char station[TEXT_SIZE];	/* the name that a stream gives itself */
	char location[URL_SIZE];	/* the URL or file, unchanged and therefore not cleaned */
};

static inline bool status_is_stream(const struct status *status)
{
	return strstr(status->location, "://") && strncmp(status->location, "file:", 5);
}

enum command {
	COMMAND_PLAY_PAUSE,
	COMMAND_PLAY,
	COMMAND_PAUSE,
	COMMAND_STOP,
	COMMAND_NEXT,
	COMMAND_PREVIOUS,
	COMMAND_SHUFFLE,	/* switch shuffling on or off */
	COMMAND_REPEAT,		/* switch repeating on or off */
	COMMAND_VOLUME,		/* set the volume to that in the player's status */
	/* Only MPD takes these. */
	COMMAND_TUNE,		/* see mpd_tune() */
	COMMAND_CLEAR,		/* stop, and empty the queue */
	COMMAND_REPORT,		/* only report the status again */
};

struct player {
	/* Start a command, without waiting for it. NULL while there is no such player. */
	void (*send)(struct player *player, enum command command);
	int64_t connected;	/* when it reported its first status */
	int64_t started;	/* when it last began to play, or 0 */
	int64_t halted;		/* when it last paused or stopped, or 0 */
	int muted_volume;	/* the volume to restore, or 0 if the player is not muted */
	struct status status;
};

#endif
