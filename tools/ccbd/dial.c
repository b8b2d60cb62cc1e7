// SPDX-License-Identifier: GPL-2.0
/* Connects to a server without ever blocking. libmpdclient's own way to connect would block. */

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "tools/ccbctl/base/util.h"
#include "dial.h"
#include "loop.h"

#define CONNECT_TIMEOUT	(3 * SECOND)
#define RESOLVE_TIMEOUT	(30 * SECOND)

/* The addresses to try, in order. */
static struct addresses {
	size_t count;
	struct address {
		struct sockaddr_storage storage;
		socklen_t size;
	} list[6];
} addresses;

static size_t next_address;
static dial_callback callback;
static struct watch watch;
static struct timer timer;

/* A path that starts with @ is an abstract socket. */
static void add_socket(const char *path)
{
	struct address *address = &addresses.list[addresses.count++];
	struct sockaddr_un *un = (struct sockaddr_un *)&address->storage;

	un->sun_family = AF_UNIX;
	snprintf(un->sun_path, sizeof(un->sun_path), "%s", path);
	address->size = offsetof(struct sockaddr_un, sun_path) + strlen(un->sun_path);
	if (*path == '@')
		*un->sun_path = '\0';
}

/* Add the addresses of @host, or the loopback addresses if it is NULL. */
static bool add_host(const char *host, int port, int flags)
{
	struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = flags }, *found, *info;
	struct address *address;
	char service[12];

	snprintf(service, sizeof(service), "%d", port);
	if (getaddrinfo(host, service, &hints, &found))
		return false;

	for (info = found; info && addresses.count < ARRAY_SIZE(addresses.list);
	     info = info->ai_next) {
		address = &addresses.list[addresses.count++];
		memcpy(&address->storage, info->ai_addr, info->ai_addrlen);
		address->size = info->ai_addrlen;
	}
	freeaddrinfo(found);

	return true;
}

void dial_cancel(void)
{
	watch_stop(&watch);
	timer_stop(&timer);
}

/* Have the kernel notice within half a minute if another machine disappears without a word. */
static void keep_alive(int fd)
{
	setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &(int) { 1 }, sizeof(int));
	setsockopt(fd, IPPROTO_TCP, TCP_KEEPIDLE, &(int) { 15 }, sizeof(int));
	setsockopt(fd, IPPROTO_TCP, TCP_KEEPINTVL, &(int) { 5 }, sizeof(int));
	setsockopt(fd, IPPROTO_TCP, TCP_KEEPCNT, &(int) { 3 }, sizeof(int));
}

static void try_next_address(const char *error);

static void on_connected(struct watch *watch, uint32_t events)
{
	socklen_t size = sizeof(int);
	int fd, error = 0;

	(void)events;
	getsockopt(watch->fd, SOL_SOCKET, SO_ERROR, &error, &size);
	if (error) {
		try_next_address(strerror(error));
		return;
	}

	fd = watch_take_fd(watch);
	dial_cancel();
	keep_alive(fd);
	callback(fd, NULL);
}

/* @error says why the previous address has failed. */
static void try_next_address(const char *error)
{
	const struct address *address;
	int fd;

	dial_cancel();
	while (next_address < addresses.count) {
		address = &addresses.list[next_address++];
		fd = socket(address->storage.ss_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			    0);
		if (fd >= 0 && (!connect(fd, (struct sockaddr *)&address->storage, address->size) ||
				errno == EINPROGRESS)) {
			watch.ready = on_connected;
			watch_start(&watch, fd, EPOLLOUT);
			timer_start(&timer, CONNECT_TIMEOUT);
			return;
		}
		error = strerror(errno);
		close(fd);
	}
	callback(-1, error);
}

static void on_timeout(void)
{
	try_next_address(strerror(ETIMEDOUT));
}

static void on_resolved(struct watch *watch, uint32_t events)
{
	(void)events;
	if (read(watch->fd, &addresses, sizeof(addresses)) != sizeof(addresses))
		addresses.count = 0;
	try_next_address("the host's name is unknown");
}

/* A name server can take many seconds to answer, so a child process asks it. */
static void resolve(const char *host, int port)
{
	int fds[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, fds)) {
		callback(-1, strerror(errno));
		return;
	}
	if (!fork()) {
		dup2(fds[1], STDOUT_FILENO);
		closefrom(STDERR_FILENO + 1);
		add_host(host, port, 0);
		_exit(write(STDOUT_FILENO, &addresses, sizeof(addresses)) < 0);
	}
	close(fds[1]);
	watch.ready = on_resolved;
	watch_start(&watch, fds[0], EPOLLIN);
	timer_start(&timer, RESOLVE_TIMEOUT);
}

/*
 * Connect to @host, which is a name, an address or the path of a Unix socket. If @first_socket is
 * not NULL, try that Unix socket first. @done is called once, possibly before this returns.
 */
void dial_start(const char *first_socket, const char *host, int port, dial_callback done)
{
	dial_cancel();
	addresses = (struct addresses) { };
	next_address = 0;
	callback = done;
	timer.expired = on_timeout;

	if (first_socket)
		add_socket(first_socket);
	if (*host == '/' || *host == '@') {
		add_socket(host);
	} else if (!add_host(strcmp(host, "localhost") ? host : NULL, port, AI_NUMERICHOST)) {
		resolve(host, port);
		return;
	}
	try_next_address(NULL);
}
