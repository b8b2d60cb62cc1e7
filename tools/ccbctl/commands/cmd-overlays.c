// SPDX-License-Identifier: GPL-2.0
/* ccbctl overlays: copies the shipped overlays to the boot partition, or removes them from it. */

#include "../base/file.h"
#include "../boot/shipped.h"
#include "commands.h"

int overlays_command(bool remove, const char *root, const char *boot)
{
	char *found __autofree = system_find_boot(root ?: "");
	struct system system __cleanup(system_free) = { };

	if (!shipped_folder())
		die("the overlays that come with ccbctl are missing; reinstall ccb-linux");
	if (root && *root && !file_exists(root, "."))
		die("%s is not a folder;\n"
		    "give --root the folder where the Pi's root file system is mounted",
		    root);

	/*
	 * A missing boot partition is not an error. The Debian package runs this command when it is
	 * installed or removed, and that must also succeed on a computer that is not a Raspberry
	 * Pi.
	 */
	if (boot || found) {
		system_open(&system, root, boot);
		shipped_update(&system, remove);
	} else if (!remove) {
		printf("Nothing was copied, because no Raspberry Pi boot partition was found.\n"
		       "The overlays are in %s.\n"
		       "For a Pi's SD card, run 'sudo ccbctl overlays install --boot DIRECTORY'.\n",
		       shipped_folder());
	}

	return 0;
}
