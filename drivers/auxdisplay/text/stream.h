/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_STREAM_H
#define _CCB_STREAM_H

#include <linux/types.h>

#include "decode.h"
#include "escape.h"
#include "utf16.h"

/*
 * How the bytes of the current write end. Blank lines after a text do not replace the text,
 * provided that they arrive in the same write as its end.
 */
enum ccb_stream_tail {
	CCB_TAIL_NONE,		/* neither of the following */
	CCB_TAIL_LINE,		/* a text that is not blank, and its newline */
	CCB_TAIL_BLANK_LINES,	/* the same, followed by blank lines */
};

/* What has happened in the current write. The caller zeroes this before each write. */
struct ccb_stream_events {
	/* The last CCB_ACTION_LIGHT_* action, or CCB_ACTION_TEXT if there was none. */
	enum ccb_action backlight;
	enum ccb_stream_tail tail;
	bool started;	/* a new text has started */
	bool changed;	/* the current text has changed */
	bool shrunk;	/* bytes have been removed from the current text */
	bool ended;	/* a text has ended */
	bool skipped;	/* a text was replaced at once; see ccb_stream_falls_back() */
	bool too_long;	/* a text has exceeded CCB_MAX_TEXT */
	bool revert;	/* that text began in an earlier write, whose effect must be undone */
};

/* The state of the parser that splits a byte stream into texts. Initialise it to zero. */
struct ccb_stream {
	struct ccb_stream_events events;
	struct ccb_utf16 utf16;
	struct ccb_escape escape;
	/* Bit n is set if a font has a glyph for control character n; bit 0 is for DEL. */
	u32 control_glyphs;
	/* All input lines form one text, as in a write to the message attribute. */
	bool single_text;
	/* The last line end was a newline, so a terminal's cursor would be below the text. */
	bool below;
	/* The next character continues the current text, instead of starting a new one. */
	bool in_text;
	/* The text has just been cleared, so a new text will probably follow. */
	bool cleared;
	/* This input line has had a text or a command, so its newline does not clear the text. */
	bool line_used;
	/* The current text is too long for @bytes, and the rest of it is being dropped. */
	bool overflow;
	size_t size;			/* the number of bytes in @bytes */
	size_t skipped_size;		/* the number of bytes in @skipped */
	u8 bytes[CCB_MAX_TEXT];		/* the current text */
	u8 skipped[CCB_MAX_TEXT];	/* the replaced text, if @events.skipped is set */
};

void ccb_stream_feed(struct ccb_stream *stream, const u8 *bytes, size_t size);
bool ccb_stream_feed_message(struct ccb_stream *stream, const u8 *bytes, size_t size);
void ccb_stream_rewind(struct ccb_stream *stream);
size_t ccb_stream_complete_size(const struct ccb_stream *stream);
bool ccb_stream_falls_back(const struct ccb_stream *stream);

#endif /* _CCB_STREAM_H */
