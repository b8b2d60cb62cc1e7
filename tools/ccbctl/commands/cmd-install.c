// SPDX-License-Identifier: GPL-2.0
/* ccbctl install: puts an overlay on the boot partition, and names it in config.txt. */

#include <stdio.h>
#include <stdlib.h>

#include "../base/error.h"
#include "../base/list.h"
#include "../boot/blob.h"
#include "../boot/dtc.h"
#include "../boot/install.h"
#include "../boot/system.h"
#include "../boot/target.h"
#include "commands.h"

int install_command(const char *source, const char *root, const char *boot)
{
	static const struct strings none;
	char *name = overlay_name(source), *blob;
	struct install_request offer = { .name = name };
	struct system system;
	struct target target;

	blob = dtc_compile(source, &offer.size);
	if (!blob)
		die("%s does not compile; nothing is changed", source);
	offer.blob = blob;
	target = target_of(blob_read(blob, offer.size), &none);
	if (!target.faceplate || target.unknown)
		die("%s is not an overlay with a ccb-gpio bus", source);

	system_open(&system, root, boot);
	if (overlay_install(&system, &offer))
		printf("Reboot to use %s.\n", name);
	else
		printf("%s is installed already.\n", name);

	system_free(&system);
	free(blob);
	free(name);

	return 0;
}
