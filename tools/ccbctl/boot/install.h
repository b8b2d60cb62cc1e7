/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Installs an overlay, so that the Pi loads it at every boot. A "line" is a dtoverlay entry of
 * config.txt, together with its dtparam entries. choice.c decides which existing lines the new
 * overlay replaces, lines.c edits those lines in memory, and install.c saves the files.
 */
#ifndef BOOT_INSTALL_H
#define BOOT_INSTALL_H

#include "overlay.h"
#include "system.h"

struct install_request {
	/* The overlay's name in config.txt, without ".dtbo". */
	const char *name;
	/* The compiled overlay. */
	const char *blob;
	/* The length of @blob in bytes. */
	size_t size;
	/*
	 * The parameters for the new dtoverlay line, or NULL. If parameters are given, the new line
	 * replaces all existing lines for the same faceplate. With NULL, the new line keeps the
	 * parameters of the lines that it replaces, and the lines for the faceplate's other chips
	 * stay in config.txt.
	 */
	const struct strings *parameters;
};

/* What an installation does with one dtoverlay line. */
struct line_plan {
	enum line_action {
		/* The line is unrelated, and stays. */
		LINE_UNTOUCHED,
		/* The line is for another chip of the same faceplate, and stays. */
		LINE_OTHER_CHIP,
		/* The line is changed to load the new overlay. */
		LINE_REPLACED,
		/* The line is deleted, because a later LINE_REPLACED line makes it redundant. */
		LINE_MERGED,
	} action;
	/* For LINE_MERGED, the index of the later line. */
	int merged_into;
	/* The faceplate, chips and pins that the line sets up before the installation. */
	struct bus_summary bus;
};

char *overlay_name(const char *source);
struct line_plan *plan_lines(const struct system *system, const struct config *config,
			     const struct install_request *request);
bool overlay_install(struct system *system, const struct install_request *request);

/* Internal to the installation: choice.c and lines.c define these for overlay_install(). */
struct bus_summary summarise_request(const struct install_request *request,
				     const struct strings *parameters);
void edit_lines(struct system *system, const struct install_request *request,
		struct config *custom, FILE *report);

#endif
