// SPDX-License-Identifier: GPL-2.0
/*
 * Runs the search. Questions continue until one layout works under every hypothesis in which all
 * answers were right, and then until it also works under those in which one answer was wrong.
 */

#include <math.h>

#include "detect-internal.h"

#define MAX_ANSWERS	80
#define REALISTIC_CHECKS	2
/* A question is useless if more than this share of the competing hypotheses would survive it. */
#define USELESS		0.99f
/*
 * A new test pattern is preferred to a repeated question even if its score is worse by this much,
 * because a new pattern can also expose other faults.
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
	/* The text that the last search_step() has returned in its @frames. */
	char *frames;
};

/* Return whether the search can handle the chip with this compatible string. */
bool search_knows(const char *compatible)
{
	return family_find(compatible);
}

/*
 * Return the answer to question @number, or NO_ANSWER if a repeat of it was answered differently.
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

/* Start a search, for search_free(). Returns NULL if search_knows() is false for the chip. */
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

/* Return the number of layouts that fit all answers. The hypotheses of one layout are adjacent. */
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
 * Make @record ask question @number again. A comparison takes two records, of which the first shows
 * the pattern that came before the comparison.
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
 * Return the index of the answer that these hypotheses, by weight, most often take to be wrong.
 * *@share gets the share of the weight that blames this answer.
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
 * Build check @number, 0 or 1: a pattern in @layout as the driver would send it, and then the same
 * pattern at a quarter of the brightness. These checks catch what no hypothesis covers, such as a
 * dead VFD or a chip whose layout is not in the family.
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
 * Choose the next question when every competing hypothesis needs a wrong answer: either a new test
 * pattern, or a repeat of the most suspect question if that would remove more of them.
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
 * Fill @record with the next stage and, if that stage has one, its question. Returns the best
 * layout.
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
 * Take back answers up to and including the last count. A comparison cannot be asked again by
 * itself, because it needs the previous pattern. Returns the number of answers taken back.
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
 * Return how many of the last D numbers in the layout @frames may really be the test bit T0.
 *
 * Spare bits before the display data look just like unwired outputs. If the layout's spare bits are
 * in fact outputs, the data ends that much earlier, and T0 may follow directly. Only a pattern that
 * risks setting T0 could tell, so the layout that is found has a D number at each such position.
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
