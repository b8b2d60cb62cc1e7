// SPDX-License-Identifier: GPL-2.0
/*
 * Asks the questions that map a display, and turns each answer into a struct reply. map/next.c
 * chooses the questions. "Mapping" means finding out which segment or icon each D number lights.
 *
 * A "D number" is the index of one bit of the display data, as in D17. A "record" is an answer in
 * the form in which it is saved. The "main line" is the display's row of characters for the clock
 * or title, and a "digit" is one character position. A "meter" is a bar graph. A "guess" is a
 * prediction, made from earlier answers, of what several D numbers light.
 */

#include "../device/chip.h"
#include "../draw/draw.h"
#include "glass.h"
#include "mapping.h"

const char map_help[] =
	"Say what is lit. Each D number is one bit of the chip's data, and lights one\n"
	"segment or icon. The main line, which is line 1, is the row of characters for\n"
	"the clock or title. Digits (character positions) count from 1 at the left.\n"
	"\n"
	"   7 segments     14 or 16 segments\n"
	"    ---a---        --a1--- ---a2--     Where the top, middle or bottom bar is\n"
	"   |       |      |  \\    |    /  |    in one piece, call it a, g or d.\n"
	"   f       b      f   h   i   j   b\n"
	"   |       |      |     \\ | /     |\n"
	"    ---g---        --g1--- ---g2--\n"
	"   |       |      |     / | \\     |\n"
	"   e       c      e   k   l   m   c\n"
	"   |       |      |  /    |    \\  |\n"
	"    ---d---        --d1--- ---d2--\n"
	"\n"
	"  3a          segment a of digit 3; after that, b alone means 3b\n"
	"  2.3a        the same on line 2; later answers then refer to line 2\n"
	"  3i l        several segments that light together\n"
	"  3dot        the dot after digit 3; likewise 3colon\n"
	"  3r2c5       on 5 x 7 dots: digit 3, row 2, column 5\n"
	"  also 3b     one more piece of 3b, if another D number lights 3b too\n"
	"  icon        an icon that needs no name\n"
	"  icon FM     a named icon; give all its pieces the same name\n"
	"  meter 2 eq  step 2 of a bar graph called eq; call several eq1, eq2, ...\n"
	"  -           nothing is lit\n"
	"  Enter       the answer in [brackets]\n"
	"  correct 3c  ask about that segment or digit again, if an answer was wrong\n"
	"\n"
	"Type skip to postpone the current stage: main line, other segments, or keys.\n";

/* Print @hint, and return REPLY_AGAIN, so that the caller repeats the question. */
struct reply reply_again(const char *hint)
{
	puts(hint);

	return (struct reply) { REPLY_AGAIN, NULL };
}

/*
 * Turn the result of parsing an answer into a reply. If @error is NULL, return a REPLY_RECORD
 * reply, which now owns the string *@record. Otherwise print @error, free *@record unless @record
 * is NULL, and return REPLY_AGAIN.
 */
struct reply reply_checked(const char *error, char **record)
{
	if (!error)
		return (struct reply) { REPLY_RECORD, *record };
	if (record)
		free(*record);
	label_puts(stdout, "Not understood: ", error, ". ");

	return reply_again("Type ? for help.");
}

/* Save the record in @reply, if there is one, and return @reply without its record. */
struct reply reply_save(struct mapping *m, struct reply reply)
{
	if (reply.kind == REPLY_RECORD)
		mapping_take(m, reply);

	return (struct reply) { reply.kind, NULL };
}

/*
 * If the user has typed a command (undo, quit, skip or help), return the reply for that command.
 * For help, print the text @help and return REPLY_AGAIN. @said and @answer come from answer_read().
 * Returns REPLY_DONE if the user has typed an ordinary answer, which the caller then has to parse.
 */
struct reply reply_command(enum said said, const char *answer, const char *help)
{
	if (said == SAID_HELP) {
		puts(help);
		return reply_again(COMMANDS_HELP);
	}
	if (said == SAID_UNDO || said == SAID_QUIT)
		return (struct reply) { said == SAID_UNDO ? REPLY_UNDO : REPLY_QUIT, NULL };
	if (answer && answer_is(answer, "skip"))
		return (struct reply) { REPLY_SKIP, NULL };

	return (struct reply) { REPLY_DONE, NULL };
}

/*
 * Light the D numbers in @lit, unless @lit is NULL. Then print @question, and return the user's
 * answer. If the user types a command such as undo instead of an answer, return NULL, and store the
 * reply for that command in *@reply.
 */
static char *prompt(struct mapping *m, const struct segments *lit, const char *question,
		    struct reply *reply)
{
	enum said said;
	char *answer;

	if (lit)
		glass_light(m->chip, lit);
	puts(question);
	said = answer_read(&answer);
	*reply = reply_command(said, answer, map_help);

	return reply->kind == REPLY_DONE ? answer : NULL;
}

/* Light every segment, and have the user count the characters of the main line. */
static struct reply ask_digits(struct mapping *m)
{
	struct reply reply;
	const char *answer;
	int count;

	answer = prompt(m, &m->scope.usable,
			"Every segment is lit now. Count the characters in the row for the clock\n"
			"or title (the main line), even if they show only 1 or -. Type 0 for none.\n"
			"How many characters has the main line?", &reply);
	if (!answer)
		return reply;

	count = answer_number(answer);
	if (count < 0)
		return reply_checked("type the number of characters, as in 8", NULL);

	return count && m->label ? reply_record("digits %d %s", count, m->label) :
				   reply_record("digits %d", count);
}

/*
 * Return the answer that is used if the user just presses Enter when asked what the D number
 * @segment lights. The caller frees the result.
 */
static char *default_answer(const struct map *map, int segment)
{
	int step = meter_next_step(map, segment);

	return step ? format("meter %d %s", step, map->panel.icons[map->meter.icon].label) :
		      format(map->dark_run ? "-" : "icon");
}

/*
 * If the typed @answer is ambiguous, tell the user how it was understood. @record is the result of
 * parsing @answer. For example, "FM" is taken as the name of an icon, and "a1" may mean either
 * segment a of digit 1 or the left half of segment a.
 */
static void confirm_reading(const char *answer, const char *record)
{
	const char *what = strchr(strchr(record, ' ') + 1, ' ');

	if (skip_prefix(record, "icon ") && strncasecmp(answer, "icon", strlen("icon")))
		label_puts(stdout, "Taken as the icon", what, ". If that is wrong, type undo.\n");
	else if (skip_prefix(record, "segment ") &&
		 !fnmatch("[a-z]+([0-9])", answer, FNM_EXTMATCH | FNM_CASEFOLD))
		printf("Taken as%s (1.3a would mean line 1, digit 3, segment a).\n"
		       "If that is wrong, type undo.\n", what);
}

/*
 * If the answer in @reply names a digit beyond the length that the user has given for the main
 * line, ask whether the line is really that long. Returns @reply if no question is needed or the
 * user says yes. Otherwise the answer is discarded, and the result is REPLY_AGAIN or the reply for
 * a command that the user has typed.
 */
static struct reply query_digit(struct mapping *m, struct reply reply)
{
	static struct map trial;
	struct reply command;
	const char *answer;
	int digits;

	trial = m->map;
	if (reply.kind != REPLY_RECORD || !m->map.main.digits || map_apply(&trial, reply.record))
		return reply;
	digits = trial.panel.lines->num_digits;
	if (digits <= MAX(m->map.main.digits, m->map.panel.lines->num_digits))
		return reply;

	printf("That is on digit %d, but you have counted %d characters on the main line.\n",
	       digits, m->map.main.digits);
	printf("Does the main line have at least %d characters? ", digits);
	answer = prompt(m, NULL, "(y/n)", &command);
	if (answer && answer_yes(answer) > 0) {
		mapping_take(m, reply_record("digits %d", digits));
		return reply;
	}
	free(reply.record);
	/*
	 * If the user has typed a command instead of y or n, pass the command to the caller. Do not
	 * pass on undo: the answer that the user means has just been discarded, so the caller would
	 * wrongly undo an older answer.
	 */
	if (!answer && command.kind != REPLY_UNDO)
		return command;

	return reply_again("Your answer is dropped. Digits count from 1 at the left; try again.");
}

/*
 * Handle a new answer, @record, that names a segment which the user has already named for another D
 * number. One of the two answers must be wrong. Withdraw the earlier answer, so that the user is
 * asked about its D number again. If the user repeats the earlier answer, the conflict arises
 * again, and this function then withdraws @record in the same way.
 */
static void resolve_conflict(struct mapping *m, const char *record)
{
	struct segments earlier = map_conflicts(&m->map, record);

	char *list __autofree = segments_format(&earlier);

	if (*list) {
		printf("You have named that segment for D%s too, so D%s will be asked again.\n"
		       "If both light pieces of that segment, answer with 'also', as in 'also 3b'.\n",
		       list, list);
		mapping_take(m, reply_record("forget %s", list));
	}
}

/* Light only the D number @segment, and ask the user which segment or icon is lit. */
static struct reply ask_segment(struct mapping *m, int segment)
{
	char *offered __autofree = default_answer(&m->map, segment), *answer, *record = NULL;
	struct segments lit = { };
	struct reply reply;
	const char *error;
	enum said said;

	lit.has[segment] = true;
	glass_light(m->chip, &lit);
	printf("D%d: what is lit? ", segment);
	label_puts(stdout, "[", offered, "]\n");
	said = answer_read(&answer);
	/*
	 * The answer "h" normally asks for help, but h is also the name of a segment. If an earlier
	 * answer has named a digit, take "h" to mean segment h of that digit.
	 */
	if (said == SAID_HELP && answer_is(answer, "h") && m->map.last.parts)
		said = SAID_ANSWER;

	reply = reply_command(said, answer, map_help);
	if (reply.kind != REPLY_DONE)
		return reply;

	error = parse_segment_answer(&m->map, &m->digit_last, segment, *answer ? answer : offered,
				     &record);
	if (!error && chip_is_matrix(m->chip) &&
	    (skip_prefix(record, "segment ") || skip_prefix(record, "also ")))
		error = "only the icons of this chip need mapping; type icon, or - for no icon";
	if (!error && *answer)
		confirm_reading(answer, record);
	reply = query_digit(m, reply_checked(error, &record));
	if (reply.kind == REPLY_RECORD)
		resolve_conflict(m, reply.record);

	return reply;
}

/*
 * Light the D numbers in @lit, unless @lit is NULL, and ask the yes-or-no @question. @yes and @no
 * are the records to save for the two possible answers; the reply contains a copy of the one that
 * applies. This function frees @yes and @no.
 */
static struct reply ask_yes_no(struct mapping *m, const struct segments *lit, const char *question,
			       char *yes, char *no)
{
	struct reply reply;
	const char *answer = prompt(m, lit, question, &reply);

	if (answer && answer_yes(answer) < 0 && answer_number(answer))
		reply = reply_again("Answer y or n, or type ? for help.");
	else if (answer)
		reply = reply_record("%s", answer_yes(answer) > 0 ? yes : no);
	free(yes);
	free(no);

	return reply;
}

/* Light all D numbers in @block at once, and ask how many icons are lit. */
static struct reply ask_icons(struct mapping *m, const struct segments *block)
{
	struct reply reply;
	const char *answer;
	char name[32];
	int count;

	answer = prompt(m, block, "How many whole icons are lit? Type x if anything else is lit.",
			&reply);
	if (!answer)
		return reply;

	count = answer_yes(answer) ? answer_number(answer) : 0;
	if (count < 0 && answer_yes(answer) < 0 && !answer_is(answer, "x|many"))
		return reply_again("Type the number of lit icons, or x if anything else is lit.");

	if (count > 0 && count < segments_count(block))
		sprintf(name, "count %d", count);
	else
		strcpy(name, count == segments_count(block) ? "icons" : count ? "live" : "dark");

	return (struct reply) { REPLY_RECORD, list_record(name, block) };
}

/*
 * Ask the user whether @guess, a prediction of what several D numbers light, is right. Those D
 * numbers are lit, the predicted result is drawn in the terminal, and the user compares the display
 * with the drawing. If the guess covers part of a digit, the other known segments of that digit are
 * lit too, because whole digits are easier to compare than scattered segments.
 */
static struct reply ask_guess(struct mapping *m, const char *guess)
{
	char *confirmed __autofree = format("guess %s", guess), *answer, *record = NULL;
	struct segments guessed, lit;
	const struct line *line;
	static struct map trial;
	struct reply reply;
	int i;

	trial = m->map;
	map_apply(&trial, confirmed);
	for (i = 0; i <= MAX_SEGMENT; i++)
		guessed.has[i] = trial.guesses.guess[i] == trial.guesses.num_guesses;
	lit = guessed;
	for (line = trial.panel.lines; line < trial.panel.lines + MAX_LINES; line++) {
		for (i = 0; i < line->num_digits; i++) {
			if (digit_lit(&line->digits[i], &guessed))
				digit_part_segments(&line->digits[i], ~MARKS, &lit);
		}
	}

	glass_expect(m->chip, &trial.panel, &lit);
	printf("A guess: does the display match what is expected above? If not, type n");
	answer = prompt(m, NULL, strstr(guess, METER_PREFIX) ? ". [y]" :
			"\nor the numbers of the digits that differ. [y]", &reply);
	if (!answer)
		return reply;
	if (!*answer || answer_yes(answer) >= 0)
		return reply_record("%s %s", answer_yes(answer) ? "guess" : "wrong", guess);

	return reply_checked(parse_guess_answer(guess, answer, &record), &record);
}

/*
 * Light the D numbers in @lit, and ask which dot or colon of the main line is lit, if any. All
 * digits of the main line are lit too, so that the user can tell which digit is to the left of the
 * dot or colon.
 */
static struct reply ask_mark(struct mapping *m, struct segments lit)
{
	char *answer, *record = NULL;
	struct reply reply;

	line_glyph_segments(m->map.panel.lines, &lit);
	answer = prompt(m, &lit,
			"If the main line has a dot or colon lit, name one by the digit on its\n"
			"left, as in 2colon or 3dot. Otherwise type n. Which dot or colon is lit?",
			&reply);

	return answer ? reply_checked(parse_mark_answer(answer, &record), &record) : reply;
}

/*
 * Ask one question in the search for the D number that lights m->map.main.sought, which is a
 * segment, dot or colon of the main line. Light the D numbers in @set, and ask whether that
 * segment, dot or colon is lit. The answer tells whether the wanted D number is in @set.
 */
static struct reply ask_part(struct mapping *m, const struct segments *set)
{
	char *place __autofree = place_text(&m->map.main.sought), *yes;
	const struct main_line *main = &m->map.main;
	struct segments others = { }, lit = *set;
	int i;

	for (i = 1; i <= MAX_SEGMENT; i++)
		others.has[i] = m->scope.usable.has[i] && !set->has[i];
	if (!main->seek_known)
		line_glyph_segments(m->map.panel.lines, &lit);
	/*
	 * Choose the record to save if the user answers yes. If @set has only one D number, the
	 * search has found it. Any earlier answer about that D number is then withdrawn, so that
	 * the user is asked what it lights. If @set has several D numbers, the search continues
	 * among them, and all D numbers outside @set are ruled out.
	 */
	yes = segments_count(set) == 1 ? list_record("forget", set) :
					 list_record("rule-out", &others);
	glass_light(m->chip, &lit);
	printf("Searching for one part of digit %d of the main line. Is %s lit? ",
	       main->sought.digit + 1, strchr(place, '.') + 1);

	return ask_yes_no(m, NULL, "(y/n)", yes, list_record("rule-out", set));
}

/*
 * Check the guesses that the user has accepted so far. Light the D numbers in @lit, draw what the
 * display should then show, and ask whether the display matches the drawing.
 */
static struct reply ask_check(struct mapping *m, const struct segments *lit)
{
	char *answer, *record = NULL;
	struct reply reply;

	glass_expect(m->chip, &m->map.panel, lit);
	puts("A check of the guesses: does the display match what is expected above?");
	answer = prompt(m, NULL, "If not, name the digits or meters that differ. [y]", &reply);
	if (!answer)
		return reply;
	if (!*answer || answer_yes(answer) > 0)
		return reply_record("checked %d", m->map.guesses.checks_passed + 1);
	if (!answer_yes(answer))
		return reply_again("Type what differs: a digit (3, or 2.3 on line 2) or a meter.");

	return reply_checked(parse_check_answer(&m->map, answer, &record), &record);
}

/* Light the row of characters with the index @number, and ask what to call it. */
struct reply ask_label(struct mapping *m, int number)
{
	struct segments lit = { };
	struct reply reply;
	const char *answer;

	line_glyph_segments(&m->map.panel.lines[number], &lit);
	printf("Line %d is lit. If you name this row of characters, programs can find\n"
	       "it under that name in /dev/ccb/by-label.\n",
	       number + 1);
	answer = prompt(m, &lit, "What is this line to be called (Enter for no name)?", &reply);

	return answer ? reply_record("label %d%s%s", number + 1, *answer ? " " : "", answer) :
			reply;
}

/* Ask the question @next, and return the reply. The caller has to save any record in the reply. */
static struct reply map_ask(struct mapping *m, struct map_question *next)
{
	const struct segments *set = &next->segments, mapped = glass_mapped(&m->map);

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
		puts("To save time, several D numbers are on at once. If the display stays dark,\n"
		     "they are all unused; otherwise they are tried in smaller groups.");
		return ask_yes_no(m, set, "Is anything lit? (y/n)", list_record("live", set),
				  list_record("dark", set));
	case ASK_ICONS:
		return ask_icons(m, set);
	case ASK_SEARCH:
		return ask_yes_no(m, set,
				  "Is any segment of the main line lit (not a dot or colon)? (y/n)",
				  list_record("holds", set), list_record("lacks", set));
	case ASK_WHOLE:
		return ask_yes_no(m, set,
				  "Is all of the main line lit, dots and colons aside? (y/n)",
				  format("whole yes"), format("whole no"));
	case ASK_MARK:
		return ask_mark(m, *set);
	case ASK_PART:
		return ask_part(m, set);
	case ASK_CHECK:
		return ask_check(m, set);
	case ASK_DOUBTFUL:
		return ask_yes_no(m, &mapped,
				  "Everything mapped is lit now. Is any segment still dark? (y/n)",
				  format("live %d", next->number), list_record("dark", set));
	case ASK_LABEL:
		return ask_label(m, next->number);
	case ASK_KEY:
		return ask_key(m, player_keys[next->number].code, player_keys[next->number].legend);
	default:
		return (struct reply) { REPLY_DONE, NULL };
	}
}

/*
 * Ask the next question, and save the answer. The record in the returned reply is always NULL. If
 * the user types undo, nothing is undone here, and REPLY_UNDO is returned. The caller has to decide
 * what to undo, because in "ccbctl setup" the latest answer may be about another chip.
 */
struct reply mapping_ask(struct mapping *m)
{
	struct map_question next = map_next(&m->map, &m->scope);
	struct reply reply = reply_save(m, map_ask(m, &next));

	free(next.guess);
	if (reply.kind == REPLY_SKIP && next.required)
		return reply_again("This question cannot be skipped. Answer, or type q to stop.");
	if (reply.kind == REPLY_SKIP) {
		m->scope.skipped[next.stage] = true;
		m->just_skipped = next.stage;
	}
	if (reply.kind == REPLY_RECORD && next.stage == STAGE_MAIN && m->map.main.digits &&
	    mapping_stage(m) != STAGE_MAIN)
		puts("\nThe main line can show text now.");

	return reply;
}
