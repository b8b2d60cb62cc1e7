// SPDX-License-Identifier: GPL-2.0
/*
 * dtparams OVERLAY.dtbo NAME=VALUE...
 *
 * Applies parameters to an overlay, in place, as a Raspberry Pi's firmware does
 * before it merges one. Debian does not package the Pi's own dtmerge. This knows
 * strings, cells, booleans, literals, lookup tables, the names of nodes, and dormant
 * fragments. It exits with 1 on other kinds of override, and on a bad parameter.
 */

#include <err.h>
#include <fnmatch.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

/* The most cells that a property can have if a parameter changes it. */
#define MAX_CELLS	80

static char fdt[1 << 16];

static void check(int ret, const char *what)
{
	if (ret < 0)
		errx(1, "%s: %s", what, fdt_strerror(ret));
}

/* In each property of @table, a list of paths, follow what has moved; or with NULL, gone. */
static void move_paths(const char *table, const char *from, const char *to)
{
	int len, property, node = fdt_path_offset(fdt, table);
	const char *paths, *path, *name;
	char moved[4096], copy[64];
	size_t n = strlen(from), size;

	fdt_for_each_property_offset(property, fdt, node) {
		paths = fdt_getprop_by_offset(fdt, property, &name, &len);
		for (path = paths, size = 0; path < paths + len; path += strlen(path) + 1) {
			if (strncmp(path, from, n) || !strchr(":/", path[n]))
				size += sprintf(moved + size, "%s", path) + 1;
			else if (to)
				size += sprintf(moved + size, "%s%s", to, path + n) + 1;
		}
		check(fdt_setprop(fdt, node, strcpy(copy, name), moved, size), table);
	}
}

static void rename_node(int node, const char *name)
{
	char from[128], to[256], local[256];

	check(fdt_get_path(fdt, node, from, sizeof(from)), name);
	check(fdt_set_name(fdt, node, name), name);
	sprintf(to, "%.*s/%s", (int)(strrchr(from, '/') - from), from, name);
	move_paths("/__fixups__", from, to);
	move_paths("/__symbols__", from, to);

	sprintf(local, "/__local_fixups__%s", from);
	node = fdt_path_offset(fdt, local);
	if (node >= 0)
		check(fdt_set_name(fdt, node, name), local);
}

/* Whether @word is one of @words, which are separated by bars. */
static bool is_one_of(const char *word, const char *words)
{
	char pattern[64];

	snprintf(pattern, sizeof(pattern), "@(%s)", words);

	return !fnmatch(pattern, word, FNM_EXTMATCH);
}

static bool parse_number(const char *value, uint64_t *result)
{
	char *end;

	*result = strtoull(value, &end, 0);
	if (is_one_of(value, "y|yes|on|true|down"))
		*result = 1;
	else if (is_one_of(value, "up"))
		*result = 2;
	else if (*end && !is_one_of(value, "n|no|off|false"))
		return false;

	return true;
}

static uint64_t number(const char *value)
{
	uint64_t result;

	if (!parse_number(value, &result))
		errx(1, "invalid value '%s'", value);

	return result;
}

/*
 * "+N" enables fragment N and "-N" disables it. "=N" enables it only if the value is true, and
 * "!N" only if the value is false. A word that is no number counts as true.
 */
static void switch_fragments(char *list, const char *value)
{
	uint64_t result;
	bool enable, on = !parse_number(value, &result) || result;
	unsigned long index;
	char path[64];
	int fragment;

	while (*list) {
		if (!strchr("+-=!", *list))
			errx(1, "invalid list of fragments '%s'", list);
		enable = *list == '+' || *list == (on ? '=' : '!');
		index = strtoul(list + 1, &list, 0);

		sprintf(path, "/fragment@%lu", index);
		if (fdt_path_offset(fdt, path) < 0)
			sprintf(path, "/fragment-%lu", index);
		fragment = fdt_path_offset(fdt, path);
		check(fragment, path);
		rename_node(fdt_first_subnode(fdt, fragment),
			    enable ? "__overlay__" : "__dormant__");
	}
}

/*
 * Return the value that a lookup table gives for @key. The first entry without a key is the
 * default, and an entry without a value stands for @key itself. As in dtmerge, the default
 * replaces @key for the entries that follow it.
 */
static const char *look_up(char *table, const char *key)
{
	const char *fallback = NULL, *value;
	char *name, *end;

	if (!strchr(table, '}'))
		errx(1, "a lookup table of cells is not implemented");

	for (; *table && *table != '}'; table = end + 1) {
		name = table;
		end = name + strcspn(name, "=,}");
		value = key;
		if (*end == '=') {
			*end = '\0';
			value = end + 1 + (end[1] == '\'');
			end = strpbrk(value, end[1] == '\'' ? "'" : ",}");
			if (*end == '\'')
				*end++ = '\0';
		}
		*end = '\0';

		if (*name && !strcmp(name, key))
			return value;
		if (!*name && !fallback) {
			fallback = value;
			key = value;
		}
	}
	if (!fallback)
		errx(1, "no match for '%s'", key);

	return fallback;
}

/* Return the node below __local_fixups__ that belongs to @node, or a negative error. */
static int local_fixups_of(int node)
{
	char path[256] = "/__local_fixups__";
	size_t len = strlen(path);

	check(fdt_get_path(fdt, node, path + len, sizeof(path) - len), "__local_fixups__");

	return fdt_path_offset(fdt, path);
}

/*
 * Remove the fixup of one cell, if the cell is a phandle. The firmware fills phandles in before
 * it applies parameters, but libfdt does so afterwards, and would overwrite the new value.
 */
static void drop_fixup(int node, const char *name, int offset)
{
	int i, len, count = 0, fixups = local_fixups_of(node);
	const fdt32_t *offsets = fdt_getprop(fdt, fixups, name, &len);
	fdt32_t kept[MAX_CELLS];
	char place[256];

	check(fdt_get_path(fdt, node, place, sizeof(place) / 2), name);
	sprintf(place + strlen(place), ":%s:%d", name, offset);

	if (offsets) {
		for (i = 0; i < len / 4 && count < MAX_CELLS; i++) {
			if ((int)fdt32_ld(&offsets[i]) != offset)
				kept[count++] = offsets[i];
		}
		if (count)
			check(fdt_setprop(fdt, fixups, name, kept, count * 4), name);
		else
			check(fdt_delprop(fdt, fixups, name), name);
	}
	move_paths("/__fixups__", place, NULL);
}

/* Delete a property, if the node has it, together with the fixups of its phandles. */
static void delete_property(int node, const char *name)
{
	int offset, len;

	if (!fdt_getprop(fdt, node, name, &len))
		return;
	for (offset = 0; offset < len; offset += 4)
		drop_fixup(node, name, offset);
	check(fdt_delprop(fdt, node, name), name);
}

/* Set a cell. "reg" is never created or extended, and its first cell also renames the node. */
static void set_cell(int node, const char *name, int offset, uint32_t value)
{
	const char *node_name = fdt_get_name(fdt, node, NULL);
	char cells[MAX_CELLS * 4] = { }, renamed[64];
	bool reg = !strcmp(name, "reg");
	int len, end = offset + 4;
	const void *old = fdt_getprop(fdt, node, name, &len);

	len = old ? len : 0;
	if (MAX(len, end) > (int)sizeof(cells))
		errx(1, "%s is too long", name);
	memcpy(cells, old ?: "", len);
	fdt32_st(cells + offset, value);
	sprintf(renamed, "%.*s@%x", (int)strcspn(node_name, "@"), node_name, value);

	if (reg && !offset && strchr(node_name, '@'))
		rename_node(node, renamed);
	if (!reg || len >= end) {
		drop_fixup(node, name, offset);
		check(fdt_setprop(fdt, node, name, cells, MAX(len, end)), name);
	}
}

static void set_string(int node, const char *name, const char *value)
{
	if (strchr(value, '\\'))
		errx(1, "the backslash escape in '%s' is not implemented", value);

	if (!strcmp(name, "status") && is_one_of(value, "1|y|yes|on|true|enable"))
		value = "okay";
	else if (!strcmp(name, "status") && is_one_of(value, "0|n|no|off|false"))
		value = "disabled";

	if (!strcmp(name, "name")) {
		rename_node(node, value);
	} else {
		delete_property(node, name);
		check(fdt_setprop_string(fdt, node, name, value), name);
	}
}

/*
 * Apply @value to the target @name, such as "reg:0" or "status{a=on}". @next points to what
 * follows the target in the parameter's list, which ends at @end. A target that ends in its
 * first "=" takes a literal from there. Returns the start of the next target.
 */
static char *override(int node, char *name, const char *value, char *next, const char *end)
{
	char *rest = name + strcspn(name, "{="), *mark = name + strcspn(name, ".;:#?![{=");
	char cell[16], type = mark == rest ? '\0' : *mark;

	if (type && !strchr(":?!", type))
		errx(1, "the kind of target in '%s' is not implemented", name);

	if (*rest == '{') {
		value = look_up(rest + 1, value);
	} else if (!strcmp(rest, "=") && next < end && type) {
		sprintf(cell, "%u", fdt32_ld((fdt32_t *)next));
		value = cell;
		next += 4;
	} else if (!strcmp(rest, "=") && next < end) {
		value = next;
		next += strlen(next) + 1;
	} else if (*rest) {
		value = rest + 1;
	}
	*mark = '\0';

	if (type == ':') {
		set_cell(node, name, atoi(mark + 1), number(value));
	} else if (type) {
		delete_property(node, name);
		if (number(value) ? type == '?' : type == '!')
			check(fdt_setprop_empty(fdt, node, name), name);
	} else {
		set_string(node, name, value);
	}

	return next;
}

/*
 * Exit if the parameter has a phandle for a literal, because the target would need a new fixup.
 * Such a phandle has a fixup of its own, beyond those of the parameter's @num_nodes target nodes.
 */
static void refuse_phandle_literals(const char *name, int num_nodes)
{
	int len, property, fixups = fdt_path_offset(fdt, "/__fixups__");
	bool found = false;
	const char *places;
	char place[256];

	snprintf(place, sizeof(place), "/__overrides__:%s:", name);
	fdt_for_each_property_offset(property, fdt, fixups) {
		places = fdt_getprop_by_offset(fdt, property, NULL, &len);
		found |= !!memmem(places, len, place, strlen(place));
	}
	fdt_getprop(fdt, fdt_path_offset(fdt, "/__local_fixups__/__overrides__"), name, &len);
	if (found || len / 4 > num_nodes)
		errx(1, "the phandle that '%s' assigns is not implemented", name);
}

int main(int argc, char **argv)
{
	FILE *file = argc > 1 ? fopen(argv[1], "r+") : NULL;
	char targets[4096], *at, *next, *name, *value;
	const char *found;
	uint32_t phandle;
	int i, len, num_nodes;

	if (!file || !fread(fdt, 1, sizeof(fdt), file))
		errx(1, "usage: dtparams OVERLAY.dtbo NAME=VALUE...");
	check(fdt_open_into(fdt, fdt, sizeof(fdt)), argv[1]);

	for (i = 2; i < argc; i++) {
		value = argv[i];
		name = strsep(&value, "=");
		found = fdt_getprop(fdt, fdt_path_offset(fdt, "/__overrides__"), name, &len);
		if (!found || len > (int)sizeof(targets))
			errx(1, "no parameter '%s'", name);

		memcpy(targets, found, len);
		num_nodes = 0;
		for (at = targets; at < targets + len; at = next) {
			next = at + 4 + strlen(at + 4) + 1;
			phandle = fdt32_ld((fdt32_t *)at);
			num_nodes += !!phandle;
			if (phandle)
				next = override(fdt_node_offset_by_phandle(fdt, phandle), at + 4,
						value ?: "true", next, targets + len);
			else
				switch_fragments(at + 4, value ?: "true");
		}
		refuse_phandle_literals(name, num_nodes);
	}

	/* The firmware does not merge a fragment's own phandle into its target; libfdt would. */
	fdt_for_each_subnode(i, fdt, 0) {
		len = fdt_subnode_offset(fdt, i, "__overlay__");
		if (len >= 0)
			fdt_delprop(fdt, len, "phandle");
	}

	fdt_pack(fdt);
	rewind(file);

	return !fwrite(fdt, fdt_totalsize(fdt), 1, file) || fclose(file);
}
