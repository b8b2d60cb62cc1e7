/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_STREAM_H
#define _CCB_STREAM_H

#include <linux/types.h>

#include "decode.h"
#include "escape.h"
#include "utf16.h"

/* How the bytes end. Blank lines behind a text are no text, as long as they come with it. */
enum ccb_stream_tail {
	CCB_TAIL_NONE,
	CCB_TAIL_LINE,
	CCB_TAIL_BLANK_LINES,
};

/* What the bytes fed so far ask for. The caller clears this after each write. */
struct ccb_stream_events {
	/* The last of the backlight actions, or CCB_ACTION_TEXT. */
	enum ccb_action backlight;
	enum ccb_stream_tail tail;
	bool started;
	bool changed;
	/* Bytes have been taken off the text. */
	bool shrunk;
	bool ended;
	/* An earlier text has ended, and is not to show unless this one is too long or a tail. */
	bool skipped;
	bool too_long;
	/* The text that is too long began before these events did. */
	bool revert;
};

/* Starts out zeroed. */
struct ccb_stream {
	struct ccb_stream_events events;
	struct ccb_utf16 utf16;
	struct ccb_escape escape;
	/* Bit n is set if a font draws the control character n; bit 0 stands for DEL. */
	u32 control_glyphs;
	/* All lines are one text. */
	bool single_text;
	/* The cursor has gone to the row below the text. */
	bool below;
	/* The next character continues the text, and does not start one. */
	bool in_text;
	/* The line has been cleared, most likely for a text that is yet to come. */
	bool cleared;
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
bool ccb_stream_feed_message(struct ccb_stream *stream, const u8 *bytes, size_t size);
void ccb_stream_rewind(struct ccb_stream *stream);
size_t ccb_stream_complete_size(const struct ccb_stream *stream);
bool ccb_stream_falls_back(const struct ccb_stream *stream);

#endif /* _CCB_STREAM_H */
