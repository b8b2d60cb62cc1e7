/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Overlays at run time, through the configfs of the Pi's own kernels. One from config.txt
 * cannot be removed, so these give their nodes other names and stand beside it.
 */
#ifndef BOOT_RUNTIME_H
#define BOOT_RUNTIME_H

#include <stdbool.h>

#include "../base/dt.h"

bool runtime_available(void);
bool runtime_apply(struct dt_node *overlay, const char *suffix);
void runtime_remove(int faceplate, const char *suffix);

#endif
