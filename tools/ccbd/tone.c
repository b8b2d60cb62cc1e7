// SPDX-License-Identifier: GPL-2.0
/*
 * The alarm's tone, as a WAV stream that lasts for hours. MPD fetches it over HTTP on the loopback
 * interface, because MPD opens a local file only for a client on its Unix socket. A command such as
 * aplay reads it from standard input.
 */

#include <endian.h>
#include <errno.h>
#include <netinet/in.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/ccbctl/base/util.h"
#include "log.h"
#include "loop.h"
#include "shell.h"
#include "tone.h"

/* Every sound card takes 16-bit stereo at this rate. */
#define RATE		48000
#define FRAME_SIZE	4

#define HTTP_HEADER	"HTTP/1.0 200 OK\r\nContent-Type: audio/x-wav\r\nicy-name: Alarm\r\n\r\n"

/* The command is the first listener. Mopidy connects more than once for each stream. */
static struct listener {
	struct watch watch;
	uint64_t sent;		/* the number of bytes of sound */
} listeners[4];

static struct watch server;
static pid_t command_pid;

/* Four beeps of a triangle wave at 1 kHz, and then a rest, in every 1.5 seconds. */
static int16_t sample_at(uint64_t frame)
{
	int eighth = frame / (RATE / 8) % 12, phase = frame % 48;

	if (eighth >= 8 || eighth % 2)
		return 0;

	return 2000 * (phase < 12 ? phase : phase < 36 ? 24 - phase : phase - 48);
}

static void send_sound(struct watch *watch, uint32_t events)
{
	struct listener *listener = (struct listener *)watch;
	size_t i, skip = listener->sent % FRAME_SIZE;
	uint16_t samples[4096];
	ssize_t len;

	(void)events;
	for (i = 0; i < ARRAY_SIZE(samples); i++)
		samples[i] = htole16(sample_at(listener->sent / FRAME_SIZE + i / 2));

	len = send(watch->fd, (char *)samples + skip, sizeof(samples) - skip, MSG_DONTWAIT);
	if (len >= 0)
		listener->sent += len;
	else if (errno != EAGAIN)
		watch_stop(watch);
}

static void start_sound(struct listener *listener, int fd)
{
	/* The strings are the chunks' names, and the rest is 32-bit fields or pairs of 16 bits. */
	const struct {
		char riff[4];
		uint32_t riff_size;
		char wave_fmt[8];
		uint32_t fmt_size, pcm_stereo, rate, byte_rate, frame_size_bits;
		char data[4];
		uint32_t data_size;
	} header = {
		{ 'R', 'I', 'F', 'F' }, htole32(0x7fff0024),
		{ 'W', 'A', 'V', 'E', 'f', 'm', 't', ' ' }, htole32(16), htole32(1 | 2 << 16),
		htole32(RATE), htole32(RATE * FRAME_SIZE), htole32(FRAME_SIZE | 16 << 16),
		{ 'd', 'a', 't', 'a' }, htole32(0x7fff0000),
	};

	/* A new socket's buffer has room for the header. */
	send(fd, &header, sizeof(header), MSG_DONTWAIT);
	listener->sent = 0;
	listener->watch.ready = send_sound;
	watch_start(&listener->watch, fd, EPOLLOUT);
}

/* Every request gets the same answer, so it is not even read. */
static void accept_listener(struct watch *watch, uint32_t events)
{
	int fd = accept4(watch->fd, NULL, NULL, SOCK_CLOEXEC);
	static size_t turn;

	(void)events;
	if (fd < 0)
		return;

	send(fd, HTTP_HEADER, sizeof(HTTP_HEADER) - 1, MSG_DONTWAIT);
	start_sound(&listeners[1 + turn++ % (ARRAY_SIZE(listeners) - 1)], fd);
}

/* Serve the tone until tone_stop(). Return its URL, to free(); or NULL. */
char *tone_serve(void)
{
	struct sockaddr_in address = { .sin_family = AF_INET };
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	socklen_t size = sizeof(address);

	address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
	if (fd < 0 || bind(fd, (struct sockaddr *)&address, size) || listen(fd, 4) ||
	    getsockname(fd, (struct sockaddr *)&address, &size)) {
		log_line("cannot offer the alarm's tone to MPD: %m");
		close(fd);
		return NULL;
	}
	server.ready = accept_listener;
	watch_start(&server, fd, EPOLLIN);

	return format("http://127.0.0.1:%d/alarm.wav", ntohs(address.sin_port));
}

/* Have @command play the tone until tone_stop(). */
void tone_play(const char *command)
{
	int fds[2];

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, fds)) {
		log_line("cannot play the alarm's tone: %m");
		return;
	}
	start_sound(listeners, fds[0]);
	command_pid = shell_start(command, fds[1]);
	close(fds[1]);
}

/* Return whether the command is still running, which it is while it keeps its input open. */
bool tone_is_playing(void)
{
	return listeners->watch.source;
}

void tone_stop(void)
{
	size_t i;

	if (tone_is_playing() && command_pid)
		kill(-command_pid, SIGTERM);
	for (i = 0; i < ARRAY_SIZE(listeners); i++)
		watch_stop(&listeners[i].watch);
	watch_stop(&server);
}
