// SPDX-License-Identifier: GPL-2.0
/* A text, as bytes and as characters, that writers and the bus's thread can share. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/kref.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <ccb-compat.h>

#include "decode.h"
#include "message.h"
#include "text.h"

/* Of at most CCB_MAX_TEXT bytes. Returns a text with one reference, or an error pointer. */
struct ccb_text *ccb_text_create(const struct ccb_charset *charset, const void *bytes, size_t size)
{
	size_t len = ccb_decode(charset, bytes, size, NULL);
	struct ccb_text *text;

	text = kmalloc(struct_size(text, data, size + len), GFP_KERNEL);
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

	return a == b || (len == ccb_text_len(b) &&
			  (!len || !memcmp(ccb_text_chars(a), ccb_text_chars(b), len)));
}

/* Whether more bytes could make @start into @text. */
bool ccb_text_starts(const struct ccb_text *text, const struct ccb_text *start)
{
	size_t size = start ? start->size : 0;

	return text && size < text->size && (!size || !memcmp(text->data, start->data, size));
}

/* The same as ccb_text_create(), for what has been written to linedisp's message. */
struct ccb_text *ccb_text_from_message(const struct ccb_charset *charset, const char *buf,
				       size_t count)
{
	u8 *bytes __free(kfree) = kmalloc(CCB_MESSAGE_ROOM(count), GFP_KERNEL);
	size_t size;

	if (!bytes)
		return ERR_PTR(-ENOMEM);

	/* sysfs cuts a write short at a page. Only padding with NULs may be lost. */
	if (count >= PAGE_SIZE && (buf[count - 1] || buf[count - 2]))
		return ERR_PTR(-EMSGSIZE);

	size = ccb_message_clean((const u8 *)buf, count, bytes);
	if (size > CCB_MAX_TEXT)
		return ERR_PTR(-EMSGSIZE);

	return ccb_text_create(charset, bytes, size);
}
