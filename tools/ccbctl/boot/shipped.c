// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the "shipped" overlays, which are those that come with ccbctl, and installs or removes
 * their copies on the boot partition.
 */

#include <libgen.h>

#include "../base/file.h"
#include "../base/save.h"
#include "blob.h"
#include "shipped.h"

#define KEPT_MESSAGE	"Kept %s, which is yours: it was edited or did not come with ccbctl.\n"

/*
 * Return the folder with the compiled overlays that come with ccbctl, or NULL if there is none. If
 * ccbctl is installed, and not run from a build tree, the folder also has their .dts files.
 */
const char *shipped_folder(void)
{
	/*
	 * The folders to search. A relative path starts at the folder of the ccbctl executable:
	 * "../share/ccb/overlays" is for an installed ccbctl, and "../overlays" for a build tree.
	 */
	static const char *const places[] = {
		"../share/ccb/overlays", "../overlays",
		"/usr/local/share/ccb/overlays", "/usr/share/ccb/overlays",
	};
	char *program __autofree = realpath("/proc/self/exe", NULL);
	const char *home = program ? dirname(program) : "";
	static char *folder;
	size_t i;

	for (i = 0; !folder && i < ARRAY_SIZE(places); i++) {
		char *path __autofree = format("%s/%s", *places[i] == '/' ? "" : home, places[i]);

		if (file_exists(path, "ccb.dtbo"))
			folder = realpath(path, NULL);
	}

	return folder;
}

/* Load the shipped overlay @name, for dt_free(). Returns NULL if there is no such overlay. */
struct dt_node *shipped_load(const char *name)
{
	char *path __autofree = format("%s/%s.dtbo", shipped_folder() ?: "", name);

	return blob_load(path);
}

/*
 * Add the overlays in @folder whose names match @pattern to @names, unless they are listed
 * already. @folder is an absolute path to which a file name can be appended directly.
 */
static void add_names(struct strings *names, const char *folder, const char *pattern)
{
	char *files __autofree = format("%s%s.dtbo", folder + 1, pattern);
	glob_t found __cleanup(globfree) = { };
	size_t i;

	found = file_find("", files);
	for (i = 0; i < found.gl_pathc; i++) {
		char *name = strrchr(found.gl_pathv[i], '/') + 1 + strlen(base_name(folder));

		*strrchr(name, '.') = '\0';
		if (!strings_have(names, name))
			strings_add(names, name);
	}
}

/*
 * Return the name of each overlay that matches the shell @pattern, without ".dtbo", for
 * strings_free(). The overlays on the boot partition of @system come first, and then the shipped
 * overlays. @system is the running system, or NULL to list only the shipped overlays.
 */
struct strings overlay_names(const struct system *system, const char *pattern)
{
	char *shipped __autofree = format("%s/", shipped_folder() ?: "");
	struct strings names = { };

	if (system)
		add_names(&names, system->folders.list[0], pattern);
	add_names(&names, shipped, pattern);

	return names;
}

/*
 * Return whether the file @path is a compiled overlay whose end is missing. Earlier releases of
 * ccbctl left such files behind when the disk was full. A truncated file differs from the shipped
 * overlay, but must not be kept as if the user had changed it.
 */
static bool is_truncated(const char *path)
{
	size_t size;

	char *blob __autofree = file_load(path, &size);

	/* The 32-bit value at byte 4 of a compiled overlay is the size of the complete file. */
	return blob && (size < 8 || dt_cell(blob + 4) > size) &&
	       !memcmp(blob, BLOB_MAGIC, MIN(size, strlen(BLOB_MAGIC)));
}

/*
 * Return whether the user has made or changed the file @path, which has the @name of a shipped
 * overlay. Such a file must be kept.
 */
static bool is_user_made(const char *path, const char *name)
{
	struct dt_node *shipped __autofree_tree = shipped_load(name);
	struct dt_node *overlay __autofree_tree = blob_load(path);
	uint64_t fingerprint = overlay_fingerprint(overlay);

	return !access(path, F_OK) && fingerprint != overlay_fingerprint(shipped) &&
	       !overlay_was_released(name, fingerprint) && !is_truncated(path);
}

/*
 * Copy the shipped overlay @name to each of system->folders; the copies take effect at
 * save_commit(). There can be several folders for two reasons: config.txt may give each Pi model
 * its own folder, and Ubuntu copies overlays from a folder in /etc to the boot partition at each
 * kernel update.
 *
 * If the user has changed the overlay in any folder, copy the user's version instead, so that every
 * model loads it and a kernel update does not undo the change.
 *
 * @paths has the overlay's path in each of system->folders. One more path may follow, in
 * system->hidden, a folder that the firmware ignores but earlier releases of ccbctl installed to.
 * That path is only checked for a user's version, and never written.
 */
static void install_overlay(const struct system *system, const char *name,
			    const struct strings *paths)
{
	char *source __autofree = format("%s/%s.dtbo", shipped_folder(), name);
	char *blob __autofree = NULL, *words __autofree = NULL;
	struct strings copies __cleanup(strings_free) = { };
	const char *path, *own = NULL;
	bool in_use;
	size_t size;
	int i;

	for (i = 0; i < paths->count && !own; i++)
		own = is_user_made(paths->list[i], name) ? paths->list[i] : NULL;
	if (own)
		printf(KEPT_MESSAGE, own);
	blob = file_load(own ?: source, &size);
	if (!blob && !own)
		die("cannot read %s: %m; reinstall ccb-linux", source);

	for (i = 0; i < paths->count && blob; i++) {
		path = paths->list[i];
		in_use = i < system->folders.count;
		if (own && (in_use || is_user_made(path, name)))
			strings_take(&copies, shell_word(path));
		if (!in_use || is_user_made(path, name) || file_holds(path, blob, size))
			continue;
		system_require_writable(system);
		save_folders(path);
		save_stage(path, blob, size);
	}

	words = strings_join(&copies, " ", " ");
	if (copies.count > 1)
		printf("To go back to the shipped %s, delete all copies of your version:\n"
		       "  sudo rm %s\nThen run 'sudo ccbctl overlays install'.\n",
		       name, words);
}

/* Delete the @paths of the overlay @name, except for files that the user has made or changed. */
static void remove_overlay(const struct system *system, const char *name,
			   const struct strings *paths)
{
	int i;

	for (i = 0; i < paths->count; i++) {
		const char *path = paths->list[i];

		if (is_user_made(path, name)) {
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
	struct strings names __cleanup(strings_free) = overlay_names(NULL, "*");
	int i, j;

	for (i = 0; i < names.count; i++) {
		struct strings paths __cleanup(strings_free) = { };
		const char *name = names.list[i];

		for (j = 0; j < system->folders.count; j++)
			strings_take(&paths, system_overlay_file(system->folders.list[j], name));
		if (system->hidden)
			strings_take(&paths, system_overlay_file(system->hidden, name));

		if (remove)
			remove_overlay(system, name, &paths);
		else
			install_overlay(system, name, &paths);
	}
	save_commit();
}
