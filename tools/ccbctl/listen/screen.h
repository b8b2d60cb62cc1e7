/* SPDX-License-Identifier: GPL-2.0 */
/* Gathers a chip's transfers into pictures, so that none is seen half drawn. */
#ifndef LISTEN_SCREEN_H
#define LISTEN_SCREEN_H

#include <stdbool.h>
#include <stdint.h>

#include "../driver/frames.h"
#include "target.h"
#include "tube.h"

struct view {
	struct picture picture;
	/* That of a dot-matrix tube. */
	char text[TUBE_TEXT];
};

struct screen {
	const struct target *target;
	const struct model *model;
	void (*show)(void *context, const struct screen *screen);
	void *context;

	/* What was shown last, and the time of the last transfer, in seconds. */
	struct view shown;
	double time;

	bool ever_shown, pending;
	/* A frame may be missing, from @since on. */
	bool doubt;
	double since;
	struct view next;
	struct tube tube;
	/* The frames, or a tube's places, that this picture has had. */
	bool had[TUBE_PLACES];
	/* The last frame, and how much more often a higher one has followed than a lower one. */
	int last, upwards;
};

void screen_init(struct screen *screen, const struct target *target,
		 void (*show)(void *context, const struct screen *screen), void *context);
void screen_take_frame(struct screen *screen, int n, const struct bits *bits, double time);
void screen_take_instruction(struct screen *screen, const struct bits *bits, double time);
void screen_wait(struct screen *screen, double time);
void screen_flush(struct screen *screen);
void screen_end(struct screen *screen);

#endif
