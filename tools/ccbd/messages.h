/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_MESSAGES_H
#define CCBD_MESSAGES_H

#include <stdbool.h>

#include "radio.h"

bool messages_listen(struct radio *radio);
void messages_close(void);

#endif
