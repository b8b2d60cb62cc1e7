// SPDX-License-Identifier: GPL-2.0
/* Converts between sets of segment numbers (D numbers) and lists such as "1-4,37". */

#include "segments.h"

/* Fill @set from @list. Returns false if the list is malformed or a number is out of range. */
bool segments_parse(struct segments *set, const char *list)
{
	int first, last;

	memset(set, 0, sizeof(*set));
	while (*list) {
		first = take_number(&list, MAX_SEGMENT);
		last = first;
		if (*list == '-') {
			list++;
			last = take_number(&list, MAX_SEGMENT);
		}
		if (!first || last < first)
			return false;
		while (first <= last)
			set->has[first++] = true;
		if (*list && *list++ != ',')
			return false;
	}

	return true;
}

/* Return @set as a list such as "1-4,37", for the caller to free. */
char *segments_format(const struct segments *set)
{
	char text[MAX_SEGMENT * sizeof("1024,")] = "";
	int first, last, len = 0;

	for (first = 1; first <= MAX_SEGMENT; first = last + 1) {
		last = first;
		if (!set->has[first])
			continue;
		while (last < MAX_SEGMENT && set->has[last + 1])
			last++;
		len += sprintf(text + len, "%s%d", len ? "," : "", first);
		if (last > first)
			len += sprintf(text + len, "-%d", last);
	}

	return format("%s", text);
}

int segments_count(const struct segments *set)
{
	int segment, count = 0;

	for (segment = 1; segment <= MAX_SEGMENT; segment++)
		count += set->has[segment];

	return count;
}
