// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../base/array.h"
#include "../base/text.h"
#include "filter.h"

/* Each with a pattern for the device tree's model after "Raspberry Pi ", the narrowest first. */
static const struct {
	const char *heading, *models;
} filters[] = {
	{ "[cm0]", "Compute Module 0*" },
	{ "[pi02]", "@(Zero 2 |Compute Module 0)*" },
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

/* The same by the type in a board's revision code. */
static const char *const board_types[] = {
	[0x00] = "Model A?( Rev*)",
	[0x01] = "Model B?( Rev*)",
	[0x02] = "Model A@(+| Plus)*",
	[0x03] = "Model B@(+| Plus)*",
	[0x04] = "2 *",
	[0x06] = "Compute Module?( Rev*| IO*)",
	[0x08] = "3 Model B?( Rev*)",
	[0x09] = "Zero?( Rev*)",
	[0x0a] = "Compute Module 3?( Rev*| IO*)",
	[0x0c] = "Zero W*",
	[0x0d] = "3 Model B@(+| Plus)*",
	[0x0e] = "3 Model A@(+| Plus)*",
	[0x10] = "Compute Module 3@(+| Plus)*",
	[0x11] = "4 *",
	[0x12] = "Zero 2 *",
	[0x13] = "400*",
	[0x14] = "Compute Module 4?( *)",
	[0x15] = "Compute Module 4S*",
	[0x17] = "5 *",
	[0x18] = "Compute Module 5?( Rev*)",
	[0x19] = "500*",
	[0x1a] = "Compute Module 5 Lite*",
	[0x1b] = "Compute Module 0*",
};

static bool is(const char *heading, const char *name)
{
	return heading && !strcasecmp(heading, name);
}

static bool matches(const char *pattern, const char *text)
{
	return !fnmatch(pattern, text, FNM_EXTMATCH | FNM_CASEFOLD);
}

static bool is_board_type(const char *heading)
{
	return matches("?board-type=@(0x+([0-9a-f])|+([0-9]))]", heading);
}

/* For a serial number, a monitor, a GPIO or a variable of the boot loader. */
static bool is_condition(const char *heading)
{
	return matches("?@(none|0x+([0-9a-f])|hdmi:?|edid=*|gpio+([0-9])=?)]", heading) ||
	       matches("?@(boot|partition|cust_otp)*[=<>&]*]", heading);
}

/* NULL if it is for no model that is known. */
static const char *models_of(const char *heading)
{
	size_t i;

	if (is_board_type(heading)) {
		i = strtoul(strchr(heading, '=') + 1, NULL, 0);
		return i < ARRAY_SIZE(board_types) ? board_types[i] : NULL;
	}
	for (i = 0; i < ARRAY_SIZE(filters); i++) {
		if (is(heading, filters[i].heading))
			return filters[i].models;
	}

	return NULL;
}

static bool reads(const char *model, const char *heading)
{
	const char *models = models_of(heading);

	/* It may be that of a Pi which is newer than these tables. */
	if (!models)
		return !filter_for(model).model;

	return matches(models, skip_prefix(model, "Raspberry Pi ") ?: "");
}

/* There is no heading in force. */
bool filter_is_all(struct filter filter)
{
	return !filter.model && !filter.tryboot && !filter.other;
}

/* Its model is most likely misspelt. */
bool filter_is_unknown(struct filter filter)
{
	return filter.model && !models_of(filter.model) && !is_board_type(filter.model);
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
	else if (is(heading, "[tryboot]"))
		filter->tryboot = heading;
	else if (!is_condition(heading))
		filter->model = heading;
	else if (!filter_is_off(*filter))
		filter->other = heading;
}

/* At an ordinary boot. What cannot be told, as without a @model, is taken to hold. */
bool filter_holds(struct filter filter, const char *model)
{
	return !filter_is_off(filter) && !filter.tryboot &&
	       (!filter.model || !model || reads(model, filter.model));
}

/* Whether @wide holds wherever @narrow does. */
bool filter_covers(struct filter wide, struct filter narrow)
{
	return (!wide.model || is(narrow.model, wide.model)) && (!wide.tryboot || narrow.tryboot) &&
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
