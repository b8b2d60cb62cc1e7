/* SPDX-License-Identifier: GPL-2.0 */
/* Evaluates config.txt's conditional filters, such as [pi4], which select who reads a row. */
#ifndef BOOT_FILTER_H
#define BOOT_FILTER_H

#include <stdbool.h>

/* The conditional filters that apply to a row. Each is a text with its brackets, or NULL. */
struct filter {
	/* The model filter, such as "[pi4]". A filter of no known kind is stored here too. */
	const char *model;
	/* "[tryboot]", which selects a one-time trial boot. */
	const char *tryboot;
	/* The latest filter of any other kind, such as "[gpio4=1]" or "[none]". */
	const char *other;
};

void filter_take(struct filter *filter, const char *text);
bool filter_is_all(struct filter filter);
bool filter_is_unknown(struct filter filter);
bool filter_is_off(struct filter filter);
bool filter_holds(struct filter filter, const char *model);
bool filter_covers(struct filter wide, struct filter narrow);
bool filters_meet(struct filter a, struct filter b);
struct filter filter_for(const char *model);

#endif
