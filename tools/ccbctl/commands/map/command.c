// SPDX-License-Identifier: GPL-2.0
/* ccbctl map: prepares the chip, keeps the answers safe, and saves the overlay. */

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "../../base/error.h"
#include "../../base/file.h"
#include "../../base/save.h"
#include "../../base/text.h"
#include "../../device/chip.h"
#include "../../device/picture.h"
#include "../../map/journal.h"
#include "../../map/records.h"
#include "../../panel/segments.h"
#include "../detect.h"
#include "ask.h"
#include "command.h"
#include "glass.h"
#include "overlay.h"

static void save_journal(const struct dialogue *d, const char *path)
{
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	journal_write(&d->journal, out);
	fclose(out);
	save_stage(path, text, size);
	save_commit();
	free(text);
}

static void load_journal(struct dialogue *d, const char *path)
{
	char buf[FILE_SIZE], *error;
	const char *compatible = chip_compatible(d->chip, buf);
	FILE *in = fopen(path, "r");

	if (!in && errno != ENOENT)
		die("cannot read %s: %m", path);
	if (!in) {
		d->journal.chip = format("%s", compatible);
		return;
	}

	error = journal_read(&d->journal, in, &d->map);
	fclose(in);
	if (error)
		die("%s, %s; correct it, or choose another --output", path, error);
	if (strcmp(d->journal.chip, compatible))
		die("%s is about an %s, not this %s; choose another --output", path,
		    d->journal.chip, compatible);
	printf("Going on after the %d answers in %s.\n", d->journal.count, path);
}

/* The chip's layout, with semicolons between the frames; to free(). */
static char *read_frames(const char *chip)
{
	char buf[FILE_SIZE], *frames = format("%s", chip_frames(chip, buf)), *end;

	while ((end = strchr(frames, '\n')))
		*end = ';';

	return frames;
}

/* The answers hold only under the layout that they were given with. */
static void restore_layout(const struct dialogue *d)
{
	char *frames = read_frames(d->chip);
	int error;

	if (strcmp(frames, d->journal.frames) || chip_lacks_layout(d->chip)) {
		chip_clear(d->chip);
		error = chip_set_frames(d->chip, d->journal.frames);
		if (error)
			die("cannot go back to the layout that is kept with the answers: %s; %s",
			    strerror(error),
			    error == EACCES ? "run this with sudo" : "see 'dmesg'");
		puts("The layout that is kept with them is in use again.");
	}
	free(frames);
}

static enum detection settle_layout(struct dialogue *d, bool detect)
{
	enum detection result = DETECTED;

	if (d->journal.frames) {
		restore_layout(d);
	} else if (!d->journal.count && detect_knows(d->chip)) {
		if (detect && chip_lacks_layout(d->chip)) {
			puts("This chip's frame layout is provisional, so that comes first.");
			result = detect_layout(d->chip);
		}
		if (!chip_lacks_layout(d->chip))
			d->journal.frames = read_frames(d->chip);
	}

	return result;
}

static void find_usable(struct dialogue *d)
{
	int error = chip_usable(d->chip, &d->scope.usable);
	int segment, doubtful = detect_doubtful(d->chip);

	if (error)
		die("cannot write to %s: %s; see 'ccbctl doctor'", d->chip, strerror(error));

	for (segment = MAX_SEGMENT; segment && doubtful; segment--) {
		d->scope.doubtful.has[segment] = d->scope.usable.has[segment];
		doubtful -= d->scope.usable.has[segment];
		d->scope.usable.has[segment] = false;
	}
}

/* Wake the chip and clear it, and find out what it can light. */
static void prepare_chip(struct dialogue *d)
{
	char *input = chip_input(d->chip);

	find_usable(d);
	chip_clear(d->chip);
	chip_wake(d->chip);

	d->keys = input ? open(input, O_RDONLY) : -1;
	d->scope.keys = input;
	if (input && d->keys < 0)
		die("cannot read %s: %m; see 'ccbctl doctor'", input);
	/* So that a key mapped to KEY_POWER does not end the evening. */
	if (input)
		ioctl(d->keys, EVIOCGRAB, 1);
	free(input);
}

static void take_reply(struct dialogue *d, struct reply reply)
{
	struct journal *journal = &d->journal;
	const char *error;

	if (reply.kind == RECORD) {
		error = map_apply(&d->map, reply.record);
		if (error)
			printf("Not taken: %s.\n", error);
		else
			journal_add(journal, reply.record);
		free(reply.record);
	} else if (reply.kind == UNDO && journal->count) {
		printf("Undone: %s\n", journal->records[--journal->count]);
		free(journal->records[journal->count]);
	} else if (reply.kind == UNDO) {
		puts("There is nothing to undo.");
	}
	journal_replay(journal, &d->map);
}

/* An overlay that is there already may have been edited by hand, so it is kept. */
static void save_overlay(const struct dialogue *d, const char *path)
{
	char *text, *backup = save_backup(path, ".");
	size_t size;
	FILE *out = open_memstream(&text, &size);

	overlay_write(out, &d->map, d->chip);
	fclose(out);
	save_stage(path, text, size);
	save_commit();

	if (backup)
		printf("The earlier %s is now %s.\n", path, backup);
	printf("Wrote %s after %d answers. To use it after the next reboot:\n\n", path,
	       d->journal.count);
	printf(path[strcspn(path, " $&;()*?")] ? "  sudo ccbctl install '%s'\n" :
						 "  sudo ccbctl install %s\n", path);
	free(backup);
	free(text);
}

int map_command(const char *name, const char *output, bool detect)
{
	char *answers = format("%s.answers", output);
	static const struct segments none;
	static struct dialogue d;
	enum detection detection;
	struct reply reply;

	d.chip = chip_find(name);
	load_journal(&d, answers);
	/* A folder that cannot be written is better found out before the first answer. */
	save_journal(&d, answers);
	detection = settle_layout(&d, detect);
	if (detection != DETECTED) {
		free(answers);
		return detection == NOT_DETECTED;
	}
	prepare_chip(&d);
	puts(map_help);

	do {
		save_journal(&d, answers);
		reply = map_ask(&d);
		take_reply(&d, reply);
	} while (reply.kind != QUIT && reply.kind != FINISHED);

	glass_light(d.chip, &none);
	if (reply.kind == FINISHED)
		save_overlay(&d, output);
	else
		printf("Stopped. Your answers are in %s; the same command goes on.\n", answers);
	free(answers);

	return 0;
}
