/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_KEYS_H
#define CCBD_KEYS_H

#include "radio.h"

void keys_scan(struct radio *radio);
void keys_close(void);

#endif
