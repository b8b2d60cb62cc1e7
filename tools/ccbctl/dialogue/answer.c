// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../base/array.h"
#include "../base/text.h"
#include "answer.h"
#include "input.h"
#include "timed.h"

/* What an arrow key has left in a line that came through no editor, and other controls. */
static char *without_controls(char *text)
{
	const char *from = skip_prefix(text, BOM) ?: text;
	char *to = text;

	for (; *from; from++) {
		if (*from == '\033' && from[1] && strchr("[O", from[1])) {
			from += 2 + strspn(from + 2, "0123456789;");
			from -= !*from;
		} else if (isspace((unsigned char)*from)) {
			*to++ = ' ';
		} else if (!iscntrl((unsigned char)*from)) {
			*to++ = *from;
		}
	}
	*to = '\0';

	return text;
}

/* Whether it is one of @words, which have a bar between them, in any case. */
bool answer_is(const char *answer, const char *words)
{
	size_t len;

	for (; *words; words += len + !!words[len]) {
		len = strcspn(words, "|");
		if (strlen(answer) == len && !strncasecmp(answer, words, len))
			return true;
	}

	return false;
}

/*
 * @answer lasts until the next call, and is there for a command too. The end of input is
 * a wish to quit, with NULL. If @fd has something first, the user has said nothing yet.
 * A timed pattern is shown again for "r", and is ended by anything else.
 */
enum said answer_await(char **answer, int fd)
{
	static char *line;
	bool event;

	do {
		free(line);
		line = input_line(fd, &event);
		*answer = line ? trim(without_controls(line)) : NULL;
	} while (line && answer_is(*answer, "r") && timed_pattern_repeat());
	timed_pattern_end();

	if (event)
		return SAID_NOTHING_YET;
	if (!line || answer_is(*answer, "quit|q|exit"))
		return SAID_QUIT;
	if (answer_is(*answer, "undo|u"))
		return SAID_UNDO;

	return answer_is(*answer, "help|h|?") ? SAID_HELP : SAID_ANSWER;
}

enum said answer_read(char **answer)
{
	return answer_await(answer, -1);
}

/* 1 for yes, 0 for no, and -1 for anything else. */
int answer_yes(const char *answer)
{
	if (answer_is(answer, "y|ye|yes|yeah|yep|ok|okay"))
		return 1;

	return answer_is(answer, "n|no|nope") ? 0 : -1;
}

/* In figures or as a word, or -1. */
int answer_number(const char *answer)
{
	static const char *const words[] = {
		"zero|none|nothing|nil|-", "one", "two", "three", "four", "five", "six", "seven",
		"eight", "nine", "ten", "eleven", "twelve",
	};
	unsigned long number = strtoul(answer, NULL, 10);
	size_t i;

	if (*answer && !answer[strspn(answer, "0123456789")])
		return number < INT_MAX ? number : INT_MAX;
	for (i = 0; i < ARRAY_SIZE(words); i++) {
		if (answer_is(answer, words[i]))
			return i;
	}

	return -1;
}
