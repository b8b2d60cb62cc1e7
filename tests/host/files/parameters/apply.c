// SPDX-License-Identifier: GPL-2.0
/*
 * apply exact|corrected FOLDER CASE...
 *
 * Applies parameters to overlays with ccbctl's code. "exact" takes them as they are written, as
 * "ccbctl doctor" does. "corrected" first corrects their spelling, as "ccbctl install" and
 * "ccbctl setup" do.
 *
 * A case is OVERLAY[,PARAMETER...]. The program reads FOLDER/OVERLAY.dtbo, and writes the result
 * to FOLDER/exact/CASE or FOLDER/corrected/CASE. That file is empty if a parameter is refused.
 * One run takes all cases, because the sanitizers make the program slow to start.
 */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "tools/ccbctl/base/util.h"
#include "tools/ccbctl/boot/blob.h"
#include "tools/ccbctl/boot/overlay.h"
#include "tools/ccbctl/boot/parameters.h"

/* Returns false if a parameter is refused. */
static bool apply(const char *mode, struct dt_node *overlay, const struct strings *parameters)
{
	int i;

	if (!strcmp(mode, "corrected"))
		return !overlay_settle(overlay, parameters);

	for (i = 0; i < parameters->count; i++) {
		if (parameter_apply(overlay, parameters->list[i]))
			return false;
	}
	overlay_flatten(overlay);

	return true;
}

static void run_case(const char *mode, const char *folder, char *words)
{
	char *result = format("%s/%s/%s", folder, mode, words);
	char *source = format("%s/%s.dtbo", folder, strsep(&words, ","));
	struct dt_node *overlay = blob_load(source);
	struct strings parameters = { };
	const char *blob = "";
	size_t size = 0;
	FILE *out;

	if (!overlay)
		errx(1, "cannot read the overlay %s", source);
	while (words)
		strings_add(&parameters, strsep(&words, ","));

	if (apply(mode, overlay, &parameters))
		blob = blob_write(overlay, &size);

	out = fopen(result, "w");
	if (!out || fwrite(blob, 1, size, out) != size || fclose(out))
		err(1, "cannot write %s", result);
}

int main(int argc, char **argv)
{
	int i;

	if (argc < 4)
		errx(1, "usage: apply exact|corrected FOLDER CASE...");
	for (i = 3; i < argc; i++)
		run_case(argv[1], argv[2], argv[i]);

	return 0;
}
