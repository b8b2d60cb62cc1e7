// SPDX-License-Identifier: GPL-2.0
/*
 * Applies overlays without a reboot, through the configfs interface of Raspberry Pi's kernels. The
 * nodes that config.txt has added at boot cannot be removed. To avoid a clash with them, the nodes
 * of a run-time overlay get a suffix on their names, such as "-now".
 */

#include <sys/mount.h>
#include <sys/stat.h>

#include "../base/file.h"
#include "blob.h"
#include "overlay.h"

#define CONFIGFS	"/sys/kernel/config"
#define OVERLAYS	CONFIGFS "/device-tree/overlays"

/* Return whether the kernel can apply overlays at run time. */
bool runtime_available(void)
{
	glob_t mounted __cleanup(globfree) = file_find(CONFIGFS, "*");

	/* Mount configfs if the init system has not done so. */
	if (!mounted.gl_pathc)
		mount("configfs", CONFIGFS, "configfs", 0, NULL);

	return !access(OVERLAYS, F_OK);
}

/* Return the path of the configfs folder for @faceplate's overlay with @suffix, to free(). */
static char *folder_of(int faceplate, const char *suffix)
{
	return format(OVERLAYS "/ccb-%d%s", faceplate, suffix);
}

/* Remove the overlay that runtime_apply() has applied for @faceplate with @suffix, if any. */
void runtime_remove(int faceplate, const char *suffix)
{
	char *folder __autofree = folder_of(faceplate, suffix);

	rmdir(folder);
}

/* Append @suffix to the name of each top-level node that @overlay adds, before any "@". */
static void rename_nodes(struct dt_node *overlay, const char *suffix)
{
	struct dt_node *fragment, *content, *node;

	dt_for_each_child(fragment, overlay) {
		content = dt_find(fragment, "__overlay__");
		dt_for_each_child(node, content) {
			const char *old = node->name;
			int len = strcspn(old, "@");

			char *name __autofree = format("%.*s%s%s", len, old, suffix, old + len);

			dt_rename(node, name);
		}
	}
}

/*
 * Apply @overlay to the running kernel, after appending @suffix to the names of its nodes. The
 * overlay must have a CCB bus and must have been through overlay_flatten(). Returns false on
 * failure, and the kernel log then has the reason.
 */
bool runtime_apply(struct dt_node *overlay, const char *suffix)
{
	char *folder __autofree = folder_of(bus_faceplate(overlay_bus(overlay)->name), suffix);
	char *path __autofree = format("%s/dtbo", folder), *blob __autofree = NULL;
	char buf[FILE_SIZE];
	size_t size;
	FILE *out;

	rename_nodes(overlay, suffix);
	blob = blob_write(overlay, &size);
	rmdir(folder);

	/*
	 * The kernel applies the overlay when the file "dtbo" is closed. fclose() succeeds even if
	 * the overlay is rejected, so the result is read from the file "status" afterwards.
	 */
	out = mkdir(folder, 0755) ? NULL : fopen(path, "we");
	if (out) {
		fwrite(blob, 1, size, out);
		fclose(out);
	}
	if (!strcmp(file_line(folder, "status", buf), "applied"))
		return true;
	rmdir(folder);

	return false;
}
