// SPDX-License-Identifier: GPL-2.0
/*
 * trials CHIP MODE FIRST_SEED COUNT
 *
 * Runs the search of "ccbctl detect" against hidden chips, and prints a line for
 * each: the seed, the answers until the checks began, all answers, and the outcome.
 *
 *	any	any layout
 *	likely	one of the likely forms
 *	slips	any layout, and one of the first twelve answers is wrong
 *	small	any layout, on a vfd of four or five grids
 *	dark	the vfd has no filament supply
 *	alien	the dimmer's bits run backwards, as in no layout that the search knows
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../../tools/ccbctl/detect/detect.h"
#include "vfd.h"

struct trial {
	int seed;
	struct vfd vfd;
	/* The number of the answer that is wrong, or -1. */
	int slip;
	int answer;
	double brightness;
	const char *error;
};

static char compatible[32];

static int observe(struct trial *trial, enum question_kind kind)
{
	const struct vfd *vfd = &trial->vfd;
	double before = trial->brightness, now;
	int count = vfd_count(vfd);

	now = count ? vfd_brightness(vfd) : 0;
	trial->brightness = now;
	if (kind == COUNT)
		return count < MANY ? count : MANY;
	if (now == before)
		return SAME;

	return now >= before * vfd->least_ratio ? BRIGHTER :
	       before >= now * vfd->least_ratio ? DIMMER : SAME;
}

static void ask(struct trial *trial, const struct search_state *state)
{
	int choices = state->kind == COUNT ? 4 : 3;
	static const struct settings settings;

	trial->error = vfd_send(&trial->vfd, state->frames, &settings) ?: trial->error;
	trial->answer = observe(trial, state->kind);
	if (state->answers == trial->slip)
		trial->answer += 1 + hidden_random(&trial->vfd.chip, choices - 1);
	trial->answer %= choices;
}

static const char *outcome(struct trial *trial, const struct search_state *state)
{
	if (trial->error)
		return trial->error;
	if (trial->vfd.chip.forbidden)
		return "a question has sent what is forbidden";
	if (state->stage == UNDECIDED)
		return "undecided";
	if (state->stage == NONE_FITS)
		return state->seen_light ? "none-fits" : "dark";

	return vfd_try(&trial->vfd, state->frames, search_doubtful(compatible, state->frames)) ?:
	       "works";
}

static int by_answer(const void *a, const void *b)
{
	return (*(struct trial *const *)a)->answer - (*(struct trial *const *)b)->answer;
}

/*
 * Choosing a question takes most of the time, so tubes share a search for as long
 * as their answers agree. A child process takes each group that parts from the rest.
 */
static int run(struct search *search, struct trial **trials, int count)
{
	int i, status, searching = 0;
	struct search_state state;

	while ((state = search_step(search)).stage < FOUND) {
		searching += state.stage != CHECKING;
		for (i = 0; i < count; i++)
			ask(trials[i], &state);
		qsort(trials, count, sizeof(*trials), by_answer);

		for (i = 1; i < count; i++) {
			if (trials[i]->answer == trials[0]->answer)
				continue;
			if (!fork()) {
				count = i;
				break;
			}
			if (wait(&status) < 0 || status)
				return 1;
			trials += i;
			count -= i;
			i = 0;
		}
		search_answer(search, trials[0]->answer);
	}

	for (i = 0; i < count; i++)
		printf("%d %d %d %s\n", trials[i]->seed, searching, state.answers,
		       outcome(trials[i], &state));

	return 0;
}

static void reverse_dimmer(struct hidden_frame *frame)
{
	int i;

	for (i = 0; i < frame->len; i++) {
		if (frame->bit[i].field == HIDDEN_DM)
			frame->bit[i].number = 9 - frame->bit[i].number;
	}
}

static struct trial *make_trial(const char *name, const char *mode, int seed)
{
	struct trial *trial = calloc(1, sizeof(*trial));

	if (!trial || !vfd_init(&trial->vfd, name, seed, !strcmp(mode, "likely"),
				!strcmp(mode, "small")))
		exit(2);

	trial->seed = seed;
	trial->slip = strcmp(mode, "slips") ? -1 : seed / 2 % 12;
	if (!strcmp(mode, "dark"))
		trial->vfd.threshold = 1024;
	if (!strcmp(mode, "alien"))
		reverse_dimmer(trial->vfd.chip.frames);

	return trial;
}

int main(int argc, char **argv)
{
	int i, count = argc == 5 ? atoi(argv[4]) : 0;
	struct trial **trials;

	if (count < 1)
		return 2;

	snprintf(compatible, sizeof(compatible), "onnn,%s", argv[1]);
	trials = calloc(count, sizeof(*trials));
	for (i = 0; i < count; i++)
		trials[i] = make_trial(argv[1], argv[2], atoi(argv[3]) + i);

	return run(search_new(compatible), trials, count);
}
