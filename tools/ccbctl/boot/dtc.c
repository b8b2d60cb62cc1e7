// SPDX-License-Identifier: GPL-2.0
/* Runs the device tree compiler. */

#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/dt.h"
#include "../base/error.h"
#include "../base/file.h"
#include "../base/text.h"
#include "blob.h"
#include "dtc.h"
#include "overlay.h"

/* Where a copy of a shipped overlay or sample finds what it includes, by either route. */
#define SHIPPED(prefix)	"-i", prefix "/share/ccb/overlays", \
			"-i", prefix "/share/ccb/overlays/samples"

/* Returns its output, to free(), or NULL if it has failed and said why. */
static char *run_dtc(const char *path, const char *from, const char *to, size_t *size)
{
	const char *const argv[] = {
		"dtc", "-q", "-@", SHIPPED("/usr/local"), SHIPPED("/usr"), "-I", from, "-O", to,
		"--", path, NULL
	};
	posix_spawn_file_actions_t actions;
	int ends[2], error, status;
	char *output;
	pid_t pid;

	if (pipe(ends))
		die("cannot run dtc: %m");
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
	error = posix_spawnp(&pid, *argv, &actions, NULL, (char **)argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	if (error)
		die("cannot run dtc: %s; install device-tree-compiler", strerror(error));

	close(ends[1]);
	output = fd_load(ends[0], size);
	if (waitpid(pid, &status, 0) == pid && !status)
		return output;
	free(output);

	return NULL;
}

char *dtc_compile(const char *source, size_t *size)
{
	return run_dtc(source, "dts", "dtb", size);
}

/* @blob may be NULL. */
struct overlay dtc_describe(const char *blob, size_t size)
{
	struct dt_node *root = blob ? blob_read(blob, size) : NULL, *bus;
	const struct dt_node *overrides = dt_find(root, "__overrides__");
	const struct dt_property *parameter;
	struct overlay overlay = { };
	FILE *out = open_memstream(&overlay.parameters, &size);
	const char *comma;

	fputc(',', out);
	for (parameter = overrides ? overrides->properties : NULL; parameter;
	     parameter = parameter->next)
		fprintf(out, "%s,", parameter->name);
	fclose(out);

	if (root)
		overlay_flatten(root);
	bus = overlay_bus(root);
	if (bus) {
		overlay.faceplate = bus_faceplate(bus->name);
		comma = strchr(dt_string(bus->children, "compatible"), ',');
		snprintf(overlay.chip, sizeof(overlay.chip), "%s", comma ? comma + 1 : "");
	}
	dt_free(root);

	return overlay;
}

/* @parameter may have its value. */
bool overlay_takes(const struct overlay *overlay, const char *parameter)
{
	char *name = format(",%.*s,", (int)strcspn(parameter, "= \t"), parameter);
	bool takes = strstr(overlay->parameters, name);

	free(name);

	return takes;
}
