// SPDX-License-Identifier: GPL-2.0
/* Puts the questions of ccbctl map, and turns each answer into a record. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../base/text.h"
#include "../../device/chip.h"
#include "../../device/keys.h"
#include "../../dialogue/answer.h"
#include "../../map/keys.h"
#include "../../map/next.h"
#include "../../map/records.h"
#include "../../map/words.h"
#include "../../panel/digit.h"
#include "../../panel/panel.h"
#include "../../panel/segments.h"
#include "ask.h"
#include "glass.h"

const char map_help[] =
	"Say what is lit. Digits count from 1 at the left, and lines from 1.\n"
	"\n"
	"   --a--     a1 a2       3a        segment a of digit 3\n"
	"  f     b   f h i j b    2.3a      the same on line 2, which then stays chosen\n"
	"   --g--     g1 g2       3dot      the dot after digit 3; also 3colon\n"
	"  e     c   e k l m c    1b 1c     several at once\n"
	"   --d--     d1 d2       icon FM   an icon; one name can have many segments\n"
	"                         3r2c5     of a 5 x 7 cell: digit 3, row 2, column 5\n"
	"                         also 3b   a further piece of a segment, dot or colon\n"
	"                         meter 2 level   the second step of a bar graph\n"
	"                         -         nothing\n"
	"\n"
	"At any question: undo, quit (run the same command to go on), or ? for this.\n";

#define record(...)	((struct reply) { RECORD, format(__VA_ARGS__) })

static struct reply again(const char *hint)
{
	puts(hint);

	return (struct reply) { AGAIN, NULL };
}

/* Returns the answer; or NULL, with @reply set, if it was a command. */
static char *read_answer(struct reply *reply)
{
	char *answer;
	enum said said = answer_read(&answer);

	if (said == SAID_HELP)
		*reply = again(map_help);
	else
		*reply = (struct reply) { said == SAID_UNDO ? UNDO : QUIT, NULL };

	return said == SAID_ANSWER ? answer : NULL;
}

static struct reply record_places(const struct map *map, const char *prefix, char *answer,
				  bool with_parts)
{
	struct reply reply = { RECORD, NULL };
	const char *error = words_to_places(map, prefix, answer, with_parts, &reply.record);

	if (!error)
		return reply;
	printf("Not understood: %s. ", error);

	return again("Type ? for help.");
}

static struct reply ask_segment(struct dialogue *d, int segment)
{
	struct segments lit = { };
	struct reply reply;
	char *answer, *prefix, *rest;

	lit.has[segment] = true;
	glass_light(d->chip, &lit);
	printf("D%d: what is lit?\n", segment);
	answer = read_answer(&reply);
	if (!answer)
		return reply;

	if (words_either(answer, "-", "nothing") || words_either(answer, "n", "none"))
		return record("dark %d", segment);
	rest = words_after(answer, "icon");
	if (rest)
		return record("icon %d %s", segment, rest);
	rest = words_after(answer, "meter");
	if (rest)
		return record("meter %d %s", segment, rest);

	if (chip_is_tube(d->chip))
		return again("Not taken: only the icons of this chip need a map.");

	rest = words_after(answer, "also");
	prefix = format("%s %d", rest ? "also" : "segment", segment);
	reply = record_places(&d->map, prefix, rest ?: answer, true);
	free(prefix);

	return reply;
}

/* Ask a question whose answer decides between two kinds of record. */
static struct reply ask_yes_no(const char *yes, const char *no, char *args)
{
	struct reply reply;
	const char *answer = read_answer(&reply);

	if (answer && words_either(answer, "y", "yes"))
		reply = record("%s %s", yes, args);
	else if (answer && words_either(answer, "n", "no"))
		reply = record("%s %s", no, args);
	else if (answer)
		reply = again("Answer y or n.");
	free(args);

	return reply;
}

static struct reply ask_guess(struct dialogue *d, char *guess)
{
	char *record = format("guess %s", guess);
	struct segments lit = { };
	static struct map trial;
	int segment;

	trial = d->map;
	map_apply(&trial, record);
	free(record);
	for (segment = 1; segment <= MAX_SEGMENT; segment++)
		lit.has[segment] = trial.guess[segment] == trial.num_guesses;

	glass_expect(d->chip, &trial.panel, &lit);
	puts("A guess: is exactly that lit, and nothing else? (y/n)");

	return ask_yes_no("guess", "wrong", guess);
}

static struct reply ask_block(struct dialogue *d, const struct segments *block)
{
	glass_light(d->chip, block);
	puts("Is anything lit? (y/n)");

	return ask_yes_no("live", "dark", segments_format(block));
}

static struct reply ask_doubtful(struct dialogue *d, int first, const struct segments *rest)
{
	struct reply reply;

	glass_light(d->chip, &d->map.known);
	puts("All that is mapped is lit. Is any segment still dark? (y/n)");

	reply = ask_yes_no("live", "dark", segments_format(rest));
	if (reply.kind == RECORD && skip_prefix(reply.record, "live")) {
		free(reply.record);
		reply = record("live %d", first);
	}

	return reply;
}

static struct reply ask_check(struct dialogue *d, const struct segments *lit)
{
	struct reply reply;
	char *answer;

	glass_expect(d->chip, &d->map.panel, lit);
	puts("A check of the guesses: y if it matches, or else the digits that differ?");
	answer = read_answer(&reply);
	if (!answer)
		return reply;
	if (words_either(answer, "y", "yes"))
		return record("checked %d", d->map.checks_passed + 1);
	if (words_either(answer, "n", "no"))
		return again("Name the digits that differ, as in 3 or 2.3; they are mapped again.");

	return record_places(&d->map, "redo", answer, false);
}

static struct reply ask_label(struct dialogue *d, int number)
{
	const struct line *line = &d->map.panel.lines[number];
	struct segments lit = { };
	struct reply reply;
	const char *answer;
	int digit;

	for (digit = 0; digit < line->num_digits; digit++)
		digit_segments(&line->digits[digit], &lit, true);
	glass_light(d->chip, &lit);
	printf("Line %d is lit: its name for /dev/ccb/by-label, or Enter for none?\n", number + 1);
	answer = read_answer(&reply);

	return answer ? record("label %d%s%s", number + 1, *answer ? " " : "", answer) : reply;
}

static struct reply ask_key(struct dialogue *d)
{
	struct reply reply;
	const char *answer;
	int key;

	puts("Press a key on the panel, or Enter here when there are no more.");
	fflush(stdout);
	key = key_wait(d->keys);
	if (key)
		printf("That is KD%d: its name, such as playpause, volumeup or 1?\n", key);

	while ((answer = read_answer(&reply))) {
		if (!key)
			return *answer ? again("Press the key first.") : record("keys-done");
		if (!*answer)
			return again("Skipped.");
		if (key_stops_system(key_code(answer)))
			puts("Mind that a key of that name shuts the Pi down; undo takes it back.");
		if (key_code(answer))
			return record("key %d %u", key, key_code(answer));
		puts("No such name in <linux/input-event-codes.h>. Another, or Enter to skip?");
	}

	return reply;
}

struct reply map_ask(struct dialogue *d)
{
	struct next next = map_next(&d->map, &d->journal, &d->scope);

	if (next.kind <= NEXT_BLOCK && d->scope.usable.has[next.number])
		glass_show_progress(&d->map, &d->scope, next.guess);

	switch (next.kind) {
	case NEXT_SEGMENT:
		return ask_segment(d, next.number);
	case NEXT_GUESS:
		return ask_guess(d, next.guess);
	case NEXT_BLOCK:
		return ask_block(d, &next.segments);
	case NEXT_CHECK:
		return ask_check(d, &next.segments);
	case NEXT_DOUBTFUL:
		return ask_doubtful(d, next.number, &next.segments);
	case NEXT_LABEL:
		return ask_label(d, next.number);
	case NEXT_KEY:
		return ask_key(d);
	default:
		return (struct reply) { FINISHED, NULL };
	}
}
