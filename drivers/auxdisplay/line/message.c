// SPDX-License-Identifier: GPL-2.0
/* From all that one write to linedisp's message holds to the bytes of its text. */

#include <linux/string.h>
#include <linux/types.h>

#include "decode.h"
#include "escape.h"
#include "message.h"
#include "utf16.h"

struct ccb_message {
	struct ccb_escape escape;
	/* The next character starts the text again. */
	bool home;
	u8 *bytes;
	size_t size;
};

static bool ccb_is_line_end(u8 byte)
{
	return byte == '\n' || byte == '\r';
}

static void ccb_message_feed(struct ccb_message *message, u8 byte)
{
	switch (ccb_escape_feed(&message->escape, byte)) {
	case CCB_ACTION_TEXT:
		if (message->home && !ccb_is_line_end(byte)) {
			message->home = false;
			message->size = 0;
		}
		/* Blank lines at the start. */
		if (message->size && ccb_is_line_end(message->bytes[message->size - 1]) &&
		    ccb_decode_is_blank(message->bytes, message->size))
			message->size = 0;
		message->bytes[message->size++] = byte;
		break;
	case CCB_ACTION_BACK:
		if (!message->home)
			message->size = ccb_decode_back(message->bytes, message->size);
		break;
	case CCB_ACTION_CLEAR:
		message->size = 0;
		break;
	case CCB_ACTION_HOME:
		message->home = true;
		break;
	default:
		break;
	}
}

/* The size without line ends and blank lines at the end. */
static size_t ccb_message_trim(const u8 *bytes, size_t size)
{
	size_t pos = size;

	while (pos && ccb_decode_is_blank(bytes + pos - 1, 1)) {
		if (ccb_is_line_end(bytes[--pos]))
			size = pos;
	}

	return size;
}

/* Returns the size of the text in @bytes, which has CCB_MESSAGE_ROOM(). */
size_t ccb_message_clean(const u8 *message, size_t size, u8 *bytes)
{
	struct ccb_message state = { .bytes = bytes };
	struct ccb_utf16 utf16 = { };
	u8 utf8[CCB_MAX_UTF8];
	size_t pos = 0, i, len;

	if (ccb_utf16_detect(&utf16, message, size))
		pos = 2;
	else
		size = strnlen((const char *)message, size);

	for (; pos < size; pos++) {
		len = ccb_utf16_feed(&utf16, message[pos], utf8);
		for (i = 0; i < len; i++)
			ccb_message_feed(&state, utf8[i]);
	}

	return ccb_message_trim(bytes, state.size);
}
