// SPDX-License-Identifier: GPL-2.0

#include <libgen.h>
#include <sys/param.h>

#include "../base/file.h"
#include "../base/save.h"
#include "../base/util.h"
#include "blob.h"
#include "released.h"
#include "shipped.h"

#define KEPT_MESSAGE	"Kept %s, which is yours: it differs from every version that came with ccbctl.\n"

struct shipped_overlay {
	/* The path of the compiled overlay in shipped_folder(). */
	const char *source;
	/* The overlay's name, without ".dtbo". */
	char *name;
	/* The overlay's path in each of the system's folders, and last in the hidden folder. */
	struct strings paths;
};

/*
 * Return the folder with the compiled overlays that come with ccbctl, or NULL if there is none.
 * After an installation, the folder has their sources too.
 */
const char *shipped_folder(void)
{
	/* The first two are relative to the program: after "make install", and in a build tree. */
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

/* Load the shipped overlay @name, for dt_free(). Returns NULL if there is no such overlay. */
struct dt_node *shipped_load(const char *name)
{
	char *path = format("%s/%s.dtbo", shipped_folder() ?: "", name);
	struct dt_node *root = blob_load(path);

	free(path);

	return root;
}

/* Return the fingerprint of the overlay in the file @path; see overlay_fingerprint(). */
static uint64_t file_fingerprint(const char *path)
{
	struct dt_node *root = blob_load(path);
	uint64_t fingerprint = overlay_fingerprint(root);

	dt_free(root);

	return fingerprint;
}

/* Return whether @path is a truncated overlay, which earlier releases left on a full partition. */
static bool is_truncated(const char *path)
{
	size_t size;
	char *blob = file_load(path, &size);
	bool truncated = blob && (size < 8 || dt_cell(blob + 4) > size) &&
			 !memcmp(blob, BLOB_MAGIC, MIN(size, strlen(BLOB_MAGIC)));

	free(blob);

	return truncated;
}

/* Return whether the user has made or changed the file @path, so that it must be kept. */
static bool is_user_made(const char *path, const struct shipped_overlay *overlay)
{
	uint64_t fingerprint = file_fingerprint(path);

	return !access(path, F_OK) && fingerprint != file_fingerprint(overlay->source) &&
	       !overlay_was_released(overlay->name, fingerprint) && !is_truncated(path);
}

/*
 * Stage @overlay for each of the system's overlay folders. If the user has a version of their
 * own, stage that version instead, so that it survives the next kernel update.
 */
static void install_overlay(const struct system *system, const struct shipped_overlay *overlay)
{
	const struct strings *paths = &overlay->paths;
	const char *path, *own = NULL;
	struct strings copies = { };
	char *blob, *words;
	bool in_use;
	size_t size;
	int i;

	for (i = 0; i < paths->count && !own; i++)
		own = is_user_made(paths->list[i], overlay) ? paths->list[i] : NULL;
	if (own)
		printf(KEPT_MESSAGE, own);
	blob = file_load(own ?: overlay->source, &size);
	if (!blob && !own)
		die("cannot read %s: %m; reinstall ccbctl", overlay->source);

	for (i = 0; i < paths->count && blob; i++) {
		path = paths->list[i];
		in_use = i < system->folders.count;
		if (own && (in_use || is_user_made(path, overlay)))
			strings_take(&copies, shell_word(path));
		if (!in_use || is_user_made(path, overlay) || file_holds(path, blob, size))
			continue;
		system_require_writable(system);
		save_folders(path);
		save_stage(path, blob, size);
	}

	words = strings_join(&copies, " ", " ");
	if (copies.count > 1)
		printf("To go back to the shipped %s, delete all copies of your version:\n"
		       "  sudo rm %s\nThen run 'sudo ccbctl overlays install'.\n",
		       overlay->name, words);
	strings_free(&copies);
	free(words);
	free(blob);
}

/* Delete all copies of @overlay, except for versions that the user has made or changed. */
static void remove_overlay(const struct system *system, const struct shipped_overlay *overlay)
{
	const char *path;
	int i;

	for (i = 0; i < overlay->paths.count; i++) {
		path = overlay->paths.list[i];
		if (is_user_made(path, overlay)) {
			printf(KEPT_MESSAGE, path);
		} else if (!access(path, F_OK)) {
			system_require_writable(system);
			if (unlink(path))
				die("cannot remove %s: %m", path);
		}
	}
}

/* Copy all shipped overlays to the overlay folders of @system, or @remove them from there. */
void shipped_update(const struct system *system, bool remove)
{
	glob_t sources = file_find(shipped_folder(), "*.dtbo");
	const char *file;
	size_t i;
	int j;

	for (i = 0; i < sources.gl_pathc; i++) {
		struct shipped_overlay overlay = { .source = sources.gl_pathv[i] };

		file = base_name(overlay.source);
		overlay.name = format("%.*s", (int)strcspn(file, "."), file);
		for (j = 0; j < system->folders.count; j++)
			strings_take(&overlay.paths,
				     system_overlay_file(system->folders.list[j], overlay.name));
		if (system->hidden)
			strings_take(&overlay.paths,
				     system_overlay_file(system->hidden, overlay.name));

		if (remove)
			remove_overlay(system, &overlay);
		else
			install_overlay(system, &overlay);
		strings_free(&overlay.paths);
		free(overlay.name);
	}
	save_commit();
	globfree(&sources);
}
