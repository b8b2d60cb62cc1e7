// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "../base/array.h"
#include "../base/dt.h"
#include "../base/error.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/node.h"
#include "../base/save.h"
#include "../base/text.h"
#include "blob.h"
#include "config.h"
#include "filter.h"
#include "system.h"

/* Debian's raspi-firmware names this file at the head of the config.txt that it writes. */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"
/* Ubuntu's flash-kernel adds the overlays in here to those of each new kernel. */
#define FLASH_KERNEL	"/etc/flash-kernel"
#define HEAD_ROWS	10

/* The boot partition's folder, while this process has it locked; otherwise -1. */
static int lock = -1;

static bool has_config(const char *boot)
{
	char *path = format("%s/config.txt", boot), *found = file_any_case(path);
	bool exists = !access(found, F_OK);

	free(found);
	free(path);

	return exists;
}

/* To free(); NULL if there is none. Where both have a config.txt, the second only says so. */
char *system_find_boot(const char *root)
{
	static const char *const places[] = { "/boot/firmware", "/boot" };
	char *boot;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(places); i++) {
		boot = format("%s%s", root, places[i]);
		if (has_config(boot))
			return boot;
		free(boot);
	}

	return NULL;
}

/* Whether a comment at the head of the file has @words in it. */
static bool head_says(const struct config_file *file, const char *words)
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

static const char *in_force(const struct system *system, const struct config_settings *settings,
			    const char *fallback)
{
	int i;

	for (i = settings->count; i--; ) {
		if (filter_holds(settings->list[i].filter, system->model))
			return settings->list[i].value;
	}

	return fallback;
}

/* The firmware heeds os_prefix only if a README is with the overlays. Returns whether it does. */
static bool add_folder(struct system *system, const char *os, const char *overlays)
{
	char *folder = format("%s/%s%s", system->boot, os, overlays + (*overlays == '/'));
	char *readme = format("%sREADME", folder), *found = file_any_case(readme);
	bool heeded = !*os || (*overlays != '/' && !access(found, F_OK));

	if (heeded && !strings_have(&system->folders, folder))
		strings_add(&system->folders, folder);
	free(found);
	free(readme);
	free(folder);

	return heeded;
}

static void add_folders(struct system *system, const char *overlays)
{
	const struct config_settings *prefixes = &system->config.os_prefixes;
	const char *fallback = system->config.upstream_kernel ? "upstream/" : "";
	int i;

	if (!add_folder(system, in_force(system, prefixes, fallback), overlays))
		add_folder(system, "", overlays);
	for (i = 0; i < prefixes->count; i++)
		add_folder(system, prefixes->list[i].value, overlays);
}

static void find_folders(struct system *system)
{
	const struct config_settings *prefixes = &system->config.overlay_prefixes;
	char *plain = format("%s/overlays/", system->boot);
	int i;

	add_folders(system, in_force(system, prefixes, "overlays/"));
	for (i = 0; i < prefixes->count; i++)
		add_folders(system, prefixes->list[i].value);
	if (!prefixes->count && !strings_have(&system->folders, plain))
		system->hidden = format("%s", plain);
	free(plain);
	if (system->root && file_exists(system->root, FLASH_KERNEL))
		strings_take(&system->folders,
			     format("%s" FLASH_KERNEL "/dtbs/overlays/", system->root));
}

static bool is_running_boot(const char *boot)
{
	char *running = system_find_boot("");
	bool same = running && is_same_file(running, boot);

	free(running);

	return same;
}

/* @root and @boot may be NULL, for the running system's. Returns NULL or an error, to free(). */
char *system_read(struct system *system, const char *root, const char *boot)
{
	char buf[FILE_SIZE], *path, *error;

	*system = (struct system) { };
	system->boot = boot ? format("%s", boot) : system_find_boot(root ?: "");
	if (!system->boot)
		return format("neither %s/boot/firmware nor %s/boot has a config.txt", root ?: "",
			      root ?: "");
	if (!has_config(system->boot))
		return format("%s has no config.txt", system->boot);

	system->root = root;
	if (is_running_boot(system->boot)) {
		system->root = root ?: "";
		if (skip_prefix(file_line(TREE, "model", buf), "Raspberry Pi "))
			system->model = format("%s", buf);
	}

	path = format("%s/config.txt", system->boot);
	error = config_read(&system->config, path, system->boot, system->model);
	free(path);

	find_folders(system);
	system->generated = head_says(system->config.files, DEBIAN_CUSTOM);
	if (system->generated && system->root)
		system->custom = format("%s" DEBIAN_CUSTOM, system->root);

	return error;
}

static void close_lock(void)
{
	close(lock);
	lock = -1;
}

/*
 * Take an exclusive lock on the boot partition, and hold it until the program exits. If another
 * ccbctl has the lock, say so and wait. Child processes do not inherit the lock. config.txt may
 * have changed during the wait, so a caller that edits it has to use system_open().
 */
void system_lock(const struct system *system)
{
	if (lock >= 0)
		return;

	lock = open(system->boot, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	/* Reading config.txt reports a missing folder. */
	if (lock < 0)
		return;

	pthread_atfork(NULL, NULL, close_lock);
	if (!flock(lock, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK)
		return;

	fprintf(stderr, "Waiting for another ccbctl to finish its changes to %s...\n",
		system->boot);
	while (flock(lock, LOCK_EX) && errno == EINTR)
		;
}

/* Lock the boot partition and then read it, as system_read() does. An error ends the program. */
void system_open(struct system *system, const char *root, const char *boot)
{
	char *error;

	system->boot = boot ? format("%s", boot) : system_find_boot(root ?: "");
	if (system->boot)
		system_lock(system);
	free(system->boot);

	error = system_read(system, root, boot);
	if (error && !system->config.num_files)
		die("%s; name a Pi's boot partition with --boot", error);
	if (error)
		die("%s", error);
}

/*
 * Check that config.txt, the file for the user's lines and the overlay folders can be written.
 * Returns NULL, or a message for die() that says what to do, to free().
 */
char *system_check_writable(const struct system *system)
{
	char *error = save_check_writable(system->config.files->path);
	int i;

	error = error ?: save_check_writable(system_user_file(system));
	for (i = 0; i < system->folders.count; i++)
		error = error ?: save_check_writable(system->folders.list[i]);

	return error;
}

/* End the program with the message of system_check_writable(), if there is one. */
void system_require_writable(const struct system *system)
{
	char *error = system_check_writable(system);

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

/* To free(). */
char *system_overlay_file(const char *folder, const char *name)
{
	char *path = format("%s%s.dtbo", folder, name), *found = file_any_case(path);

	free(path);

	return found;
}

/* The one that the firmware would find, or NULL. */
struct dt_node *system_load_overlay(const struct system *system, const char *name)
{
	char *path = system_overlay_file(system->folders.list[0], name);
	struct dt_node *root = blob_load(path);

	free(path);

	return root;
}

/* Where a user's line belongs. */
const char *system_user_file(const struct system *system)
{
	return system->custom ?: (system->config.user_file ?: system->config.files)->path;
}

/* Whether its head warns that an update writes it anew, with no file that it is made from. */
bool system_owns(const struct system *system, const struct config_file *file)
{
	return !system->generated && file != system->config.user_file &&
	       (head_says(file, "do not edit") || head_says(file, "do not modify"));
}

/* The same, and a user's lines have another. */
bool system_rewrites(const struct system *system, const struct config_file *file)
{
	return system->config.user_file && system_owns(system, file);
}
