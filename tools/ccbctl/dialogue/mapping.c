// SPDX-License-Identifier: GPL-2.0
/* Opens and saves the answers about one chip, and asks one question after another. */

#include <strings.h>

#include "../base/file.h"
#include "../base/util.h"
#include "../device/chip.h"
#include "../device/display-data.h"
#include "../device/key-events.h"
#include "../draw/label.h"
#include "mapping.h"

void mapping_save(const struct mapping *m)
{
	journal_save(&m->journal, m->path);
}

/* Add @record, such as "chip onnn,lc75874", to the header of the file of answers, and free it. */
static void add_header(struct mapping *m, char *record)
{
	journal_add(&m->journal, record);
	free(record);
}

/* Read the answers of earlier runs, if there are any. Exits if they are about another chip. */
static void load_journal(struct mapping *m)
{
	char buf[FILE_SIZE];
	const char *compatible = chip_compatible(m->chip, buf);

	journal_init(&m->journal, &map_journal, &m->map);
	journal_load(&m->journal, m->path);
	if (!m->map.chip)
		add_header(m, format("chip %s", compatible));
	if (strcasecmp(m->map.chip, compatible))
		die("the answers in %s are about an %s, not this %s; choose another file with -o",
		    m->path, m->map.chip, compatible);
	if (m->journal.count)
		printf("Going on after the %d answers in %s.\n", m->journal.count, m->path);
}

/* Find the D numbers that the chip can light, and set aside those that may be its test bit. */
static void find_usable(struct mapping *m)
{
	int error = chip_usable(m->chip, &m->scope.usable);
	int segment, doubtful = detect_doubtful(m->chip);

	if (error)
		die("cannot light segments through %s: %s; 'ccbctl doctor' may show why",
		    m->chip, strerror(error));

	for (segment = MAX_SEGMENT; segment && doubtful; segment--) {
		m->scope.doubtful.has[segment] = m->scope.usable.has[segment];
		doubtful -= m->scope.usable.has[segment];
		m->scope.usable.has[segment] = false;
	}
}

/* Return "main" as the name for the main line, or NULL if another chip has a line of that name. */
static const char *main_label(const char *chip)
{
	struct strings others = chips_called("main");
	bool taken = others.count > 1 ||
		     (others.count && strcmp(base_name(*others.list), base_name(chip)));

	strings_free(&others);

	return taken ? NULL : "main";
}

/*
 * Start mapping @chip, with the answers in the file @path. The file is saved at once, so that an
 * unwritable folder is noticed before the first answer.
 */
void mapping_open(struct mapping *m, const char *chip, const char *path)
{
	memset(m, 0, sizeof(*m));
	m->chip = format("%s", chip);
	m->path = format("%s", path);
	m->label = main_label(chip);
	m->keys = -1;
	m->just_skipped = -1;
	load_journal(m);
	mapping_save(m);
}

/* Return the chip's frame layout, with semicolons between the frames. The caller frees it. */
static char *read_frames(const char *chip)
{
	char buf[FILE_SIZE], *frames = format("%s", chip_frames(chip, buf)), *end;

	while ((end = strchr(frames, '\n')))
		*end = ';';

	return frames;
}

/*
 * Give the chip the frame layout that is saved with the answers. Under another layout, the D
 * numbers in the answers would mean other segments.
 */
static void restore_layout(const struct mapping *m)
{
	char *frames = read_frames(m->chip);
	int error;

	if (strcmp(frames, m->map.frames) || chip_lacks_layout(m->chip)) {
		chip_clear(m->chip);
		error = chip_set_frames(m->chip, m->map.frames);
		if (error)
			die("cannot give the chip the frame layout that is saved in %s: %s; %s",
			    m->path, strerror(error),
			    error == EACCES ? "run this with sudo" : "'dmesg' has the reason");
		puts("The layout that is kept with the answers is in use on the chip again.");
	}
	free(frames);
}

/*
 * Make sure that the chip has the right frame layout: the one that is saved with the answers, or
 * else, with @detect, one that the user helps to find. @log may be NULL.
 */
enum detection mapping_layout(struct mapping *m, bool detect, struct detect_log *log)
{
	enum detection result = DETECTED;

	if (m->map.frames) {
		restore_layout(m);
	} else if (!m->journal.count && detect_knows(m->chip)) {
		if (detect && chip_lacks_layout(m->chip)) {
			puts("The driver only guesses this chip's frame layout (what each bit\n"
			     "means), so the first questions find the true one.");
			result = detect_layout(m->chip, log);
		}
		if (!chip_lacks_layout(m->chip))
			add_header(m, join_word(format("frames"), read_frames(m->chip)));
	}

	return result;
}

/* Wake and clear the chip, and find out what can be asked. Call this after mapping_layout(). */
void mapping_prepare(struct mapping *m)
{
	find_usable(m);
	chip_clear(m->chip);
	chip_wake(m->chip);

	m->keys = keys_open(m->chip);
	m->scope.skipped[STAGE_KEYS] = m->keys < 0;
	m->scope.skipped[STAGE_MAIN] = chip_is_matrix(m->chip);
}

/* Return the stage of the next question, or NUM_STAGES if no question is left. */
int mapping_stage(const struct mapping *m)
{
	struct map_question next = map_next(&m->map, &m->scope);

	free(next.guess);

	return next.stage;
}

/* Take back the latest answer, which may have been to skip a stage. */
static void undo_last(struct mapping *m)
{
	if (m->just_skipped >= 0) {
		m->scope.skipped[m->just_skipped] = false;
	} else if (m->journal.count) {
		label_puts(stdout, "Undone: ", journal_last(&m->journal), "\n");
		journal_undo(&m->journal);
	} else {
		puts("There is nothing to undo.");
	}
}

/*
 * Carry out a reply that is a record or an undo, and save the answers. Other replies are ignored.
 */
void mapping_take(struct mapping *m, struct reply reply)
{
	const char *error;

	if (reply.kind == REPLY_RECORD) {
		error = journal_add(&m->journal, reply.record);
		if (error)
			printf("Not taken: %s.\n", error);
		free(reply.record);
	} else if (reply.kind == REPLY_UNDO) {
		undo_last(m);
	} else {
		return;
	}
	m->just_skipped = -1;
	mapping_save(m);
}

/* Darken the display, and free what mapping_open() and mapping_prepare() have acquired. */
void mapping_close(struct mapping *m)
{
	static const struct segments none;

	chip_light(m->chip, &none);
	if (m->keys >= 0)
		close(m->keys);
	journal_free(&m->journal);
	free(m->chip);
	free(m->path);
}
