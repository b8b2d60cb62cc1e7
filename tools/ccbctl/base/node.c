// SPDX-License-Identifier: GPL-2.0
/* Reads nodes and properties of the running device tree from sysfs. */

#include "file.h"
#include "node.h"

/* Add the files and folders in @directory to @node, as properties and children. Returns @node. */
static struct dt_node *load_into(struct dt_node *node, const char *directory)
{
	glob_t found __cleanup(globfree) = file_find(directory, "*");
	size_t i, size;

	for (i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];

		char *value __autofree = file_load(path, &size);

		if (value)
			dt_set(node, base_name(path), value, size);
		else if (file_exists(path, "."))
			load_into(dt_add(node, base_name(path)), path);
	}

	return node;
}

/*
 * Read the directory @node and its subdirectories into a tree whose root has an empty name. The
 * caller frees the tree with dt_free(). The properties have no struct dt_reference entries, because
 * sysfs does not say which values are phandles.
 */
struct dt_node *node_load(const char *node)
{
	return load_into(dt_add(NULL, ""), node);
}

/* Copy up to @max cells of the property @name into @cells, and return how many were copied. */
int node_cells(const char *node, const char *name, uint32_t *cells, size_t max)
{
	char raw[FILE_SIZE];
	int len = file_read(node, name, raw, sizeof(raw));
	size_t i;

	for (i = 0; (int)i < len / 4 && i < max; i++)
		cells[i] = dt_cell(raw + 4 * i);

	return i;
}

uint32_t node_u32(const char *node, const char *name, uint32_t fallback)
{
	node_cells(node, name, &fallback, 1);

	return fallback;
}

bool node_enabled(const char *node)
{
	char buf[FILE_SIZE];
	const char *status = file_line(node, "status", buf);

	return !*status || !strncmp(status, "ok", 2);
}
