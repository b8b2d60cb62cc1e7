// SPDX-License-Identifier: GPL-2.0
/* Builds, searches and edits device trees in memory; dt.h describes their structure. */

#include <arpa/inet.h>

#include "dt.h"

/* Make @node the last child of @parent. */
static void attach(struct dt_node *parent, struct dt_node *node)
{
	struct dt_node **link;

	for (link = &parent->children; *link; link = &(*link)->next)
		;
	*link = node;
	node->parent = parent;
}

static void detach(struct dt_node *node)
{
	struct dt_node **link;

	if (!node->parent)
		return;
	for (link = &node->parent->children; *link != node; link = &(*link)->next)
		;
	*link = node->next;
	node->next = NULL;
	node->parent = NULL;
}

/* Return the child of @node whose name is the first @len bytes of @name, or NULL. */
static struct dt_node *child_called(const struct dt_node *node, const char *name, size_t len)
{
	struct dt_node *child;

	dt_for_each_child(child, node) {
		if (!strncmp(child->name, name, len) && !child->name[len])
			break;
	}

	return child;
}

/*
 * Return the child of @parent called @name, and create the child if it does not exist. If @parent
 * is NULL, return the root of a new tree.
 */
struct dt_node *dt_add(struct dt_node *parent, const char *name)
{
	struct dt_node *node = child_called(parent, name, strlen(name));

	if (node)
		return node;

	node = grow(NULL, 1, sizeof(*node));
	*node = (struct dt_node) { .name = format("%s", name) };
	if (parent)
		attach(parent, node);

	return node;
}

void dt_rename(struct dt_node *node, const char *name)
{
	/* @name may point into the old name, which is therefore freed last. */
	char *old = node->name;

	node->name = format("%s", name);
	free(old);
}

/* Remove @node from its parent, and free it with all of its descendants. */
void dt_free(struct dt_node *node)
{
	if (!node)
		return;

	detach(node);
	while (node->children)
		dt_free(node->children);
	while (node->properties)
		dt_unset(node, node->properties->name);
	free(node->name);
	free(node);
}

/*
 * Return the address of the list pointer that leads to @node's property @name. If there is no such
 * property, return the address of the NULL that ends the list.
 */
static struct dt_property **link_to(struct dt_node *node, const char *name)
{
	struct dt_property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;

	return link;
}

/*
 * Move the properties and children of @from into @into, and free @from. As when an overlay is
 * applied, a property replaces any property of the same name, and children of the same name are
 * merged recursively. @from must not be an ancestor of @into.
 */
void dt_merge(struct dt_node *into, struct dt_node *from)
{
	struct dt_property *property;
	struct dt_node *child, *twin;

	detach(from);
	while ((property = from->properties)) {
		from->properties = property->next;
		property->next = NULL;
		dt_unset(into, property->name);
		*link_to(into, property->name) = property;
	}
	while ((child = from->children)) {
		detach(child);
		twin = child_called(into, child->name, strlen(child->name));
		if (twin)
			dt_merge(twin, child);
		else
			attach(into, child);
	}
	dt_free(from);
}

/* Return the node that follows @node in a depth-first walk of @root, or NULL at the end. */
struct dt_node *dt_next(const struct dt_node *node, const struct dt_node *root)
{
	if (node->children)
		return node->children;
	while (node != root && !node->next)
		node = node->parent;

	return node == root ? NULL : node->next;
}

/* Return the node at @path, or NULL. @path is relative to @node even if it starts with a slash. */
struct dt_node *dt_find(const struct dt_node *node, const char *path)
{
	size_t len;

	for (; node && *path; path += len + !!path[len]) {
		len = strcspn(path, "/");
		if (len)
			node = child_called(node, path, len);
	}

	return (struct dt_node *)node;
}

struct dt_node *dt_by_phandle(struct dt_node *root, uint32_t phandle)
{
	struct dt_node *node;

	dt_for_each_node(node, root) {
		if (phandle && dt_u32(node, "phandle", 0) == phandle)
			break;
	}

	return node;
}

/* Return the full path of @node, for the caller to free. The root's path is "". */
char *dt_path(const struct dt_node *node)
{
	char *above __autofree = node->parent ? dt_path(node->parent) : NULL;

	return above ? format("%s/%s", above, node->name) : format("%s", "");
}

struct dt_property *dt_get(const struct dt_node *node, const char *name)
{
	return node ? *link_to((struct dt_node *)node, name) : NULL;
}

void dt_unset(struct dt_node *node, const char *name)
{
	struct dt_property **link = link_to(node, name), *property = *link;

	if (!property)
		return;

	*link = property->next;
	while (property->num_references)
		free(property->references[--property->num_references].label);
	free(property->references);
	free(property->value);
	free(property->name);
	free(property);
}

/* Extend the property's value to @size bytes with zeros. */
static void extend(struct dt_property *property, size_t size)
{
	property->value = grow(property->value, size + 1, 1);
	memset(property->value + property->size, 0, size + 1 - property->size);
	property->size = size;
}

/* Give @node the property @name with a copy of @value, replacing any property of that name. */
struct dt_property *dt_set(struct dt_node *node, const char *name, const void *value, size_t size)
{
	struct dt_property *property = grow(NULL, 1, sizeof(*property));

	*property = (struct dt_property) { .name = format("%s", name) };
	extend(property, size);
	memcpy(property->value, value, size);
	dt_unset(node, property->name);
	*link_to(node, property->name) = property;

	return property;
}

/*
 * Write the 32-bit value @cell at byte @offset of the property @name, creating or extending the
 * property as needed. If dt_refer() had marked the old value at @offset as a reference to a node,
 * that mark is removed.
 */
void dt_set_cell(struct dt_node *node, const char *name, size_t offset, uint32_t cell)
{
	struct dt_property *property = dt_get(node, name) ?: dt_set(node, name, "", 0);
	struct dt_reference *reference = dt_reference_at(property, offset);

	if (property->size < offset + sizeof(cell))
		extend(property, offset + sizeof(cell));
	cell = htonl(cell);
	memcpy(property->value + offset, &cell, sizeof(cell));

	if (reference) {
		free(reference->label);
		*reference = property->references[--property->num_references];
	}
}

/*
 * Record that the cell at byte @offset of @property refers to a node. If that node is in the base
 * tree (the tree that an overlay is applied to), @label is the node's label. If the node is in the
 * same tree as @property, @label is NULL.
 */
void dt_refer(struct dt_property *property, size_t offset, const char *label)
{
	property->references = grow(property->references, property->num_references + 1,
				    sizeof(*property->references));
	property->references[property->num_references++] =
		(struct dt_reference) { offset, label ? format("%s", label) : NULL };
}

struct dt_reference *dt_reference_at(const struct dt_property *property, size_t offset)
{
	int i;

	for (i = 0; i < property->num_references; i++) {
		if (property->references[i].offset == offset)
			return &property->references[i];
	}

	return NULL;
}

/* Return the big-endian cell at @value, which need not be aligned. */
uint32_t dt_cell(const void *value)
{
	uint32_t cell;

	memcpy(&cell, value, sizeof(cell));

	return ntohl(cell);
}

/* Return the first string of the property @name, or "" if the node has no such property. */
const char *dt_string(const struct dt_node *node, const char *name)
{
	const struct dt_property *property = dt_get(node, name);

	return property ? property->value : "";
}

/* Copy up to @max cells of the property @name into @cells, and return how many were copied. */
int dt_cells(const struct dt_node *node, const char *name, uint32_t *cells, size_t max)
{
	const struct dt_property *property = dt_get(node, name);
	size_t i;

	for (i = 0; property && i < property->size / sizeof(*cells) && i < max; i++)
		cells[i] = dt_cell(property->value + i * sizeof(*cells));

	return i;
}

uint32_t dt_u32(const struct dt_node *node, const char *name, uint32_t fallback)
{
	dt_cells(node, name, &fallback, 1);

	return fallback;
}

bool dt_enabled(const struct dt_node *node)
{
	const char *status = dt_string(node, "status");

	return !*status || !strncmp(status, "ok", 2);
}
