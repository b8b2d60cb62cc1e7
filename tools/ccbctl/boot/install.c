// SPDX-License-Identifier: GPL-2.0
/* Copies an overlay to the boot partition, and saves the edited config.txt. */

#include "../base/file.h"
#include "../base/save.h"
#include "install.h"

/* The maximum number of characters of a file name that go into an overlay's name. */
#define MAX_NAME	48

/*
 * Return the overlay name for the .dts file @source, to free(): "My Radio.dts" gives
 * "ccb-my-radio". The prefix "ccb-" keeps the overlay from overwriting one of Raspberry Pi's own.
 */
char *overlay_name(const char *source)
{
	char *file __autofree = lower_case(format("%s", base_name(source)));
	char *extension = strrchr(file, '.'), name[MAX_NAME + 1] = "";
	size_t len = 0;
	const char *c;

	if (extension && !strcmp(extension, ".dts"))
		*extension = '\0';
	for (c = file; *c && len < MAX_NAME; c++) {
		if (isalnum((unsigned char)*c) || strchr("_-", *c))
			name[len++] = *c;
		else if (len && name[len - 1] != '-')
			name[len++] = '-';
	}

	return format("%s%s", config_is_ours(name) ? "" : "ccb-", len ? name : "panel");
}

/*
 * Back up the file @path, and stage @data as its new content: write it to a temporary file, which
 * save_commit() later renames to @path. Returns false, and writes nothing, if the file has that
 * content already.
 */
static bool stage_file(const struct system *system, FILE *report, const char *path,
		       const char *data, size_t size)
{
	char *backup __autofree = NULL;

	if (file_holds(path, data, size) || (!size && access(path, F_OK)))
		return false;

	system_require_writable(system);
	save_folders(path);
	backup = save_backup(path, ".bak");
	save_stage(path, data, size);
	if (backup)
		fprintf(report, "Wrote %s, and kept the old version as %s.\n", path,
			base_name(backup));
	else
		fprintf(report, "Wrote %s.\n", path);

	return true;
}

/*
 * Call stage_file() for each file of @config, and return whether any file has changed.
 *
 * Included files come before config.txt, so that they are saved first. This matters when a
 * dtoverlay line moves from config.txt to an included file: if saving is interrupted, the line is
 * left in both files instead of being lost.
 */
static bool stage_config(const struct system *system, FILE *report, const struct config *config)
{
	bool changed = false;
	int i;

	for (i = config->num_files; i--; ) {
		char *text __autofree = strings_join(&config->files[i].rows, "", "");

		changed |= stage_file(system, report, config->files[i].path, text, strlen(text));
	}

	return changed;
}

/* Warn if the next kernel update of @system may undo the installation of the overlay. */
static void warn_of_updates(const struct system *system)
{
	char *differences __autofree = custom_differences(system);

	if (differences)
		printf("Warning: the next kernel update generates config.txt from %s,\n"
		       "which may undo your faceplate's settings, because the two files differ:\n  %s\n"
		       "Put the dtoverlay lines that you want to keep into %s, and run\n"
		       "'" CUSTOM_COMMAND "' on the Pi.\n",
		       system->custom, differences, base_name(system->custom));
	if (!system->root && (system->generated || system->config.os_prefix.values.count))
		puts("Warning: the Pi's next kernel update may undo this installation.\n"
		     "To prevent that, run this command on the Pi itself, or add --root DIRECTORY,\n"
		     "where DIRECTORY is the mounted root partition of the Pi's SD card.");
}

/*
 * Install the overlay of @request, make config.txt load it, and print what was done. Returns
 * whether any file has changed. @system is then read again, so that it describes the new files.
 */
bool overlay_install(struct system *system, const struct install_request *request)
{
	struct config custom __cleanup(config_free) = { };
	char *boot __autofree = format("%s", system->boot), *text __autofree = NULL, *error = NULL;
	bool changed = false;
	size_t size;
	/* The messages are held back until the files have been saved. */
	FILE *report = open_memstream(&text, &size);
	int i;

	if (system->custom)
		error = config_read(&custom, system->custom, NULL, system->model);
	if (error)
		die("%s", error);
	edit_lines(system, request, system->custom ? &custom : NULL, report);

	/* Save the overlay first, so that config.txt never names a file that is missing. */
	for (i = 0; i < system->folders.count; i++) {
		char *path __autofree = system_overlay_file(system->folders.list[i], request->name);

		changed |= stage_file(system, report, path, request->blob, request->size);
	}
	changed |= stage_config(system, report, &custom);
	changed |= stage_config(system, report, &system->config);
	save_commit();
	fclose(report);
	fputs(text, stdout);

	system_free(system);
	system_open(system, system->root, boot);
	warn_of_updates(system);

	return changed;
}
