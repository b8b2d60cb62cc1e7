// SPDX-License-Identifier: GPL-2.0
/* Immutable texts that writers share with the bus's thread, as bytes and as characters. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/kref.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "stream.h"
#include "text.h"

/*
 * Create a text from @size bytes, at most CCB_MAX_TEXT. @prefix is NULL, or an existing text with
 * which @bytes begin; that part is then not decoded again. Return a new reference, or an error
 * pointer.
 */
struct ccb_text *ccb_text_create(const struct ccb_charset *charset, struct ccb_text *prefix,
				 const u8 *bytes, size_t size)
{
	struct ccb_decoder decoder = prefix ? prefix->decoder : (struct ccb_decoder) { charset };
	struct ccb_decoder counter = decoder;
	size_t len = ccb_decode(&counter, bytes, size, NULL, 0);
	struct ccb_text *text;

	if (prefix && prefix->size == size)
		return ccb_text_get(prefix);

	text = kmalloc(struct_size(text, data, size + len), GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);

	kref_init(&text->ref);
	memcpy(text->data, bytes, size);
	if (prefix)
		memcpy(text->data + size, ccb_text_chars(prefix), min(decoder.len, len));
	text->size = size;
	text->len = ccb_decode(&decoder, bytes, size, text->data + size, len);
	text->decoder = decoder;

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

/* Move the caller's reference to @text into @slot, and drop the reference that @slot held. */
void ccb_text_assign(struct ccb_text **slot, struct ccb_text *text)
{
	ccb_text_put(*slot);
	*slot = text;
}

/* Return whether two texts have the same decoded characters. Their bytes may differ. */
bool ccb_text_equal(const struct ccb_text *a, const struct ccb_text *b)
{
	size_t len = ccb_text_len(a);

	return a == b || (len == ccb_text_len(b) &&
			  (!len || !memcmp(ccb_text_chars(a), ccb_text_chars(b), len)));
}

/* Return whether @text begins with the bytes of @prefix, and is longer than @prefix. */
bool ccb_text_has_prefix(const struct ccb_text *text, const struct ccb_text *prefix)
{
	size_t size = prefix ? prefix->size : 0;

	return text && size < text->size && (!size || !memcmp(text->data, prefix->data, size));
}

/*
 * Create a text from a write to linedisp's message attribute. Return a new reference, or an error
 * pointer. @control_glyphs is described in struct ccb_stream.
 */
struct ccb_text *ccb_text_from_message(const struct ccb_charset *charset, u32 control_glyphs,
				       const char *buf, size_t count)
{
	struct ccb_stream *stream __free(kfree) = kzalloc(sizeof(*stream), GFP_KERNEL);

	if (!stream)
		return ERR_PTR(-ENOMEM);

	/*
	 * sysfs truncates a write to one page. Reject a write that may have been truncated, unless
	 * it ends in NUL padding, in which case no text has been lost.
	 */
	if (count >= PAGE_SIZE && (buf[count - 1] || buf[count - 2]))
		return ERR_PTR(-EMSGSIZE);

	stream->control_glyphs = control_glyphs;
	if (!ccb_stream_feed_message(stream, (const u8 *)buf, count))
		return ERR_PTR(-EMSGSIZE);

	return ccb_text_create(charset, NULL, stream->bytes, stream->size);
}
