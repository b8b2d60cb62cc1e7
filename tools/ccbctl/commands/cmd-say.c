// SPDX-License-Identifier: GPL-2.0
/* ccbctl say, which sends messages to ccbd. */

#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "../base/error.h"
#include "../base/list.h"
#include "../base/text.h"
#include "commands.h"
#include "tools/include/ccbd.h"

/* How long to wait while ccbd is not reading and its socket's queue is full. */
#define SEND_TIMEOUT_SECONDS	2

static const char usage[] =
	"Usage: ccbctl say [OPTION...] TEXT\n"
	"Show a message over whatever ccbd shows. With - for TEXT, each line of standard\n"
	"input is a message. An empty text withdraws the message that has the same --id.\n"
	"\n"
	"  --for SECONDS  how long to show it; 0 keeps it until it is replaced or withdrawn.\n"
	"                 By default it stays for 5 s, or until it has scrolled through once\n"
	"  --priority N   a message hides those with a lower number (default: 0)\n"
	"  --id NAME      a message replaces the one that has the same name\n"
	"  --socket PATH  ccbd's socket (default: " MESSAGE_SOCKET ")\n"
	"\n"
	"Example: ccbctl say --for 30 --id door Doorbell\n";

struct envelope {
	struct sockaddr_un address;
	const char *id;
	long priority, ms;
};

static __printf(1, 2) __noreturn void misuse(const char *fmt, ...)
{
	va_list args;

	fputs("ccbctl: ", stderr);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputs("; try 'ccbctl say --help'\n", stderr);
	exit(2);
}

/* Return whether ccbd has received the message. If not, say why. */
static bool send_message(const struct envelope *envelope, const char *text)
{
	int fd = socket(AF_UNIX, SOCK_DGRAM, 0), len = strlen(text), error = 0;
	struct timeval timeout = { .tv_sec = SEND_TIMEOUT_SECONDS };
	char *datagram;

	if (len > MESSAGE_MAX_TEXT) {
		fprintf(stderr, "ccbctl: the message is cut to %d bytes\n", MESSAGE_MAX_TEXT);
		for (len = MESSAGE_MAX_TEXT; len && (text[len] & 0xc0) == 0x80; len--)
			;
	}
	datagram = format("%ld %ld %s\n%.*s", envelope->priority, envelope->ms, envelope->id, len,
			  text);

	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof(timeout));
	if (sendto(fd, datagram, strlen(datagram), 0, (const struct sockaddr *)&envelope->address,
		   sizeof(envelope->address)) < 0)
		error = errno;
	close(fd);
	free(datagram);

	if (error == ENOENT || error == ECONNREFUSED)
		fprintf(stderr, "ccbctl: ccbd is not listening on %s; start it with %s\n",
			envelope->address.sun_path, "'sudo systemctl enable --now ccbd'");
	else if (error)
		fprintf(stderr, "ccbctl: cannot send to ccbd at %s: %s\n",
			envelope->address.sun_path,
			error == EAGAIN ? "it does not read its messages" : strerror(error));

	return !error;
}

/* Carry on after a failure, so that a pipeline outlasts a restart of ccbd. */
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

static long parse_time(const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (end == text || (*end && strcmp(end, "s")) ||
	    !(seconds >= 0 && seconds <= MESSAGE_MAX_SECONDS))
		misuse("--for takes seconds from 0 to %d, not '%s'", MESSAGE_MAX_SECONDS, text);

	return seconds ? (long)(seconds * 1000) ?: 1 : MESSAGE_UNTIL_WITHDRAWN;
}

static long parse_priority(const char *text)
{
	char *end;
	long priority = strtol(text, &end, 10);

	if (end == text || *end || priority < -MESSAGE_MAX_PRIORITY ||
	    priority > MESSAGE_MAX_PRIORITY)
		misuse("--priority takes a whole number from %d to %d, not '%s'",
		       -MESSAGE_MAX_PRIORITY, MESSAGE_MAX_PRIORITY, text);

	return priority;
}

/* Return whether the next argument is a text such as "-5", which getopt takes for an option. */
static bool next_is_negative_number(int argc, char **argv)
{
	return optind < argc && argv[optind][0] == '-' && strspn(argv[optind] + 1, "0123456789");
}

/* @argv starts with "say". ccbctl's common parser is not used, as it reads --for as --force. */
int say_command(int argc, char **argv)
{
	static const struct option options[] = {
		{ "for", required_argument, NULL, 'f' },
		{ "priority", required_argument, NULL, 'p' },
		{ "id", required_argument, NULL, 'i' },
		{ "socket", required_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	struct envelope envelope = { { AF_UNIX, MESSAGE_SOCKET }, "", 0, MESSAGE_DEFAULT_TIME };
	struct strings words = { };
	int option = 0;

	while (option != -1) {
		if (next_is_negative_number(argc, argv)) {
			strings_add(&words, argv[optind++]);
			continue;
		}

		/* The leading '-' makes getopt return each word of the text in its place, as 1. */
		option = getopt_long(argc, argv, "-:h", options, NULL);
		if (option == 1)
			strings_add(&words, optarg);
		else if (option == 'f')
			envelope.ms = parse_time(optarg);
		else if (option == 'p')
			envelope.priority = parse_priority(optarg);
		else if (option == 'i' && (strlen(optarg) > MESSAGE_MAX_ID || strchr(optarg, '\n')))
			misuse("--id takes one line of at most %d bytes", MESSAGE_MAX_ID);
		else if (option == 'i')
			envelope.id = optarg;
		else if (option == 's' && strlen(optarg) >= sizeof(envelope.address.sun_path))
			misuse("the path after --socket is too long for a socket");
		else if (option == 's')
			strcpy(envelope.address.sun_path, optarg);
		else if (option == 'h')
			return fputs(usage, stdout) < 0;
		else if (option == ':')
			misuse("%s needs a value", argv[optind - 1]);
		else if (option == '?' && optopt)
			misuse("unknown option '-%c'; put -- before a text that starts with -",
			       optopt);
		else if (option == '?')
			misuse("unknown option '%s'", argv[optind - 1]);
	}
	while (optind < argc)
		strings_add(&words, argv[optind++]);
	if (!words.count)
		misuse("say needs a text, or - for standard input");

	/* After --, a hyphen is only a text. */
	if (words.count == 1 && !strcmp(words.list[0], "-") && strcmp(argv[argc - 2], "--"))
		return !send_lines(&envelope);

	return !send_message(&envelope, strings_join(&words, " ", " "));
}
