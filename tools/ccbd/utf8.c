// SPDX-License-Identifier: GPL-2.0
/* Turns text from other programs into plain UTF-8 that cannot act on a display or a terminal. */

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "tools/ccbctl/base/util.h"
#include "utf8.h"

/* The code points of the bytes 0x80 to 0x9f in Windows-1252. All other bytes equal their own. */
static const uint16_t windows_1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

/* Take a code point off @text. A byte that is not valid UTF-8 is read as Windows-1252. */
static uint32_t next_code(const char **text)
{
	const char *start = *text;
	uint32_t code = utf8_next(text);
	unsigned char byte = *start;

	if (code != BAD_UTF8 || *text - start > 1)
		return code;

	return byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
}

/* Append @code at @out, unless it would pass @end. Return the new position, or NULL. */
static char *put_code(char *out, const char *end, uint32_t code)
{
	int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	if (out + more >= end)
		return NULL;

	*out++ = more ? (0xff80 >> more & 0xff) | code >> 6 * more : code;
	while (more--)
		*out++ = 0x80 | (code >> 6 * more & 0x3f);

	return out;
}

/*
 * Copy @text as one line of valid UTF-8, without control characters, ANSI control sequences or
 * spaces at either end. A text that does not fit is cut between two characters.
 */
void utf8_clean(char *out, size_t size, const char *text)
{
	char *to = out, *next;
	uint32_t code;

	while (*text) {
		code = next_code(&text);
		if (code == '\033' && *text == '[') {
			text += 1 + strspn(text + 1, "0123456789;?");
			text += !!isalpha((unsigned char)*text);
			continue;
		}
		if (code < 0x80 && isspace(code))
			code = ' ';
		if (code < ' ' || (code >= 0x7f && code < 0xa0) || (code == ' ' && to == out))
			continue;

		next = put_code(to, out + size - 1, code);
		if (!next)
			break;
		to = next;
	}
	while (to > out && to[-1] == ' ')
		to--;
	*to = '\0';
}

/* Return the Windows-1252 byte for @code, or 0 if there is none. */
static unsigned char windows_byte(uint32_t code)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(windows_1252); i++) {
		if (windows_1252[i] == code)
			return 0x80 + i;
	}

	return code <= 0xff ? code : 0;
}

/* Return whether the UTF-8 sequence at @c is more likely to be two Windows-1252 characters. */
static bool is_utf8_by_accident(const char *start, const char *c, uint32_t code)
{
	bool latin = code < 0x180 || (code >= 0x200 && code < 0x240) ||
		     (code >= 0x300 && code < 0x340);
	bool greek_or_cyrillic = code >= 0x380 && code < 0x4c0;

	/* Read as UTF-8, the bytes of É’ in CAFÉ’S are a phonetic letter. */
	if (code < 0x800 && !latin && !greek_or_cyrillic)
		return true;

	/* Read as UTF-8, the end of a word in capitals, such as HYVÄ…, is a Polish letter. */
	return c - start >= 2 && isupper((unsigned char)c[-2]) && isupper((unsigned char)c[-1]) &&
	       strchr("\xc4\xc5", c[0]) && strchr("\x85\x93\x94", c[1]) && (!c[2] || c[2] == ' ');
}

/*
 * Streams often send UTF-8 that has been mistaken for Windows-1252 and encoded again. If @text is
 * such a text, store the original in @bytes and return true.
 */
static bool undo_double_encoding(char *bytes, size_t size, const char *text)
{
	const char *rest, *c;
	uint32_t code;
	size_t len;

	for (len = 0; *text && len < size - 1; len++) {
		bytes[len] = windows_byte(next_code(&text));
		if (!bytes[len])
			return false;
	}
	bytes[len] = '\0';

	/* The sender may have cut the text in the middle of a dash or a quotation mark. */
	if (len >= 2 && !strcmp(bytes + len - 2, "\xe2\x80"))
		bytes[len - 2] = '\0';

	for (rest = bytes; *(c = rest);) {
		code = utf8_next(&rest);
		if (code == BAD_UTF8 || is_utf8_by_accident(bytes, c, code))
			return false;
	}

	return true;
}

/*
 * Clean a player's tag, which may be NULL, into a buffer of TEXT_SIZE bytes. A station that knows
 * no artist or no title still sends the dash between the two, so that dash is removed.
 */
void utf8_clean_tag(char *out, const char *tag)
{
	char bytes[2 * TEXT_SIZE], *start;
	size_t len;

	tag = tag ?: "";
	utf8_clean(out, TEXT_SIZE, undo_double_encoding(bytes, sizeof(bytes), tag) ? bytes : tag);

	len = strlen(out);
	if (strspn(out, "- ") == len)
		*out = '\0';
	else if (len > 2 && !strcmp(out + len - 2, " -"))
		out[len - 2] = '\0';
	start = trim(out + (skip_prefix(out, "- ") ? 2 : 0));
	memmove(out, start, strlen(start) + 1);
}

/* Return the number of code points. */
int utf8_length(const char *text)
{
	int len;

	for (len = 0; *text; len++)
		utf8_next(&text);

	return len;
}
