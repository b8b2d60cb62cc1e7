/* SPDX-License-Identifier: GPL-2.0 */
/* The faceplate and the chips that a line of config.txt stands for. */
#ifndef BOOT_TARGET_H
#define BOOT_TARGET_H

#include <stdbool.h>
#include <stdint.h>

#include "../base/dt.h"
#include "../base/list.h"

#define MAX_TARGET_CHIPS	8

struct target {
	/* 0 for an overlay without a bus. */
	int faceplate;
	/* Nothing tells which chips it has. */
	bool unknown;
	int count;
	/* The CE line, above eight bits of address. */
	uint32_t chips[MAX_TARGET_CHIPS];
};

struct target target_of(struct dt_node *overlay, const struct strings *parameters);
int target_lost(const struct target *before, const struct target *after);
bool targets_overlap(const struct target *a, const struct target *b);

#endif
