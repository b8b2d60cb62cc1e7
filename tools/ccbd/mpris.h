/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_MPRIS_H
#define CCBD_MPRIS_H

#include "radio.h"

void mpris_start(struct radio *radio);

#endif
