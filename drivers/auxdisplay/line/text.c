// SPDX-License-Identifier: GPL-2.0
/* A text, as bytes and as characters, that writers and the bus's thread can share. */

#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/kref.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "decode.h"
#include "text.h"

/* Returns a text with one reference, or an error pointer. */
struct ccb_text *ccb_text_create(const struct ccb_charset *charset, const void *bytes, size_t size)
{
	struct ccb_text *text;

	size = ccb_decode_trim(bytes, size);
	if (size > CCB_MAX_TEXT)
		return ERR_PTR(-EMSGSIZE);

	text = kmalloc(struct_size(text, data, 2 * size), GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);

	kref_init(&text->ref);
	memcpy(text->data, bytes, size);
	text->size = size;
	text->len = ccb_decode(charset, bytes, size, text->data + size);

	return text;
}

struct ccb_text *ccb_text_get(struct ccb_text *text)
{
	if (text)
		kref_get(&text->ref);

	return text;
}

static void ccb_text_release(struct kref *ref)
{
	kfree(container_of(ref, struct ccb_text, ref));
}

void ccb_text_put(struct ccb_text *text)
{
	if (text)
		kref_put(&text->ref, ccb_text_release);
}

/* Hand the caller's reference to @slot, and drop the one that was there. */
void ccb_text_assign(struct ccb_text **slot, struct ccb_text *text)
{
	ccb_text_put(*slot);
	*slot = text;
}

/* By their characters. */
bool ccb_text_same(const struct ccb_text *a, const struct ccb_text *b)
{
	size_t len = ccb_text_len(a);

	return len == ccb_text_len(b) &&
	       (!len || !memcmp(ccb_text_chars(a), ccb_text_chars(b), len));
}
