/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Searches the running device tree. An argument @node is the path of a node's directory in sysfs.
 */
#ifndef DEVICE_TREE_H
#define DEVICE_TREE_H

#include "../base/util.h"

#define MAX_PINS	64

struct pin {
	/*
	 * The path of the GPIO controller's node. All pins of one controller have the same pointer
	 * here, so controllers can be compared with ==.
	 */
	const char *controller;
	/* The pin's number on that controller. */
	uint32_t number;
};

void tree_forget(void);
void tree_walk(void (*visit)(const char *node));
const char *tree_find(uint32_t phandle);
char *tree_label(const char *node);
int tree_count_lamps(const char *node);
void tree_print_cells(FILE *out, const char *node, const char *name);

/* tree_gpios() and tree_groups() store up to MAX_PINS pins in @pins, and return the count. */
int tree_gpios(const char *node, const char *name, struct pin *pins);
bool tree_is_below(const char *path, const char *parent);
int tree_groups(const char *node, struct pin *pins);
bool tree_on_header(const struct pin *pins, int count);

#endif
