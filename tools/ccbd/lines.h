/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_LINES_H
#define CCBD_LINES_H

#include <stdbool.h>
#include <stdint.h>

#include "faceplate.h"
#include "policy.h"

void lines_use(const struct faceplate *faceplate, enum job job);
bool lines_give_way(void);
int64_t lines_show(const struct screen *screen, int64_t now);
void lines_release(void);
int64_t lines_scroll_time(const char *text);

#endif
