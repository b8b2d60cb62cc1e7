/* SPDX-License-Identifier: GPL-2.0 */
/* A device tree or an overlay, held in memory. */
#ifndef BASE_DT_H
#define BASE_DT_H

#include "util.h"

/* Marks a cell (a 32-bit value) of a property as a reference to a node. */
struct dt_reference {
	/* The cell's position in the property's value, in bytes. */
	size_t offset;
	/*
	 * The label of a node in the base tree, which is the tree that an overlay is applied to.
	 * NULL if the cell holds the phandle of a node in the same tree as the property.
	 */
	char *label;
};

struct dt_property {
	char *name;
	/* The value's @size bytes, and an extra NUL so that the value can be read as a string. */
	char *value;
	size_t size;
	struct dt_reference *references;
	int num_references;
	struct dt_property *next;
};

struct dt_node {
	char *name;
	struct dt_property *properties;
	struct dt_node *parent, *children, *next;
};

/*
 * Visit each child of @node. @node may be NULL, which counts as a node without properties or
 * children. The other macros and functions here that only read a node also accept NULL, except for
 * dt_next() and dt_path().
 */
#define dt_for_each_child(child, node) \
	for ((child) = (node) ? (node)->children : NULL; (child); (child) = (child)->next)
/* Visit @root and all of its descendants, each node before its children. */
#define dt_for_each_node(node, root)	for ((node) = (root); (node); (node) = dt_next(node, root))

struct dt_node *dt_add(struct dt_node *parent, const char *name);
void dt_rename(struct dt_node *node, const char *name);
void dt_free(struct dt_node *node);
void dt_merge(struct dt_node *into, struct dt_node *from);
struct dt_node *dt_next(const struct dt_node *node, const struct dt_node *root);
struct dt_node *dt_find(const struct dt_node *node, const char *path);
struct dt_node *dt_by_phandle(struct dt_node *root, uint32_t phandle);
char *dt_path(const struct dt_node *node);

struct dt_property *dt_get(const struct dt_node *node, const char *name);
struct dt_property *dt_set(struct dt_node *node, const char *name, const void *value, size_t size);
void dt_set_cell(struct dt_node *node, const char *name, size_t offset, uint32_t cell);
void dt_unset(struct dt_node *node, const char *name);
void dt_refer(struct dt_property *property, size_t offset, const char *label);
struct dt_reference *dt_reference_at(const struct dt_property *property, size_t offset);

uint32_t dt_cell(const void *value);
const char *dt_string(const struct dt_node *node, const char *name);
int dt_cells(const struct dt_node *node, const char *name, uint32_t *cells, size_t max);
uint32_t dt_u32(const struct dt_node *node, const char *name, uint32_t fallback);
bool dt_enabled(const struct dt_node *node);

/* Mark a pointer whose tree is freed when the pointer goes out of scope. */
#define __autofree_tree	__cleanup(dt_free_pointer)

static inline void dt_free_pointer(struct dt_node **node)
{
	dt_free(*node);
}

#endif
