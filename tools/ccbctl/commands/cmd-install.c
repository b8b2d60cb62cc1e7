// SPDX-License-Identifier: GPL-2.0
/* ccbctl install: compiles an overlay, and makes the Pi load it at every boot. */

#include "../boot/blob.h"
#include "../boot/install.h"
#include "../boot/parameters.h"
#include "../doctor/occupancy.h"
#include "commands.h"

/*
 * Print a warning for each GPIO that config.txt assigns to a faceplate, if that GPIO is reserved or
 * is also used by another device.
 */
static void warn_of_pins(const struct system *system)
{
	struct gpio_use *uses = gpio_uses_find(system), *use;
	/*
	 * The GPIOs that have been warned of, with bit N for GPIO N. A GPIO that several chips
	 * share gets only one warning.
	 */
	uint64_t warned = 0;

	for (use = uses; use; use = use->next) {
		unsigned int gpio = use->pin.number;
		const struct gpio_use *other = gpio_other_use(uses, use->faceplate, gpio);
		const char *reason = other ? other->phrase : gpio_reserved(gpio);

		if (!use->faceplate || use->node || !*use->signal || gpio >= PI_GPIOS)
			continue;
		if (!reason || warned & 1ULL << gpio)
			continue;
		warned |= 1ULL << gpio;
		printf("Warning: GPIO %u %s,\n"
		       "so the faceplate or the other device may fail. Move the wire to a free GPIO,\n"
		       "and add %s=NUMBER to the dtoverlay line of faceplate %d in %s.\n",
		       gpio, reason, use->signal, use->faceplate,
		       base_name(system_user_file(system)));
	}
	gpio_uses_free(uses);
}

int install_command(const char *source, const char *root, const char *boot)
{
	char *name __autofree = overlay_name(source);
	struct install_request request = { .name = name };

	char *blob __autofree = dtc_compile(source, &request.size);
	struct system system __cleanup(system_free) = { };
	struct dt_node *overlay;
	bool changed;

	if (!blob)
		die("%s does not compile, so nothing is changed;\n"
		    "correct the errors above, and try again",
		    source);
	request.blob = blob;
	overlay = blob_read(blob, request.size);
	if (!overlay || !summarise_bus(overlay, NULL).faceplate)
		die("%s is not an overlay with a ccb-gpio bus, so it describes no faceplate;\n"
		    "give a .dts file that 'ccbctl setup' or 'ccbctl map' has written",
		    source);

	system_open(&system, root, boot);
	changed = overlay_install(&system, &request);
	warn_of_pins(&system);
	if (changed)
		printf("Reboot to use %s.\n", name);
	else
		printf("%s is installed already, so nothing is changed.\n", name);

	return 0;
}
