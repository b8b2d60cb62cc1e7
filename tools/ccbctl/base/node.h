/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reads the running device tree from sysfs, where a node is a directory and a property is a file.
 */
#ifndef BASE_NODE_H
#define BASE_NODE_H

#include "dt.h"

#define TREE	"/sys/firmware/devicetree/base"

/*
 * Suffixes for the names of the nodes that "ccbctl setup" adds to the running device tree. While
 * setup is still asking questions, the names end in RUNTIME_TRIAL. When setup has finished, the
 * faceplate's nodes have names that end in RUNTIME_FINAL, and they remain until the next boot.
 */
#define RUNTIME_TRIAL	"-try"
#define RUNTIME_FINAL	"-now"

struct dt_node *node_load(const char *node);
int node_cells(const char *node, const char *name, uint32_t *cells, size_t max);
uint32_t node_u32(const char *node, const char *name, uint32_t fallback);
bool node_enabled(const char *node);

#endif
