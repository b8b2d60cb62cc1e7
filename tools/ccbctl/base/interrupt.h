/* SPDX-License-Identifier: GPL-2.0 */
/* Defers Ctrl-C and other fatal signals until the program has cleaned up. Calls can be nested. */
#ifndef BASE_INTERRUPT_H
#define BASE_INTERRUPT_H

#include <poll.h>

#include "util.h"

void interrupts_hold(void);
void interrupts_release(void);
bool interrupts_poll(struct pollfd *fds, int count);

#endif
