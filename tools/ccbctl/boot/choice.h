/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses the lines of config.txt that are to name an overlay. */
#ifndef BOOT_CHOICE_H
#define BOOT_CHOICE_H

#include <stddef.h>

#include "../base/list.h"
#include "config.h"
#include "system.h"

struct install_request {
	const char *name;
	const char *blob;
	size_t size;
	/*
	 * If not NULL, it stands for its whole faceplate and has just these. Otherwise it
	 * gets those of the lines that it replaces.
	 */
	const struct strings *parameters;
};

/* What becomes of a line. */
enum fate {
	UNTOUCHED,
	/* It stays, and has another chip of the same faceplate. */
	SIBLING,
	CHOSEN,
	/* A later line that is chosen says all that this would. */
	SURPLUS,
};

enum fate *choose_lines(const struct system *system, const struct config *config,
			const struct install_request *offer);

#endif
