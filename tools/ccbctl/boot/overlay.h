/* SPDX-License-Identifier: GPL-2.0 */
/* What an overlay comes to, once its fragments have been applied to each other. */
#ifndef BOOT_OVERLAY_H
#define BOOT_OVERLAY_H

#include "../base/dt.h"
#include "../base/list.h"

#define BUS_COMPATIBLE	"ccb-gpio"

void overlay_flatten(struct dt_node *root);
const char *overlay_settle(struct dt_node *root, const struct strings *parameters);
struct dt_node *overlay_bus(struct dt_node *root);
int bus_faceplate(const char *name);

#endif
