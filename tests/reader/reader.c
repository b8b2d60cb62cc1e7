// SPDX-License-Identifier: GPL-2.0
/*
 * The reader in the guest. It writes to /dev, and sees what the simulated chip lights.
 *
 *	reader SIM N		what /dev/ccbdispN reads; it is line N of the only chip
 *	reader SIM N STRIDE	the trials on it
 */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tools/ccbctl/base/file.h"
#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/panel/panel.h"
#include "eye.h"
#include "trials.h"

#define STEP_MS	1000

static const char *sim;
static char *name, *settings;

static void must_write(const char *dir, const char *file, const char *text)
{
	if (file_write(dir, file, text))
		die("cannot write '%s' to %s/%s", text, dir, file);
}

void glass_write(const char *text, int align, int gap)
{
	static const char *const aligns[] = { "left", "right", "center", "auto" };
	char buf[READING_SIZE];

	must_write("/dev", name, "\n");
	must_write(settings, "align", aligns[align]);
	sprintf(buf, "%d", gap);
	must_write(settings, "scroll_gap", buf);
	sprintf(buf, "%s\n", text);
	must_write("/dev", name, buf);
	usleep(STEP_MS * 500);
}

static void look(struct segments *lit)
{
	char buf[FILE_SIZE];

	segments_parse(lit, file_line(sim, "lit", buf));
}

bool glass_look(struct segments *lit)
{
	look(lit);
	usleep(STEP_MS * 1000);

	return true;
}

int main(int argc, char **argv)
{
	char reading[READING_SIZE];
	static struct panel panel;
	struct segments lit;
	struct line *line;

	if (argc < 3)
		die("see the top of reader.c");

	sim = argv[1];
	name = format("ccbdisp%s", argv[2]);
	settings = format("/sys/class/misc/%s", name);
	panel_read_directory(&panel, format("%s/device/of_node", settings));
	line = &panel.lines[atoi(argv[2]) % MAX_LINES];

	if (argc > 3) {
		must_write(format("%s/device/linedisp.%s", settings, argv[2]), "scroll_step_ms",
			   format("%d", STEP_MS));
		trials_run(line->label, line, 2, atoi(argv[3]));
		must_write("/dev", name, "\n");
	} else {
		look(&lit);
		eye_read_line(line, &lit, reading);
		puts(reading);
	}

	return 0;
}
