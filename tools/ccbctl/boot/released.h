/* SPDX-License-Identifier: GPL-2.0 */
/* Recognises the overlays of earlier releases, so that an upgrade never replaces a user's own. */
#ifndef BOOT_RELEASED_H
#define BOOT_RELEASED_H

#include <stdbool.h>
#include <stdint.h>

#include "../base/dt.h"

uint64_t overlay_fingerprint(struct dt_node *root);
bool overlay_was_released(const char *name, uint64_t fingerprint);

#endif
