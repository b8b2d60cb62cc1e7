// SPDX-License-Identifier: GPL-2.0
/* ccbctl map: asks how the display and the keys are wired, and writes an overlay. */

#include "../base/save.h"
#include "../device/chip.h"
#include "../dialogue/mapping.h"
#include "../dts/source.h"
#include "commands.h"

static void save_overlay(const struct mapping *m, const char *path)
{
	char buf[FILE_SIZE], *word __autofree = shell_word(path);
	struct mapped_chip chip = { .chip = m->chip, .map = &m->map, .half_bias = -1 };

	/*
	 * If the chip has a custom frame layout, for example from 'ccbctl detect', write it into
	 * the overlay. Prefer the copy that is saved with the user's answers: the copy in sysfs
	 * lacks the frames of any VFD grids that the installed overlay does not use.
	 *
	 * Do not write the temporary layout that 'ccbctl setup' gives to an LC75826, because that
	 * layout cannot light the chip's last eight segments.
	 */
	if (!strcmp(chip_layout_source(m->chip, buf), "custom") && !chip_idles_without_dn(m->chip))
		chip.frames = m->map.frames ?: chip_frames(m->chip, buf);
	overlay_save(path, &chip, 1);

	printf("Wrote %s after %d answers. To use it after the next reboot:\n\n", path,
	       m->journal.count);
	printf("  sudo ccbctl install %s\n", word);
}

int map_command(const char *name, const char *output, bool detect)
{
	char *answers __autofree = format("%s.answers", output), *chip __autofree = chip_find(name);
	enum detection detection;
	static struct mapping m;

	save_check(output);
	mapping_open(&m, chip, answers);
	detection = mapping_layout(&m, detect, NULL);
	if (detection == DETECTED) {
		mapping_prepare(&m);
		if (mapping_converse(&m))
			save_overlay(&m, output);
		else
			printf("Stopped. Your answers are in %s.\n"
			       "Run the same command again to continue.\n", answers);
		mapping_close(&m);
	}

	return detection == NOT_DETECTED;
}
