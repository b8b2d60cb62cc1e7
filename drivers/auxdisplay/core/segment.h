/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SEGMENT_DISPLAY_H
#define _CCB_SEGMENT_DISPLAY_H

#include <linux/container_of.h>

#include "display.h"
#include "../text/segment-lines.h"
#include "sequence.h"
#include "config.h"
#include "frame-cache.h"

/* A segment chip's driver data. The wire's locks nest inside that of the power. */
struct ccb_segdisp {
	struct ccb_display display;
	struct ccb_settings settings;
	struct ccb_panel panel;
	struct ccb_wire wire;
	struct ccb_sequence sequence;
	struct ccb_keys *keys;
	/* The system has resumed, and the keys are to be read again as soon as VDD is on. */
	bool keys_await_vdd;
};

#define to_ccb_segdisp(d) container_of(d, struct ccb_segdisp, display)

#endif /* _CCB_SEGMENT_DISPLAY_H */
