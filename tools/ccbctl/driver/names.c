// SPDX-License-Identifier: GPL-2.0
/*
 * Recognises a chip from the text that is printed on it, and explains why a text is not accepted.
 */

#include "../base/util.h"
#include "chips.h"

#define DIGITS		"0123456789"
/*
 * An fnmatch() pattern for a part number such as "lc75823": one or more letters and then at least
 * three digits, with no letters for the package at the end.
 */
#define PART_NUMBER	"+([a-z])[0-9][0-9]+([0-9])"
/*
 * An fnmatch() pattern for the part numbers LC757xx, LC758xx and PT65xx. Most such numbers belong
 * to real chips. So if the user gives one that ccbctl does not know, it is reported as an
 * unsupported chip, and not as a mistyped name of a supported chip.
 */
#define CCB_SERIES	"@(lc75[78]|pt65)[0-9][0-9]"
/*
 * The length of the longest word for which a spelling correction is suggested. A longer word is
 * unlikely to be a mistyped chip name, because those have only 6 or 7 characters.
 */
#define MAX_TYPO_LENGTH	10

/*
 * Clones of the LC75823 that have no compatible string of their own. The LD5203 is known from
 * github.com/TeisybeLT/ActivityBoard, and the others from Firat Soygul's list in
 * github.com/firatsoygul/PT6523.
 */
static const char *const lc75823_clones[] = {
	"ads75823", "ax75823", "cs1685", "cs75823", "ct6523", "hxj6523", "ld5203", "lf6523",
	"lp75823", "ls75823", "pm1725", "ps75823", "rsm6523", "sc6523", "sj75823", "sl4816",
	"swe75823", "tm75823", "zl75823",
};

/*
 * Return whether @text mentions the part number @name. If @name is "lc75823", @text has to contain
 * "lc75823", "lc 75823" or "lc-75823", or else begin with "75823". The number must not be followed
 * by another digit, so that "lc7582" is not found in "lc75823".
 */
static bool mentions(const char *text, const char *name)
{
	const char *number = name + strcspn(name, DIGITS), *found, *start;
	size_t letters = number - name;

	for (found = text; (found = strstr(found, number)); found++) {
		if (isdigit((unsigned char)found[strlen(number)]))
			continue;
		for (start = found; start > text && strchr(" -", start[-1]); start--)
			;
		if (start == text ||
		    (start - text >= (int)letters && !strncmp(start - letters, name, letters)))
			return true;
	}

	return false;
}

/*
 * Return the chip whose package is marked with @text, or NULL if it is not supported. Letter case
 * is ignored, and so are a maker's name before the part number and a package code or date after it.
 */
const struct chip_type *chip_type_printed(const char *text)
{
	char *copy __autofree = lower_case(format("%s", text));
	const struct chip_type *type;
	size_t i;

	for (type = chip_types(); type->name; type++) {
		if (mentions(copy, type->name))
			return type;
	}
	for (i = 0; i < ARRAY_SIZE(lc75823_clones); i++) {
		if (mentions(copy, lc75823_clones[i]))
			return chip_type_find("lc75823");
	}

	return NULL;
}

/*
 * Return a message, for the caller to free, that says that a chip is not supported and what to try.
 * @marking is the chip's name as the user typed it, and @part is its bare part number in lower
 * case. If @part matches CCB_SERIES, the message also suggests the supported chip with the closest
 * number.
 */
static char *unsupported_message(const char *marking, const char *part)
{
	const struct chip_type *type, *relative = NULL;
	int distance, best = 100;

	for (type = chip_types(); type->name && !fnmatch(CCB_SERIES, part, FNM_EXTMATCH); type++) {
		distance = abs(atoi(part + 2) - atoi(type->name + 2));
		if (distance < best) {
			relative = type;
			best = distance;
		}
	}

	return format("the chip '%s' is not supported yet. %s%s%s%s %s", marking,
		      relative ? "Its nearest supported relative is the " : "",
		      relative ? relative->name : "", relative ? ", so try that name first. " : "",
		      "In 'ccbctl setup', answer ? to try the data format of each supported chip.",
		      "If the radio works, 'ccbctl listen' can find the format from its signals");
}

/*
 * Explain why chip_type_printed() has not accepted @marking, and what the user can do. The
 * explanation starts in lower case, ends without a full stop, and is freed by the caller.
 */
char *chip_unknown_message(const char *marking)
{
	char *part __autofree = lower_case(format("%s", marking));
	struct strings names __cleanup(strings_free) = { };
	char *nearest __autofree = NULL, *end;
	const struct chip_type *type;
	bool mistyped = false;

	/* Cut off the package code, such as the W of LC75884W. */
	end = part + strcspn(part, DIGITS);
	end += strspn(end, DIGITS);
	if (!isdigit((unsigned char)end[!!*end]) || *end == '-')
		*end = '\0';

	for (type = chip_types(); type->name; type++) {
		strings_add(&names, type->name);
		if (fnmatch(CCB_SERIES, part, FNM_EXTMATCH))
			mistyped |= spelling_distance(part, type->name) == 1;
	}
	nearest = spelling_nearest(part, &names);

	if (!mistyped && !fnmatch(PART_NUMBER, part, FNM_EXTMATCH))
		return unsupported_message(marking, part);
	if (nearest && strlen(part) <= MAX_TYPO_LENGTH)
		return format("no supported chip is called '%s'; did you mean %s?", marking,
			      nearest);

	return format("'%s' is not a part number; give the chip's marking, such as LC75853N",
		      marking);
}
