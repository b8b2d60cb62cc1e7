/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Applies overlays without a reboot, through the configfs interface of Raspberry Pi's kernels.
 * An overlay from config.txt cannot be removed, so the nodes of a run-time overlay get a suffix
 * and exist next to the nodes from config.txt.
 */
#ifndef BOOT_RUNTIME_H
#define BOOT_RUNTIME_H

#include "../base/dt.h"

bool runtime_available(void);
bool runtime_apply(struct dt_node *overlay, const char *suffix);
void runtime_remove(int faceplate, const char *suffix);

#endif
