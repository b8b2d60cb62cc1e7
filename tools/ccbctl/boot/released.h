/* SPDX-License-Identifier: GPL-2.0 */
/* Tells an overlay that some release has shipped from one that a user has made or changed. */
#ifndef BOOT_RELEASED_H
#define BOOT_RELEASED_H

#include <stdbool.h>
#include <stdint.h>

#include "../base/dt.h"

uint64_t overlay_fingerprint(struct dt_node *root);
bool overlay_was_released(const char *name, uint64_t fingerprint);

#endif
