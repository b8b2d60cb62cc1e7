// SPDX-License-Identifier: GPL-2.0
/*
 * normalise OVERLAY.dtbo PARAMETER...
 *
 * Prints a line for each parameter, with the spelling that parameter_normalise() returns, or
 * with "error: " and its explanation.
 */

#include <err.h>
#include <stdio.h>

#include "tools/ccbctl/boot/blob.h"
#include "tools/ccbctl/boot/parameters.h"

int main(int argc, char **argv)
{
	struct dt_node *overlay = argc > 1 ? blob_load(argv[1]) : NULL;
	char *result, *error;
	int i;

	if (!overlay)
		errx(1, "usage: normalise OVERLAY.dtbo PARAMETER...");
	for (i = 2; i < argc; i++) {
		result = parameter_normalise(overlay, argv[i], &error);
		printf("%s%s\n", result ? "" : "error: ", result ?: error);
	}

	return 0;
}
