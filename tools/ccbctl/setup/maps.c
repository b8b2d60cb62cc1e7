// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/array.h"
#include "../base/error.h"
#include "../base/text.h"
#include "../device/binding.h"
#include "../device/picture.h"
#include "../dialogue/detection.h"
#include "../dialogue/mapping.h"
#include "../panel/segments.h"
#include "answers.h"
#include "maps.h"
#include "plan.h"
#include "state.h"

struct looks {
	struct detect_log log;
	struct setup *setup;
	int chip;
};

/* Each takes the place of the one before, since detect does its own undoing. */
static void keep_looks(struct detect_log *log)
{
	struct looks *looks = (struct looks *)log;
	struct plan *plan = &looks->setup->plan;
	char *record = format("chip %d looks %s", looks->chip + 1, log->answers);

	if (!strncmp(plan->records.list[plan->records.count - 1], record, strlen("chip 1 looks")))
		plan_undo(plan);
	if (*log->answers)
		plan_add(plan, record);
	setup_save(looks->setup);
	free(record);
}

static enum detection open_one(struct setup *s, int chip, struct mapping *m)
{
	struct looks looks = { { format("%s", s->plan.chips[chip].looks), keep_looks }, s, chip };
	char *path = setup_file(s, s->plan.chips[chip].type->name);
	enum detection result;

	mapping_open(m, s->chips.list[chip], path);
	result = mapping_layout(m, true, &looks.log);
	mapping_save(m);

	/* They have served, or led nowhere. */
	*looks.log.answers = '\0';
	if (result != STOPPED)
		keep_looks(&looks.log);
	free(looks.log.answers);
	free(path);

	return result;
}

/* Only find its layout, and keep that with its answers. */
enum detection maps_detect(struct setup *s, int chip)
{
	static struct mapping m;
	enum detection result = open_one(s, chip, &m);

	mapping_close(&m);

	return result;
}

/* Then no known panel has fitted, and the one that runs is of setup's own making. */
bool maps_begun(const struct setup *s)
{
	int i;

	for (i = 0; i < s->plan.num_chips; i++) {
		if (s->plan.chips[i].half_bias >= 0 || s->plan.chips[i].ghosts ||
		    s->plan.chips[i].key_line || s->plan.chips[i].keys ||
		    (s->maps && s->maps[i].journal.count))
			return true;
	}

	return s->plan.installed;
}

enum step maps_open(struct setup *s)
{
	enum detection result = DETECTED;
	struct mapping *maps;
	int i;

	if (s->maps)
		return STEP_PASSED;

	maps = grow(NULL, s->chips.count, sizeof(*maps));
	for (i = 0; i < s->chips.count && result == DETECTED; i++) {
		/* A run that was killed may have left a layout on trial. */
		if (!detect_knows(s->chips.list[i]))
			chip_rebind(s->chips.list[i]);
		result = open_one(s, i, &maps[i]);
		if (result == DETECTED)
			mapping_prepare(&maps[i]);
	}
	if (result == DETECTED) {
		s->maps = maps;
		return STEP_PASSED;
	}

	while (i--)
		mapping_close(&maps[i]);
	free(maps);
	if (result == BACKED_OUT)
		return setup_undo(s);
	if (result != STOPPED)
		die("a chip's layout has not been found; the same command tries again");

	return STEP_QUIT;
}

/* The glass shows only what this chip lights. */
static void darken_others(const struct setup *s, int chip)
{
	static const struct segments none;
	int i;

	for (i = 0; i < s->chips.count; i++) {
		if (i != chip)
			chip_light(s->chips.list[i], &none);
	}
}

static enum step ask_chip(struct setup *s, int chip)
{
	int count = s->maps[chip].journal.count;
	static bool helped;

	if (!helped && mapping_stage(&s->maps[chip]) != STAGE_KEYS)
		printf("\n%s\n", map_help);
	helped = true;
	darken_others(s, chip);
	s->worked = true;

	return setup_map_reply(s, chip, count, mapping_ask(&s->maps[chip]));
}

/* The first chip that has something to ask at this @stage, or -1. */
static int chip_at(const struct setup *s, int stage)
{
	int i;

	for (i = 0; i < s->chips.count; i++) {
		if (mapping_stage(&s->maps[i]) == stage)
			return i;
	}

	return -1;
}

/* It is on the first chip that has any of it. */
enum step ask_main_line(struct setup *s)
{
	bool found = false;
	int i;

	for (i = 0; i < s->chips.count; i++) {
		if (found)
			s->maps[i].scope.skipped[STAGE_MAIN] = true;
		if (mapping_stage(&s->maps[i]) == STAGE_MAIN)
			return ask_chip(s, i);
		found |= s->maps[i].map.main.digits;
	}

	return STEP_PASSED;
}

/* With the gate shut, only what cannot be left is asked: the checks of guesses. */
static enum step ask_stage(struct setup *s, int stage, enum part_gate gate, const char *question)
{
	enum step step;
	int i, chip;

	for (i = 0; i < s->chips.count; i++) {
		if (s->maps[i].just_skipped == stage)
			s->open[gate] = false;
	}
	for (i = 0; i < s->chips.count; i++)
		s->maps[i].scope.skipped[stage] = (s->asked[gate] && !s->open[gate]) ||
						  (stage == STAGE_KEYS && s->maps[i].keys < 0);

	chip = chip_at(s, stage);
	if (chip < 0)
		return STEP_PASSED;
	step = setup_gate(s, gate, question);

	return step == STEP_PASSED ? ask_chip(s, chip) : step;
}

enum step ask_rest(struct setup *s)
{
	return ask_stage(s, STAGE_REST, GATE_REST, "Go on with the other lines, icons and meters?");
}

enum step ask_keys(struct setup *s)
{
	return ask_stage(s, STAGE_KEYS, GATE_KEYS, "Go on with the keys?");
}

/* In a run that has found nothing else to do. */
enum step ask_corrections(struct setup *s)
{
	struct reply reply;
	int count;

	s->correcting |= s->plan.installed && !s->worked;
	if (!s->correcting || s->corrected == s->chips.count)
		return STEP_PASSED;

	darken_others(s, s->corrected);
	count = s->maps[s->corrected].journal.count;
	reply = ask_correction(&s->maps[s->corrected]);
	if (reply.kind != REPLY_DONE)
		return setup_map_reply(s, s->corrected, count, reply);
	s->corrected++;

	return STEP_ASKED;
}
