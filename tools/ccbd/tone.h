/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_TONE_H
#define CCBD_TONE_H

#include <stdbool.h>

char *tone_serve(void);
void tone_play(const char *command);
bool tone_is_playing(void);
void tone_stop(void);

#endif
