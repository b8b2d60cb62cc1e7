/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_TEXT_H
#define _CCB_TEXT_H

#include <linux/kref.h>
#include <linux/types.h>

#include "decode.h"

/* A text is reference-counted, and never changes once created. NULL is a valid, empty text. */
struct ccb_text {
	struct ccb_decoder decoder;	/* the state from which to decode appended bytes */
	struct kref ref;
	u16 size;			/* the number of bytes */
	u16 len;			/* the number of decoded characters */
	/* The @size bytes as written, without escape sequences, followed by the @len characters. */
	u8 data[];
};

static inline const u8 *ccb_text_chars(const struct ccb_text *text)
{
	return text ? text->data + text->size : NULL;
}

static inline size_t ccb_text_len(const struct ccb_text *text)
{
	return text ? text->len : 0;
}

struct ccb_text *ccb_text_create(const struct ccb_charset *charset, struct ccb_text *prefix,
				 const u8 *bytes, size_t size);
struct ccb_text *ccb_text_from_message(const struct ccb_charset *charset, u32 control_glyphs,
				       const char *buf, size_t count);
struct ccb_text *ccb_text_get(struct ccb_text *text);
void ccb_text_put(struct ccb_text *text);
void ccb_text_assign(struct ccb_text **slot, struct ccb_text *text);
bool ccb_text_equal(const struct ccb_text *a, const struct ccb_text *b);
bool ccb_text_has_prefix(const struct ccb_text *text, const struct ccb_text *prefix);

#endif /* _CCB_TEXT_H */
