// SPDX-License-Identifier: GPL-2.0
/* ccbctl detect: puts the search's questions to the user. */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../base/error.h"
#include "../base/file.h"
#include "../base/text.h"
#include "../detect/kinds.h"
#include "../detect/search.h"
#include "../device/chip.h"
#include "../device/picture.h"
#include "answer.h"
#include "detection.h"

/* A tube that works has hardly ever been dark for so many pictures. */
#define DARK_PICTURES	5

enum { UNDO = NUM_ANSWERS, QUIT, UNCLEAR };

static const char help[] =
	"Look at the glass and answer; it takes 10 to 20 pictures. They are not meant\n"
	"to look like anything. Count all that is lit, dots and icons too, however faint;\n"
	"'many' is three or more. Say 'same' unless the brightness has plainly changed.\n"
	"At any question: " ANSWER_COMMANDS ".\n";

static const char dark_advice[] =
	"Nothing has lit so far. If the tube stays dark, quit, and check:\n"
	"  - The filament: it has a supply of its own, and glows dull red in a dark room.\n"
	"  - VFL, the tube's high voltage, at the chip's pin.\n"
	"  - BLK, which has to be high: tie it to VDD, or give the overlay blank=PIN.\n"
	"  - CL, DI and CE, and the level shifter.\n"
	"Then start again, because these answers no longer hold.";

static const struct {
	const char *text;
	const char *answers[NUM_ANSWERS];
} questions[NUM_KINDS] = {
	[COUNT] = { "How many segments are lit? [0, 1, 2, many]", { "0", "1", "2", "many" } },
	[COMPARE] = {
		"Is it brighter or dimmer than before? [brighter, dimmer, same]",
		{ [BRIGHTER] = "brighter", [DIMMER] = "dimmer", [SAME] = "same" }
	},
};

static int parse_answer(enum kind kind, const char *word)
{
	const char *const *answers = questions[kind].answers;
	int i, number = answer_number(word);

	if (!*word)
		return UNCLEAR;

	if (kind == COUNT && number >= 0)
		return number < MANY ? number : MANY;
	if (kind == COUNT && (answer_is(word, "lots|several|more|all|>2|>=3") ||
			      (atoi(word) >= MANY && word[strlen(word) - 1] == '+')))
		return MANY;
	if (kind == COMPARE && answer_is(word, "darker|less|-"))
		return DIMMER;
	if (kind == COMPARE && answer_is(word, "lighter|more|+"))
		return BRIGHTER;
	if (kind == COMPARE && answer_is(word, "the same|equal|no change|unchanged|="))
		return SAME;
	for (i = 0; i < NUM_ANSWERS && answers[i]; i++) {
		if (!strncasecmp(word, answers[i], strlen(word)))
			return i;
	}

	return UNCLEAR;
}

static void print_progress(const struct step *step)
{
	printf("\nQuestion %d: ", step->answers + 1);
	if (step->stage == SEARCHING)
		printf("%d of %d layouts still fit.\n", step->fitting, step->total);
	else if (step->stage == CHECKING)
		puts("a layout fits, and this checks it.");
	else
		puts("the answers contradict each other, so here is an earlier picture again.");
}

static int ask(const struct step *step)
{
	enum said said;
	char *word;
	int answer;

	if (!test_mode_send(step->frames))
		die("cannot send a picture: %m; 'dmesg' may say why");

	if (step->answers == DARK_PICTURES && !step->seen_light)
		printf("\n%s\n", dark_advice);
	print_progress(step);

	for (;;) {
		puts(questions[step->kind].text);
		said = answer_read(&word);
		if (said == SAID_UNDO || said == SAID_QUIT)
			return said == SAID_UNDO ? UNDO : QUIT;

		answer = parse_answer(step->kind, word);
		if (answer != UNCLEAR)
			return answer;
		if (said == SAID_HELP)
			fputs(help, stdout);
		else
			puts("Give one of the answers in brackets, or " ANSWER_COMMANDS ".");
	}
}

static void take_answer(struct search *search, const struct step *step, int answer)
{
	int undone;

	if (answer == UNDO) {
		undone = search_undo(search);
		if (!undone)
			puts("There is nothing to undo.");
		else if (undone > 1)
			printf("Undone: %d answers, since a comparison needs the picture before.\n",
			       undone);
		else
			puts("Undone: the last answer.");
	} else if (test_mode_disturbed()) {
		puts("Not taken: another program writes to this display. Stop it, and look again.");
		if (step->kind == COMPARE)
			search_undo(search);
	} else {
		search_answer(search, answer);
	}
}

static void print_property(const char *frames)
{
	const char *lead = "  onnn,frames = ";
	size_t len;

	for (; *frames; frames += len + !!frames[len], lead = ",\n                ") {
		len = strcspn(frames, "\n");
		printf("%s\"%.*s\"", lead, (int)len, frames);
	}
	puts(";");
}

static void print_result(const struct step *step)
{
	if (step->stage == FOUND) {
		printf("\nFound after %d answers, and in use until the next reboot:\n\n",
		       step->answers);
		print_property(step->frames);
		putchar('\n');
		return;
	}

	putchar('\n');
	if (step->stage < FOUND) {
		puts("Stopped.");
	} else if (!step->seen_light) {
		printf("No layout fits, or the tube cannot light.\n%s\n", dark_advice);
	} else if (step->stage == NONE_FITS) {
		puts("No layout fits these answers. Two of them may be wrong, so try once more.\n"
		     "If that ends here too, see \"Confirming a layout\" in the manual.");
	} else {
		printf("%d layouts still fit, and this glass cannot tell them apart.\n"
		       "The likeliest, which is not confirmed, is:\n\n", step->fitting);
		print_property(step->frames);
		putchar('\n');
	}
	puts("The chip has its old layout back.");
}

bool detect_knows(const char *chip)
{
	char buf[FILE_SIZE];

	return search_knows(chip_compatible(chip, buf));
}

/* How many of the last D numbers of the chip's layout may be its test bit. */
int detect_doubtful(const char *chip)
{
	char compatible[FILE_SIZE], frames[FILE_SIZE];

	if (chip_lacks_layout(chip))
		return 0;

	return search_doubtful(chip_compatible(chip, compatible),
			       chip_frames(chip, frames));
}

/* A comparison needs the picture before it, so that is shown again. */
static void replay(struct search *search, const char *answers)
{
	struct step step = search_step(search);

	for (; *answers && step.stage < FOUND; answers++) {
		free(step.frames);
		if (*answers - '0' < NUM_ANSWERS && questions[step.kind].answers[*answers - '0'])
			search_answer(search, *answers - '0');
		step = search_step(search);
	}
	if (step.stage < FOUND && step.kind == COMPARE)
		search_undo(search);
	free(step.frames);
}

/* There are @count answers now. If that is one more than @before, it is @answer. */
static void keep(struct detect_log *log, int before, int count, int answer)
{
	char *old = log->answers;

	log->answers = count > before ? format("%.*s%d", before, old, answer) :
					format("%.*s", count, old);
	free(old);
	log->changed(log);
}

/* A chip that hears nothing stays dark, or keeps what it has had since power-up. */
static bool is_deaf(const struct step *step, const struct detect_log *log)
{
	const char first[] = { *log->answers, '\0' };

	if (step->stage > FOUND && !log->answers[strspn(log->answers, first)])
		return true;

	return !step->seen_light && (step->answers >= DARK_PICTURES || step->stage > FOUND);
}

/* Until there is a result, or the user quits. */
static struct step converse(struct search *search, struct detect_log *log, bool *back)
{
	struct step step = search_step(search);
	int answer, before;

	while (step.stage < FOUND && !(log && is_deaf(&step, log))) {
		answer = ask(&step);
		*back = log && answer == UNDO && !step.answers;
		if (answer == QUIT || *back)
			break;
		take_answer(search, &step, answer);
		before = step.answers;
		free(step.frames);
		step = search_step(search);
		if (log)
			keep(log, before, step.answers, answer);
	}

	return step;
}

/* @log may be NULL. */
enum detection detect_layout(const char *chip, struct detect_log *log)
{
	char buf[FILE_SIZE];
	const char *compatible = chip_compatible(chip, buf);
	struct search *search = search_new(compatible);
	struct step step;
	bool deaf, back = false;

	if (!search)
		die("%s does not need detect, which is for the LC7573, LC7574, LC75725 and LC75742",
		    base_name(chip));

	test_mode_begin(chip);
	fputs(help, stdout);
	fflush(stdout);
	if (log)
		replay(search, log->answers);
	step = converse(search, log, &back);
	deaf = log && is_deaf(&step, log);

	if (step.stage == FOUND && !test_mode_send(step.frames))
		die("the driver refuses the layout: %m; 'dmesg' may say why");
	if (!deaf && !back)
		print_result(&step);
	test_mode_end(step.stage == FOUND ? step.frames : NULL);
	free(step.frames);
	search_free(search);

	if (deaf || back)
		return back ? BACKED_OUT : DEAF;

	return step.stage == FOUND ? DETECTED : step.stage < FOUND ? STOPPED : NOT_DETECTED;
}
