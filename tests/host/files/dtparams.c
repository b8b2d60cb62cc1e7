// SPDX-License-Identifier: GPL-2.0
/*
 * dtparams OVERLAY.dtbo NAME=VALUE...
 *
 * Applies parameters to an overlay, in place, as a Raspberry Pi's firmware does
 * before it merges one. Debian does not package the Pi's own dtmerge. This knows
 * the kinds of override that the project uses: strings, cells, booleans, lookup
 * tables and dormant fragments.
 */

#include <err.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char fdt[1 << 16];

static void check(int ret, const char *what)
{
	if (ret < 0)
		errx(1, "%s: %s", what, fdt_strerror(ret));
}

/* The two names are of one length, so paths in __fixups__ can be patched where they stand. */
static void wake_fragment(const char *number)
{
	char path[80], *at;
	int len, node;

	snprintf(path, sizeof(path), "/__local_fixups__/fragment@%s/__dormant__", number);
	node = fdt_path_offset(fdt, path);
	if (node >= 0)
		check(fdt_set_name(fdt, node, "__overlay__"), path);

	len = snprintf(path, sizeof(path), "/fragment@%s/__dormant__", number);
	check(fdt_set_name(fdt, fdt_path_offset(fdt, path), "__overlay__"), path);
	while ((at = memmem(fdt, sizeof(fdt), path, len)))
		memcpy(at + len - strlen("overlay__"), "overlay__", strlen("overlay__"));
}

static const char *look_up(char *table, const char *key)
{
	char *name, *value;

	while (*table != '}' && (name = strsep(&table, "=")) && table) {
		if (*table == '\'') {
			table++;
			value = strsep(&table, "'");
			table += *table == ',';
		} else {
			value = strsep(&table, ",}");
		}
		if (!strcmp(name, key))
			return value;
	}
	errx(1, "no match for '%s'", key);
}

static void override(uint32_t phandle, char *target, const char *value)
{
	int len, node = fdt_node_offset_by_phandle(fdt, phandle);
	char *name = strsep(&target, "{"), *kind = name + strcspn(name, ":?");
	fdt32_t cells[16] = { };
	const void *old;

	if (target)
		value = look_up(target, value);

	if (*kind == ':') {
		*kind = '\0';
		old = fdt_getprop(fdt, node, name, &len);
		len = old ? len : 0;
		memcpy(cells, old ?: "", len);
		cells[atoi(kind + 1) / 4] = cpu_to_fdt32(strtoul(value, NULL, 0));
		check(fdt_setprop(fdt, node, name, cells, len ?: 4), name);
	} else if (*kind == '?') {
		*kind = '\0';
		if (atoi(value))
			check(fdt_setprop_empty(fdt, node, name), name);
		else
			fdt_delprop(fdt, node, name);
	} else {
		check(fdt_setprop_string(fdt, node, name, value), name);
	}
}

int main(int argc, char **argv)
{
	FILE *file = argc > 1 ? fopen(argv[1], "r+") : NULL;
	char targets[1024], *at, *next, *name, *value;
	const char *found;
	int i, len;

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
		for (at = targets; at < targets + len; at = next) {
			next = at + 4 + strlen(at + 4) + 1;
			if (at[4] == '+')
				wake_fragment(at + 5);
			else
				override(fdt32_ld((fdt32_t *)at), at + 4, value ?: "1");
		}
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
