// SPDX-License-Identifier: GPL-2.0

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "../base/text.h"
#include "../panel/digit.h"
#include "../panel/panel.h"
#include "place.h"

/* Read [LINE.]DIGIT[PART[+PART]...]; @line is the default. */
const char *place_parse(const char *word, int line, struct place *place)
{
	int number = take_number(&word, MAX_DIGITS);
	uint64_t parts;
	size_t len;

	if (*word == '.') {
		word++;
		line = number - 1;
		number = take_number(&word, MAX_DIGITS);
	}
	if (!number || line < 0 || line >= MAX_LINES)
		return "expected a digit from 1 to 64, on a line from 1 to 16";

	*place = (struct place) { .line = line, .digit = number - 1 };
	for (; *word; word += len + !!word[len]) {
		len = strcspn(word, "+");
		parts = parts_by_name(word, len);
		if (!parts)
			return NO_SUCH_SEGMENT;
		place->parts |= parts;
	}

	return NULL;
}

void place_print(FILE *out, const struct place *place)
{
	fprintf(out, "%d.%d", place->line + 1, place->digit + 1);
	parts_print(out, place->parts);
}
