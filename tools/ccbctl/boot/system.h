/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Where a system keeps its overlays and its user's lines of config.txt, so that they outlast
 * its updates. Documentation/installing.rst says what each system does, and how that is known.
 */
#ifndef BOOT_SYSTEM_H
#define BOOT_SYSTEM_H

#include <stdbool.h>

#include "../base/dt.h"
#include "../base/list.h"
#include "config.h"

struct system {
	/* The boot partition. */
	char *boot;
	/* The root file system, which is "" for the running one; NULL if it is not known. */
	const char *root;
	/* The running Pi's, if this is its partition; otherwise NULL. */
	char *model;
	struct config config;
	/*
	 * What goes before the name of an overlay's file. The firmware uses the first, and the
	 * others are for another model, or for the next kernel.
	 */
	struct strings folders;
	/* The one that os_prefix hides, if it does; earlier releases have used it. */
	char *hidden;
	/* config.txt is generated, and this file is put into it; or NULL. */
	char *custom;
	bool generated;
};

char *system_find_boot(const char *root);
char *system_read(struct system *system, const char *root, const char *boot);
void system_open(struct system *system, const char *root, const char *boot);
void system_lock(const struct system *system);
char *system_check_writable(const struct system *system);
void system_require_writable(const struct system *system);
void system_free(struct system *system);
char *system_overlay_file(const char *folder, const char *name);
struct dt_node *system_load_overlay(const struct system *system, const char *name);
const char *system_user_file(const struct system *system);
bool system_owns(const struct system *system, const struct config_file *file);
bool system_rewrites(const struct system *system, const struct config_file *file);

#endif
