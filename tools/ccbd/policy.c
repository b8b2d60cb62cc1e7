// SPDX-License-Identifier: GPL-2.0
/*
 * Decides what the faceplate shows. The result depends only on the radio's state and the time.
 *
 * The text is the first of these that applies: a notice, a message, the ringing alarm, the active
 * player, and the clock.
 */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>

#include "tools/ccbctl/base/util.h"
#include "policy.h"

/* While the alarm rings, the word ALARM and the time alternate at this interval. */
#define ALARM_FLASH	(2 * SECOND)

/* Return whether @now is before @end. If so, the screen lasts until @end at most. */
static bool before(struct screen *screen, struct instant now, int64_t end)
{
	if (now.monotonic >= end)
		return false;
	screen->until = MIN(screen->until, end);

	return true;
}

/* Return how many whole periods @time holds. The screen lasts until one more has passed. */
static int64_t periods(struct screen *screen, struct instant now, int64_t time, int64_t period)
{
	before(screen, now, now.monotonic + period - time % period);

	return time / period;
}

/* Show the first line of @versions that fits without scrolling, or else the last. */
static void show_fitting(struct screen *screen, const struct cells *cells, const char *versions)
{
	size_t len;

	do {
		len = strcspn(versions, "\n");
		snprintf(screen->text, sizeof(screen->text), "%.*s", (int)len, versions);
		versions += len;
	} while (*versions++ && utf8_length(screen->text) > cells_width(cells));
}

static void format_clock(struct screen *screen, const struct radio *radio,
			 const struct cells *cells, struct instant now, char *out)
{
	int hours = cells_clock_hours(cells, radio->config->clock.hours);
	time_t wall = periods(screen, now, now.wall, MINUTE) * 60;
	bool lit = true;
	char digits[8];
	struct tm tm;

	if (radio->config->clock.blink && cells->can_blink)
		lit = periods(screen, now, now.wall, SECOND / 2) % 2 == 0;

	/* localtime(), unlike localtime_r(), notices a change of the time zone. */
	tm = *localtime(&wall);
	strftime(digits, sizeof(digits), hours == 12 ? "%l%M" : "%H%M", &tm);
	*out = '\0';
	if (hours)
		cells_format_time(cells, digits, hours == 12 ? '1' : '2', lit, out);
}

/* Show the time, unless it has a line of its own. */
static void show_clock(struct screen *screen, const struct radio *radio,
		       const struct layout *layout, struct instant now)
{
	if (!layout->clock)
		format_clock(screen, radio, layout->text, now, screen->text);
}

/* Show minutes and seconds. From 100 minutes on, show hours and minutes. */
static void show_elapsed(struct screen *screen, const struct status *status,
			 const struct cells *cells, struct instant now)
{
	int64_t elapsed = status->elapsed + now.monotonic - status->elapsed_at;
	int64_t unit = elapsed < 100 * MINUTE ? SECOND : MINUTE;
	unsigned int count = periods(screen, now, elapsed, unit);
	char digits[8];

	snprintf(digits, sizeof(digits), "%2u%02u", count / 60 % 100, count % 60);
	if (!cells_format_time(cells, digits, MAX(digits[0], '1'), true, screen->text))
		snprintf(screen->text, sizeof(screen->text), "%u", count / 60);
}

/* Return the name that the user or the stream has given the station, or "". */
static const char *station_name(const struct radio *radio, const struct player *player)
{
	const struct station *station = radio_station(radio, radio_preset(radio, player));

	return station && station->name ? station->name : player->status.station;
}

/* Make a name from the location: a stream's host, or a file's name without its extension. */
static void name_of_location(const struct status *status, char *out)
{
	char text[URL_SIZE], *name, *end;

	strcpy(text, status->location);
	if (status_is_stream(status)) {
		name = strstr(text, "://") + 3;
		name[strcspn(name, "/?")] = '\0';
		/* The part before an @ can hold a password. */
		name = strrchr(name, '@') ? strrchr(name, '@') + 1 : name;
		end = strrchr(name, ':');
	} else {
		name = text + (base_name(text) - text);
		end = strrchr(name, '.');
	}
	if (end && end > name)
		*end = '\0';
	utf8_clean(out, TEXT_SIZE, name);
}

/* Show "Artist - Title / Station", without the parts that are unknown or would be repeated. */
static void show_title(struct screen *screen, const struct radio *radio,
		       const struct player *player, bool only_station)
{
	const struct status *status = &player->status;
	const char *artist = only_station ? "" : status->artist;
	const char *title = only_station ? "" : status->title;
	const char *station = station_name(radio, player);
	char fallback[TEXT_SIZE];

	name_of_location(status, fallback);
	if (!*title)
		title = *station ? station : fallback;
	if (strcasestr(title, station))
		station = "";

	snprintf(screen->text, sizeof(screen->text), "%s%s%s%s%s", artist,
		 *artist && *title ? " - " : "", title, *station ? " / " : "", station);
	if (!*screen->text)
		strcpy(screen->text, "PLAY");
}

/* Return whether @player has anything to show in @view. */
bool policy_has_view(const struct radio *radio, const struct player *player, enum view view)
{
	if (view == VIEW_STATION)
		return *station_name(radio, player) || status_is_stream(&player->status);

	return view != VIEW_ELAPSED || player->status.elapsed >= 0;
}

static void show_player(struct screen *screen, const struct radio *radio,
			const struct player *player, const struct layout *layout,
			struct instant now)
{
	enum view view = policy_has_view(radio, player, radio->view) ? radio->view : VIEW_TITLE;
	enum playback playback = player->status.playback;

	if (playback != PLAYING && before(screen, now, radio_idle_at(radio, player)))
		show_fitting(screen, layout->text, playback == PAUSED ? "PAUSE\nPAUS\nPAU" :
									"STOP\nOFF");
	else if (playback != PLAYING || view == VIEW_CLOCK)
		show_clock(screen, radio, layout, now);
	else if (view == VIEW_ELAPSED)
		show_elapsed(screen, &player->status, layout->text, now);
	else
		show_title(screen, radio, player, view == VIEW_STATION);

	if (playback == PLAYING && view == VIEW_TITLE && *player->status.title)
		screen->icons |= ICON_TITLE;
}

/*
 * Return whether a message is hidden by something that has begun after it. The alarm hides every
 * such message. A player hides one of negative priority, which is another player's title.
 */
static bool is_outdated(const struct radio *radio, const struct player *player,
			const struct message *message)
{
	return (radio_is_ringing(radio) && radio->alarm.began > message->received) ||
	       (message->priority < 0 && player->send && player->status.playback == PLAYING &&
		player->started > message->received);
}

/* Return the newest message of the highest priority, or NULL. */
static const struct message *top_message(const struct radio *radio, const struct player *player,
					 int64_t now)
{
	const struct message *message, *top = NULL;
	int i;

	for (i = 0; i < radio->num_messages; i++) {
		message = &radio->messages[i];
		if (now < message->until && !is_outdated(radio, player, message) &&
		    (!top || message->priority >= top->priority))
			top = message;
	}

	return top;
}

static void choose_text(struct screen *screen, const struct radio *radio,
			const struct player *player, const struct layout *layout,
			struct instant now)
{
	const struct message *message = top_message(radio, player, now.monotonic);

	if (before(screen, now, radio->notice_until)) {
		show_fitting(screen, layout->text, radio->notice);
		screen->icons |= radio->notice_is_volume ? ICON_VOLUME : 0;
	} else if (message && before(screen, now, message->until)) {
		strcpy(screen->text, message->text);
	} else if (radio_is_ringing(radio)) {
		if (periods(screen, now, now.monotonic - radio->alarm.began, ALARM_FLASH) % 2)
			show_clock(screen, radio, layout, now);
		else
			show_fitting(screen, layout->text, "ALARM\nAL");
	} else if (player->send) {
		show_player(screen, radio, player, layout, now);
	} else {
		show_clock(screen, radio, layout, now);
	}
}

/* Return the highest station number that the short line can show. */
static int highest_number(const struct cells *cells)
{
	return cells_width(cells) > 1 ? 99 : skip_prefix(cells->kinds, "18") ? 19 : 9;
}

/* Set the icons and the station's number that describe a player. */
static void describe_player(struct screen *screen, const struct radio *radio,
			    const struct player *player, const struct layout *layout,
			    struct instant now)
{
	const struct status *status = &player->status;
	int preset;

	screen->icons |= player->muted_volume ? ICON_MUTE : 0;
	if (status->playback == PLAYING)
		screen->icons |= ICON_PLAY | (status->mono ? 0 : ICON_STEREO);
	else if (status->playback == PAUSED)
		screen->icons |= ICON_PAUSE;
	if (status->playback == STOPPED ||
	    (status->playback == PAUSED && !before(screen, now, radio_idle_at(radio, player))))
		return;

	screen->icons |= (status->repeat ? ICON_REPEAT : 0) | (status->shuffle ? ICON_SHUFFLE : 0);
	preset = radio_preset(radio, player);
	if (preset && layout->preset && preset <= highest_number(layout->preset)) {
		snprintf(screen->preset, sizeof(screen->preset), "%*d",
			 (int)strnlen(layout->preset->kinds, MAX_CELLS), preset);
		screen->icons |= ICON_PRESET;
	}
}

void policy(const struct radio *radio, const struct layout *layout, struct instant now,
	    struct screen *screen)
{
	const struct player *player = &radio->players[radio_active(radio, now.monotonic)];

	*screen = (struct screen) { .until = NEVER };
	choose_text(screen, radio, player, layout, now);
	if (layout->clock)
		format_clock(screen, radio, layout->clock, now, screen->clock);
	if (player->send)
		describe_player(screen, radio, player, layout, now);

	if (radio->config->alarm.time != NO_TIME && !radio->stored.alarm_off)
		screen->icons |= ICON_ALARM;
	if (radio->sleep_at)
		screen->icons |= ICON_SLEEP;

	if (!radio->night)
		screen->light = LIGHT_DAY;
	else if (radio_is_ringing(radio) || before(screen, now, radio->awake_until))
		screen->light = LIGHT_AWAKE;
	else
		screen->light = LIGHT_NIGHT;
}
