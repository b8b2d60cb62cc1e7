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

	/* What was shown last. */
	struct view shown;
	/* The time of the last transfer that is in @next, and of the last one of all. */
	double time, latest;

	bool ever_shown, pending;
	/* A frame may be missing, from @since on. */
	bool doubt;
	double since;
	/* When a transfer was last skipped. */
	double loss_time;
	struct view next;
	struct tube tube;
	/* The tube's places that this picture has had. */
	bool had[TUBE_PLACES];
	/* The frames that are not in @next yet. Each is here once, and one may be repeated. */
	int num_queued;
	struct queued_frame {
		int number;
		double time;
		struct bits bits;
	} queue[MAX_FRAMES + 1];
};

void screen_init(struct screen *screen, const struct target *target,
		 void (*show)(void *context, const struct screen *screen), void *context);
void screen_take_frame(struct screen *screen, int n, const struct bits *bits, double time);
void screen_take_instruction(struct screen *screen, const struct bits *bits, double time);
void screen_wait(struct screen *screen, double time);
void screen_flush(struct screen *screen);
void screen_end(struct screen *screen);

#endif
