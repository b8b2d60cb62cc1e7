// SPDX-License-Identifier: GPL-2.0
/*
 * A blob is a compiled overlay. A cell (a 32-bit value in a property) may refer to a node by the
 * node's number, its phandle, which is final only once the overlay is applied. dtc therefore lists
 * these cells in two tables of "fixups": __fixups__ for references to the base tree (the Pi's own
 * device tree), and __local_fixups__ for references to nodes of the overlay itself.
 */

#include <libfdt.h>

#include "../base/file.h"
#include "blob.h"

/* The deepest nesting of nodes that is accepted, so that a bad file cannot exhaust the stack. */
#define MAX_DEPTH	32

/* Copy the node at @offset of @blob, with its subnodes, into @node. Returns false on an error. */
static bool read_node(const void *blob, int offset, struct dt_node *node, int depth)
{
	const char *name, *value;
	int at, size;

	fdt_for_each_property_offset(at, blob, offset) {
		value = fdt_getprop_by_offset(blob, at, &name, &size);
		if (!value)
			return false;
		dt_set(node, name, value, size);
	}
	fdt_for_each_subnode(at, blob, offset) {
		name = fdt_get_name(blob, at, NULL);
		if (!name || depth == MAX_DEPTH ||
		    !read_node(blob, at, dt_add(node, name), depth + 1))
			return false;
	}

	return true;
}

/*
 * Record that the cell at byte @offset of @property refers to the node @label, or to a node of the
 * overlay if @label is NULL. A missing property or an offset beyond its end is ignored.
 */
static void refer(struct dt_property *property, size_t offset, const char *label)
{
	if (property && offset < property->size && property->size - offset >= sizeof(fdt32_t))
		dt_refer(property, offset, label);
}

/*
 * Record in the properties of the overlay @root which of their cells refer to the base tree, and
 * then free @fixups. @fixups is the node __fixups__, or NULL. Each of its properties is named after
 * a label of the base tree, and lists the cells that use that label as PATH:PROPERTY:OFFSET.
 */
static void take_fixups(struct dt_node *root, struct dt_node *fixups)
{
	const struct dt_property *label;
	char *rest, *next, *path, *name;

	for (label = fixups ? fixups->properties : NULL; label; label = label->next) {
		for (rest = label->value; rest < label->value + label->size; rest = next) {
			next = rest + strlen(rest) + 1;
			path = strsep(&rest, ":");
			name = strsep(&rest, ":");
			if (rest && dt_find(root, path) != fixups)
				refer(dt_get(dt_find(root, path), name), atoi(rest), label->name);
		}
	}
	dt_free(fixups);
}

/*
 * Record in the properties of @node and its subnodes which of their cells refer to a node of the
 * same overlay. @fixups is the counterpart of @node within __local_fixups__, which repeats the
 * overlay's node and property names. Each property there lists the byte offsets of such cells.
 */
static void take_local_fixups(struct dt_node *node, const struct dt_node *fixups)
{
	const struct dt_property *list;
	const struct dt_node *child;
	size_t i;

	for (list = fixups ? fixups->properties : NULL; list; list = list->next) {
		for (i = 0; i + sizeof(fdt32_t) <= list->size; i += sizeof(fdt32_t))
			refer(dt_get(node, list->name), dt_cell(list->value + i), NULL);
	}
	dt_for_each_child(child, fixups)
		take_local_fixups(dt_find(node, child->name), child);
}

/*
 * Parse a compiled overlay. Returns the tree, for dt_free(), or NULL if @blob is invalid. The
 * tables of fixups and symbols are removed, because their paths would be wrong after a node is
 * moved or renamed. Each property records its own references instead.
 */
struct dt_node *blob_read(const void *blob, size_t size)
{
	struct dt_node *root = dt_add(NULL, "");

	if (size < sizeof(struct fdt_header) || fdt_check_full(blob, size) ||
	    !read_node(blob, 0, root, 0)) {
		dt_free(root);
		return NULL;
	}
	take_fixups(root, dt_find(root, "__fixups__"));
	take_local_fixups(root, dt_find(root, "__local_fixups__"));
	dt_free(dt_find(root, "__local_fixups__"));
	dt_free(dt_find(root, "__symbols__"));

	return root;
}

/* Read and parse the compiled overlay in the file @path. Returns NULL on any error. */
struct dt_node *blob_load(const char *path)
{
	size_t size;

	char *blob __autofree = file_load(path, &size);

	return blob ? blob_read(blob, size) : NULL;
}

/* Return the node below @fixups that has the same path as @node, creating it if necessary. */
static struct dt_node *mirror(struct dt_node *fixups, const struct dt_node *node)
{
	return node->parent ? dt_add(mirror(fixups, node->parent), node->name) : fixups;
}

/*
 * Write a fixup entry for @reference, which is a cell in the @property of @node. The entry goes
 * into the subnode __fixups__ of @tables if the cell refers to the base tree, and into the subnode
 * __local_fixups__ otherwise.
 */
static void add_fixup(struct dt_node *tables, const struct dt_node *node, const char *property,
		      const struct dt_reference *reference)
{
	char *path __autofree = dt_path(node), *list __autofree = NULL;
	const char *name = reference->label ?: property;
	struct dt_node *table = reference->label ? dt_add(tables, "__fixups__") :
						   mirror(dt_add(tables, "__local_fixups__"), node);
	const struct dt_property *old = dt_get(table, name) ?: dt_set(table, name, "", 0);
	size_t size;
	FILE *out;

	if (!reference->label) {
		dt_set_cell(table, name, old->size, reference->offset);
		return;
	}

	out = open_memstream(&list, &size);
	fwrite(old->value, 1, old->size, out);
	fprintf(out, "%s:%s:%zu", *path ? path : "/", property, reference->offset);
	fclose(out);
	dt_set(table, name, list, size + 1);
}

/*
 * Write @node and its subnodes to @blob. If @more is not NULL, its children are written as further
 * subnodes of @node. Returns 0, or a libfdt error code.
 */
static int write_node(void *blob, const struct dt_node *node, const struct dt_node *more)
{
	const struct dt_property *property;
	const struct dt_node *child;
	int error = fdt_begin_node(blob, node->name);

	for (property = node->properties; property; property = property->next)
		error = error ?: fdt_property(blob, property->name, property->value,
					      property->size);
	dt_for_each_child(child, node)
		error = error ?: write_node(blob, child, NULL);
	dt_for_each_child(child, more)
		error = error ?: write_node(blob, child, NULL);

	return error ?: fdt_end_node(blob);
}

/* Turn the tree @root into a compiled overlay, with new tables of fixups. Returns it, to free(). */
char *blob_write(struct dt_node *root, size_t *size)
{
	struct dt_node *node, *tables __autofree_tree = dt_add(NULL, "");
	const struct dt_property *property;
	int i, error = -FDT_ERR_NOSPACE;
	char *blob = NULL;

	dt_for_each_node(node, root) {
		for (property = node->properties; property; property = property->next) {
			for (i = 0; i < property->num_references; i++)
				add_fixup(tables, node, property->name, &property->references[i]);
		}
	}

	for (*size = 1 << 14; error == -FDT_ERR_NOSPACE; *size *= 2) {
		blob = grow(blob, *size, 1);
		error = fdt_create(blob, *size) ?: fdt_finish_reservemap(blob) ?:
			write_node(blob, root, tables) ?: fdt_finish(blob);
	}
	if (error)
		die("cannot convert the overlay to its binary form (%s);\n"
		    "please report this as a bug in ccbctl",
		    fdt_strerror(error));
	*size = fdt_totalsize(blob);

	return blob;
}
