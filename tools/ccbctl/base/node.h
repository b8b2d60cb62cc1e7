/* SPDX-License-Identifier: GPL-2.0 */
/* Device tree properties, as sysfs shows them. */
#ifndef BASE_NODE_H
#define BASE_NODE_H

#include "dt.h"

#define TREE	"/sys/firmware/devicetree/base"

/*
 * What the names of nodes end in that are added at run time: while setup tries things,
 * and from then until the next boot.
 */
#define RUNTIME_TRIAL	"-try"
#define RUNTIME_FINAL	"-now"

struct dt_node *node_load(const char *node);
int node_cells(const char *node, const char *name, uint32_t *cells, size_t max);
uint32_t node_u32(const char *node, const char *name, uint32_t fallback);
bool node_enabled(const char *node);

#endif
