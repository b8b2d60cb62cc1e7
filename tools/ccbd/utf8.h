/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_UTF8_H
#define CCBD_UTF8_H

#include <stddef.h>

#include "tools/include/ccbd.h"

/* The size of a buffer for one tag, name or message. */
#define TEXT_SIZE	(MESSAGE_MAX_TEXT + 1)

void utf8_clean(char *out, size_t size, const char *text);
void utf8_clean_tag(char *out, const char *tag);
int utf8_length(const char *text);

#endif
