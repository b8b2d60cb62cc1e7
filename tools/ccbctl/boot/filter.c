// SPDX-License-Identifier: GPL-2.0
/*
 * Evaluates config.txt's conditional filters. A filter is a heading such as [pi4], which makes
 * only some Pis read the rows (lines of text) below it.
 */

#include <strings.h>

#include "config.h"

/*
 * The filters that select Pi models. filter_for() takes the first match, so a narrow filter such
 * as [pi400] has to come before a wider one such as [pi4].
 */
static const struct {
	/* The filter as it is written in config.txt. */
	const char *text;
	/*
	 * The Pi models that the filter selects, as an fnmatch() pattern. The pattern is matched
	 * against the part of the model's name after "Raspberry Pi ".
	 */
	const char *models;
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

/* The pattern for the model name that each [board-type=N] filter selects, indexed by N. */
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

/* Return whether @text, which may be NULL, is @name in any letter case. */
static bool equals(const char *text, const char *name)
{
	return text && !strcasecmp(text, name);
}

static bool is_board_type(const char *text)
{
	return matches("?board-type=@(0x+([0-9a-f])|+([0-9]))]", text);
}

/*
 * Return whether the filter @text is [none], or tests something other than the model: a serial
 * number, a monitor, a GPIO or a variable of the boot loader.
 */
static bool is_condition(const char *text)
{
	return matches("?@(none|0x+([0-9a-f])|hdmi:?|edid=*|gpio+([0-9])=?)]", text) ||
	       matches("?@(boot|partition|cust_otp)*[=<>&]*]", text);
}

/* Return a pattern for the models that the filter @text selects; NULL for an unknown filter. */
static const char *models_of(const char *text)
{
	size_t i;

	if (is_board_type(text)) {
		i = strtoul(strchr(text, '=') + 1, NULL, 0);
		return i < ARRAY_SIZE(board_types) ? board_types[i] : NULL;
	}
	for (i = 0; i < ARRAY_SIZE(filters); i++) {
		if (equals(text, filters[i].text))
			return filters[i].models;
	}

	return NULL;
}

/* Return whether a Pi with the name @model reads the rows under the model filter @text. */
static bool model_reads(const char *model, const char *text)
{
	const char *models = models_of(text);

	/*
	 * A filter that ccbctl does not know may name a Pi model that is newer than ccbctl. Assume
	 * that such a filter selects @model if ccbctl does not know @model either, and that it
	 * excludes every known model.
	 */
	if (!models)
		return !filter_for(model).model;

	return matches(models, skip_prefix(model, "Raspberry Pi ") ?: "");
}

/* Return whether no conditional filter applies, as after [all]. */
bool filter_is_all(struct filter filter)
{
	return !filter.model && !filter.tryboot && !filter.other;
}

/*
 * Return whether @filter names a Pi model that ccbctl does not know. The name in config.txt is then
 * most likely misspelt.
 */
bool filter_is_unknown(struct filter filter)
{
	return filter.model && !models_of(filter.model) && !is_board_type(filter.model);
}

/* Return whether @filter is [none], under which no Pi reads anything. */
bool filter_is_off(struct filter filter)
{
	return equals(filter.other, "[none]");
}

/*
 * Update @filter, the set of filters in force, when the heading @text, such as "[pi4]", is read.
 * @text is not copied, so it has to stay valid for as long as @filter is used.
 */
void filter_take(struct filter *filter, const char *text)
{
	if (equals(text, "[all]"))
		*filter = (struct filter) { };
	else if (equals(text, "[tryboot]"))
		filter->tryboot = text;
	else if (!is_condition(text))
		filter->model = text;
	else if (!filter_is_off(*filter))
		filter->other = text;
}

/*
 * Return whether a Pi with the model name @model reads the rows under @filter at a normal boot, as
 * opposed to a [tryboot]. A filter that ccbctl cannot evaluate, such as [gpio4=1], is assumed to
 * select this Pi. If @model is NULL, every model filter is assumed to select this Pi too.
 */
bool filter_holds(struct filter filter, const char *model)
{
	return !filter_is_off(filter) && !filter.tryboot &&
	       (!filter.model || !model || model_reads(model, filter.model));
}

/*
 * Return whether every Pi that reads the rows under @narrow also reads those under @wide. Filters
 * are compared only by their text, so [pi4] is not recognised as including [pi400].
 */
bool filter_covers(struct filter wide, struct filter narrow)
{
	return (!wide.model || equals(narrow.model, wide.model)) &&
	       (!wide.tryboot || narrow.tryboot) &&
	       (!wide.other || equals(narrow.other, wide.other));
}

/*
 * Return whether some Pi is certain to read both the rows under @a and the rows under @b. That is
 * the case if one of the two filters selects every Pi that the other selects.
 */
bool filters_meet(struct filter a, struct filter b)
{
	return filter_covers(a, b) || filter_covers(b, a);
}

/* Return the narrowest filter that selects @model, or an empty filter if @model is unknown. */
struct filter filter_for(const char *model)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(filters); i++) {
		if (model_reads(model, filters[i].text))
			return (struct filter) { .model = filters[i].text };
	}

	return (struct filter) { };
}
