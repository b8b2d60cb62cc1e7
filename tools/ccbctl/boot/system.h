/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finds out where an operating system keeps its overlays and the user's dtoverlay lines, so that
 * both survive its updates. Documentation/installing.rst describes each system.
 */
#ifndef BOOT_SYSTEM_H
#define BOOT_SYSTEM_H

#include "../base/dt.h"
#include "config.h"

struct system {
	/* The folder of the boot partition. */
	char *boot;
	/* The folder of the root file system: "" for the running system, or NULL if not known. */
	const char *root;
	/* The Pi's model name, if @boot belongs to the running Pi; otherwise NULL. */
	char *model;
	struct config config;
	/*
	 * The overlay folders, each as a prefix for a file name. The firmware uses the first. The
	 * others are for other models or for the next kernel.
	 */
	struct strings folders;
	/*
	 * The folder "overlays/" if os_prefix makes the firmware look elsewhere; otherwise NULL.
	 * Earlier releases of ccbctl installed overlays there regardless.
	 */
	char *hidden;
	/* Set if the system generates config.txt, as Debian does. */
	bool generated;
	/* The path of the file whose lines go into a generated config.txt, or NULL. */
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
