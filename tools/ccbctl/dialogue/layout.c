// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/error.h"
#include "../base/file.h"
#include "../base/text.h"
#include "../device/chip.h"
#include "../device/picture.h"
#include "detection.h"
#include "layout.h"
#include "mapping.h"

/* The chip's layout, with semicolons between the frames; to free(). */
static char *read_frames(const char *chip)
{
	char buf[FILE_SIZE], *frames = format("%s", chip_frames(chip, buf)), *end;

	while ((end = strchr(frames, '\n')))
		*end = ';';

	return frames;
}

/* The answers hold only under the layout that they were given with. */
static void restore_layout(const struct mapping *m)
{
	char *frames = read_frames(m->chip);
	int error;

	if (strcmp(frames, m->journal.frames) || chip_lacks_layout(m->chip)) {
		chip_clear(m->chip);
		error = chip_set_frames(m->chip, m->journal.frames);
		if (error)
			die("cannot go back to the layout that is kept with the answers: %s; %s",
			    strerror(error),
			    error == EACCES ? "run this with sudo" : "see 'dmesg'");
		puts("The layout that is kept with them is in use again.");
	}
	free(frames);
}

/* @log may be NULL. */
enum detection mapping_layout(struct mapping *m, bool detect, struct detect_log *log)
{
	enum detection result = DETECTED;

	if (m->journal.frames) {
		restore_layout(m);
	} else if (!m->journal.count && detect_knows(m->chip)) {
		if (detect && chip_lacks_layout(m->chip)) {
			puts("This chip's frame layout is provisional, so that comes first.");
			result = detect_layout(m->chip, log);
		}
		if (!chip_lacks_layout(m->chip))
			m->journal.frames = read_frames(m->chip);
	}

	return result;
}
