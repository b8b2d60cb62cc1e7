// SPDX-License-Identifier: GPL-2.0
/* Follows and controls the MPRIS players on the system bus. No call ever waits for its reply. */

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <systemd/sd-bus.h>

#include "tools/ccbctl/base/util.h"
#include "log.h"
#include "loop.h"
#include "mpris.h"

#define SYSTEM_BUS	"unix:path=/run/dbus/system_bus_socket"
#define BUS_NAME	"org.freedesktop.DBus"
#define BUS_PATH	"/org/freedesktop/DBus"
#define PROPERTIES	"org.freedesktop.DBus.Properties"
#define MPRIS		"org.mpris.MediaPlayer2"
#define MPRIS_PATH	"/org/mpris/MediaPlayer2"
#define MPRIS_PLAYER	MPRIS ".Player"

#define RETRY_DELAY	(4 * SECOND)

static struct radio *radio;
static sd_bus *bus;
static struct timer retry;
static char *logged;

/* Entry n belongs to the radio's player n. The first is unused, because that player is MPD. */
static struct remote {
	char *name;		/* its well-known name; NULL if the entry is free */
	char *owner;		/* its unique name, from which its signals come; or NULL */
	sd_bus_slot *request;	/* the call of GetAll that has not been answered yet, or NULL */
	bool outdated;		/* it has changed again since that call */
} remotes[MAX_PLAYERS];

static struct player *player_of(const struct remote *remote)
{
	return &radio->players[remote - remotes];
}

static bool is_shairport(const struct remote *remote)
{
	return skip_prefix(remote->name, MPRIS ".ShairportSync");
}

static int on_command_done(sd_bus_message *reply, void *data, sd_bus_error *unused)
{
	const sd_bus_error *error = sd_bus_message_get_error(reply);

	(void)data;
	(void)unused;
	if (error)
		log_change(&logged, "a player has refused a command: %s",
			   error->message ?: error->name);

	return 0;
}

#define call(remote, interface, ...) \
	sd_bus_call_method_async(bus, NULL, (remote)->name, MPRIS_PATH, interface, __VA_ARGS__)
#define set_property(remote, name, type, value) \
	call(remote, PROPERTIES, "Set", on_command_done, NULL, "ssv", MPRIS_PLAYER, name, type, \
	     value)

static void send_command(struct player *player, enum command command)
{
	static const char *const methods[] = {
		[COMMAND_PLAY_PAUSE] = "PlayPause",
		[COMMAND_PLAY] = "Play",
		[COMMAND_PAUSE] = "Pause",
		[COMMAND_STOP] = "Stop",
		[COMMAND_NEXT] = "Next",
		[COMMAND_PREVIOUS] = "Previous",
	};
	const struct remote *remote = &remotes[player - radio->players];
	double volume = player->status.volume / 100.0;

	if (command <= COMMAND_PREVIOUS)
		call(remote, MPRIS_PLAYER, methods[command], on_command_done, NULL, "");
	else if (command == COMMAND_SHUFFLE)
		set_property(remote, "Shuffle", "b", !player->status.shuffle);
	else if (command == COMMAND_REPEAT)
		set_property(remote, "LoopStatus", "s",
			     player->status.repeat ? "None" : "Playlist");
	else if (is_shairport(remote))
		/* shairport-sync passes the volume on to the sender only through its own method. */
		call(remote, MPRIS_PLAYER, "SetVolume", on_command_done, NULL, "d", volume);
	else
		set_property(remote, "Volume", "d", volume);
}

/* Take the value of one entry of a dictionary. The message is positioned inside its variant. */
typedef void (*entry_reader)(sd_bus_message *message, const char *key, struct status *status);

/* Read an a{sv}. A value of an unexpected type is skipped, because reading it merely fails. */
static void read_dictionary(sd_bus_message *message, entry_reader reader, struct status *status)
{
	const char *key;

	if (sd_bus_message_enter_container(message, 'a', "{sv}") <= 0)
		return;

	while (sd_bus_message_enter_container(message, 'e', "sv") > 0 &&
	       sd_bus_message_read(message, "s", &key) > 0 &&
	       sd_bus_message_enter_container(message, 'v', NULL) > 0) {
		reader(message, key, status);
		if (!sd_bus_message_at_end(message, false))
			sd_bus_message_skip(message, NULL);
		if (sd_bus_message_exit_container(message) < 0 ||
		    sd_bus_message_exit_container(message) < 0)
			return;
	}
	sd_bus_message_exit_container(message);
}

static void read_artists(sd_bus_message *message, struct status *status)
{
	char all[2 * TEXT_SIZE] = "";
	const char *artist;
	size_t len;

	if (sd_bus_message_enter_container(message, 'a', "s") <= 0)
		return;
	while (sd_bus_message_read_basic(message, 's', &artist) > 0) {
		len = strlen(all);
		snprintf(all + len, sizeof(all) - len, "%s%s", len ? ", " : "", artist);
	}
	sd_bus_message_exit_container(message);
	utf8_clean_tag(status->artist, all);
}

static void read_metadata(sd_bus_message *message, const char *key, struct status *status)
{
	const char *text = NULL;

	sd_bus_message_read_basic(message, 's', &text);
	if (!strcmp(key, "xesam:title"))
		utf8_clean_tag(status->title, text);
	else if (!strcmp(key, "xesam:url"))
		snprintf(status->location, sizeof(status->location), "%s", text ?: "");
	else if (!strcmp(key, "xesam:artist") && text)
		utf8_clean_tag(status->artist, text);
	else if (!strcmp(key, "xesam:artist"))
		read_artists(message, status);
}

static void read_property(sd_bus_message *message, const char *key, struct status *status)
{
	const char *text = "";
	int64_t position;
	double volume;
	int shuffle;

	sd_bus_message_read_basic(message, 's', &text);
	if (!strcmp(key, "PlaybackStatus")) {
		status->playback = !strcmp(text, "Playing") ? PLAYING :
				   !strcmp(text, "Paused") ? PAUSED : STOPPED;
	} else if (!strcmp(key, "LoopStatus")) {
		status->repeat = !strcmp(text, "Track") || !strcmp(text, "Playlist");
	} else if (!strcmp(key, "Metadata")) {
		*status->artist = '\0';
		*status->title = '\0';
		*status->location = '\0';
		read_dictionary(message, read_metadata, status);
	} else if (!strcmp(key, "Shuffle") && sd_bus_message_read(message, "b", &shuffle) > 0) {
		status->shuffle = shuffle;
	} else if (!strcmp(key, "Volume") && sd_bus_message_read(message, "d", &volume) > 0) {
		status->volume = isnan(volume) ? NO_VOLUME : 100 * MAX(0, MIN(volume, 1)) + 0.5;
	} else if (!strcmp(key, "Position") && sd_bus_message_read(message, "x", &position) > 0) {
		status->elapsed = MAX(0, MIN(position, INT64_MAX / 2));
		status->elapsed_at = loop_now().monotonic;
	}
}

static void take_properties(struct remote *remote, sd_bus_message *message)
{
	struct player *player = player_of(remote);
	struct status status = player->status;

	read_dictionary(message, read_property, &status);
	/* shairport-sync has the property Position, but never sets it. */
	if (is_shairport(remote))
		status.elapsed = -1;
	radio_report(radio, player, &status, loop_now().monotonic);
	player->send = send_command;
}

static void request_properties(struct remote *remote);

static int on_properties(sd_bus_message *reply, void *data, sd_bus_error *unused)
{
	const sd_bus_error *error = sd_bus_message_get_error(reply);
	struct remote *remote = data;

	(void)unused;
	remote->request = sd_bus_slot_unref(remote->request);
	if (!error) {
		if (!player_of(remote)->send)
			log_line("following %s", remote->name);
		take_properties(remote, reply);
	} else if (!skip_prefix(error->name, BUS_NAME ".Error.Unknown")) {
		/* An unknown object is no fault: a player can take its name before it is ready. */
		log_change(&logged, "cannot read the state of %s: %s", remote->name,
			   error->message ?: error->name);
	}
	if (remote->outdated)
		request_properties(remote);

	return 0;
}

static void request_properties(struct remote *remote)
{
	remote->outdated = remote->request;
	if (!remote->request)
		sd_bus_call_method_async(bus, &remote->request, remote->name, MPRIS_PATH,
					 PROPERTIES, "GetAll", on_properties, remote, "s",
					 MPRIS_PLAYER);
}

/* Take PropertiesChanged or Seeked. No signal carries the position, so that has to be requested. */
static int on_player_signal(sd_bus_message *signal, void *data, sd_bus_error *unused)
{
	const char *interface, *sender = sd_bus_message_get_sender(signal);
	struct remote *remote;

	(void)data;
	(void)unused;
	for (remote = remotes + 1; remote < remotes + MAX_PLAYERS; remote++) {
		if (!remote->owner || !sender || strcmp(remote->owner, sender))
			continue;

		if (player_of(remote)->send && sd_bus_message_read(signal, "s", &interface) > 0 &&
		    !strcmp(interface, MPRIS_PLAYER))
			take_properties(remote, signal);
		request_properties(remote);
	}

	return 0;
}

static void remove_remote(struct remote *remote)
{
	sd_bus_slot_unref(remote->request);
	free(remote->name);
	free(remote->owner);
	*remote = (struct remote) { };
	player_of(remote)->send = NULL;
}

/* Note that @name now belongs to @owner, or to nobody if that is empty. */
static void set_owner(const char *name, const char *owner)
{
	struct remote *remote, *spare = NULL;

	for (remote = remotes + MAX_PLAYERS - 1; remote > remotes; remote--) {
		if (remote->name && !strcmp(remote->name, name))
			remove_remote(remote);
		if (!remote->name)
			spare = remote;
	}
	if (!*owner)
		return;
	if (!spare) {
		log_change(&logged, "ignoring %s, because there are %d MPRIS players already", name,
			   MAX_PLAYERS - 1);
		return;
	}

	spare->name = format("%s", name);
	spare->owner = format("%s", owner);
	player_of(spare)->status = (struct status) { .volume = NO_VOLUME, .elapsed = -1 };
	request_properties(spare);
}

static int on_owner_changed(sd_bus_message *signal, void *data, sd_bus_error *unused)
{
	const char *name, *old_owner, *owner;

	(void)data;
	(void)unused;
	if (!strcmp(sd_bus_message_get_sender(signal) ?: "", BUS_NAME) &&
	    sd_bus_message_read(signal, "sss", &name, &old_owner, &owner) > 0)
		set_owner(name, owner);

	return 0;
}

static int on_owner(sd_bus_message *reply, void *name, sd_bus_error *unused)
{
	const char *owner;

	(void)unused;
	if (!sd_bus_message_get_error(reply) && sd_bus_message_read(reply, "s", &owner) > 0)
		set_owner(name, owner);
	free(name);

	return 0;
}

static int on_names(sd_bus_message *reply, void *data, sd_bus_error *unused)
{
	const char *name;

	(void)data;
	(void)unused;
	if (sd_bus_message_enter_container(reply, 'a', "s") <= 0)
		return 0;

	while (sd_bus_message_read_basic(reply, 's', &name) > 0) {
		if (skip_prefix(name, MPRIS "."))
			sd_bus_call_method_async(bus, NULL, BUS_NAME, BUS_PATH, BUS_NAME,
						 "GetNameOwner", on_owner, format("%s", name), "s",
						 name);
	}

	return 0;
}

static int on_disconnected(sd_bus_message *signal, void *data, sd_bus_error *unused)
{
	struct remote *remote;

	(void)signal;
	(void)data;
	(void)unused;
	log_change(&logged, "the connection to the system bus has ended; trying again");
	for (remote = remotes + 1; remote < remotes + MAX_PLAYERS; remote++)
		remove_remote(remote);
	timer_start(&retry, RETRY_DELAY);

	return 0;
}

/* With watch_bind, sd-bus waits without polling for a bus that is not running yet. */
static int open_bus(void)
{
	static const struct {
		const char *rule;
		sd_bus_message_handler_t handler;
	} matches[] = {
		{ "type=signal,sender=" BUS_NAME ",member=NameOwnerChanged,arg0namespace=" MPRIS,
		  on_owner_changed },
		{ "type=signal,path=" MPRIS_PATH, on_player_signal },
		{ "type=signal,sender=" BUS_NAME ".Local,member=Disconnected", on_disconnected },
		{ }
	}, *match;
	int ret = sd_bus_new(&bus);

	if (ret >= 0)
		ret = sd_bus_set_address(bus, getenv("DBUS_SYSTEM_BUS_ADDRESS") ?: SYSTEM_BUS);
	if (ret < 0)
		return ret;

	sd_bus_set_bus_client(bus, true);
	sd_bus_set_watch_bind(bus, true);
	ret = sd_bus_attach_event(bus, loop_get(), SD_EVENT_PRIORITY_NORMAL);
	if (ret >= 0)
		ret = sd_bus_start(bus);
	for (match = matches; ret >= 0 && match->rule; match++)
		ret = sd_bus_add_match_async(bus, NULL, match->rule, match->handler, NULL, NULL);

	return ret < 0 ? ret : sd_bus_call_method_async(bus, NULL, BUS_NAME, BUS_PATH, BUS_NAME,
							"ListNames", on_names, NULL, "");
}

static void connect_to_bus(void)
{
	int ret;

	bus = sd_bus_close_unref(bus);
	ret = open_bus();
	if (ret < 0) {
		log_change(&logged, "cannot connect to the system bus: %s", strerror(-ret));
		timer_start(&retry, RETRY_DELAY);
	}
}

void mpris_start(struct radio *own_radio)
{
	radio = own_radio;
	retry.expired = connect_to_bus;
	connect_to_bus();
}
