// SPDX-License-Identifier: GPL-2.0
/* Cuts a byte stream into texts, the same way however its writes are split. */

#include <linux/string.h>
#include <linux/types.h>

#include "decode.h"
#include "escape.h"
#include "stream.h"

static void ccb_stream_start(struct ccb_stream *stream)
{
	if (stream->events.changed && !stream->overflow) {
		memcpy(stream->skipped, stream->bytes, stream->size);
		stream->skipped_size = stream->size;
		stream->events.skipped = true;
	}

	stream->size = 0;
	stream->overflow = false;
	stream->events.started = true;
	stream->events.changed = true;
}

static void ccb_stream_end(struct ccb_stream *stream)
{
	/* What was held back as half a character is Latin-1 after all. */
	if (ccb_stream_settled(stream) != stream->size)
		stream->events.changed = true;
	stream->in_text = false;
}

static void ccb_stream_text(struct ccb_stream *stream, u8 byte)
{
	if (byte == '\r' || byte == '\n') {
		/* An empty line is an empty text. A lone CR only goes home. */
		if (byte == '\n' && !stream->in_text && !stream->line_used)
			ccb_stream_start(stream);
		stream->line_used = byte == '\r' && (stream->in_text || stream->line_used);
		ccb_stream_end(stream);
		return;
	}

	if (!stream->in_text)
		ccb_stream_start(stream);
	stream->in_text = true;
	stream->line_used = false;

	if (stream->size == CCB_MAX_TEXT) {
		stream->overflow = true;
		stream->events.too_long = true;
		stream->events.take_back |= !stream->events.started;
		return;
	}
	stream->bytes[stream->size++] = byte;
	stream->events.changed = true;
}

void ccb_stream_feed(struct ccb_stream *stream, const u8 *bytes, size_t size)
{
	enum ccb_action action;
	size_t i;

	for (i = 0; i < size; i++) {
		action = ccb_escape_feed(&stream->escape, bytes[i]);
		switch (action) {
		case CCB_ACTION_TEXT:
			ccb_stream_text(stream, bytes[i]);
			break;
		case CCB_ACTION_SKIP:
			break;
		case CCB_ACTION_CLEAR:
			ccb_stream_start(stream);
			break;
		case CCB_ACTION_HOME:
			ccb_stream_end(stream);
			break;
		default:
			stream->events.light = action;
			stream->line_used = true;
			break;
		}
	}
}

/* How much of the text can show without half a character flashing up. */
size_t ccb_stream_settled(const struct ccb_stream *stream)
{
	if (!stream->in_text)
		return stream->size;

	return stream->size - ccb_decode_unfinished(stream->bytes, stream->size);
}
