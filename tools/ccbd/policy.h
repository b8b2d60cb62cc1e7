/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_POLICY_H
#define CCBD_POLICY_H

#include <stdbool.h>
#include <stdint.h>

#include "calendar.h"
#include "cells.h"
#include "radio.h"

/* The size of a buffer for the longest text: an artist, a title and a station. */
#define SCREEN_TEXT_SIZE	(3 * TEXT_SIZE + 8)

enum icon {
	ICON_PLAY = 1 << 0,
	ICON_PAUSE = 1 << 1,
	ICON_STEREO = 1 << 2,
	ICON_MUTE = 1 << 3,
	ICON_REPEAT = 1 << 4,
	ICON_SHUFFLE = 1 << 5,
	ICON_PRESET = 1 << 6,
	ICON_VOLUME = 1 << 7,
	ICON_TITLE = 1 << 8,
	ICON_ALARM = 1 << 9,
	ICON_SLEEP = 1 << 10,
};

enum light {
	LIGHT_DAY,
	LIGHT_NIGHT,
	LIGHT_AWAKE,	/* it is night, but a key or the alarm has lit the display */
};

/* The text lines of a faceplate. Only the first must exist; the others may be NULL. */
struct layout {
	const struct cells *text;
	const struct cells *clock;	/* a second line that always shows the time */
	const struct cells *preset;	/* a short line for the station's number */
};

/* What the faceplate is to show. */
struct screen {
	char text[SCREEN_TEXT_SIZE];
	char clock[TIME_SIZE];
	char preset[TIME_SIZE];
	unsigned int icons;
	enum light light;
	int64_t until;		/* when this changes if no event comes first, or NEVER */
};

bool policy_has_view(const struct radio *radio, const struct player *player, enum view view);
void policy(const struct radio *radio, const struct layout *layout, struct instant now,
	    struct screen *screen);

#endif
