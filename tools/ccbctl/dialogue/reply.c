// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>

#include "answer.h"
#include "mapping.h"

const char map_help[] =
	"Say what is lit. Digits count from 1 at the left, and the main line is line 1.\n"
	"\n"
	"   --a--     a1 a2       3a         segment a of digit 3; then b alone is 3b\n"
	"  f     b   f h i j b    2.3a       the same on line 2, which then stays chosen\n"
	"   --g--     g1 g2       3dot       the dot after digit 3; also 3colon\n"
	"  e     c   e k l m c    3i l       several at once\n"
	"   --d--     d1 d2       3r2c5      of a 5 x 7 cell: digit 3, row 2, column 5\n"
	"                         also 3b    a further piece of a segment, dot or colon\n"
	"  -       nothing        icon       an icon that needs no name\n"
	"  Enter   what is in     icon FM    a named one; name its pieces all alike\n"
	"          [brackets]     meter 2 eq step 2 of a bar graph; then meter 3 will do.\n"
	"                                    Call columns eq1, eq2 and so on.\n"
	"\n"
	"At any question: " ANSWER_COMMANDS ". After quit, the same command\n"
	"goes on. With skip, this part is left for another time.\n";

struct reply reply_again(const char *hint)
{
	puts(hint);

	return (struct reply) { REPLY_AGAIN, NULL };
}

/* @record counts only without an @error. */
struct reply reply_unless(const char *error, char *record)
{
	if (!error)
		return (struct reply) { REPLY_RECORD, record };
	printf("Not understood: %s. ", error);

	return reply_again("Type ? for help.");
}

/* REPLY_DONE if it is no command. */
struct reply reply_command(enum said said, const char *answer)
{
	if (said == SAID_HELP)
		return reply_again(map_help);
	if (said == SAID_UNDO || said == SAID_QUIT)
		return (struct reply) { said == SAID_UNDO ? REPLY_UNDO : REPLY_QUIT, NULL };
	if (answer && answer_is(answer, "skip"))
		return (struct reply) { REPLY_SKIP, NULL };

	return (struct reply) { REPLY_DONE, NULL };
}

/* Returns the answer; or NULL, with @reply set, if it was a command. */
char *reply_read(struct reply *reply)
{
	char *answer;
	enum said said = answer_read(&answer);

	*reply = reply_command(said, answer);

	return reply->kind == REPLY_DONE ? answer : NULL;
}
