/* SPDX-License-Identifier: GPL-2.0 */
/* Puts off the signals that end a program, until it has tidied up. Holds can be nested. */
#ifndef BASE_INTERRUPT_H
#define BASE_INTERRUPT_H

#include <poll.h>
#include <stdbool.h>

void interrupts_hold(void);
void interrupts_release(void);
bool interrupts_poll(struct pollfd *fds, int count);

#endif
