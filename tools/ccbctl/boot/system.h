/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds out where an operating system keeps its overlays and the user's dtoverlay lines, so that
 * both survive its updates. Documentation/reference/systems.rst describes each system.
 */
#ifndef BOOT_SYSTEM_H
#define BOOT_SYSTEM_H

#include "../base/dt.h"
#include "config.h"

struct system {
	/* The folder where the boot partition is mounted, such as "/boot/firmware". */
	char *boot;
	/* The folder of the root file system: "" for the running system, or NULL if not known. */
	const char *root;
	/* The Pi's model name, if @boot belongs to the running Pi; otherwise NULL. */
	char *model;
	struct config config;
	/*
	 * The folders that overlays are installed in. A file name is appended directly to an
	 * entry, as in "/boot/overlays/" + "ccb.dtbo". The firmware loads overlays from the first
	 * folder. The others are used by other Pi models, or after the next kernel update.
	 */
	struct strings folders;
	/*
	 * The path of the boot partition's usual folder "overlays/", if an os_prefix setting in
	 * config.txt makes the firmware look in another folder instead; otherwise NULL. The usual
	 * folder may still hold overlays that the user has made or changed, because earlier
	 * releases of ccbctl always installed overlays there.
	 */
	char *hidden;
	/*
	 * Set if the system rewrites config.txt from other files at each kernel update, as Debian
	 * does.
	 */
	bool generated;
	/*
	 * If @generated is set, the file of user settings that the system copies into config.txt.
	 * NULL otherwise, or if @root is not known.
	 */
	char *custom;
};

char *system_find_boot(const char *root);
char *system_read(struct system *system, const char *root, const char *boot);
void system_open(struct system *system, const char *root, const char *boot);
void system_lock(const char *boot);
void system_require_writable(const struct system *system);
void system_free(struct system *system);
char *system_overlay_file(const char *folder, const char *name);
struct dt_node *system_load_overlay(const struct system *system, const char *name);
const char *system_user_file(const struct system *system);
bool system_owns(const struct system *system, const struct config_file *file);
bool system_rewrites(const struct system *system, const struct config_file *file);

/* The command that makes Debian generate config.txt again. A reboot does not do that. */
#define CUSTOM_COMMAND	"sudo update-initramfs -u"

char *custom_differences(const struct system *system);

#endif
