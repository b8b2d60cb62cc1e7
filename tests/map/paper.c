// SPDX-License-Identifier: GPL-2.0
/*
 * paper FOLDER D_NUMBERS OVERLAY
 *
 * The questions of "ccbctl map" on the host, where there is time for many glasses. The chip
 * is a folder of plain files, so what is lit is the first line of its raw_segments. With
 * QUICK in the environment, only the main line is mapped, as on setup's quick route.
 */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/dialogue/mapping.h"
#include "tools/ccbctl/dts/write.h"
#include "tools/ccbctl/map/map.h"
#include "tools/ccbctl/panel/segments.h"

int main(int argc, char **argv)
{
	static struct mapping m;
	bool finished;
	FILE *out;

	if (argc != 4)
		die("usage: paper FOLDER D_NUMBERS OVERLAY");

	mapping_open(&m, argv[1], format("%s.answers", argv[3]));
	segments_parse(&m.scope.usable, argv[2]);

	/* Setup relies on this when it asks only for the keys of a known panel. */
	m.scope.skipped[STAGE_MAIN] = true;
	m.scope.skipped[STAGE_REST] = true;
	if (!m.journal.count && mapping_stage(&m) != STAGE_KEYS)
		die("with the display's stages skipped, the first question is not about a key");

	m.scope.skipped[STAGE_MAIN] = false;
	m.scope.skipped[STAGE_REST] = getenv("QUICK");
	m.scope.skipped[STAGE_KEYS] = true;
	finished = mapping_converse(&m);

	out = fopen(argv[3], "w");
	fputs("/dts-v1/;\n/ {\n\tcompatible = \"paper\";\n", out);
	panel_write(out, &m.map.panel);
	fputs("};\n", out);

	return fclose(out) || !finished;
}
