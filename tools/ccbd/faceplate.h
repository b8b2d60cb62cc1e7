/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_FACEPLATE_H
#define CCBD_FACEPLATE_H

#include <stdbool.h>
#include <stdint.h>

#include "cells.h"
#include "config.h"

enum line_kind {
	LINE_CCB,	/* a text line of the CCB drivers' text layer */
	LINE_LINEDISP,	/* the message file of the kernel's linedisp, which knows only ASCII */
	LINE_OTHER,	/* a FIFO, or any other file */
};

struct text_line {
	char *path;	/* the file to write to; NULL if there is no such line */
	char *linedisp;	/* its linedisp directory in sysfs, or NULL */
	char *misc;	/* for LINE_CCB, its directory in /sys/class/misc */
	enum line_kind kind;
	struct cells cells;
};

/* What each line is for; see struct layout. */
enum { TEXT_LINE, CLOCK_LINE, PRESET_LINE, NUM_LINES };

struct faceplate {
	struct text_line lines[NUM_LINES];
	char *chip;	/* the sysfs directory of the CCB chip that has the first line, or NULL */
};

uint64_t faceplate_signature(const struct config *config);
void faceplate_find(struct faceplate *faceplate, const struct config *config);
void faceplate_free(struct faceplate *faceplate);

#endif
