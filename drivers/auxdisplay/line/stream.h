/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_STREAM_H
#define _CCB_STREAM_H

#include <linux/types.h>

#include "decode.h"
#include "escape.h"

/* What the bytes fed so far ask for. The caller clears this as it acts. */
struct ccb_stream_events {
	/* The last of the backlight actions, or CCB_ACTION_TEXT. */
	enum ccb_action light;
	bool started;
	bool changed;
	/* An earlier text has ended, and is not to show unless this one proves too long. */
	bool skipped;
	bool too_long;
	/* The text that is too long began before these events did. */
	bool take_back;
};

/* Starts out zeroed. */
struct ccb_stream {
	struct ccb_stream_events events;
	struct ccb_escape escape;
	/* The next character continues the text, and does not start one. */
	bool in_text;
	/* The line has had a text or a command, so its newline is not an empty text. */
	bool line_used;
	/* The text has outgrown the buffer; the rest of it is dropped. */
	bool overflow;
	size_t size;
	size_t skipped_size;
	u8 bytes[CCB_MAX_TEXT];
	u8 skipped[CCB_MAX_TEXT];
};

void ccb_stream_feed(struct ccb_stream *stream, const u8 *bytes, size_t size);
size_t ccb_stream_settled(const struct ccb_stream *stream);

#endif /* _CCB_STREAM_H */
