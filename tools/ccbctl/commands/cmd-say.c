// SPDX-License-Identifier: GPL-2.0
/* ccbctl say: sends a text to the display service, ccbd, which shows it for a while. */

#include <sys/socket.h>
#include <sys/un.h>

#include "commands.h"

/* How long to wait while ccbd is not reading and its socket's queue is full. */
#define SEND_TIMEOUT_SECONDS	2

/* Where a message is sent, and everything in it other than the text. */
struct envelope {
	struct sockaddr_un address;
	const char *id;
	long priority;
	/*
	 * How long to show the message, in milliseconds, or one of the special values
	 * MESSAGE_DEFAULT_TIME and MESSAGE_UNTIL_WITHDRAWN.
	 */
	long ms;
};

/* Send @text to ccbd. If that fails, print the reason and return false. */
static bool send_message(const struct envelope *envelope, const char *text)
{
	char *datagram __autofree = NULL;
	int fd __autoclose = socket(AF_UNIX, SOCK_DGRAM, 0);
	int len = strlen(text);
	struct timeval timeout = { .tv_sec = SEND_TIMEOUT_SECONDS };

	if (len > MESSAGE_MAX_TEXT) {
		fprintf(stderr, "ccbctl: the message is too long, and is cut to %d bytes\n",
			MESSAGE_MAX_TEXT);
		/* Move the cut back if it would fall inside a multi-byte UTF-8 character. */
		for (len = MESSAGE_MAX_TEXT; len && (text[len] & 0xc0) == 0x80; len--)
			;
	}
	datagram = format("%ld %ld %s\n%.*s", envelope->priority, envelope->ms, envelope->id, len,
			  text);

	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof(timeout));
	if (sendto(fd, datagram, strlen(datagram), 0, (const struct sockaddr *)&envelope->address,
		   sizeof(envelope->address)) >= 0)
		return true;

	if (errno == ENOENT || errno == ECONNREFUSED)
		fprintf(stderr, "ccbctl: ccbd is not listening on %s; start it with %s\n",
			envelope->address.sun_path, "'sudo systemctl enable --now ccbd'");
	else
		fprintf(stderr, "ccbctl: cannot send to ccbd at %s: %s\n",
			envelope->address.sun_path,
			errno == EAGAIN ? "ccbd does not read its messages; restart it" :
					  strerror(errno));

	return false;
}

/*
 * Send each line of standard input as a message, and return whether all were sent. A failure does
 * not end the loop, so that a pipeline survives a restart of ccbd.
 */
static bool send_lines(const struct envelope *envelope)
{
	char line[MESSAGE_MAX_TEXT + 2];
	bool all_sent = true;
	size_t len = 0;
	int c;

	do {
		c = getchar();
		if (c == '\n' || (c == EOF && len)) {
			line[len] = '\0';
			len = 0;
			all_sent &= send_message(envelope, line);
		} else if (c && c != EOF && len < sizeof(line) - 1) {
			line[len++] = c;
		}
	} while (c != EOF);
	if (ferror(stdin))
		die("cannot read standard input: %m");

	return all_sent;
}

/* Parse the seconds in the value of --for, and return them as milliseconds for envelope.ms. */
static long parse_time(const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (end == text || (*end && strcmp(end, "s")) ||
	    !(seconds >= 0 && seconds <= MESSAGE_MAX_SECONDS))
		die_usage("say", "--for takes seconds from 0 to %d, not '%s'", MESSAGE_MAX_SECONDS,
			  text);

	/*
	 * "--for 0" shows the message until it is withdrawn. Any other time below 1 ms is rounded
	 * up to 1 ms, so that it does not become 0.
	 */
	return seconds ? (long)(seconds * 1000) ?: 1 : MESSAGE_UNTIL_WITHDRAWN;
}

static long parse_priority(const char *text)
{
	char *end;
	long priority = strtol(text, &end, 10);

	if (end == text || *end || priority < -MESSAGE_MAX_PRIORITY ||
	    priority > MESSAGE_MAX_PRIORITY)
		die_usage("say", "--priority takes a whole number from %d to %d, not '%s'",
			  -MESSAGE_MAX_PRIORITY, MESSAGE_MAX_PRIORITY, text);

	return priority;
}

int say_command(const struct arguments *args)
{
	const char *const *given = args->options;
	const char *path = given[OPT_SOCKET] ?: MESSAGE_SOCKET;
	struct strings words = { args->operands, args->count };
	struct envelope envelope = {
		.address.sun_family = AF_UNIX,
		.id = given[OPT_ID] ?: "",
		.priority = parse_priority(given[OPT_PRIORITY] ?: "0"),
		.ms = given[OPT_FOR] ? parse_time(given[OPT_FOR]) : MESSAGE_DEFAULT_TIME,
	};

	if (strlen(envelope.id) > MESSAGE_MAX_ID || strchr(envelope.id, '\n'))
		die_usage("say", "--id takes one line of at most %d bytes", MESSAGE_MAX_ID);
	if (strlen(path) >= sizeof(envelope.address.sun_path))
		die_usage("say", "--socket takes a path of at most %zu bytes",
			  sizeof(envelope.address.sun_path) - 1);
	strcpy(envelope.address.sun_path, path);

	if (words.count == 1 && !strcmp(words.list[0], "-") && !args->after_dashes)
		return !send_lines(&envelope);

	return !send_message(&envelope, strings_join(&words, " ", " "));
}
