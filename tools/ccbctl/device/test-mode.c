// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/array.h"
#include "../base/interrupt.h"
#include "../base/text.h"
#include "binding.h"
#include "chip.h"
#include "picture.h"

static const char *const settings[] = {
	"dimmer", "dimmer_mode", "wake_lines", "refresh_ms", "blank", "sleep"
};

static struct {
	const char *chip;
	/* NULL for the one that the chip gets when it is bound. */
	char *frames;
	char *values[ARRAY_SIZE(settings)];
} saved;

static void restore_at_exit(void)
{
	test_mode_end(NULL);
}

void test_mode_begin(const char *chip)
{
	char buf[FILE_SIZE], *path = format("%s/frames", chip);
	size_t i;

	if (access(path, W_OK))
		die("only root may try frame layouts; run this with sudo");
	free(path);

	interrupts_hold();
	saved.chip = chip;
	saved.frames = chip_lacks_layout(chip) ? NULL : format("%s", chip_frames(chip, buf));
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		saved.values[i] = format("%s", file_line(chip, settings[i], buf));
	atexit(restore_at_exit);

	/* A picture starts with frames of zeros, so each refresh would make it flicker. */
	file_write(chip, "refresh_ms", "0");
	chip_clear(chip);
	file_write(chip, "blank", "0");
	file_write(chip, "sleep", "0");
}

/* Returns once the chip has the frames; or false, with errno set. */
bool test_mode_send(const char *frames)
{
	errno = chip_set_frames(saved.chip, frames);

	return !errno;
}

/* Some program has written to the display, which spoils a picture. Clears it again. */
bool test_mode_disturbed(void)
{
	char buf[FILE_SIZE];

	if (!*file_line(saved.chip, "lit_segments", buf))
		return false;
	chip_clear(saved.chip);

	return true;
}

/*
 * Leaves the chip with @frames, or with NULL as it was. If a signal has come, it
 * then takes effect.
 */
void test_mode_end(const char *frames)
{
	const char *chip = saved.chip;
	size_t i;
	int error;

	if (!chip)
		return;
	saved.chip = NULL;

	frames = frames ?: saved.frames;
	error = frames ? chip_set_frames(chip, frames) : chip_rebind(chip);
	if (error)
		fprintf(stderr, "ccbctl: cannot set the frame layout of %s: %s; reboot to reset it\n",
			base_name(chip), strerror(error));

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		file_write(chip, settings[i], saved.values[i]);
		free(saved.values[i]);
	}
	free(saved.frames);
	interrupts_release();
}
