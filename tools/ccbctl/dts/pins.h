/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DTS_PINS_H
#define DTS_PINS_H

#include <stdio.h>

void overlay_print_pins(FILE *out, const char *bus, const char *node);

#endif
