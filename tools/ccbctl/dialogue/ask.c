// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../base/text.h"
#include "../device/chip.h"
#include "../draw/label.h"
#include "../map/map.h"
#include "../map/question.h"
#include "../panel/digit.h"
#include "../panel/panel.h"
#include "../panel/segments.h"
#include "answer.h"
#include "ask.h"
#include "glass.h"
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
struct reply reply_checked(const char *error, char *record)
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

static struct reply ask_digits(struct mapping *m)
{
	struct reply reply;
	const char *answer;
	int count;

	glass_light(m->chip, &m->scope.usable);
	puts("All is lit. How many characters has the main line, half digits too (0 if none)?");
	answer = reply_read(&reply);
	if (!answer)
		return reply;

	count = answer_number(answer);
	if (count < 0)
		return reply_checked("give a number, as in 8", NULL);

	return count && m->label ? reply_record("digits %d %s", count, m->label) :
				   reply_record("digits %d", count);
}

/* What Enter stands for, to free(). */
static char *offer(const struct map *map, int segment)
{
	int step = meter_next_step(map, segment);

	return step ? format("meter %d %s", step, map->panel.icons[map->meter.icon].label) :
		      format(map->dark_run ? "-" : "icon");
}

/* Where an answer could be taken in two ways, say which it was. */
static void echo(const char *answer, const char *record)
{
	const char *what = strchr(strchr(record, ' ') + 1, ' ');

	if (skip_prefix(record, "icon ") && strncasecmp(answer, "icon", strlen("icon"))) {
		fputs("Taken as the icon", stdout);
		label_print(stdout, what, "", "");
		puts(".");
	} else if (skip_prefix(record, "segment ") &&
		   !fnmatch("[a-z]+([0-9])", answer, FNM_EXTMATCH | FNM_CASEFOLD)) {
		printf("Taken as%s.\n", what);
	}
}

static struct reply ask_segment(struct mapping *m, int segment)
{
	char *answer, *record = NULL, *offered = offer(&m->map, segment);
	struct segments lit = { };
	struct reply reply;
	const char *error;
	enum said said;

	lit.has[segment] = true;
	glass_light(m->chip, &lit);
	printf("D%d: what is lit? [", segment);
	label_print(stdout, offered, "", "");
	puts("]");
	said = answer_read(&answer);
	/* Here it is the diagonal, once there is a digit for it. */
	if (said == SAID_HELP && answer_is(answer, "h") && m->map.last.parts)
		said = SAID_ANSWER;

	reply = reply_command(said, answer);
	if (reply.kind == REPLY_DONE) {
		error = parse_segment_answer(&m->map, &m->style, segment, *answer ? answer : offered,
					 &record);
		if (!error && chip_is_tube(m->chip) &&
		    (skip_prefix(record, "segment ") || skip_prefix(record, "also "))) {
			error = "only the icons of this chip need a map";
			free(record);
		}
		if (!error && *answer)
			echo(answer, record);
		reply = reply_checked(error, record);
	}
	free(offered);

	return reply;
}

/* Light them, and ask a question whose answer decides between two records about them. */
static struct reply ask_about(struct mapping *m, const struct segments *lit, const char *question,
			      const char *yes, const char *no, const struct segments *set)
{
	struct reply reply;
	const char *answer;
	char *list;

	glass_light(m->chip, lit);
	printf("%s (y/n)\n", question);
	answer = reply_read(&reply);
	if (!answer)
		return reply;
	if (answer_yes(answer) < 0 && answer_number(answer))
		return reply_again("Answer y or n.");

	list = set ? segments_format(set) : NULL;
	reply = reply_record("%s%s", answer_yes(answer) > 0 ? yes : no, list ?: "");
	free(list);

	return reply;
}

static struct reply ask_icons(struct mapping *m, const struct segments *block)
{
	struct reply reply;
	const char *answer;
	char *list;
	int count;

	glass_light(m->chip, block);
	puts("How many whole icons are lit, or x if anything else is?");
	answer = reply_read(&reply);
	if (!answer)
		return reply;

	count = answer_yes(answer) ? answer_number(answer) : 0;
	if (count < 0 && answer_yes(answer) < 0 && !answer_is(answer, "x|many"))
		return reply_again("Give a number, 0 if nothing is lit; or x, to go one by one.");

	list = segments_format(block);
	if (count > 0 && count < segments_count(block))
		reply = reply_record("count %d %s", count, list);
	else if (count > 0 && count == segments_count(block))
		reply = reply_record("icons %s", list);
	else
		reply = reply_record("%s %s", count ? "live" : "dark", list);
	free(list);

	return reply;
}

/* All strokes of the digits that it is about, which makes for a plainer picture. */
static void light_guess(const struct map *trial, struct segments *lit)
{
	const struct digit *digit;
	const struct line *line;
	struct segments guessed;
	int i;

	for (i = 0; i <= MAX_SEGMENT; i++)
		guessed.has[i] = trial->guesses.guess[i] == trial->guesses.num_guesses;
	*lit = guessed;

	for (line = trial->panel.lines; line < trial->panel.lines + MAX_LINES; line++) {
		for (digit = line->digits; digit < line->digits + line->num_digits; digit++) {
			for (i = 0; i < NUM_PARTS && digit_lit(digit, &guessed); i++)
				lit->has[digit->parts[i]] |= digit->parts[i] && !(P(i) & MARKS);
		}
	}
}

static struct reply ask_guess(struct mapping *m, const char *guess)
{
	char *answer, *record = format("guess %s", guess);
	static struct map trial;
	struct segments lit;
	struct reply reply;
	const char *error;

	trial = m->map;
	map_apply(&trial, record);
	free(record);
	light_guess(&trial, &lit);
	glass_expect(m->chip, &trial.panel, &lit);
	printf("A guess: is exactly that lit? If not, n%s. [y]\n",
	       strstr(guess, METER_PREFIX) ? "" : " or the digits that differ");
	answer = reply_read(&reply);
	if (!answer)
		return reply;
	if (!*answer || answer_yes(answer) >= 0)
		return reply_record("%s %s", answer_yes(answer) ? "guess" : "wrong", guess);

	error = parse_guess_answer(guess, answer, &record);

	return reply_checked(error, record);
}

static struct reply ask_doubtful(struct mapping *m, int first, const struct segments *rest)
{
	struct segments mapped = glass_mapped(&m->map);
	struct reply reply = ask_about(m, &mapped,
				       "All that is mapped is lit. Is any segment still dark?",
				       "live ", "dark ", rest);

	if (reply.kind == REPLY_RECORD && skip_prefix(reply.record, "live")) {
		free(reply.record);
		reply = reply_record("live %d", first);
	}

	return reply;
}

static struct reply ask_check(struct mapping *m, const struct segments *lit)
{
	char *answer, *record = NULL;
	struct reply reply;
	const char *error;

	glass_expect(m->chip, &m->map.panel, lit);
	puts("A check of the guesses: does it match? If not, name what differs. [y]");
	answer = reply_read(&reply);
	if (!answer && reply.kind == REPLY_SKIP)
		return reply_again("Guesses go into the overlay, so this cannot be skipped.");
	if (!answer)
		return reply;
	if (!*answer || answer_yes(answer) > 0)
		return reply_record("checked %d", m->map.guesses.checks_passed + 1);
	if (!answer_yes(answer))
		return reply_again("Name the digits or meters that differ, as in 3 or 2.3 or eq1.");

	error = parse_check_answer(&m->map, answer, &record);

	return reply_checked(error, record);
}

static struct reply ask_label(struct mapping *m, int number)
{
	const struct line *line = &m->map.panel.lines[number];
	struct segments lit = { };
	struct reply reply;
	const char *answer;
	int digit;

	for (digit = 0; digit < line->num_digits; digit++)
		digit_segments(&line->digits[digit], &lit, true);
	glass_light(m->chip, &lit);
	printf("Line %d is lit: its name for /dev/ccb/by-label, or Enter for none?\n", number + 1);
	answer = reply_read(&reply);

	return answer ? reply_record("label %d%s%s", number + 1, *answer ? " " : "", answer) :
			reply;
}

struct reply map_ask(struct mapping *m, struct map_question *next)
{
	const struct segments *set = &next->segments;

	if (next->kind >= ASK_SEGMENT && next->kind <= ASK_SEARCH &&
	    !m->scope.doubtful.has[next->number])
		glass_show_progress(&m->map, &m->scope, next->guess);

	switch (next->kind) {
	case ASK_DIGITS:
		return ask_digits(m);
	case ASK_SEGMENT:
		return ask_segment(m, next->number);
	case ASK_GUESS:
		return ask_guess(m, next->guess);
	case ASK_BLOCK:
		return ask_about(m, set, "Is anything lit?", "live ", "dark ", set);
	case ASK_ICONS:
		return ask_icons(m, set);
	case ASK_SEARCH:
		return ask_about(m, set,
				 "Is any stroke of the main line lit, dots and colons aside?",
				 "holds ", "lacks ", set);
	case ASK_WHOLE:
		return ask_about(m, set, "Is all of the main line lit, dots and colons aside?",
				 "whole yes", "whole no", NULL);
	case ASK_CHECK:
		return ask_check(m, set);
	case ASK_DOUBTFUL:
		return ask_doubtful(m, next->number, set);
	case ASK_LABEL:
		return ask_label(m, next->number);
	case ASK_KEY:
		return ask_key(m, next->number);
	default:
		return (struct reply) { REPLY_DONE, NULL };
	}
}
