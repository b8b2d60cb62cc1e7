// SPDX-License-Identifier: GPL-2.0
/*
 * Lets "ccbctl detect" send test patterns to a chip. A pattern is sent by writing it to the driver
 * as the chip's frame layout, the description of every bit that the driver sends. The chip's real
 * layout and settings are restored afterwards, even if ccbctl exits with an error or is
 * interrupted.
 */

#include "../base/interrupt.h"
#include "bus.h"
#include "chip.h"
#include "display-data.h"

/* The chip's sysfs attributes that test_mode_begin() saves and test_mode_end() restores. */
static const char *const settings[] = {
	"dimmer", "dimmer_mode", "wake_lines", "refresh_ms", "blank", "sleep"
};

static struct {
	/* The chip that is in test mode, or NULL. */
	const char *chip;
	/* The layout to restore, or NULL to restore the built-in layout by rebinding the chip. */
	char *frames;
	/* The value of each attribute in settings[]. */
	struct strings values;
} saved;

static void restore_at_exit(void)
{
	test_mode_end(NULL);
}

/*
 * Prepare @chip for test patterns: save its frame layout and settings, and clear its display.
 * Signals such as SIGINT are deferred until test_mode_end() has restored the chip.
 */
void test_mode_begin(const char *chip)
{
	char buf[FILE_SIZE], *path __autofree = format("%s/frames", chip);
	size_t i;

	if (access(path, W_OK))
		die("sending test patterns to the chip needs root; run this with sudo");

	interrupts_hold();
	saved.chip = chip;
	saved.frames = chip_lacks_layout(chip) ? NULL : format("%s", chip_frames(chip, buf));
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		strings_add(&saved.values, file_line(chip, settings[i], buf));
	atexit(restore_at_exit);

	/*
	 * Stop the driver from resending its frames periodically. A test pattern starts by
	 * clearing the display, so each repeat would make the display flicker.
	 */
	file_write(chip, "refresh_ms", "0");
	chip_clear(chip);
	file_write(chip, "blank", "0");
	file_write(chip, "sleep", "0");
}

/* Send @frames, and wait until the chip has them. Returns false, with errno set, on failure. */
bool test_mode_send(const char *frames)
{
	errno = chip_set_frames(saved.chip, frames);

	return !errno;
}

/*
 * Return whether another program has written to the display, which spoils the test pattern. If so,
 * clear what that program has written.
 */
bool test_mode_disturbed(void)
{
	char buf[FILE_SIZE];

	if (!*file_line(saved.chip, "lit_segments", buf))
		return false;
	chip_clear(saved.chip);

	return true;
}

/*
 * Restore the chip's settings, and give the chip the frame layout @frames. If @frames is NULL, the
 * chip gets its old layout back. If a signal such as SIGINT has arrived since test_mode_begin(),
 * that signal now ends the program.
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
		fprintf(stderr,
			"ccbctl: cannot end the test of the chip %s: %s;\n"
			"its display may be wrong until you reboot\n",
			base_name(chip), strerror(error));

	for (i = 0; i < ARRAY_SIZE(settings); i++)
		file_write(chip, settings[i], saved.values.list[i]);
	strings_free(&saved.values);
	free(saved.frames);
	interrupts_release();
}
