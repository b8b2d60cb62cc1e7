// SPDX-License-Identifier: GPL-2.0
/*
 * Runs the search, and keeps the record of its questions and answers.
 *
 * A hypothesis is a possible layout together with assumptions about the chip and the display (see
 * detect-internal.h). Each hypothesis also assumes either that the user has answered every question
 * correctly, or that one particular answer was a mistake. The candidate is the best layout so far,
 * and a hypothesis "competes" if the candidate would not work under that hypothesis.
 *
 * The stage is SEARCHING while any hypothesis that assumes no mistake competes. The stage is then
 * CHECKING until the hypotheses that assume a mistake have stopped competing too.
 *
 * A COUNT question asks how many segments are lit, and a COMPARE question asks whether the display
 * is brighter than it was for the previous question.
 */

#include <math.h>

#include "detect-internal.h"

/* The search gives up after this many answers. */
#define MAX_ANSWERS	80
/* The number of questions that realistic_check() provides. */
#define REALISTIC_CHECKS	2
/* A question is useless if more than this share of the competing hypotheses would survive it. */
#define USELESS		0.99f
/*
 * How strongly check() prefers a new test pattern to repeating a question. For example, if the
 * repeat would rule out 50% of the competing hypotheses, a new pattern needs to rule out only 40%.
 * New patterns are preferred because they can also reveal problems that no hypothesis describes.
 */
#define SLACK		0.1f

struct search {
	const struct family *family;
	struct layout *layouts;
	size_t num_layouts;
	struct hypotheses set;
	/* The @count answered questions, followed by the question that is waiting for an answer. */
	struct search_record records[MAX_ANSWERS + 1];
	int count;
	/*
	 * The text that search_step() last returned in the @frames of struct search_state. The next
	 * search_step(), or search_free(), frees the text.
	 */
	char *frames;
};

/* Return whether the search can handle the chip with this compatible string. */
bool search_knows(const char *compatible)
{
	return family_find(compatible);
}

/*
 * Return the answer to question @number. Returns NO_ANSWER if the question was repeated later and
 * the user then gave a different answer.
 */
static int final_answer(const struct search *search, int number)
{
	const struct search_record *record = &search->records[number], *later;

	for (later = record + 1; later < search->records + search->count; later++) {
		if (later->repeats == number && later->answer != record->answer)
			return NO_ANSWER;
	}

	return record->answer;
}

/* Update the hypotheses with the answer to question @number. */
static void learn(struct search *search, int number)
{
	const struct search_record *record = &search->records[number];

	hypotheses_learn(&search->set, &record->question.pattern, record->question.kind,
			 final_answer(search, number), number);
	if (record->repeats != NO_REPEAT &&
	    search->records[record->repeats].answer == record->answer)
		hypotheses_trust(&search->set, record->repeats, number);
}

/* Rebuild the hypotheses from the recorded answers. */
static void replay(struct search *search)
{
	int i;

	free(search->set.all);
	hypotheses_init(&search->set, search->layouts, search->num_layouts);
	for (i = 0; i < search->count; i++)
		learn(search, i);
}

/*
 * Start a search, which the caller frees with search_free(). Returns NULL if the search cannot
 * handle the chip.
 */
struct search *search_new(const char *compatible)
{
	struct search *search;

	if (!search_knows(compatible))
		return NULL;

	search = grow(NULL, 1, sizeof(*search));
	*search = (struct search) { .family = family_find(compatible) };
	search->family->list(search->family, &search->layouts, &search->num_layouts);
	replay(search);

	return search;
}

void search_free(struct search *search)
{
	free(search->set.all);
	free(search->layouts);
	free(search->frames);
	free(search);
}

/*
 * Return the number of layouts that agree with all answers. This relies on hypotheses with the same
 * layout being next to each other in the array.
 */
static int count_fitting(const struct hypotheses *set)
{
	const struct layout *last = NULL;
	int count = 0;
	size_t i;

	for (i = 0; i < set->count; i++) {
		if (set->all[i].wrong == NONE_WRONG && set->all[i].layout != last) {
			last = set->all[i].layout;
			count++;
		}
	}

	return count;
}

/*
 * Fill @record so that the user is asked question @number again.
 *
 * Repeating a COMPARE question takes two calls, because the user first has to see the pattern to
 * compare with. The first call makes a COUNT question with the pattern of question @number - 1, and
 * saves @number in @record->leads_to. The second call ignores its argument @number, and repeats the
 * COMPARE question whose index is in the previous record's @leads_to.
 */
static void repeat(const struct search *search, int number, struct search_record *record)
{
	number = record[-1].leads_to ?: number;
	record->question = search->records[number].question;
	record->repeats = number;
	if (record->question.kind == COUNT || record[-1].leads_to == number)
		return;

	record->question.pattern = search->records[number - 1].question.pattern;
	record->question.kind = COUNT;
	record->repeats = NO_REPEAT;
	record->leads_to = number;
}

/*
 * Return the index of the answer that is most likely to be the user's mistake. Each hypothesis that
 * competes with @candidate votes for the answer that it assumes to be mistaken, and a more probable
 * hypothesis has a larger vote. If @candidate is NULL, all hypotheses vote. *@share is set to the
 * fraction of the votes that the returned answer got. The caller must make sure that every voting
 * hypothesis assumes a mistake.
 */
static int most_blamed(const struct hypotheses *set, const struct candidate *candidate,
		       float *share)
{
	float blame[MAX_ANSWERS] = { }, total = 0;
	const struct hypothesis *hyp;
	uint64_t missed[MAX_GRIDS];
	int i, worst = 0;

	for (hyp = set->all; hyp < set->all + set->count; hyp++) {
		if (candidate && !candidate_missed(candidate, hyp, missed))
			continue;
		blame[hyp->wrong] += sqrtf(hyp->weight);
		total += sqrtf(hyp->weight);
	}
	for (i = 0; i < MAX_ANSWERS; i++)
		worst = blame[i] > blame[worst] ? i : worst;
	*share = blame[worst] / total;

	return worst;
}

/*
 * Fill @question with one of two questions that test @layout with ordinary frames, like those that
 * the driver will send. If @number is 0, the question lights many segments. If @number is 1, it
 * shows the same segments at a quarter of the brightness. The answers reveal problems that no
 * hypothesis describes, such as a dead VFD or a layout that the search does not know.
 */
static void realistic_check(const struct layout *layout, int number, struct question *question)
{
	struct content content = { .dimmer = number ? 200 : 800, .num_grids = MAX_GRIDS };

	content.grid[0] = ones(19);
	*question = (struct question) { .kind = number ? COMPARE : COUNT };
	layout_encode(layout, &content, &question->pattern);
	pattern_make_safe(layout->family, &question->pattern);
}

/*
 * Fill @record with the next question of the stage CHECKING. By now, @candidate is known to work
 * unless the user has made a mistake in one answer. The question is either a new test pattern or a
 * repeat of the question that was most likely answered wrongly, whichever is expected to rule out
 * more of the competing hypotheses.
 */
static void check(const struct search *search, const struct candidate *candidate,
		  struct search_record *record)
{
	float share;
	int number = most_blamed(&search->set, candidate, &share);

	if (record[-1].leads_to ||
	    choose_question(&search->set, candidate, search->records, search->count,
			    &record->question) > fminf(1 - share + SLACK, USELESS))
		repeat(search, number, record);
}

/*
 * Fill @record with the next stage of the search and, unless the search has ended, with the next
 * question. Returns the best layout so far. At least one layout must agree with all answers.
 */
static const struct layout *plan(struct search *search, struct search_record *record)
{
	struct candidate candidate = find_candidate(&search->set);
	int i, checks = 0;

	for (i = search->count - 1; i >= 0 && search->records[i].stage == CHECKING; i--)
		checks++;

	record->stage = candidate.num_fitting ? SEARCHING : CHECKING;
	record->scripted = candidate.num_fitting && (!search->count || record[-1].scripted) &&
			   scripted_question(candidate.likeliest, search->count, &record->question);

	if (!candidate.num_fitting && checks < REALISTIC_CHECKS)
		realistic_check(candidate.layout, checks, &record->question);
	else if (!candidate.num_competing)
		record->stage = FOUND;
	else if (!candidate.num_fitting)
		check(search, &candidate, record);
	else if (!record->scripted && choose_question(&search->set, &candidate, search->records,
						      search->count, &record->question) > USELESS)
		record->stage = UNDECIDED;

	return candidate.layout;
}

/* Work out the next question, or the result if the search has ended. */
struct search_state search_step(struct search *search)
{
	struct search_state state = {
		.answers = search->count,
		.fitting = count_fitting(&search->set),
		.total = search->num_layouts,
	};
	struct search_record *record = &search->records[search->count];
	const struct layout *layout = NULL;
	float share;
	int i;

	*record = (struct search_record) { .stage = NONE_FITS, .repeats = NO_REPEAT };
	if (state.fitting) {
		layout = plan(search, record);
	} else if (search->set.count) {
		/* No layout agrees with all answers, so find out which answer was a mistake. */
		record->stage = REPEATING;
		repeat(search, most_blamed(&search->set, NULL, &share), record);
	}
	if (search->count == MAX_ANSWERS && record->stage < FOUND)
		record->stage = layout ? UNDECIDED : NONE_FITS;

	state.stage = record->stage;
	state.kind = record->question.kind;
	if (state.stage < FOUND)
		state.frames = pattern_format(search->family, &record->question.pattern);
	else if (layout)
		state.frames = layout_format(layout);
	free(search->frames);
	search->frames = state.frames;

	for (i = 0; i < search->count; i++)
		state.seen_light |= search->records[i].question.kind == COUNT &&
				   final_answer(search, i) > 0;

	return state;
}

/* Record the user's @answer to the question that the last search_step() returned. */
void search_answer(struct search *search, int answer)
{
	struct search_record *record = &search->records[search->count++];

	record->answer = answer;
	if (record->repeats != NO_REPEAT && search->records[record->repeats].answer != answer)
		replay(search);
	else
		learn(search, search->count - 1);
}

/*
 * Take back the latest answers, up to and including the latest answer to a COUNT question. The
 * search cannot resume at a COMPARE question, because the pattern to compare with is no longer on
 * the display. Returns the number of answers that were taken back.
 */
int search_undo(struct search *search)
{
	int before = search->count;

	while (search->count && search->records[--search->count].question.kind == COMPARE)
		;
	replay(search);

	return before - search->count;
}

/*
 * Return how many of the last display data bits in the layout @frames are "doubtful", which means
 * that any of them may really be T0, the factory test bit that follows the display data.
 *
 * A spare bit and an output without a segment both light nothing, so the user cannot tell them
 * apart. Suppose that @frames has two spare bits between the dimmer and the display data. They may
 * really be outputs. The data would then start and end up to two bits earlier, so the last two bits
 * are doubtful. The search cannot test this without the risk of setting T0.
 */
int search_doubtful(const char *compatible, const char *frames)
{
	const struct family *family = family_find(compatible);
	struct layout *layouts __autofree = NULL, *layout;
	int doubtful = 0;
	size_t count = 0;

	if (!family || !family->test_bits)
		return 0;

	family->list(family, &layouts, &count);
	for (layout = layouts; layout < layouts + count; layout++) {
		char *text __autofree = layout_format(layout);

		if (!strcmp(text, frames))
			doubtful = layout->run[1] - family->outputs - DIMMER_BITS - layout->dimmer;
	}

	return doubtful;
}
