// SPDX-License-Identifier: GPL-2.0
/*
 * changes BEFORE.dtb AFTER.dtb
 *
 * Prints the differences between two device trees, one to a line. The output does not depend
 * on the order of nodes and properties, nor on the numbering of phandles: a cell that equals
 * a phandle is printed as the path of its node. Labels are left out, because libfdt copies an
 * overlay's labels into the tree and dtmerge does not.
 */

#include <ctype.h>
#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_BLOB	65536
#define MAX_ITEMS	2048
#define MAX_PATH	256
/* The lowest phandle in base.dts. */
#define FIRST_PHANDLE	0x70000001

/* A node or a property. */
struct item {
	/* The path of the node, or of the node that has the property. */
	char *path;
	/* The name of the property, or "" for a node. */
	const char *name;
	/* The value of the property as it is printed, or "" for a node. */
	const char *value;
};

struct tree {
	struct item items[MAX_ITEMS];
	int count;
};

static char *path_of(const void *fdt, int node)
{
	char path[MAX_PATH];

	if (fdt_get_path(fdt, node, path, sizeof(path)))
		errx(2, "the path of a node is too long");

	return strdup(path);
}

/* Whether the value is one or more printable strings. */
static bool is_text(const char *value, int size)
{
	int i;

	for (i = 0; i < size - 1; i++) {
		if (!isprint((unsigned char)value[i]) && (value[i] || !i || !value[i - 1]))
			return false;
	}

	return !value[size - 1];
}

static void print_cell(FILE *out, const void *fdt, uint32_t cell)
{
	int node = cell >= FIRST_PHANDLE ? fdt_node_offset_by_phandle(fdt, cell) : -1;

	if (node >= 0)
		fprintf(out, "&{%s}", path_of(fdt, node));
	else
		fprintf(out, "%u", cell);
}

/* Return the value in the syntax of a device-tree source. */
static char *format_value(const void *fdt, const char *value, int size)
{
	size_t length;
	char *text;
	FILE *out = open_memstream(&text, &length);
	int i;

	if (!size) {
		/* A boolean property has no value. */
	} else if (is_text(value, size)) {
		for (i = 0; i < size; i += strlen(value + i) + 1)
			fprintf(out, "%s\"%s\"", i ? ", " : " = ", value + i);
	} else if (size % sizeof(fdt32_t)) {
		for (i = 0; i < size; i++)
			fprintf(out, "%s%02x", i ? " " : " = [", (unsigned char)value[i]);
		fputc(']', out);
	} else {
		for (i = 0; i < size; i += sizeof(fdt32_t)) {
			fputs(i ? " " : " = <", out);
			print_cell(out, fdt, fdt32_ld((const fdt32_t *)(value + i)));
		}
		fputc('>', out);
	}
	fclose(out);

	return text;
}

static void add_item(struct tree *tree, char *path, const char *name, const char *value)
{
	if (tree->count == MAX_ITEMS)
		errx(2, "a tree has more than %d nodes and properties", MAX_ITEMS);
	tree->items[tree->count++] = (struct item) { path, name, value };
}

static void add_node(struct tree *tree, const void *fdt, int node)
{
	char *path = path_of(fdt, node);
	const char *name, *value;
	int offset, size;

	if (!strcmp(path, "/__symbols__"))
		return;

	add_item(tree, path, "", "");
	fdt_for_each_property_offset(offset, fdt, node) {
		value = fdt_getprop_by_offset(fdt, offset, &name, &size);
		if (strcmp(name, "phandle"))
			add_item(tree, path, name, format_value(fdt, value, size));
	}
	fdt_for_each_subnode(offset, fdt, node)
		add_node(tree, fdt, offset);
}

static int compare_items(const void *first, const void *second)
{
	const struct item *a = first, *b = second;

	return strcmp(a->path, b->path) ?: strcmp(a->name, b->name);
}

static void load(struct tree *tree, const char *file_name)
{
	FILE *file = fopen(file_name, "r");
	void *fdt = malloc(MAX_BLOB);

	if (!file || fdt_check_full(fdt, fread(fdt, 1, MAX_BLOB, file)))
		errx(2, "cannot read the device tree %s", file_name);
	fclose(file);

	add_node(tree, fdt, 0);
	qsort(tree->items, tree->count, sizeof(struct item), compare_items);
}

static const struct item *find(const struct tree *tree, char *path, const char *name)
{
	struct item key = { .path = path, .name = name };

	return bsearch(&key, tree->items, tree->count, sizeof(key), compare_items);
}

int main(int argc, char **argv)
{
	static struct tree before, after;
	const struct item *item, *old;

	if (argc != 3)
		errx(2, "usage: changes BEFORE.dtb AFTER.dtb");
	load(&before, argv[1]);
	load(&after, argv[2]);

	for (item = before.items; item < before.items + before.count; item++) {
		if (find(&after, item->path, item->name))
			continue;
		if (!*item->name)
			printf("delete %s\n", item->path);
		else if (find(&after, item->path, ""))
			printf("delete %s %s\n", item->path, item->name);
	}
	for (item = after.items; item < after.items + after.count; item++) {
		old = find(&before, item->path, item->name);
		if (old && !strcmp(old->value, item->value))
			continue;
		if (!*item->name)
			printf("add %s\n", item->path);
		else
			printf("set %s %s%s\n", item->path, item->name, item->value);
	}

	return 0;
}
