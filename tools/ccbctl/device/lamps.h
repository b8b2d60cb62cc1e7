/* SPDX-License-Identifier: GPL-2.0 */
/* The LEDs on a chip's ports, whose driver does not notice when the ports go and come back. */
#ifndef DEVICE_LAMPS_H
#define DEVICE_LAMPS_H

#include <stdbool.h>

void lamps_bind(const char *device, bool bind);

#endif
