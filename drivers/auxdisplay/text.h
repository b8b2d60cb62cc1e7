/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_TEXT_H
#define _CCB_TEXT_H

#include <linux/types.h>

/* In bytes, without the line end. */
#define CCB_MAX_TEXT		4000

/* A character is an index into the fonts, which cover ASCII, or this. */
#define CCB_CHAR_DEGREE		0x80

size_t ccb_text_trim(const u8 *bytes, size_t size);
size_t ccb_text_unfinished(const u8 *bytes, size_t size);
size_t ccb_text_decode(const u8 *bytes, size_t size, u8 *chars);

#endif /* _CCB_TEXT_H */
