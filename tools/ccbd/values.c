// SPDX-License-Identifier: GPL-2.0
/* Parses numbers, durations, times of day and days of the week, in the ways people write them. */

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tools/ccbctl/base/util.h"
#include "values.h"

#define DIGITS	"0123456789"

/* Return whether @text is one of @words, which are separated by '|', in any letter case. */
bool value_is_one_of(const char *text, const char *words)
{
	size_t len;

	for (;; words += len + 1) {
		len = strcspn(words, "|");
		if (len == strlen(text) && !strncasecmp(text, words, len))
			return true;
		if (!words[len])
			return false;
	}
}

/* Parse a decimal number, with a point or a comma. Set @unit to the text that follows it. */
bool value_number(const char *text, double *number, const char **unit)
{
	double sign = *text == '-' ? -1 : 1, scale = 1;
	size_t decimals;

	text += *text == '-' || *text == '+';
	if (!isdigit((unsigned char)*text))
		return false;

	for (*number = 0; isdigit((unsigned char)*text); text++)
		*number = 10 * *number + *text - '0';

	/* Three digits, as in 6,600, could follow a thousands separator. */
	decimals = *text == '.' || *text == ',' ? strspn(text + 1, DIGITS) : 0;
	if (decimals == 1 || decimals == 2) {
		for (text++; decimals--; text++) {
			scale /= 10;
			*number += scale * (*text - '0');
		}
	}
	*number *= sign;
	*unit = text + strspn(text, " \t");

	return true;
}

/* Parse a duration such as "90 s" or "9 min". A bare number counts @default_unit seconds. */
bool value_duration(const char *text, int default_unit, int *seconds)
{
	const char *unit;
	double number;

	if (!value_number(text, &number, &unit))
		return false;

	if (!*unit)
		number *= default_unit;
	else if (value_is_one_of(unit, "m|min|mins|minute|minutes"))
		number *= 60;
	else if (value_is_one_of(unit, "h|hr|hour|hours"))
		number *= 3600;
	else if (!value_is_one_of(unit, "s|sec|secs|second|seconds"))
		return false;
	if (number < 0 || number > 24 * 3600)
		return false;
	*seconds = number + 0.5;

	return true;
}

/* Take a separator and exactly two digits off @text, if they are there, and return the number. */
static int take_sixtieths(const char **text)
{
	const char *c = *text;

	if (!*c || !strchr(":.hH", *c) || strspn(c + 1, DIGITS) != 2)
		return 0;
	*text += 3;

	return atoi(c + 1);
}

/* Parse a time such as 06:45, 6.45, 0645, 6h45, 7 or "6:45 pm" into seconds since midnight. */
bool value_time_of_day(const char *text, int *seconds)
{
	int digits, hour, minute, second = 0;
	bool pm;

	if (value_is_one_of(text, "noon|midday|midnight"))
		text = strcasecmp(text, "midnight") ? "12" : "0";

	digits = strspn(text, DIGITS);
	if (digits < 1 || digits > 4)
		return false;
	hour = atoi(text);
	text += digits;
	if (digits > 2) {
		minute = hour % 100;
		hour /= 100;
	} else {
		minute = take_sixtieths(&text);
		second = take_sixtieths(&text);
	}

	text += strspn(text, " \t");
	pm = value_is_one_of(text, "pm|p.m.|p.m|p");
	if (pm || value_is_one_of(text, "am|a.m.|a.m|a")) {
		if (hour < 1 || hour > 12)
			return false;
		hour = hour % 12 + 12 * pm;
	} else if (*text && !value_is_one_of(text, "h|o'clock")) {
		return false;
	}
	if (minute > 59 || second > 59 || (hour * 60 + minute) * 60 + second > 24 * 3600)
		return false;
	*seconds = (hour % 24 * 60 + minute) * 60 + second;

	return true;
}

/* Return the day that @word names or abbreviates, where 0 is Sunday; or -1. */
static int day_of_word(const char *word)
{
	static const char *const names[] = {
		"sundays", "mondays", "tuesdays", "wednesdays", "thursdays", "fridays", "saturdays",
	};
	size_t day;

	for (day = 0; day < ARRAY_SIZE(names); day++) {
		if (strlen(word) >= 2 && skip_prefix(names[day], word))
			return day;
	}

	return strcmp(word, "weds") ? -1 : 3;
}

/* Take the next word off @text. Any sign for a range counts as the word "to". */
static bool take_word(const char **text, char *word, size_t size)
{
	static const char *const range_signs[] = { "-", "..", "–", "—" };
	size_t i, len;

	for (;; ++*text) {
		for (i = 0; i < ARRAY_SIZE(range_signs); i++) {
			if (skip_prefix(*text, range_signs[i])) {
				*text += strlen(range_signs[i]);
				strcpy(word, "to");
				return true;
			}
		}
		if (!**text)
			return false;
		if (!strchr(" \t,;.&+/", **text))
			break;
	}

	for (len = 0; isalpha((unsigned char)**text) && len < size - 1; len++)
		word[len] = tolower((unsigned char)*(*text)++);
	word[len] = '\0';

	return true;
}

/*
 * Parse a list of days and ranges, such as "mon-fri", "Sat & Sun" or "weekdays". In @days, bit 0 is
 * Sunday and bit 6 is Saturday.
 */
bool value_days(const char *text, int *days)
{
	int day, previous = -1;
	bool range = false;
	char word[16];

	if (value_is_one_of(text, "daily|every day|everyday|all|all days|always|*"))
		text = "sun-sat";

	for (*days = 0; take_word(&text, word, sizeof(word));) {
		day = day_of_word(word);
		if (day >= 0) {
			for (; range && previous != day; previous = (previous + 1) % 7)
				*days |= 1 << previous;
			*days |= 1 << day;
			previous = day;
			range = false;
			continue;
		}
		if (range)
			return false;

		if (value_is_one_of(word, "to|through|thru|until|till") && previous >= 0)
			range = true;
		else if (value_is_one_of(word, "weekday|weekdays|workdays"))
			*days |= 0x3e;
		else if (value_is_one_of(word, "weekend|weekends"))
			*days |= 0x41;
		else if (!value_is_one_of(word, "and|every|on|from"))
			return false;
	}

	return *days && !range;
}

/* Remove one pair of straight or typographic quotes that encloses all of @text. */
char *value_unquote(char *text)
{
	static const char *const quotes[][2] = {
		{ "\"", "\"" }, { "'", "'" }, { "“", "”" }, { "‘", "’" },
	};
	char *inside, *end;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(quotes); i++) {
		if (!skip_prefix(text, quotes[i][0]))
			continue;
		inside = text + strlen(quotes[i][0]);
		end = strstr(inside, quotes[i][1]);
		if (end && !strcmp(end, quotes[i][1])) {
			*end = '\0';
			return inside;
		}
	}

	return text;
}

/*
 * Remove a comment from the end of a value. It starts with ';' or '#' after white space, outside
 * double quotes. The '#' of "Radio #1" starts none, and neither does the ';' inside a URL.
 */
char *value_strip_comment(char *text)
{
	bool quoted = false;
	char *c;

	for (c = text; *c; c++) {
		quoted ^= *c == '"';
		if (!quoted && (c == text || isspace((unsigned char)c[-1])) &&
		    (*c == ';' || (*c == '#' && !isdigit((unsigned char)c[1]))))
			break;
	}
	*c = '\0';

	return trim(text);
}
