// SPDX-License-Identifier: GPL-2.0
/* ccbctl overlays: copies the shipped overlays to where the firmware looks, or takes them away. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "../base/dt.h"
#include "../base/error.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/save.h"
#include "../base/text.h"
#include "../boot/blob.h"
#include "../boot/released.h"
#include "../boot/shipped.h"
#include "../boot/system.h"
#include "commands.h"

struct copy {
	char *name, *blob;
	size_t size;
	uint64_t fingerprint;
};

static uint64_t fingerprint(const char *path)
{
	struct dt_node *root = blob_load(path);
	uint64_t sum = overlay_fingerprint(root);

	dt_free(root);

	return sum;
}

/* Earlier releases have left one cut short on a full partition. That is of use to no one. */
static bool is_cut_short(const char *path)
{
	size_t size;
	char *blob = file_load(path, &size);
	bool cut = blob && (size < 8 || dt_cell(blob + 4) > size) &&
		   !memcmp(blob, BLOB_MAGIC, MIN(size, strlen(BLOB_MAGIC)));

	free(blob);

	return cut;
}

static bool is_users(const char *path, const struct copy *shipped)
{
	uint64_t sum = fingerprint(path);

	return !access(path, F_OK) && sum != shipped->fingerprint &&
	       !overlay_was_released(shipped->name, sum) && !is_cut_short(path);
}

static void tell_copies(const struct strings *copies)
{
	char *word;
	int i;

	printf("To have the shipped one back, first delete every copy:\n  sudo rm");
	for (i = 0; i < copies->count; i++) {
		word = shell_word(copies->list[i]);
		printf(" %s", word);
		free(word);
	}
	putchar('\n');
}

/*
 * The user's own overlay of that name goes to the other folders too, or an update would lose it.
 * The paths after the first @used are only read.
 */
static void install_one(const struct system *system, const struct strings *paths, struct copy *copy)
{
	int used = system->folders.count;
	const char *path, *own = NULL;
	struct strings copies = { };
	int i;

	for (i = 0; i < paths->count && !own; i++)
		own = is_users(paths->list[i], copy) ? paths->list[i] : NULL;
	if (own) {
		printf("Kept %s, which is yours and not the shipped one.\n", own);
		free(copy->blob);
		copy->blob = file_load(own, &copy->size);
	}

	for (i = 0; i < paths->count && copy->blob; i++) {
		path = paths->list[i];
		if (own && (i < used || is_users(path, copy)))
			strings_add(&copies, path);
		if (i >= used || is_users(path, copy) || file_holds(path, copy->blob, copy->size))
			continue;
		system_require_writable(system);
		save_folders(path);
		save_stage(path, copy->blob, copy->size);
	}
	if (copies.count > 1)
		tell_copies(&copies);
	strings_free(&copies);
}

static void remove_one(const struct system *system, const struct strings *paths,
		       const struct copy *copy)
{
	int i;

	for (i = 0; i < paths->count; i++) {
		if (is_users(paths->list[i], copy)) {
			printf("Kept %s, which is yours and not the shipped one.\n",
			       paths->list[i]);
		} else if (!access(paths->list[i], F_OK)) {
			system_require_writable(system);
			if (unlink(paths->list[i]))
				die("cannot remove %s: %m", paths->list[i]);
		}
	}
}

static void handle(const struct system *system, const char *source, bool remove)
{
	const char *file = base_name(source);
	struct copy copy = { .name = format("%.*s", (int)strcspn(file, "."), file) };
	struct strings paths = { };
	int i;

	copy.blob = file_load(source, &copy.size);
	if (!copy.blob)
		die("cannot read %s: %m", source);
	copy.fingerprint = fingerprint(source);
	for (i = 0; i < system->folders.count; i++)
		strings_take(&paths, system_overlay_file(system->folders.list[i], copy.name));
	if (system->hidden)
		strings_take(&paths, system_overlay_file(system->hidden, copy.name));

	if (remove)
		remove_one(system, &paths, &copy);
	else
		install_one(system, &paths, &copy);
	strings_free(&paths);
	free(copy.blob);
	free(copy.name);
}

int overlays_command(bool remove, const char *root, const char *boot)
{
	const char *folder = shipped_folder();
	struct system system;
	glob_t sources;
	char *found;
	size_t i;

	if (!folder)
		die("the shipped overlays are missing; install ccbctl again");

	if (root && *root && !file_exists(root, "."))
		die("%s is not a folder", root);

	found = boot ? NULL : system_find_boot(root ?: "");
	if (!boot && !found) {
		if (!remove)
			printf("This has no Pi's boot partition; the overlays are in %s.\n",
			       folder);
		return 0;
	}
	free(found);

	system_open(&system, root, boot);
	sources = file_find(folder, "*.dtbo");
	for (i = 0; i < sources.gl_pathc; i++)
		handle(&system, sources.gl_pathv[i], remove);
	save_commit();
	globfree(&sources);
	system_free(&system);

	return 0;
}
