/* SPDX-License-Identifier: GPL-2.0 */
/* The headings of config.txt, which decide whether a Pi reads the lines below them. */
#ifndef BOOT_FILTER_H
#define BOOT_FILTER_H

#include <stdbool.h>

/* The headings in force, each with its brackets, or NULL. */
struct filter {
	/* One that the firmware does not know counts as a model too. */
	const char *model;
	const char *tryboot;
	/* The last of any other kind. */
	const char *other;
};

void filter_take(struct filter *filter, const char *heading);
bool filter_is_all(struct filter filter);
bool filter_is_unknown(struct filter filter);
bool filter_is_off(struct filter filter);
bool filter_holds(struct filter filter, const char *model);
bool filter_covers(struct filter wide, struct filter narrow);
bool filters_meet(struct filter a, struct filter b);
struct filter filter_for(const char *model);

#endif
