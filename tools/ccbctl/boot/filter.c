// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <strings.h>

#include "../base/array.h"
#include "../base/text.h"
#include "filter.h"

/* Each with a pattern for the device tree's model after "Raspberry Pi ", the narrowest first. */
static const struct {
	const char *heading, *models;
} filters[] = {
	{ "[pi02]", "Zero 2 *" },
	{ "[pi0w]", "Zero @(W|2 W)*" },
	{ "[pi0]", "Zero*" },
	{ "[cm1]", "Compute Module?( Rev*| IO*)" },
	{ "[pi1]", "@(Model *|Compute Module?( Rev*| IO*))" },
	{ "[pi2]", "2 *" },
	{ "[cm3+]", "Compute Module 3@(+| Plus)*" },
	{ "[cm3]", "Compute Module 3*" },
	{ "[pi3+]", "@(3 Model ?|Compute Module 3)@(+| Plus)*" },
	{ "[pi3]", "?(Compute Module )3*" },
	{ "[cm4s]", "Compute Module 4S*" },
	{ "[cm4]", "Compute Module 4?( *)" },
	{ "[pi400]", "400*" },
	{ "[pi4]", "?(Compute Module )4*" },
	{ "[cm5]", "Compute Module 5*" },
	{ "[pi500]", "500*" },
	{ "[pi5]", "?(Compute Module )5*" },
};

static bool is(const char *heading, const char *name)
{
	return heading && !strcasecmp(heading, name);
}

/* NULL if it is not about a model. */
static const char *models_of(const char *heading)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(filters); i++) {
		if (is(heading, filters[i].heading))
			return filters[i].models;
	}

	return NULL;
}

static bool reads(const char *model, const char *heading)
{
	return !fnmatch(models_of(heading), skip_prefix(model, "Raspberry Pi ") ?: "",
			FNM_EXTMATCH);
}

/* No Pi reads it. */
bool filter_is_off(struct filter filter)
{
	return is(filter.other, "[none]");
}

/* @heading has to last. */
void filter_take(struct filter *filter, const char *heading)
{
	if (is(heading, "[all]"))
		*filter = (struct filter) { };
	else if (models_of(heading))
		filter->model = heading;
	else if (!filter_is_off(*filter))
		filter->other = heading;
}

/* At an ordinary boot. What cannot be told, as without a @model, is taken to hold. */
bool filter_holds(struct filter filter, const char *model)
{
	return !filter_is_off(filter) && !is(filter.other, "[tryboot]") &&
	       (!filter.model || !model || reads(model, filter.model));
}

/* Whether @wide holds wherever @narrow does. */
bool filter_covers(struct filter wide, struct filter narrow)
{
	return (!wide.model || is(narrow.model, wide.model)) &&
	       (!wide.other || is(narrow.other, wide.other));
}

/* Whether one Pi may read both. */
bool filters_meet(struct filter a, struct filter b)
{
	return filter_covers(a, b) || filter_covers(b, a);
}

/* The narrowest that this model reads. */
struct filter filter_for(const char *model)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(filters); i++) {
		if (reads(model, filters[i].heading))
			return (struct filter) { .model = filters[i].heading };
	}

	return (struct filter) { };
}
