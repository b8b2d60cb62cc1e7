// SPDX-License-Identifier: GPL-2.0
/*
 * Splits a byte stream into texts. The result does not depend on how the bytes are divided into
 * writes, except for blank lines after a text (see enum ccb_stream_tail).
 */

#include <linux/bits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "decode.h"
#include "escape.h"
#include "stream.h"

/* Return whether the current write has changed or ended a text that is not too long. */
static bool ccb_stream_has_text(const struct ccb_stream *stream)
{
	return (stream->events.changed || stream->events.ended) && !stream->overflow;
}

/* Start a new text. If this write has produced an earlier text, save that in @skipped. */
static void ccb_stream_start(struct ccb_stream *stream)
{
	struct ccb_stream_events *events = &stream->events;

	if (ccb_stream_has_text(stream) && events->tail != CCB_TAIL_BLANK_LINES) {
		memcpy(stream->skipped, stream->bytes, stream->size);
		stream->skipped_size = stream->size;
		events->skipped = true;
	}
	if (events->tail)
		events->tail = CCB_TAIL_BLANK_LINES;

	if (!stream->single_text || !events->tail) {
		stream->size = 0;
		stream->overflow = false;
	} else if (stream->size < CCB_MAX_TEXT) {
		stream->bytes[stream->size++] = '\n';
	}
	events->started = true;
	events->changed = true;
}

static void ccb_stream_end(struct ccb_stream *stream)
{
	/* Bytes held back as a partial character cannot be completed now, so show them. */
	if (ccb_stream_complete_size(stream) != stream->size)
		stream->events.changed = true;
	stream->events.ended |= stream->in_text;
	stream->in_text = false;
}

static bool ccb_stream_is_blank(const struct ccb_stream *stream)
{
	size_t len = stream->size;

	while (len && (stream->bytes[len - 1] == ' ' || stream->bytes[len - 1] == '\t'))
		len--;

	return !len;
}

/* Handle a newline or, if @newline is false, a carriage return or a move to the first column. */
static void ccb_stream_line_end(struct ccb_stream *stream, bool newline)
{
	/* An empty input line is an empty text. A carriage return alone clears nothing. */
	if (newline && !stream->in_text && !stream->line_used)
		ccb_stream_start(stream);
	stream->line_used = !newline && (stream->in_text || stream->line_used);
	stream->events.ended |= newline && stream->cleared;
	stream->cleared &= !newline;
	stream->below = newline;
	ccb_stream_end(stream);

	if (newline && !stream->events.tail && ccb_stream_has_text(stream) &&
	    !ccb_stream_is_blank(stream))
		stream->events.tail = CCB_TAIL_LINE;
}

/* Append a byte to the current text, or start a new text with it. */
static void ccb_stream_text(struct ccb_stream *stream, u8 byte)
{
	/* Drop control characters such as BEL, SI and SO, unless a font has a glyph for them. */
	if (((byte < ' ' && byte != '\t') || byte == 0x7f) &&
	    !(stream->control_glyphs & BIT(byte % 0x7f)))
		return;

	if (!stream->in_text)
		ccb_stream_start(stream);
	stream->in_text = true;
	stream->cleared = false;
	stream->line_used = false;
	if (byte != ' ' && byte != '\t')
		stream->events.tail = CCB_TAIL_NONE;

	if (stream->size == CCB_MAX_TEXT) {
		stream->overflow = true;
		stream->events.too_long = true;
		stream->events.revert |= !stream->events.started;
		return;
	}
	stream->bytes[stream->size++] = byte;
	stream->events.changed = true;

	if (stream->size == 2 && ccb_utf16_detect(&stream->utf16, stream->bytes, 2)) {
		stream->size = 0;
		stream->events.shrunk = true;
	}
}

static void ccb_stream_byte(struct ccb_stream *stream, u8 byte)
{
	enum ccb_action action = ccb_escape_feed(&stream->escape, byte);

	switch (action) {
	case CCB_ACTION_TEXT:
		if (byte == '\r' || byte == '\n')
			ccb_stream_line_end(stream, byte == '\n');
		else
			ccb_stream_text(stream, byte == '\v' ? '\t' : byte);
		break;
	case CCB_ACTION_SKIP:
		break;
	case CCB_ACTION_BACK:
		if (stream->in_text && !stream->overflow) {
			stream->size = ccb_decode_back(stream->bytes, stream->size);
			stream->events.changed = true;
			stream->events.shrunk = true;
		}
		break;
	case CCB_ACTION_ERASE:
		if (stream->in_text || stream->below)
			break;
		fallthrough;
	case CCB_ACTION_CLEAR:
		stream->events.tail = CCB_TAIL_NONE;
		ccb_stream_start(stream);
		stream->cleared = true;
		break;
	case CCB_ACTION_HOME:
		if (stream->single_text)
			stream->events.tail = CCB_TAIL_NONE;
		ccb_stream_line_end(stream, false);
		break;
	default:
		stream->events.backlight = action;
		stream->line_used = true;
		break;
	}
}

/* Parse @size more bytes, and record their effects in @stream->events. */
void ccb_stream_feed(struct ccb_stream *stream, const u8 *bytes, size_t size)
{
	u8 utf8[CCB_MAX_UTF8];
	size_t i, len;

	for (; size && (*bytes || !stream->single_text || stream->utf16.on); size--, bytes++) {
		len = ccb_utf16_feed(&stream->utf16, *bytes, utf8);
		for (i = 0; i < len; i++)
			ccb_stream_byte(stream, utf8[i]);
	}
}

/*
 * Parse a write to the message attribute, using a newly initialised @stream. All input lines up to
 * the first NUL form one text. Return false if that text is too long.
 */
bool ccb_stream_feed_message(struct ccb_stream *stream, const u8 *bytes, size_t size)
{
	stream->single_text = true;
	ccb_stream_feed(stream, bytes, size);
	if (stream->events.tail != CCB_TAIL_BLANK_LINES)
		return !stream->overflow;

	stream->size = stream->skipped_size;

	return true;
}

/* End the current text, and parse the following bytes as the start of a new file. */
void ccb_stream_rewind(struct ccb_stream *stream)
{
	stream->utf16 = (struct ccb_utf16) { };
	stream->escape = (struct ccb_escape) { };
	stream->line_used = false;
	stream->below = false;
	ccb_stream_end(stream);
}

/*
 * Return whether to show the text in @skipped instead of the current text. That is the case when
 * the current text is too long, or is only blank lines at the end of the write.
 */
bool ccb_stream_falls_back(const struct ccb_stream *stream)
{
	return stream->events.skipped &&
	       (stream->overflow || stream->events.tail == CCB_TAIL_BLANK_LINES);
}

/*
 * Return the size of the current text without any partial character at its end. Such bytes are held
 * back, because they would briefly show as the wrong character.
 */
size_t ccb_stream_complete_size(const struct ccb_stream *stream)
{
	if (!stream->in_text)
		return stream->size;

	return stream->size - ccb_decode_unfinished(stream->bytes, stream->size);
}
