// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the boot partition, and where its operating system keeps overlays and the user's part of
 * config.txt. A "row" is one line of text in config.txt. A "line" is a dtoverlay row together with
 * the dtparam rows that belong to it.
 */

#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>

#include "../base/file.h"
#include "../base/node.h"
#include "../base/save.h"
#include "blob.h"
#include "overlay.h"
#include "parameters.h"
#include "system.h"

/* Debian's raspi-firmware copies this file into config.txt, and names it in a comment there. */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"
/*
 * The configuration folder of Ubuntu's flash-kernel. With each new kernel, flash-kernel copies the
 * overlays from the subfolder dtbs/overlays to the boot partition.
 */
#define FLASH_KERNEL	"/etc/flash-kernel"
/* The number of rows at the start of a file that are searched for comments like "do not edit". */
#define HEAD_ROWS	10

/* The file descriptor of the boot partition's folder while it is locked; otherwise -1. */
static int lock = -1;

/* Return whether the file whose path is @start followed by @end exists, in any letter case. */
static bool exists_in_any_case(const char *start, const char *end)
{
	char *path __autofree = format("%s%s", start, end);
	char *found __autofree = file_any_case(path);

	return !access(found, F_OK);
}

/*
 * Return the folder of the boot partition below @root, to free(), or NULL if there is none.
 * /boot/firmware is tried first, because systems that use it leave a placeholder config.txt in
 * /boot.
 */
char *system_find_boot(const char *root)
{
	static const char *const places[] = { "/boot/firmware", "/boot" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(places); i++) {
		char *boot = format("%s%s", root, places[i]);

		if (exists_in_any_case(boot, "/config.txt"))
			return boot;
		free(boot);
	}

	return NULL;
}

/* Return whether a comment near the start of @file contains @words, in any letter case. */
static bool header_mentions(const struct config_file *file, const char *words)
{
	const char *comment;
	int i;

	for (i = 0; i < file->rows.count && i < HEAD_ROWS; i++) {
		comment = strchr(file->rows.list[i], '#');
		if (comment && strcasestr(comment, words))
			return true;
	}

	return false;
}

/*
 * Add one overlay folder to system->folders. Two settings in config.txt make up the folder's path
 * on the boot partition: os_prefix (@os) and overlay_prefix (@overlays). For example, "current/"
 * and "overlays/" give "current/overlays/".
 *
 * The firmware uses a non-empty @os only if @overlays is a relative path and the resulting folder
 * contains a file called README. If the firmware would ignore @os, add nothing and return false.
 */
static bool add_folder(struct system *system, const char *os, const char *overlays)
{
	char *folder __autofree = format("%s/%s%s", system->boot, os,
					 overlays + (*overlays == '/'));
	bool used = !*os || (*overlays != '/' && exists_in_any_case(folder, "README"));

	if (used && !strings_have(&system->folders, folder))
		strings_add(&system->folders, folder);

	return used;
}

/*
 * Add to system->folders the overlay folders that result from setting overlay_prefix to @overlays:
 * first the folder for the os_prefix that this Pi uses, and then one for each other os_prefix in
 * config.txt.
 */
static void add_folders(struct system *system, const char *overlays)
{
	const struct config_setting *os = &system->config.os_prefix;
	const char *fallback = system->config.upstream_kernel ? "upstream/" : "";
	int i;

	if (!add_folder(system, os->in_force ?: fallback, overlays))
		add_folder(system, "", overlays);
	for (i = 0; i < os->values.count; i++)
		add_folder(system, os->values.list[i], overlays);
}

/*
 * List in system->folders every folder that needs a copy of an overlay:
 * - first, the folder that the firmware uses now;
 * - the folders that config.txt selects under other conditions, such as for another Pi model;
 * - on Ubuntu, the folder from which flash-kernel copies overlays at the next kernel update.
 *
 * If os_prefix makes the firmware ignore the usual folder "overlays/", store that folder in
 * system->hidden, because the user's overlays may still be there.
 */
static void find_folders(struct system *system)
{
	char *plain __autofree = format("%s/overlays/", system->boot);
	const struct config_setting *prefix = &system->config.overlay_prefix;
	int i;

	add_folders(system, prefix->in_force ?: "overlays/");
	for (i = 0; i < prefix->values.count; i++)
		add_folders(system, prefix->values.list[i]);
	if (!prefix->values.count && !strings_have(&system->folders, plain))
		system->hidden = format("%s", plain);
	if (system->root && file_exists(system->root, FLASH_KERNEL))
		strings_take(&system->folders,
			     format("%s" FLASH_KERNEL "/dtbs/overlays/", system->root));
}

/*
 * Read the boot configuration into @system. @root is the root file system and @boot the boot
 * partition; if both are NULL, the running system is meant. Returns NULL, or an error to free().
 */
char *system_read(struct system *system, const char *root, const char *boot)
{
	char *running __autofree = system_find_boot(""), *path __autofree = NULL;
	char buf[FILE_SIZE], *error;

	*system = (struct system) { };
	system->boot = boot ? format("%s", boot) : system_find_boot(root ?: "");
	if (!system->boot)
		return format("cannot find a Raspberry Pi boot partition:\n"
			      "there is no config.txt in %s/boot/firmware or %s/boot",
			      root ?: "", root ?: "");
	if (!exists_in_any_case(system->boot, "/config.txt"))
		return format("%s has no config.txt, so it is not a Raspberry Pi boot partition",
			      system->boot);

	system->root = root;
	if (running && is_same_file(running, system->boot)) {
		system->root = root ?: "";
		if (skip_prefix(file_line(TREE, "model", buf), "Raspberry Pi "))
			system->model = format("%s", buf);
	}

	path = format("%s/config.txt", system->boot);
	error = config_read(&system->config, path, system->boot, system->model);

	find_folders(system);
	system->generated = header_mentions(system->config.files, DEBIAN_CUSTOM);
	if (system->generated && system->root)
		system->custom = format("%s" DEBIAN_CUSTOM, system->root);

	return error;
}

/*
 * Close the lock's file descriptor in a child process, after fork(). Otherwise the child would keep
 * the boot partition locked after ccbctl has exited.
 */
static void close_lock(void)
{
	close(lock);
	lock = -1;
}

/*
 * Take an exclusive lock on the folder @boot, and hold it until the program exits. If another
 * ccbctl has the lock, say so and wait. Child processes do not inherit the lock. config.txt may
 * change during the wait, so it has to be read afterwards.
 */
void system_lock(const char *boot)
{
	if (lock >= 0)
		return;

	lock = open(boot, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	/* If the folder cannot be opened, system_read() reports the error. */
	if (lock < 0)
		return;

	pthread_atfork(NULL, NULL, close_lock);
	if (!flock(lock, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK)
		return;

	fprintf(stderr, "Waiting for another ccbctl to finish its changes to %s...\n", boot);
	while (flock(lock, LOCK_EX) && errno == EINTR)
		;
}

/*
 * Lock the boot partition against other ccbctl processes, and read its configuration into @system.
 * @root and @boot are the folders of the root file system and the boot partition, or NULL for the
 * running system. Exits on an error.
 */
void system_open(struct system *system, const char *root, const char *boot)
{
	char *found __autofree = system_find_boot(root ?: ""), *error;

	if (boot || found)
		system_lock(boot ?: found);
	error = system_read(system, root, boot);
	if (error && !system->config.num_files)
		die("%s.\nGive the boot partition's folder with --boot DIRECTORY.", error);
	if (error)
		die("%s", error);
}

/*
 * End the program, with a message that says what to do, unless config.txt, the file for the user's
 * lines and the overlay folders can all be written.
 */
void system_require_writable(const struct system *system)
{
	char *error = save_check_writable(system->config.files->path);
	int i;

	error = error ?: save_check_writable(system_user_file(system));
	for (i = 0; i < system->folders.count; i++)
		error = error ?: save_check_writable(system->folders.list[i]);
	if (error)
		die("%s", error);
}

void system_free(struct system *system)
{
	config_free(&system->config);
	strings_free(&system->folders);
	free(system->hidden);
	free(system->custom);
	free(system->model);
	free(system->boot);
}

/* Return the path of the overlay @name in @folder, to free(). The file need not exist. */
char *system_overlay_file(const char *folder, const char *name)
{
	char *path __autofree = format("%s%s.dtbo", folder, name);

	return file_any_case(path);
}

/*
 * Load the overlay @name from the folder where the firmware looks for overlays. Returns the tree,
 * for dt_free(), or NULL if the file is missing or invalid.
 */
struct dt_node *system_load_overlay(const struct system *system, const char *name)
{
	char *path __autofree = system_overlay_file(system->folders.list[0], name);

	return blob_load(path);
}

/* Return the path of the file where the user's own dtoverlay lines belong. */
const char *system_user_file(const struct system *system)
{
	return system->custom ?: (system->config.user_file ?: system->config.files)->path;
}

/*
 * Return whether an operating system update would undo ccbctl's changes to @file, judging by a
 * comment such as "do not edit" near its start. On Debian the result is false: an update generates
 * config.txt again, but from a file (system->custom) in which ccbctl makes the same changes.
 */
bool system_owns(const struct system *system, const struct config_file *file)
{
	return !system->generated && file != system->config.user_file &&
	       (header_mentions(file, "do not edit") || header_mentions(file, "do not modify"));
}

/*
 * Return whether dtoverlay lines should be moved out of @file. They should if operating system
 * updates overwrite @file, and if config.txt includes a file for the user's own settings, such as
 * userconfig.txt, to which the lines can be moved.
 */
bool system_rewrites(const struct system *system, const struct config_file *file)
{
	return system->config.user_file && system_owns(system, file);
}

/*
 * Return @line as one string, "dtoverlay=NAME,PARAMETER,...", so that two lines can be compared.
 * A parameter from a dtparam row is included only if @overlay accepts the parameter, and if the row
 * is in the same file as the dtoverlay row. The caller frees the string.
 */
static char *line_text(const struct config_line *line, const struct dt_node *overlay)
{
	struct strings words __cleanup(strings_free) = { };
	const struct config_row *row;
	int i;

	strings_take(&words, format("dtoverlay=%s", line->name));
	for (row = line->rows; row < line->rows + line->num_rows; row++) {
		for (i = 0; row->file == line->rows->file && i < row->parameters.count; i++) {
			if (row == line->rows || overlay_takes(overlay, row->parameters.list[i]))
				strings_add(&words, row->parameters.list[i]);
		}
	}

	return strings_join(&words, ",", ",");
}

/*
 * Return the text of each dtoverlay line in the main file of @config that loads a CCB overlay on
 * this Pi, for strings_free(). Lines in included files are left out.
 */
static struct strings ccb_lines(const struct system *system, const struct config *config)
{
	const struct config_line *line;
	struct strings lines = { };

	config_for_each_line(line, config) {
		struct dt_node *overlay __autofree_tree = system_load_overlay(system, line->name);

		if (line->rows->file != config->files || !filter_holds(line->filter, system->model))
			continue;
		if (config_is_ours(line->name) || overlay_bus(overlay))
			strings_take(&lines, line_text(line, overlay));
	}

	return lines;
}

/*
 * Add a phrase "only FILE has LINE" to @differences for each of @lines that is not in @other. @path
 * is the file that @lines come from.
 */
static void add_missing(struct strings *differences, const char *path,
			const struct strings *lines, const struct strings *other)
{
	int i;

	for (i = 0; i < lines->count; i++) {
		if (!strings_have(other, lines->list[i]))
			strings_take(differences, format("only %s has %s", base_name(path),
							 lines->list[i]));
	}
}

/*
 * Compare the dtoverlay lines for CCB faceplates in config.txt with those in system->custom, the
 * file from which Debian generates config.txt. Returns a text that describes the differences, to
 * free(), with a newline and two spaces between one difference and the next. Returns NULL if the
 * two files agree, or if there is no system->custom.
 */
char *custom_differences(const struct system *system)
{
	struct strings now __cleanup(strings_free) = { }, next __cleanup(strings_free) = { };
	struct strings differences __cleanup(strings_free) = { };
	struct config custom __cleanup(config_free) = { };

	if (!system->custom)
		return NULL;

	free(config_read(&custom, system->custom, NULL, system->model));
	now = ccb_lines(system, &system->config);
	next = ccb_lines(system, &custom);
	add_missing(&differences, system->config.files->path, &now, &next);
	add_missing(&differences, system->custom, &next, &now);
	if (!differences.count && now.count &&
	    strcmp(now.list[now.count - 1], next.list[next.count - 1]))
		strings_add(&differences,
			    "the dtoverlay lines are in a different order, and the last one sets the pins");

	return differences.count ? strings_join(&differences, "\n  ", "\n  ") : NULL;
}
