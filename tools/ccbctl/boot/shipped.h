/* SPDX-License-Identifier: GPL-2.0 */
/* The overlays that come with ccbctl. */
#ifndef BOOT_SHIPPED_H
#define BOOT_SHIPPED_H

#include "../base/dt.h"

const char *shipped_folder(void);
struct dt_node *shipped_load(const char *name);

#endif
