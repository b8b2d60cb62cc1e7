/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the overlays that come with ccbctl, and copies them to the boot partition. */
#ifndef BOOT_SHIPPED_H
#define BOOT_SHIPPED_H

#include "system.h"

const char *shipped_folder(void);
struct dt_node *shipped_load(const char *name);
struct strings overlay_names(const struct system *system, const char *pattern);
void shipped_update(const struct system *system, bool remove);

#endif
