// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/dt.h"
#include "../base/file.h"
#include "../base/text.h"
#include "blob.h"
#include "overlay.h"
#include "runtime.h"

#define CONFIGFS	"/sys/kernel/config"
#define OVERLAYS	CONFIGFS "/device-tree/overlays"

bool runtime_available(void)
{
	glob_t mounted = file_find(CONFIGFS, "*");

	/* Where no init system has done it. */
	if (!mounted.gl_pathc)
		mount("configfs", CONFIGFS, "configfs", 0, NULL);
	globfree(&mounted);

	return !access(OVERLAYS, F_OK);
}

static char *folder_of(int faceplate, const char *suffix)
{
	return format(OVERLAYS "/ccb-%d%s", faceplate, suffix);
}

/* If it is there. */
void runtime_remove(int faceplate, const char *suffix)
{
	char *folder = folder_of(faceplate, suffix);

	rmdir(folder);
	free(folder);
}

static void rename_nodes(struct dt_node *overlay, const char *suffix)
{
	struct dt_node *fragment, *content, *node;
	char *name;
	int len;

	dt_for_each_child(fragment, overlay) {
		content = dt_find(fragment, "__overlay__");
		dt_for_each_child(node, content) {
			len = strcspn(node->name, "@");
			name = format("%.*s%s%s", len, node->name, suffix, node->name + len);
			dt_rename(node, name);
			free(name);
		}
	}
}

/* @overlay is flat and has a bus, and is changed. The kernel's log says why it has failed. */
bool runtime_apply(struct dt_node *overlay, const char *suffix)
{
	char *folder = folder_of(bus_faceplate(overlay_bus(overlay)->name), suffix), *blob;
	char *path = format("%s/dtbo", folder), buf[FILE_SIZE];
	bool applied;
	size_t size;
	FILE *out;

	rename_nodes(overlay, suffix);
	blob = blob_write(overlay, &size);
	rmdir(folder);

	/* It is applied when the file is closed, which tells of no error. */
	out = mkdir(folder, 0755) ? NULL : fopen(path, "we");
	if (out) {
		fwrite(blob, 1, size, out);
		fclose(out);
	}
	applied = !strcmp(file_line(folder, "status", buf), "applied");
	if (!applied)
		rmdir(folder);

	free(blob);
	free(path);
	free(folder);

	return applied;
}
