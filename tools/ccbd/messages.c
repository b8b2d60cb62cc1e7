// SPDX-License-Identifier: GPL-2.0
/* Receives the messages that "ccbctl say" sends. */

#include <errno.h>
#include <libgen.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "tools/include/ccbd.h"
#include "lines.h"
#include "log.h"
#include "loop.h"
#include "messages.h"

#define DEFAULT_TIME	(5 * SECOND)

static struct radio *radio;
static struct watch watch;
static struct sockaddr_un bound;

static bool parse_message(char *datagram, struct message *message, int64_t now)
{
	char *text = strchr(datagram, '\n'), *rest;
	long priority, ms;

	if (!text)
		return false;
	*text++ = '\0';
	priority = strtol(datagram, &rest, 10);
	ms = strtol(rest, &rest, 10);
	if (*rest++ != ' ' || strlen(rest) > MESSAGE_MAX_ID || priority > MESSAGE_MAX_PRIORITY ||
	    priority < -MESSAGE_MAX_PRIORITY || ms < MESSAGE_DEFAULT_TIME ||
	    ms > MESSAGE_MAX_SECONDS * 1000L)
		return false;

	message->priority = priority;
	strcpy(message->id, rest);
	utf8_clean(message->text, sizeof(message->text), text);
	if (ms == MESSAGE_DEFAULT_TIME)
		message->until = now + MAX(DEFAULT_TIME, lines_scroll_time(message->text));
	else
		message->until = ms == MESSAGE_UNTIL_WITHDRAWN ? NEVER : now + ms * MILLISECOND;

	return true;
}

static void on_message(struct watch *watch, uint32_t events)
{
	int64_t now = loop_now().monotonic;
	char datagram[2 * TEXT_SIZE];
	struct message message;
	static char *logged;
	ssize_t len;

	(void)events;
	len = recv(watch->fd, datagram, sizeof(datagram) - 1, 0);
	if (len < 0)
		return;

	datagram[len] = '\0';
	if (parse_message(datagram, &message, now))
		radio_add_message(radio, &message, now);
	else
		log_change(&logged, "ignoring a malformed message; use 'ccbctl say'");
}

/* Remove the socket that a killed ccbd has left. Return false if a ccbd still listens on it. */
static bool remove_stale_socket(int fd, const struct sockaddr_un *address)
{
	struct stat status;

	if (!connect(fd, (const struct sockaddr *)address, sizeof(*address)))
		return false;
	if (errno == ECONNREFUSED && !lstat(address->sun_path, &status) && S_ISSOCK(status.st_mode))
		unlink(address->sun_path);

	return true;
}

void messages_close(void)
{
	if (watch.source)
		unlink(bound.sun_path);
	watch_stop(&watch);
}

/* Listen on the configured socket. Return false only if another ccbd does so already. */
bool messages_listen(struct radio *own_radio)
{
	const char *path = own_radio->config->display.socket;
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	mode_t old_mask;
	int fd, ret;

	radio = own_radio;
	if (watch.source && !strcmp(path, bound.sun_path))
		return true;

	strcpy(address.sun_path, path);
	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (!remove_stale_socket(fd, &address)) {
		log_line("another ccbd is listening on %s already", path);
		close(fd);
		return false;
	}

	/* Any user may send, because hooks such as raspotify's run without supplementary groups. */
	old_mask = umask(0);
	mkdir(dirname(strdupa(path)), 0755);
	ret = bind(fd, (struct sockaddr *)&address, sizeof(address));
	umask(old_mask);
	if (ret) {
		log_line("cannot create the socket %s, so 'ccbctl say' will not work: %m", path);
		close(fd);
		return true;
	}

	messages_close();
	bound = address;
	watch.ready = on_message;
	watch_start(&watch, fd, EPOLLIN);

	return true;
}
