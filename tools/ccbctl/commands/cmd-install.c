// SPDX-License-Identifier: GPL-2.0
/* ccbctl install: puts an overlay on the boot partition, and names it in config.txt. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/error.h"
#include "../base/list.h"
#include "../base/text.h"
#include "../boot/blob.h"
#include "../boot/dtc.h"
#include "../boot/install.h"
#include "../boot/parameters.h"
#include "../boot/system.h"
#include "../boot/target.h"
#include "../doctor/occupancy.h"
#include "commands.h"

/* Warn of each pin in config.txt's CCB overlays that is reserved or has another user. */
static void warn_of_pins(const struct system *system)
{
	struct gpio_use *uses = gpio_uses_find(system), *use;
	const struct gpio_use *other;
	uint64_t warned = 0;
	const char *reason;
	unsigned int gpio;

	for (use = uses; use; use = use->next) {
		gpio = use->pin.number;
		if (!use->faceplate || use->node || !*use->property || gpio >= PI_GPIOS)
			continue;
		other = gpio_other_use(uses, use->faceplate, gpio);
		reason = other ? other->phrase : gpio_reserved(gpio);
		if (!reason || warned & 1ULL << gpio)
			continue;
		warned |= 1ULL << gpio;
		printf("Warning: GPIO %u %s,\n"
		       "so the faceplate or the other device may fail. Move the wire to a free GPIO,\n"
		       "and add %.*s=NUMBER to the dtoverlay line of faceplate %d in %s.\n",
		       gpio, reason, (int)strcspn(use->property, "-"), use->property,
		       use->faceplate, base_name(system_user_file(system)));
	}
	gpio_uses_free(uses);
}

int install_command(const char *source, const char *root, const char *boot)
{
	static const struct strings none;
	char *name = overlay_name(source), *blob;
	struct install_request offer = { .name = name };
	struct system system;
	struct target target;
	bool changed;

	blob = dtc_compile(source, &offer.size);
	if (!blob)
		die("%s does not compile; nothing is changed", source);
	offer.blob = blob;
	target = target_of(blob_read(blob, offer.size), &none);
	if (!target.faceplate || target.unknown)
		die("%s is not an overlay with a ccb-gpio bus", source);

	system_open(&system, root, boot);
	changed = overlay_install(&system, &offer);
	system_free(&system);

	system_open(&system, root, boot);
	warn_of_pins(&system);
	if (changed)
		printf("Reboot to use %s.\n", name);
	else
		printf("%s is installed already.\n", name);

	system_free(&system);
	free(blob);
	free(name);

	return 0;
}
