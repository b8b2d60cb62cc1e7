/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_ALARM_H
#define CCBD_ALARM_H

#include <stdint.h>

#include "calendar.h"
#include "radio.h"

void alarm_configure(struct radio *radio, struct instant now);
int64_t alarm_advance(struct radio *radio, struct instant now);
void alarm_snooze(struct radio *radio, struct instant now);
void alarm_dismiss(struct radio *radio, struct instant now);
void alarm_stop(struct radio *radio);
void alarm_leave_playing(struct radio *radio);
void alarm_switch(struct radio *radio, struct instant now);

#endif
