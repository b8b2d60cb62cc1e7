// SPDX-License-Identifier: GPL-2.0
/*
 * paper FOLDER D_NUMBERS OVERLAY
 *
 * The questions of "ccbctl map" on the host, where there is time for many glasses. The chip
 * is a folder of plain files, so what is lit is the first line of its raw_segments.
 */
#include <stdbool.h>
#include <stdio.h>

#include "tools/ccbctl/base/error.h"
#include "tools/ccbctl/base/text.h"
#include "tools/ccbctl/dialogue/mapping.h"
#include "tools/ccbctl/dts/write.h"
#include "tools/ccbctl/map/map.h"
#include "tools/ccbctl/panel/segments.h"

int main(int argc, char **argv)
{
	static struct mapping m;
	struct reply reply;
	FILE *out;

	if (argc != 4)
		die("usage: paper FOLDER D_NUMBERS OVERLAY");

	mapping_open(&m, argv[1], format("%s.answers", argv[3]));
	m.scope.skipped[STAGE_KEYS] = true;
	segments_parse(&m.scope.usable, argv[2]);
	do
		reply = mapping_ask(&m);
	while (reply.kind == REPLY_RECORD);

	out = fopen(argv[3], "w");
	fputs("/dts-v1/;\n/ {\n\tcompatible = \"paper\";\n", out);
	panel_write(out, &m.map.panel);
	fputs("};\n", out);

	return fclose(out) || reply.kind != REPLY_DONE;
}
