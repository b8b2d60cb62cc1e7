/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_DIAL_H
#define CCBD_DIAL_H

/* Receive a connected, non-blocking socket; or -1 and the reason why there is none. */
typedef void (*dial_callback)(int fd, const char *error);

void dial_start(const char *first_socket, const char *host, int port, dial_callback callback);
void dial_cancel(void);

#endif
