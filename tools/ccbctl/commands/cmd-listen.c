// SPDX-License-Identifier: GPL-2.0
/* ccbctl listen: decodes a logic analyser's capture of the bus. */

#include <fcntl.h>

#include "../listen/output/output.h"
#include "commands.h"

int listen_command(const char *path, const char *chip, const char *overlay, bool json)
{
	static struct models models;
	struct listener *listener __autofree = listener_new(&models, json ? &json_ops : &text_ops);
	bool standard = !strcmp(path, "-");
	const char *name = standard ? "standard input" : path;
	int fd;

	models_init(&models, chip, overlay);
	fd = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		die("cannot open the capture %s: %m", name);
	listener_read(listener, fd, name);

	if (listener->capture.unknown_format)
		explain_format(name, standard ? "FILE" : path, &listener->capture);
	if (listener->phase >= REPLAYING)
		print_summary(json ? stderr : stdout, listener);
	if (*listener->capture.error)
		die("%s, %s", name, listener->capture.error);
	if (listener->phase < REPLAYING)
		explain_no_bus(name, listener);
	if (!listener->events.transfers)
		die("%s has no valid transfer; check the analyser's ground wire,\n"
		    "and record again at a sample rate of 4 MHz or more",
		    name);

	return 0;
}
