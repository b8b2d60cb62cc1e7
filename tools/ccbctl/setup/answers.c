// SPDX-License-Identifier: GPL-2.0
/*
 * Asks setup's questions, and saves and undoes the answers. Each answer is saved as a record (one
 * line of text). Answers about segments and keys go to a file for that chip, and all others go to
 * the plan's file. The head of answers.h defines setup's terms.
 */

#include "../base/save.h"
#include "answers.h"

#define WRAP_COLUMNS	80

/*
 * Each entry of the array setup.history says where one answer is kept, so that it can be undone:
 * - A value below MAX_CHIPS is the index of a chip. The answer is in that chip's map.
 * - IN_PLAN means that the answer is in the plan.
 * - IN_OFFER + n means that the user has accepted or declined part n of enum optional_part. Such an
 *   answer is not saved in any file.
 */
#define IN_PLAN		MAX_CHIPS
#define IN_OFFER	(MAX_CHIPS + 1)

/* Print a paragraph whose length is not known in advance, and break its lines between words. */
void print_wrapped(const char *fmt, ...)
{
	char *text __autofree = NULL, *line, *space;
	va_list args;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);

	line = text;
	while (strlen(line) > WRAP_COLUMNS && (space = memrchr(line, ' ', WRAP_COLUMNS + 1))) {
		*space = '\n';
		line = space + 1;
	}
	puts(text);
}

/* Return the path of the file that holds the plan's records. The caller frees the path. */
char *setup_file(const struct setup *s)
{
	return format("%s.setup", s->output);
}

void setup_save(const struct setup *s)
{
	char *path __autofree = setup_file(s);

	save_folders(path);
	journal_save(&s->journal, path);
}

static void add_to_history(struct setup *s, int where)
{
	s->history = grow(s->history, s->num_answers + 1, sizeof(*s->history));
	s->history[s->num_answers++] = where;
}

/* Add a record to the plan and save it, or tell the user why the plan cannot take the record. */
enum step setup_record(struct setup *s, const char *fmt, ...)
{
	char *record __autofree = NULL;
	const char *error;
	va_list args;

	va_start(args, fmt);
	record = vformat(fmt, args);
	va_end(args);

	error = journal_add(&s->journal, record);
	if (error) {
		printf("Not accepted: %s.\n", error);
	} else {
		add_to_history(s, IN_PLAN);
		setup_save(s);
	}

	return STEP_ASKED;
}

/*
 * Return where the user's last answer is kept (a chip's index, IN_PLAN, or IN_OFFER + n), and
 * remove that entry from s->history.
 *
 * The history is empty if, for example, the last answer was given in an earlier run. This function
 * then relies on the order of the questions: first the chips and pins (in the plan), then each
 * chip's map, and then the lamps (in the plan again).
 */
static int take_last_answer(struct setup *s)
{
	int chip = s->maps ? s->plan.num_chips : 0;

	if (s->num_answers)
		return s->history[--s->num_answers];
	if (strstr(journal_last(&s->journal), " lamp"))
		return IN_PLAN;
	while (chip-- && !s->keys_only) {
		if (s->maps[chip].journal.count)
			return chip;
	}

	return IN_PLAN;
}

static void undo_record(struct setup *s)
{
	const char *last, *what;

	/*
	 * The record "installed" was added by setup itself, and is not one of the user's answers.
	 * Remove it, so that the answer before it is the one that is undone.
	 */
	if (!strcmp(journal_last(&s->journal), "installed"))
		journal_undo(&s->journal);

	last = journal_last(&s->journal);
	what = skip_prefix(last, "chips ") ? "the chip" :
	       skip_prefix(last, "pins ") ? "the pins" : "the last answer";
	if (journal_undo(&s->journal))
		printf("Undone: %s.\n", what);
	else
		puts("There is nothing to undo.");
	setup_save(s);
}

/* Take back the user's last answer, wherever it was recorded. */
enum step setup_undo(struct setup *s)
{
	int where = take_last_answer(s), skipped;

	if (where >= IN_OFFER) {
		s->offered[where - IN_OFFER] = false;
	} else if (where < IN_PLAN && s->maps) {
		skipped = s->maps[where].just_skipped;
		if (skipped > STAGE_MAIN)
			s->accepted[skipped == STAGE_REST ? OPTIONAL_REST : OPTIONAL_KEYS] = true;
		mapping_take(&s->maps[where], (struct reply) { REPLY_UNDO, NULL });
	} else {
		undo_record(s);
	}

	return STEP_ASKED;
}

/* Silently drop the plan's last record, so that its question is asked again. */
void setup_forget(struct setup *s)
{
	journal_undo(&s->journal);
	s->num_answers = 0;
	setup_save(s);
}

/*
 * Reopen the questions about the display, so that the user can change answers that have turned out
 * to be wrong. If the user has chosen a known (ready-made) overlay, or has given the size of a
 * dot-matrix VFD, that answer is dropped. If the user has instead identified the segments one by
 * one, those answers are kept, and setup asks which of them to correct.
 */
enum step setup_go_back(struct setup *s)
{
	s->correcting = !s->plan.panel && !s->plan.digits;
	s->corrected = 0;
	s->gone_back = true;
	s->num_answers = 0;
	s->offered[OPTIONAL_KEYS] &= s->correcting;
	s->offered[OPTIONAL_REST] = false;
	while (s->plan.panel || s->plan.digits)
		setup_forget(s);

	return STEP_ASKED;
}

/*
 * Read the user's answer to a question, and return it. If the user types a command (undo, quit, or
 * "?" for the @help text) instead, carry out the command and return NULL. If @help is NULL, "?" is
 * returned like any other answer. @step is set to STEP_QUIT for quit, or else to STEP_ASKED.
 */
char *setup_read(struct setup *s, const char *help, enum step *step)
{
	char *answer;
	enum said said = answer_read(&answer);

	*step = said == SAID_QUIT ? STEP_QUIT : STEP_ASKED;
	if (said == SAID_ANSWER || (said == SAID_HELP && !help))
		return answer;

	if (said == SAID_UNDO)
		setup_undo(s);
	if (said == SAID_HELP)
		printf("%s\nAt any question you can type " ANSWER_COMMANDS ".\n\n", help);

	return NULL;
}

/* Ask @question. Returns 1 for yes and 0 for no; for anything else, sets @step and returns -1. */
int setup_yes(struct setup *s, const char *question, bool default_yes, const char *help,
	      enum step *step)
{
	const char *answer;
	int yes;

	printf("%s %s\n", question, default_yes ? "[y]" : "(y/n)");
	answer = setup_read(s, help, step);
	if (!answer)
		return -1;

	yes = default_yes && answer_is(answer, "|skip") ? !*answer : answer_yes(answer);
	if (yes < 0)
		puts("Answer y or n, or type ? for help.");

	return yes;
}

/* Ask @question, and add the record @if_yes or @if_no to the plan. This function frees both. */
enum step setup_decide(struct setup *s, const char *question, const char *help, char *if_yes,
		       char *if_no)
{
	enum step step;
	int yes = setup_yes(s, question, false, help, &step);

	if (yes >= 0)
		setup_record(s, "%s", yes ? if_yes : if_no);
	free(if_yes);
	free(if_no);

	return step;
}

/*
 * Ask a @question whose default is no. Returns STEP_PASSED for yes, STEP_QUIT if the user quits,
 * and @otherwise for any other answer.
 */
enum step confirm(const char *question, enum step otherwise)
{
	char *answer;

	printf("%s [n]\n", question);
	if (answer_read(&answer) == SAID_QUIT)
		return STEP_QUIT;

	return answer_yes(answer) > 0 ? STEP_PASSED : otherwise;
}

/* Ask, once in each run, whether the user wants to do the optional @part now. */
enum step setup_offer(struct setup *s, enum optional_part part, const char *question)
{
	static const char help[] =
		"A clock works without this part. If you answer n, you can do the part later by\n"
		"running 'sudo ccbctl setup' again.";
	enum step step;
	int yes;

	if (s->offered[part])
		return STEP_PASSED;

	putchar('\n');
	yes = setup_yes(s, question, true, help, &step);
	if (yes >= 0) {
		s->offered[part] = true;
		s->accepted[part] = yes;
		add_to_history(s, IN_OFFER + part);
	}

	return step;
}

/*
 * Update the undo history after the user's @reply to a question about the map of @chip, and carry
 * out an undo or a quit. @count is the number of records that the map had before the question.
 *
 * The history gets one entry for each new record. The reply "skip" adds no record, but gets an
 * entry too, so that it can be undone.
 */
enum step setup_map_reply(struct setup *s, int chip, int count, struct reply reply)
{
	for (count -= reply.kind == REPLY_SKIP; count < s->maps[chip].journal.count; count++)
		add_to_history(s, chip);
	if (reply.kind == REPLY_UNDO)
		setup_undo(s);

	return reply.kind == REPLY_QUIT ? STEP_QUIT : STEP_ASKED;
}
