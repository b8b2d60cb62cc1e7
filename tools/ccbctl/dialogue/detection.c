// SPDX-License-Identifier: GPL-2.0
/*
 * The dialogue that finds a chip's "frame layout", which says what each bit means in the data that
 * is sent to the chip. The search in detect/ chooses the test patterns and the questions. This file
 * shows each pattern on the display, asks the question, and passes the answer to the search.
 */

#include "../detect/detect.h"
#include "../device/chip.h"
#include "../device/display-data.h"
#include "answer.h"
#include "detection.h"

/*
 * The number of test patterns after which, if none has lit anything, the wiring or the power supply
 * is assumed to be at fault.
 */
#define DARK_PATTERNS	5

/*
 * Extra return values of ask() and parse_answer(). They are numbered after the real answers, such
 * as MANY and BRIGHTER, which detect/detect.h defines.
 */
enum { UNDO = NUM_ANSWERS, QUIT, UNCLEAR };

static const char help[] =
	"To find the chip's frame layout (what each data bit means), the display will\n"
	"show 10 to 20 meaningless test patterns. Count every lit segment, dot and icon,\n"
	"however faint; 'many' means three or more. When asked about brightness, answer\n"
	"'same' unless the change is clear.\n"
	"At any question you can also type " ANSWER_COMMANDS ".\n";

static const char dark_advice[] =
	"Check these:\n"
	"  - The display's filament needs its own supply, and glows dull red in the dark.\n"
	"  - The chip's VFL pin needs the display's high voltage.\n"
	"  - The chip's BLK pin must be high: connect it to VDD, or to a GPIO that you\n"
	"    name with blank=GPIO on the dtoverlay line in config.txt.\n"
	"  - The wires CL, DI and CE must reach the chip, through any level shifter.\n"
	"Then start again, because answers about a dark display are of no use.";

static const struct {
	const char *text;
	const char *answers[NUM_ANSWERS];
} questions[NUM_KINDS] = {
	[COUNT] = { "How many segments are lit? [0, 1, 2, many]", { "0", "1", "2", "many" } },
	[COMPARE] = {
		"Is it brighter or dimmer than the previous pattern? [brighter, dimmer, same]",
		{ [BRIGHTER] = "brighter", [DIMMER] = "dimmer", [SAME] = "same" }
	},
};

/* Return the answer that @word stands for in a question of this @kind, or UNCLEAR. */
static int parse_answer(enum question_kind kind, const char *word)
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

/* Show the test pattern, and ask until the user gives a valid answer, UNDO or QUIT. */
static int ask(const struct search_state *state)
{
	enum said said;
	char *word;
	int answer;

	if (!test_mode_send(state->frames))
		die("cannot send the test pattern: %m; 'sudo dmesg' may say why");

	if (state->answers == DARK_PATTERNS && !state->seen_light)
		printf("\nNothing has lit so far. If that continues, type q. %s\n", dark_advice);
	printf("\nQuestion %d: ", state->answers + 1);
	if (state->stage == SEARCHING)
		printf("%d of %d frame layouts are possible.\n", state->fitting, state->total);
	else if (state->stage == CHECKING)
		puts("only one frame layout fits. This pattern double-checks that layout.");
	else
		puts("the answers contradict each other, so an earlier pattern is repeated.");

	for (;;) {
		puts(questions[state->kind].text);
		said = answer_read(&word);
		if (said == SAID_UNDO || said == SAID_QUIT)
			return said == SAID_UNDO ? UNDO : QUIT;

		answer = parse_answer(state->kind, word);
		if (answer != UNCLEAR)
			return answer;
		if (said == SAID_HELP)
			fputs(help, stdout);
		else
			puts("Give one of the answers in brackets, or " ANSWER_COMMANDS ".");
	}
}

/*
 * Pass @answer, which may be UNDO, to the search. The answer is ignored if another program has
 * written to the display, because the user may then not have seen the test pattern.
 */
static void take_answer(struct search *search, const struct search_state *state, int answer)
{
	int undone;

	if (answer == UNDO) {
		undone = search_undo(search);
		if (!undone)
			puts("There is nothing to undo.");
		else if (undone > 1)
			printf("Undone: the last %d answers. To compare brightness again, you\n"
			       "first have to see the earlier pattern again.\n", undone);
		else
			puts("Undone: the last answer.");
	} else if (test_mode_disturbed()) {
		puts("Not taken: another program, such as ccbd, has overwritten the pattern.\n"
		     "Stop that program, and answer again.");
		if (state->kind == COMPARE)
			search_undo(search);
	} else {
		search_answer(search, answer);
	}
}

/* Print @frames as a device-tree property that can be pasted into an overlay. */
static void print_property(const char *frames)
{
	const char *lead = "  onnn,frames = ";
	size_t len;

	for (; *frames; frames += len + !!frames[len], lead = ",\n                ") {
		len = strcspn(frames, "\n");
		printf("%s\"%.*s\"", lead, (int)len, frames);
	}
	puts(";\n");
}

static void print_result(const struct search_state *state)
{
	if (state->stage == FOUND) {
		printf("\nFound the frame layout after %d answers. The driver uses this layout\n"
		       "until the next reboot:\n\n", state->answers);
		print_property(state->frames);
		return;
	}

	putchar('\n');
	if (state->stage < FOUND) {
		puts("Stopped.");
	} else if (!state->seen_light) {
		printf("Nothing has lit, so the frame layout cannot be found. %s\n", dark_advice);
	} else if (state->stage == NONE_FITS) {
		puts("No layout fits your answers. Some may have been wrong, so try once more.\n"
		     "If that fails too, the layout has to be copied from the chip's datasheet;\n"
		     "the manual's page \"Confirming a layout\" shows how.");
	} else {
		printf("%d frame layouts fit your answers, and no pattern tells them apart.\n"
		       "To try the likeliest layout, add this property to the chip's node in your\n"
		       "overlay (.dts file):\n\n", state->fitting);
		print_property(state->frames);
	}
	puts("Nothing has changed: the driver has the same frame layout as before.");
}

/* Return whether @chip is one of the models whose frame layout "ccbctl detect" can find. */
bool detect_knows(const char *chip)
{
	char buf[FILE_SIZE];

	return search_knows(chip_compatible(chip, buf));
}

/*
 * Return how many of the highest D numbers (display data bits) in the chip's current frame layout
 * are unsafe to set. One of those bits may really be the chip's factory test bit, which must stay
 * 0. "ccbctl detect" cannot find out whether that is so, because a test pattern for it could set
 * the test bit.
 */
int detect_doubtful(const char *chip)
{
	char compatible[FILE_SIZE], frames[FILE_SIZE];

	if (chip_lacks_layout(chip))
		return 0;

	return search_doubtful(chip_compatible(chip, compatible), chip_frames(chip, frames));
}

/*
 * Resume an interrupted search: pass it the saved @answers, which are one decimal digit each, and
 * return the search's state. The dialogue cannot resume with a question that compares brightness,
 * because the user no longer sees the previous pattern. In that case, go back to the last question
 * that asked how many segments are lit.
 */
static struct search_state replay(struct search *search, const char *answers)
{
	struct search_state state = search_step(search);

	for (; *answers && state.stage < FOUND; answers++) {
		if (*answers - '0' < NUM_ANSWERS && questions[state.kind].answers[*answers - '0'])
			search_answer(search, *answers - '0');
		state = search_step(search);
	}
	if (state.stage < FOUND && state.kind == COMPARE) {
		search_undo(search);
		state = search_step(search);
	}

	return state;
}

/*
 * Update @log after the number of answers has changed from @before to @count. If the number has
 * grown, append @answer. Otherwise drop the answers that were undone.
 */
static void update_log(struct detect_log *log, int before, int count, int answer)
{
	char *old __autofree = log->answers;

	log->answers = count > before ? format("%.*s%d", before, old, answer) :
					format("%.*s", count, old);
	log->changed(log);
}

/*
 * Return whether the chip seems to receive nothing. Such a chip stays dark, or keeps showing the
 * random data that it has had since power-up, so that every answer is the same.
 */
static bool chip_is_silent(const struct search_state *state, const struct detect_log *log)
{
	const char first[] = { *log->answers, '\0' };

	if (state->stage > FOUND && !log->answers[strspn(log->answers, first)])
		return true;

	return !state->seen_light && (state->answers >= DARK_PATTERNS || state->stage > FOUND);
}

/*
 * Ask questions until the search ends or the user quits, and return how the dialogue has ended.
 * *@state is the search's current state, and is updated after each answer.
 *
 * If @log is not NULL, the answers are recorded in it, and there are two more ways to end: the chip
 * seems to receive nothing (NO_RESPONSE), or the user types undo at the first question
 * (BACKED_OUT).
 */
static enum detection converse(struct search *search, struct detect_log *log,
			       struct search_state *state)
{
	int answer, before;

	while (!log || !chip_is_silent(state, log)) {
		if (state->stage >= FOUND)
			return state->stage == FOUND ? DETECTED : NOT_DETECTED;

		answer = ask(state);
		if (answer == QUIT)
			return STOPPED;
		if (log && answer == UNDO && !state->answers)
			return BACKED_OUT;
		take_answer(search, state, answer);
		before = state->answers;
		*state = search_step(search);
		if (log)
			update_log(log, before, state->answers, answer);
	}

	return NO_RESPONSE;
}

/*
 * Find the chip's frame layout by showing test patterns and asking the user about them. If the
 * layout is found, the driver keeps using it. If @log is not NULL, the dialogue continues after the
 * answers that are in @log already, and adds the new answers to it.
 */
enum detection detect_layout(const char *chip, struct detect_log *log)
{
	char buf[FILE_SIZE];
	struct search *search = search_new(chip_compatible(chip, buf));
	struct search_state state;
	enum detection result;

	if (!search)
		die("%s does not need detect, which is for the LC7573, LC7574, LC75725 and LC75742",
		    base_name(chip));

	test_mode_begin(chip);
	fputs(help, stdout);
	fflush(stdout);
	state = replay(search, log ? log->answers : "");
	result = converse(search, log, &state);

	if (state.stage == FOUND && !test_mode_send(state.frames))
		die("the driver rejects the layout that was found: %m; 'sudo dmesg' may say why");
	if (result != NO_RESPONSE && result != BACKED_OUT)
		print_result(&state);
	test_mode_end(state.stage == FOUND ? state.frames : NULL);
	search_free(search);

	return result;
}
