// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/array.h"
#include "../base/error.h"
#include "../base/file.h"
#include "../base/interrupt.h"
#include "../base/text.h"
#include "binding.h"
#include "chip.h"
#include "loan.h"
#include "picture.h"

static const char *const settings[] = {
	"dimmer", "dimmer_mode", "wake_lines", "refresh_ms", "blank", "sleep"
};

static struct {
	const char *chip;
	/* NULL for the one that the chip gets when it is bound. */
	char *frames;
	char *values[ARRAY_SIZE(settings)];
} loan;

static void give_back(void)
{
	loan_end(NULL);
}

void loan_begin(const char *chip)
{
	char buf[FILE_SIZE], *path = format("%s/frames", chip);
	size_t i;

	if (access(path, W_OK))
		die("only root may try frame layouts; run this with sudo");
	free(path);

	interrupts_hold();
	loan.chip = chip;
	loan.frames = chip_lacks_layout(chip) ? NULL : format("%s", file_line(chip, "frames", buf));
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		loan.values[i] = format("%s", file_line(chip, settings[i], buf));
	atexit(give_back);

	/* A picture starts with frames of zeros, so each refresh would make it flicker. */
	file_write(chip, "refresh_ms", "0");
	chip_clear(chip);
	file_write(chip, "blank", "0");
	file_write(chip, "sleep", "0");
}

/* Returns once the chip has the frames; or false, with errno set. */
bool loan_show(const char *frames)
{
	errno = file_write(loan.chip, "frames", frames);

	return !errno;
}

/* Some program has written to the display, which spoils a picture. Clears it again. */
bool loan_disturbed(void)
{
	char buf[FILE_SIZE];

	if (!*file_line(loan.chip, "lit_segments", buf))
		return false;
	chip_clear(loan.chip);

	return true;
}

/*
 * Leaves the chip with @frames, or with NULL as it was. If a signal has come, it
 * then takes effect.
 */
void loan_end(const char *frames)
{
	const char *chip = loan.chip;
	size_t i;
	int error;

	if (!chip)
		return;
	loan.chip = NULL;

	frames = frames ?: loan.frames;
	error = frames ? file_write(chip, "frames", frames) : chip_rebind(chip);
	if (error)
		fprintf(stderr, "ccbctl: cannot give %s its layout: %s; a reboot resets it\n",
			base_name(chip), strerror(error));

	for (i = 0; i < ARRAY_SIZE(settings); i++) {
		file_write(chip, settings[i], loan.values[i]);
		free(loan.values[i]);
	}
	free(loan.frames);
	interrupts_release();
}
