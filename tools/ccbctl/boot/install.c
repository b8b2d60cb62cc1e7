// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/error.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/save.h"
#include "../base/text.h"
#include "choice.h"
#include "config.h"
#include "custom.h"
#include "install.h"
#include "lines.h"
#include "system.h"

#define MAX_NAME	48

/* That of the file, to free(). With "ccb-" in front, it cannot replace one of the Pi's own. */
char *overlay_name(const char *source)
{
	char *file = lower_case(format("%s", base_name(source))), *ending = strrchr(file, '.');
	char name[MAX_NAME + 1];
	size_t len = 0;
	const char *c;

	if (ending && !strcmp(ending, ".dts"))
		*ending = '\0';
	for (c = file; *c && len < MAX_NAME; c++) {
		if (isalnum((unsigned char)*c) || strchr("_-", *c))
			name[len++] = *c;
		else if (len && name[len - 1] != '-')
			name[len++] = '-';
	}
	name[len] = '\0';
	free(file);

	return format("%s%s", config_is_ours(name) ? "" : "ccb-", len ? name : "panel");
}

/* Returns whether the file will change. */
static bool replace(const struct system *system, FILE *report, const char *path, const char *data,
		    size_t size)
{
	char *backup;

	if (file_holds(path, data, size) || (!size && access(path, F_OK)))
		return false;

	system_require_writable(system);
	save_folders(path);
	backup = save_backup(path, ".bak");
	save_stage(path, data, size);
	fprintf(report, "Wrote %s", path);
	if (backup)
		fprintf(report, "; the old one is %s", base_name(backup));
	fputs(".\n", report);
	free(backup);

	return true;
}

/* The user's own file first, so that a line on its way there is never in neither. */
static bool replace_files(const struct system *system, FILE *report, const struct config *config)
{
	bool changed = false;
	char *text;
	int i;

	for (i = config->num_files; i--; ) {
		text = strings_join(&config->files[i].rows, "", "");
		changed |= replace(system, report, config->files[i].path, text, strlen(text));
		free(text);
	}

	return changed;
}

static void compare_custom(FILE *report, const struct system *old)
{
	struct strings differences;
	struct system system;
	int i;

	free(system_read(&system, old->root, old->boot));
	differences = custom_differences(&system);
	if (differences.count)
		fprintf(report, "Warning: config.txt differs from %s, which it is made from:\n",
			system.custom);
	for (i = 0; i < differences.count; i++)
		fprintf(report, "  %s\n", differences.list[i]);
	if (differences.count)
		fputs("Make that file right, and run '" CUSTOM_COMMAND "' on the Pi.\n", report);
	strings_free(&differences);
	system_free(&system);
}

/* Says what it has done, and returns whether that is anything. @system is out of date then. */
bool overlay_install(struct system *system, const struct install_request *offer)
{
	char *path, *text, *error = NULL;
	struct config custom = { };
	bool changed = false;
	size_t size;
	FILE *report = open_memstream(&text, &size);
	int i;

	if (system->custom)
		error = config_read(&custom, system->custom, NULL, system->model);
	if (error)
		die("%s", error);
	lines_name(system, offer, system->custom ? &custom : NULL, report);

	/* The overlay first, so that config.txt never names one that is not there. */
	for (i = 0; i < system->folders.count; i++) {
		path = system_overlay_file(system->folders.list[i], offer->name);
		changed |= replace(system, report, path, offer->blob, offer->size);
		free(path);
	}
	changed |= replace_files(system, report, &custom);
	changed |= replace_files(system, report, &system->config);
	save_commit();

	if (system->custom)
		compare_custom(report, system);
	if (!system->root && (system->generated || system->config.os_prefixes.count))
		fputs("The next kernel update may undo this. To prevent that, run it on the Pi,\n"
		      "or name the card's root file system with --root.\n", report);
	fclose(report);
	fputs(text, stdout);
	free(text);
	config_free(&custom);

	return changed;
}
