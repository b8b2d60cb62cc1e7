// SPDX-License-Identifier: GPL-2.0
/*
 * Replaces files safely. Each new file is first "staged", which means written under a temporary
 * name. save_commit() then renames all staged files into place.
 */

#include <fcntl.h>
#include <libgen.h>
#include <mntent.h>
#include <sys/stat.h>

#include "file.h"
#include "save.h"

/* The files that save_commit() is to replace. */
static struct strings targets;
/* The temporary files with the new contents: entry i will be renamed to entry i of "targets". */
static struct strings temporaries;

/* Return the mount point of the file system that has @path, for the caller to free. */
static char *mount_point(const char *path)
{
	char *full __autofree = realpath(path, NULL) ?: format("%s", path);
	FILE *mounts = setmntent("/proc/self/mounts", "re");
	const struct mntent *entry;
	const char *rest;
	size_t len = 0;

	/* The mount point is the longest of the mounted folders that @full lies in. */
	while (mounts && (entry = getmntent(mounts))) {
		rest = skip_prefix(full, entry->mnt_dir);
		if (rest && strchr("/", *rest) && strlen(entry->mnt_dir) > len)
			len = strlen(entry->mnt_dir);
	}
	if (mounts)
		endmntent(mounts);

	return len ? format("%.*s", (int)len, full) : format("/");
}

/*
 * Return a message, for the caller to free, that explains errno after a failed write to @path.
 * @outcome is a text such as "; nothing is changed", which tells the user the state of the files.
 * It is inserted after the description of errno.
 */
static char *explain_failure(const char *path, const char *outcome)
{
	if (errno == EROFS) {
		char *point __autofree = mount_point(path);

		return format("cannot write %s: %s%s.\n"
			      "Run 'sudo mount -o remount,rw %s', and try again.",
			      path, strerror(EROFS), outcome, point);
	}

	return format("cannot write %s: %m%s%s", path, outcome,
		      errno == ENOSPC ? "; free some space, and try again" :
		      errno == EACCES && geteuid() ? "; run this with sudo" : "");
}

/* End the program after a failed write to @path, and delete the temporary files. */
static __noreturn void give_up(const char *path, const char *outcome)
{
	char *message = explain_failure(path, outcome);
	int i;

	for (i = 0; i < temporaries.count; i++)
		unlink(temporaries.list[i]);
	die("%s", message);
}

/*
 * Return whether the paths @a and @b lead to the same file. If either file does not exist, return
 * whether the two paths are the same string.
 */
bool is_same_file(const char *a, const char *b)
{
	struct stat first, second;

	if (stat(a, &first) || stat(b, &second))
		return !strcmp(a, b);

	return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/*
 * Write @data to a temporary file, with which save_commit() will replace @path. If @path is a
 * symbolic link, the link's target is replaced.
 */
void save_stage(const char *path, const void *data, size_t size)
{
	char *target __autofree = realpath(path, NULL) ?: format("%s", path);
	char *temporary __autofree = format("%s.ccb-new", target);
	struct stat old;
	FILE *out;
	int i;

	/*
	 * Add the file to the lists for save_commit(), unless it is there already, perhaps under
	 * another path. If it were listed twice, the second attempt to rename it would fail.
	 */
	for (i = 0; i < temporaries.count && !is_same_file(temporaries.list[i], temporary); i++)
		;
	if (i == temporaries.count) {
		strings_add(&targets, target);
		strings_add(&temporaries, temporary);
	}

	out = fopen(temporary, "w");
	/* Copy the old file's permissions. This fails harmlessly on FAT, which has none. */
	if (out && !stat(target, &old))
		fchmod(fileno(out), old.st_mode);
	if (!out || fwrite(data, 1, size, out) != size || fflush(out) || fsync(fileno(out)) ||
	    fclose(out))
		give_up(path, "; nothing is changed");
}

/* Create the folders that lead to the file @path, where they are missing. */
void save_folders(const char *path)
{
	char *copy __autofree = format("%s", path), *slash;

	for (slash = strchr(copy + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		*slash = '\0';
		if (mkdir(copy, 0755) && errno != EEXIST && access(copy, F_OK))
			give_up(copy, "; nothing is changed");
		*slash = '/';
	}
}

/*
 * Replace all staged files, in the order in which they were staged. Each replacement is on the
 * disk before the next begins, so the order holds even if the power fails.
 */
void save_commit(void)
{
	int i, dir;

	for (i = 0; i < targets.count; i++) {
		if (rename(temporaries.list[i], targets.list[i]))
			give_up(targets.list[i], "");

		dir = open(dirname(targets.list[i]), O_RDONLY | O_DIRECTORY);
		if (dir >= 0) {
			fsync(dir);
			close(dir);
		}
	}
	strings_free(&targets);
	strings_free(&temporaries);
}

/*
 * Make a backup of the file @path, which the next save_commit() puts in place. The backup's name
 * consists of @path, @suffix and the first unused number from 1. If an existing backup has the same
 * content, no new backup is made. Returns the path of the new or existing backup, for the caller to
 * free, or NULL if @path does not exist.
 */
char *save_backup(const char *path, const char *suffix)
{
	size_t size;

	char *data __autofree = file_load(path, &size);
	int i;

	if (!data && errno != ENOENT)
		give_up(path, " (the old file has to be readable, for its backup)");
	if (!data)
		return NULL;

	for (i = 1;; i++) {
		char *backup = format("%s%s%d", path, suffix, i);
		bool unused = access(backup, F_OK);

		if (unused)
			save_stage(backup, data, size);
		if (unused || file_holds(backup, data, size))
			return backup;
		free(backup);
	}
}

/*
 * End the program if @path is a folder. Call this before a long dialogue whose result goes to
 * @path, so that the user learns of the mistake at once.
 */
void save_check(const char *path)
{
	struct stat status;

	if (!stat(path, &status) && S_ISDIR(status.st_mode))
		die("%s is a folder, but a file name is needed; name a file in that folder", path);
}

/*
 * Check that the file @path can be replaced or created, by testing whether its folder is writable.
 * If that folder does not exist yet, test the nearest parent that does. Returns NULL, or an error
 * message to free().
 */
char *save_check_writable(const char *path)
{
	char *copy __autofree = realpath(path, NULL) ?: format("%s", path), *folder = copy;
	struct stat status;

	while ((stat(folder, &status) || !S_ISDIR(status.st_mode)) && strcmp(folder, "."))
		folder = dirname(folder);

	return access(folder, W_OK) ? explain_failure(folder, "; nothing is changed") : NULL;
}
