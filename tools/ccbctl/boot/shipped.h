/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the overlays that come with ccbctl, and copies them to the boot partition. */
#ifndef BOOT_SHIPPED_H
#define BOOT_SHIPPED_H

#include "system.h"

const char *shipped_folder(void);
struct dt_node *shipped_load(const char *name);
struct strings overlay_names(const struct system *system, const char *pattern);
void shipped_update(const struct system *system, bool remove);

/* Defined in released.c: */
uint64_t overlay_fingerprint(struct dt_node *root);
bool overlay_was_released(const char *name, uint64_t fingerprint);

#endif
