/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_ACTIONS_H
#define CCBD_ACTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include "calendar.h"
#include "radio.h"

void actions_key(struct radio *radio, unsigned int code, bool pressed, struct instant now);
void actions_knob(struct radio *radio, int clicks, struct instant now);
int64_t actions_advance(struct radio *radio, struct instant now);

#endif
