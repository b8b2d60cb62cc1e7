// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/array.h"
#include "../base/error.h"
#include "../base/file.h"
#include "../base/list.h"
#include "../base/save.h"
#include "../base/text.h"
#include "../dialogue/answer.h"
#include "../dialogue/mapping.h"
#include "answers.h"
#include "plan.h"
#include "state.h"

/* In the history, besides the index of a chip for an answer about its map. */
#define TO_PLAN		MAX_CHIPS
#define TO_GATE		(MAX_CHIPS + 1)

/* That of the plan, or with a @part number that of the chip's map. To free(). */
char *setup_file(const struct setup *s, const char *part)
{
	return part ? format("%s.%s.answers", s->output, part) : format("%s.setup", s->output);
}

void setup_save(const struct setup *s)
{
	char *path = setup_file(s, NULL), *text = plan_write(&s->plan);

	save_folders(path);
	save_stage(path, text, strlen(text));
	save_commit();
	free(text);
	free(path);
}

void setup_load(struct setup *s)
{
	char *path = setup_file(s, NULL), *error;
	size_t size = 0;
	char *text = file_load(path, &size);

	if (!text && errno != ENOENT)
		die("cannot read %s: %m", path);
	if (text && strlen(text) != size)
		die("%s is UTF-16 or damaged; save it as plain text", path);
	error = plan_read(&s->plan, text ?: "");
	if (error)
		die("%s, %s; correct it, or delete it to start again", path, error);
	free(text);
	free(path);
}

static void remember(struct setup *s, int where)
{
	s->history = grow(s->history, s->num_answers + 1, sizeof(*s->history));
	s->history[s->num_answers++] = where;
}

enum step setup_record(struct setup *s, const char *fmt, ...)
{
	const char *error;
	va_list args;
	char *record;

	va_start(args, fmt);
	if (vasprintf(&record, fmt, args) < 0)
		die("out of memory");
	va_end(args);

	error = plan_add(&s->plan, record);
	free(record);
	if (error) {
		printf("Not taken: %s.\n", error);
	} else {
		remember(s, TO_PLAN);
		setup_save(s);
	}

	return STEP_ASKED;
}

/* Of an earlier run's answers, those about the maps came last, but for the lamps. */
static int last_answer(struct setup *s)
{
	const struct strings *records = &s->plan.records;
	int chip = s->maps ? s->plan.num_chips : 0;

	if (s->num_answers)
		return s->history[--s->num_answers];
	if (records->count && strstr(records->list[records->count - 1], " lamp"))
		return TO_PLAN;
	while (chip--) {
		if (s->maps[chip].journal.count)
			return chip;
	}

	return TO_PLAN;
}

static bool last_is(const struct plan *plan, const char *start)
{
	const struct strings *records = &plan->records;

	return records->count && skip_prefix(records->list[records->count - 1], start);
}

static void undo_record(struct setup *s)
{
	const struct plan *plan = &s->plan;
	const char *what = last_is(plan, "chips ") ? "the chip" :
			   last_is(plan, "pins ") ? "the pins" : "the last answer";

	if (plan_undo(&s->plan))
		printf("Undone: %s.\n", what);
	else
		puts("There is nothing to undo.");
	setup_save(s);
}

enum step setup_undo(struct setup *s)
{
	int where = last_answer(s), skipped;

	/* That is no answer of the user's. */
	if (where == TO_PLAN && last_is(&s->plan, "installed"))
		plan_undo(&s->plan);

	if (where >= TO_GATE) {
		s->asked[where - TO_GATE] = false;
	} else if (where < TO_PLAN && s->maps) {
		skipped = s->maps[where].just_skipped;
		if (skipped > STAGE_MAIN)
			s->open[skipped == STAGE_REST ? GATE_REST : GATE_KEYS] = true;
		mapping_take(&s->maps[where], (struct reply) { REPLY_UNDO, NULL });
	} else {
		undo_record(s);
	}

	return STEP_ASKED;
}

/* Take back the plan's answers until that which has set @flag, one of its members, is gone. */
enum step setup_rewind(struct setup *s, const bool *flag)
{
	while (*flag)
		plan_undo(&s->plan);
	s->num_answers = 0;
	setup_save(s);

	return STEP_ASKED;
}

/* Undo after the end. A map has too many answers for that, so it is offered for correction. */
enum step setup_go_back(struct setup *s)
{
	if (s->plan.panel || s->plan.digits)
		return setup_undo(s);

	s->num_answers = 0;
	s->correcting = true;
	s->corrected = 0;

	return STEP_ASKED;
}

/* Returns the answer; or NULL, with @step set, after a command. Without @help, ? is an answer. */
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
		printf("%s\nAt any question: " ANSWER_COMMANDS ".\n\n", help);

	return NULL;
}

/* 1 or 0; or -1, with @step set. If yes is @offered, Enter stands for it. */
int setup_yes(struct setup *s, const char *question, bool offered, const char *help,
	      enum step *step)
{
	const char *answer;
	int yes;

	printf("%s %s\n", question, offered ? "[y]" : "(y/n)");
	answer = setup_read(s, help, step);
	if (!answer)
		return -1;

	yes = offered && answer_is(answer, "|skip") ? !*answer : answer_yes(answer);
	if (yes < 0)
		puts("Answer y or n, or ? for help.");

	return yes;
}

/* Ask once in a run whether to go on. */
enum step setup_gate(struct setup *s, enum part_gate gate, const char *question)
{
	enum step step;
	int yes;

	if (s->asked[gate])
		return STEP_PASSED;

	putchar('\n');
	yes = setup_yes(s, question, true,
			"A clock needs none of it. With n, it is left for the next 'ccbctl setup'.",
			&step);
	if (yes >= 0) {
		s->asked[gate] = true;
		s->open[gate] = yes;
		remember(s, TO_GATE + gate);
	}

	return step;
}

/* A question about a chip's map has had this @reply, while it had @count answers. */
enum step setup_map_reply(struct setup *s, int chip, int count, struct reply reply)
{
	for (count -= reply.kind == REPLY_SKIP; count < s->maps[chip].journal.count; count++)
		remember(s, chip);
	if (reply.kind == REPLY_UNDO)
		setup_undo(s);

	return reply.kind == REPLY_QUIT ? STEP_QUIT : STEP_ASKED;
}
