// SPDX-License-Identifier: GPL-2.0
/*
 * Asks what each segment and key of each chip is, which is called mapping. The questions come in
 * stages: the main line (the row of characters for the clock), the rest of the display, and the
 * keys. "Detect" is the dialogue of 'ccbctl detect', which finds a VFD chip's frame layout before
 * mapping can start. The head of answers.h defines the other terms.
 */

#include "../device/bus.h"
#include "../device/display-data.h"
#include "steps.h"

/*
 * The argument of the callback save_detection(). The member "log" holds the user's answers to
 * 'ccbctl detect'. It has to come first, because the callback casts a pointer to "log" into a
 * pointer to this struct.
 */
struct saved_detection {
	struct detect_log log;
	struct setup *setup;
	int chip;
};

/*
 * Save the answers given so far to the questions of 'ccbctl detect'. They form a single record in
 * the plan, which replaces the record that the previous call has saved.
 */
static void save_detection(struct detect_log *log)
{
	struct saved_detection *saved = (struct saved_detection *)log;

	char *record __autofree = format("chip %d looks %s", saved->chip + 1, log->answers);
	struct journal *journal = &saved->setup->journal;

	if (!strncmp(journal_last(journal), record, strlen("chip 1 looks")))
		journal_undo(journal);
	if (*log->answers)
		journal_add(journal, record);
	setup_save(saved->setup);
}

/*
 * Return the path of the file that holds the answers about the segments and keys of @chip. The
 * caller frees the path.
 *
 * @keys_only selects a second file, for when a known overlay fits and the user only names the keys.
 * That file is separate so that a later run does not mistake its answers for a half-finished map.
 */
char *maps_file(const struct setup *s, int chip, bool keys_only)
{
	return format("%s.%s%s.answers", s->output, s->plan.chips[chip].type->name,
		      keys_only ? ".keys" : "");
}

/*
 * Load the saved answers about @chip into @m. If the chip's frame layout is only a guess, run
 * detect to find the real layout.
 */
static enum detection open_mapping(struct setup *s, int chip, struct mapping *m)
{
	struct saved_detection saved = {
		{ format("%s", s->plan.chips[chip].detect_answers), save_detection }, s, chip
	};
	char *path __autofree = maps_file(s, chip, s->plan.panel);
	enum detection result;

	mapping_open(m, s->chips.list[chip], path);
	result = s->plan.panel ? DETECTED : mapping_layout(m, true, &saved.log);
	mapping_save(m);

	/*
	 * If the user has quit in the middle of detecting the frame layout, keep the answers to
	 * those questions, so that a later run can resume. Otherwise remove them from the plan.
	 */
	*saved.log.answers = '\0';
	if (result != STOPPED)
		save_detection(&saved.log);
	free(saved.log.answers);

	return result;
}

/*
 * Detect the frame layout of @chip, and save the layout in the chip's file of answers. The
 * questions about the individual segments are not asked yet.
 */
enum detection maps_detect(struct setup *s, int chip)
{
	static struct mapping m;
	enum detection result = open_mapping(s, chip, &m);

	mapping_close(&m);

	return result;
}

/*
 * Return whether the user has begun to describe the display from scratch, by answering a question
 * about the bias, the key scan pins or a segment. Ready-made overlays are then no longer offered.
 */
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

/*
 * Allocate s->maps, and load the saved answers of each chip into it. If a known overlay fits the
 * display, the questions about segments are marked as skipped, and only those about keys remain.
 */
enum step maps_open(struct setup *s)
{
	enum detection result = DETECTED;
	struct mapping *maps;
	int i;

	if (s->maps)
		return STEP_PASSED;

	maps = grow(NULL, s->chips.count, sizeof(*maps));
	for (i = 0; i < s->chips.count && result == DETECTED; i++) {
		/* Rebind the driver, to discard test settings that a killed run may have left. */
		if (!s->plan.panel && !detect_knows(s->chips.list[i]))
			chip_rebind(s->chips.list[i]);
		result = open_mapping(s, i, &maps[i]);
		if (result == DETECTED)
			mapping_prepare(&maps[i]);
		if (s->plan.panel) {
			maps[i].scope.skipped[STAGE_MAIN] = true;
			maps[i].scope.skipped[STAGE_REST] = true;
		}
	}
	if (result == DETECTED) {
		s->maps = maps;
		s->keys_only = s->plan.panel;
		return STEP_PASSED;
	}

	while (i--)
		mapping_close(&maps[i]);
	free(maps);
	if (result == BACKED_OUT)
		return setup_undo(s);
	if (result != STOPPED)
		die("cannot continue, because your answers about the patterns did not show which\n"
		    "data format the chip uses; run setup again for another try");

	return STEP_QUIT;
}

/* Turn off the segments of all chips but @chip, so that they do not confuse the user. */
void darken_others(const struct setup *s, int chip)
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
	s->has_mapped = true;

	return setup_map_reply(s, chip, count, mapping_ask(&s->maps[chip]));
}

/* Return the first chip whose next question belongs to @stage, or -1. */
static int chip_at(const struct setup *s, int stage)
{
	int i;

	for (i = 0; i < s->chips.count; i++) {
		if (mapping_stage(&s->maps[i]) == stage)
			return i;
	}

	return -1;
}

/*
 * Ask the next question about the main line, the row of characters for the clock. The faceplate
 * needs only one main line, so once a chip has one, these questions are skipped for later chips.
 */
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

/*
 * Ask the next question of an optional @stage of mapping. @stage and @part are either STAGE_REST
 * and OPTIONAL_REST, or STAGE_KEYS and OPTIONAL_KEYS. Before the stage begins, ask @question to
 * find out whether the user wants to do the stage. If not, mark the stage as skipped.
 */
static enum step ask_stage(struct setup *s, int stage, enum optional_part part,
			   const char *question)
{
	enum step step;
	int i, chip;

	for (i = 0; i < s->chips.count; i++) {
		if (s->maps[i].just_skipped == stage)
			s->accepted[part] = false;
	}
	for (i = 0; i < s->chips.count; i++)
		s->maps[i].scope.skipped[stage] = (s->offered[part] && !s->accepted[part]) ||
						  (stage == STAGE_KEYS && s->maps[i].keys < 0);

	chip = chip_at(s, stage);
	if (chip < 0)
		return STEP_PASSED;
	step = setup_offer(s, part, question);

	return step == STEP_PASSED ? ask_chip(s, chip) : step;
}

enum step ask_rest(struct setup *s)
{
	return ask_stage(s, STAGE_REST, OPTIONAL_REST,
			 "Do you also want to map the other rows of characters, icons and meters?");
}

/*
 * Offer to name the keys, and ask the next question about them. If the user finishes without naming
 * any key, suggest checking the chip's DO wire, which carries the key presses.
 */
enum step ask_keys(struct setup *s)
{
	static const unsigned int no_codes[NUM_KEYS];
	int chip = chip_at(s, STAGE_KEYS);
	struct mapping *m = &s->maps[chip < 0 ? 0 : chip];
	enum step step;

	step = ask_stage(s, STAGE_KEYS, OPTIONAL_KEYS, "Do you also want to name the keys?");
	if (chip < 0 || !m->map.keys_done || memcmp(m->map.keys, no_codes, sizeof(no_codes)))
		return step;

	printf("No key has been named. If your key presses had no effect, check that the chip's\n"
	       "DO pin is connected to GPIO %d, and run 'ccbctl doctor' after setup.\n",
	       s->plan.pins[PIN_DO]);
	/*
	 * With a known overlay, setup does not call ask_corrections(), so the user would get no
	 * second chance to name the keys. Delete the answers about the keys, so that the next run
	 * asks again.
	 */
	if (s->keys_only) {
		while (journal_undo(&m->journal))
			;
		mapping_save(m);
		s->accepted[OPTIONAL_KEYS] = false;
		s->num_answers = 0;
	}

	return step;
}

/*
 * Ask the user what to correct in the maps. Setup asks this in two cases:
 * - The user has gone back to the questions, for example because a test text looked wrong.
 * - The faceplate is installed already, and this run has asked nothing about its maps or lamps.
 */
enum step ask_corrections(struct setup *s)
{
	struct reply reply;
	int count;

	s->correcting |= s->plan.installed && !s->has_mapped;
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
