// SPDX-License-Identifier: GPL-2.0
/* fingerprint NAME FILE.dtbo: its line for the table of released overlays. */

#include <inttypes.h>
#include <stdio.h>

#include "tools/ccbctl/boot/blob.h"
#include "tools/ccbctl/boot/shipped.h"

int main(int argc, char **argv)
{
	return argc != 3 || printf("\t{ \"%s\", 0x%016" PRIx64 " },\n", argv[1],
				   overlay_fingerprint(blob_load(argv[2]))) < 0;
}
