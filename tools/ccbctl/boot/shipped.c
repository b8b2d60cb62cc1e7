// SPDX-License-Identifier: GPL-2.0

#include <libgen.h>
#include <stdlib.h>

#include "../base/array.h"
#include "../base/dt.h"
#include "../base/file.h"
#include "../base/text.h"
#include "blob.h"
#include "shipped.h"

/* Where they are, compiled and, once installed, as sources. NULL if they are nowhere. */
const char *shipped_folder(void)
{
	/* Beside an installed program, beside one that has only been built, or else anywhere. */
	static const char *const places[] = {
		"../share/ccb/overlays", "../overlays",
		"/usr/local/share/ccb/overlays", "/usr/share/ccb/overlays",
	};
	static char *folder;
	char *program = realpath("/proc/self/exe", NULL), *path;
	const char *home = program ? dirname(program) : "";
	size_t i;

	for (i = 0; !folder && i < ARRAY_SIZE(places); i++) {
		path = format("%s/%s", *places[i] == '/' ? "" : home, places[i]);
		if (file_exists(path, "ccb.dtbo"))
			folder = realpath(path, NULL);
		free(path);
	}
	free(program);

	return folder;
}

/* NULL if there is none of that name. */
struct dt_node *shipped_load(const char *name)
{
	char *path = format("%s/%s.dtbo", shipped_folder() ?: "", name);
	struct dt_node *root = blob_load(path);

	free(path);

	return root;
}
