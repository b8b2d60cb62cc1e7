/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_MPD_H
#define CCBD_MPD_H

#include "tools/ccbctl/base/util.h"
#include "radio.h"

void mpd_configure(struct radio *radio);
void mpd_tune(const struct strings *urls, int preset);
void mpd_finish(void);

#endif
