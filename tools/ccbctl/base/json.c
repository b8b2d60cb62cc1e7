// SPDX-License-Identifier: GPL-2.0

#include <stdint.h>
#include <stdio.h>

#include "json.h"
#include "text.h"

/* In ASCII, whatever @text is; NULL is null. */
void json_string(const char *before, const char *text)
{
	uint32_t code;

	printf("%s%s", before, text ? "\"" : "null");
	while (text && *text) {
		code = utf8_next(&text);
		if (code > 0xffff)
			printf("\\u%04x\\u%04x", 0xd7c0 + (code >> 10), 0xdc00 + code % 0x400);
		else if (code < ' ' || code > '~' || code == '"' || code == '\\')
			printf("\\u%04x", code);
		else
			putchar(code);
	}
	fputs(text ? "\"" : "", stdout);
}
