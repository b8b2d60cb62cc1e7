// SPDX-License-Identifier: GPL-2.0
/*
 * Loads and saves the answers about one chip, and prepares the chip for the questions. A "frame
 * layout" tells the driver what each bit means in the data that it sends to the chip.
 */

#include "../device/chip.h"
#include "../device/display-data.h"
#include "../device/key-events.h"
#include "../draw/draw.h"
#include "mapping.h"

void mapping_save(const struct mapping *m)
{
	journal_save(&m->journal, m->path);
}

/*
 * Return the default name for @chip's main line (its row of characters for the clock or title). The
 * name is "main", or NULL if another chip has a row of that name already.
 */
static const char *main_label(const char *chip)
{
	struct strings others __cleanup(strings_free) = chips_called("main");
	bool taken = others.count > 1 ||
		     (others.count && strcmp(base_name(*others.list), base_name(chip)));

	return taken ? NULL : "main";
}

/*
 * Start mapping @chip, and read the answers of earlier runs from the file @path. Exits if those
 * answers are about another chip model. The file is saved at once, so that the user learns of an
 * unwritable folder before answering any questions.
 */
void mapping_open(struct mapping *m, const char *chip, const char *path)
{
	char buf[FILE_SIZE];
	const char *compatible = chip_compatible(chip, buf);

	memset(m, 0, sizeof(*m));
	m->chip = format("%s", chip);
	m->path = format("%s", path);
	m->label = main_label(chip);
	m->keys = -1;
	m->just_skipped = -1;

	journal_init(&m->journal, &map_journal, &m->map);
	journal_load(&m->journal, path);
	if (!m->map.chip)
		mapping_take(m, reply_record("chip %s", compatible));
	if (strcasecmp(m->map.chip, compatible))
		die("the answers in %s are about an %s, not this %s; choose another file with -o",
		    path, m->map.chip, compatible);
	if (m->journal.count)
		printf("Continuing where you stopped. Answers saved in %s so far: %d.\n",
		       path, m->journal.count);
	mapping_save(m);
}

/*
 * Read the chip's frame layout into @buf, and return it. The driver gives one line for each "frame"
 * (one transfer to the chip). Join these lines with semicolons, because the layout is saved as a
 * single line in the file of answers.
 */
static const char *read_frames(const char *chip, char *buf)
{
	const char *frames = chip_frames(chip, buf);
	char *end;

	while ((end = strchr(buf, '\n')))
		*end = ';';

	return frames;
}

/*
 * Make the driver use the frame layout that is saved with the answers. The answers identify each
 * segment by its D number, which is the index of its bit in the display data. With another layout,
 * the same D numbers could light different segments.
 */
static void restore_layout(const struct mapping *m)
{
	char buf[FILE_SIZE];
	int error;

	if (!strcmp(read_frames(m->chip, buf), m->map.frames) && !chip_lacks_layout(m->chip))
		return;

	chip_clear(m->chip);
	error = chip_set_frames(m->chip, m->map.frames);
	if (error)
		die("cannot give the chip the frame layout that is saved in %s: %s; %s", m->path,
		    strerror(error), error == EACCES ? "run this with sudo" : "'dmesg' says why");
	puts("The chip now uses the data format (frame layout) that an earlier run found.");
}

/*
 * Make sure that the driver has the right frame layout for the chip. If a layout is saved with the
 * answers, use that layout. Otherwise call detect_layout(), which finds the layout by asking the
 * user, but only if all of these are true:
 * - @detect is set.
 * - The user has given no answers yet.
 * - The driver's layout is only a guess, and detect_layout() supports the chip.
 *
 * @log is passed to detect_layout(), and may be NULL. Returns the result of detect_layout(), or
 * DETECTED if it was not called.
 */
enum detection mapping_layout(struct mapping *m, bool detect, struct detect_log *log)
{
	enum detection result = DETECTED;
	char buf[FILE_SIZE];

	if (m->map.frames) {
		restore_layout(m);
	} else if (!m->journal.count && detect_knows(m->chip)) {
		if (detect && chip_lacks_layout(m->chip)) {
			puts("The driver only guesses this chip's frame layout (what each bit\n"
			     "means), so the first questions find the true one.");
			result = detect_layout(m->chip, log);
		}
		if (!chip_lacks_layout(m->chip))
			mapping_take(m, reply_record("frames %s", read_frames(m->chip, buf)));
	}

	return result;
}

/*
 * Wake and clear the chip, and record in m->scope which segments and keys the user can be asked
 * about. Call this after mapping_layout().
 */
void mapping_prepare(struct mapping *m)
{
	int error = chip_usable(m->chip, &m->scope.usable);
	int segment, doubtful = detect_doubtful(m->chip);

	if (error)
		die("cannot light segments through %s: %s; 'ccbctl doctor' may show why",
		    m->chip, strerror(error));

	/*
	 * The highest @doubtful D numbers (display data bits) are unsafe to light: in a frame
	 * layout that "ccbctl detect" has found, any of them may really be the chip's factory test
	 * bit, which must stay 0. Move them from scope.usable to scope.doubtful, so that the
	 * ordinary questions do not light them.
	 */
	for (segment = MAX_SEGMENT; segment && doubtful; segment--) {
		m->scope.doubtful.has[segment] = m->scope.usable.has[segment];
		doubtful -= m->scope.usable.has[segment];
		m->scope.usable.has[segment] = false;
	}
	chip_clear(m->chip);
	chip_wake(m->chip);

	m->keys = keys_open(m->chip);
	m->scope.skipped[STAGE_KEYS] = m->keys < 0;
	m->scope.skipped[STAGE_MAIN] = chip_is_matrix(m->chip);
}

/*
 * Return the stage of mapping that the next question belongs to (STAGE_MAIN, STAGE_REST or
 * STAGE_KEYS), or NUM_STAGES if no question is left.
 */
int mapping_stage(const struct mapping *m)
{
	struct map_question next = map_next(&m->map, &m->scope);

	free(next.guess);

	return next.stage;
}

/* Tell the user which answer undo takes back. @record is the saved form of that answer. */
static void print_undone(const char *record)
{
	int number, code, rest;
	char kind[8];

	if (sscanf(record, "key %d %d", &number, &code) == 2) {
		printf("Undone: your choice of %s for the key KD%d.\n", key_name(code), number);
	} else if (sscanf(record, "%7s %d%n", kind, &number, &rest) == 2 &&
		   answer_is(kind, "segment|also|icon|meter")) {
		printf("Undone: your answer for D%d, which was '%s", number, kind);
		label_puts(stdout, "", record + rest, "'.\n");
	} else {
		puts("Undone: your last answer.");
	}
}

/*
 * Add the answer in @reply to the map, or undo the last answer if @reply says so, and then save the
 * file of answers. Any other kind of reply is ignored.
 */
void mapping_take(struct mapping *m, struct reply reply)
{
	char *record __autofree = reply.record;

	if (reply.kind == REPLY_RECORD) {
		const char *error = journal_add(&m->journal, record);

		if (error)
			printf("Not taken: %s.\n", error);
	} else if (reply.kind != REPLY_UNDO) {
		return;
	} else if (m->just_skipped >= 0) {
		m->scope.skipped[m->just_skipped] = false;
	} else if (m->journal.count) {
		print_undone(journal_last(&m->journal));
		journal_undo(&m->journal);
	} else {
		puts("There is nothing to undo.");
	}
	m->just_skipped = -1;
	mapping_save(m);
}

/* Darken the display, and free what mapping_open() and mapping_prepare() have acquired. */
void mapping_close(struct mapping *m)
{
	chip_light(m->chip, &(struct segments) { });
	if (m->keys >= 0)
		close(m->keys);
	journal_free(&m->journal);
	free(m->chip);
	free(m->path);
}
