// SPDX-License-Identifier: GPL-2.0
/* Parses and prints frame layouts, in the notation of Documentation/reference/layouts.rst. */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "notation.h"

#define CCB_SEPARATORS		" \t,\xa0"
#define CCB_FRAME_ENDS		"\r\n;"
#define CCB_BOM			"\xef\xbb\xbf"
#define CCB_QUOTED_TOKEN	24

struct ccb_parser {
	const char *pos;		/* the next character to parse */
	unsigned int max_segment;	/* the chip's highest D number */
	unsigned int num_frames;	/* the number of complete frames */
	unsigned int frame_len;		/* the number of bits so far in the current frame */
	/* The D numbers that have occurred so far. */
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);
	/* For each control field, the bits that have occurred so far. */
	u16 seen[CCB_NUM_FIELDS];
	/* The number of tokens so far, not counting the empty tokens that end frames. */
	unsigned int num_tokens;
	/* The list for ccb_layout_create(). */
	struct ccb_token tokens[CCB_MAX_TOKENS + CCB_MAX_FRAMES + 1];
};

static bool ccb_field_numbered(unsigned int field)
{
	return field == CCB_FIELD_D || ccb_fields[field].bits;
}

static unsigned int ccb_field_base(unsigned int field)
{
	return field == CCB_FIELD_D ? 0 : ccb_fields[field].base;
}

static const char *ccb_field_name(unsigned int field)
{
	return field == CCB_FIELD_D ? "D" : ccb_fields[field].name;
}

/* Return the length of the separator at @text, or 0. Pasted text often has Unicode spaces. */
static size_t ccb_separator_length(const char *text)
{
	if (*text && strchr(CCB_SEPARATORS, *text))
		return 1;

	return str_has_prefix(text, "\xc2\xa0") ?: str_has_prefix(text, "\xe2\x80\xaf") ?:
	       str_has_prefix(text, "\xe2\x80\x89") ?: str_has_prefix(text, "\xe2\x80\x8b") ?:
	       str_has_prefix(text, CCB_BOM);
}

static const char *ccb_skip_separators(const char *text)
{
	while (ccb_separator_length(text))
		text += ccb_separator_length(text);

	return text;
}

static size_t ccb_token_length(const char *token)
{
	size_t len = 0;

	while (token[len] && !ccb_separator_length(token + len) &&
	       !strchr(CCB_FRAME_ENDS, token[len]))
		len++;

	return len;
}

/* Skip a hyphen, a Unicode dash or a minus sign. Return whether there was one. */
static bool ccb_accept_dash(struct ccb_parser *p)
{
	size_t len = *p->pos == '-' ? 1 : str_has_prefix(p->pos, "\xe2\x88\x92");

	if (str_has_prefix(p->pos, "\xe2\x80") && (u8)p->pos[2] >= 0x90 && (u8)p->pos[2] <= 0x94)
		len = 3;
	p->pos += len;

	return len;
}

static bool ccb_accept(struct ccb_parser *p, char c)
{
	if (*p->pos != c)
		return false;
	p->pos++;

	return true;
}

/* Parse a number, or return -1. A large number becomes 9999, which is above every limit. */
static int ccb_parse_number(struct ccb_parser *p)
{
	int value = 0;

	if (!isdigit(*p->pos))
		return -1;
	for (; isdigit(*p->pos); p->pos++)
		value = min(value * 10 + *p->pos - '0', 9999);

	return value;
}

static bool ccb_name_is(const char *name, size_t len, const char *token)
{
	return strlen(token) == len && !strncasecmp(name, token, len);
}

/* Parse the name of a field, and return its index, or -1 if there is no such field. */
static int ccb_parse_field(struct ccb_parser *p)
{
	const char *name = p->pos;
	size_t field, len;
	int found = -1;

	while (isalpha(*p->pos))
		p->pos++;
	len = p->pos - name;

	if (ccb_name_is(name, len, "D") || ccb_name_is(name, len, "SD"))
		return CCB_FIELD_D;
	for (field = 0; field < CCB_NUM_FIELDS; field++) {
		if (ccb_name_is(name, len, ccb_fields[field].name) &&
		    (found < 0 || ccb_field_numbered(field) == !!isdigit(*p->pos)))
			found = field;
	}

	return found;
}

/*
 * Parse a run of constant bits, such as "0" or "1*4". This function and the next three return NULL
 * on success, or a message that says why the token is invalid.
 */
static const char *ccb_parse_fixed(struct ccb_parser *p, struct ccb_token *token)
{
	int count = 1;

	token->field = CCB_FIELD_FIXED;
	token->invert = *p->pos++ == '1';
	if (isdigit(*p->pos))
		return "fixed bits need spaces between them";
	if (ccb_accept(p, '*'))
		count = ccb_parse_number(p);
	if (count <= 0)
		return "'*' needs a count of 1 or more";
	token->len = count;

	return NULL;
}

/* Parse a bit or a range of bits of a field, such as "D1-D52" or "!SC". */
static const char *ccb_parse_named(struct ccb_parser *p, struct ccb_token *token)
{
	int field, first = 0, last = 0;

	token->invert = ccb_accept(p, '!');
	field = ccb_parse_field(p);
	if (field < 0)
		return "unknown name";

	if (ccb_field_numbered(field)) {
		first = ccb_parse_number(p);
		last = first;
		if (ccb_accept_dash(p)) {
			if (isalpha(*p->pos) && ccb_parse_field(p) != field)
				return "the ends of the range have different names";
			last = ccb_parse_number(p);
		}
		if (first < 0 || last < 0)
			return "a number is missing";
		first -= ccb_field_base(field);
		last -= ccb_field_base(field);
		if (first < 0 || last < 0)
			return "the field has no such bit";
	}

	token->field = field;
	token->first = first;
	token->down = last < first;
	token->len = max(first, last) - min(first, last) + 1;
	if (token->invert && (field == CCB_FIELD_D || token->len > 1))
		return "'!' goes only with a single control bit";

	return NULL;
}

/* Check that the token's bits exist and that no D number is repeated, and record them as seen. */
static const char *ccb_record_bits(struct ccb_parser *p, const struct ccb_token *token)
{
	unsigned int i, n;

	if (token->field == CCB_FIELD_FIXED)
		return NULL;

	for (i = 0; i < token->len; i++) {
		n = ccb_token_number(token, i);
		if (token->field != CCB_FIELD_D) {
			if (n && n >= ccb_fields[token->field].bits)
				return "the field has no such bit";
			p->seen[token->field] |= BIT(n);
		} else if (!n || n > p->max_segment) {
			return "the chip has no such D number";
		} else if (__test_and_set_bit(n, p->segments)) {
			return "a D number appears twice";
		}
	}

	return NULL;
}

/* Parse the token that ends at @end, and append it to the current frame. */
static const char *ccb_parse_token(struct ccb_parser *p, const char *end)
{
	struct ccb_token token = { };
	const char *cause;

	if (p->num_frames == CCB_MAX_FRAMES)
		return "more than 32 frames";
	if (p->num_tokens == CCB_MAX_TOKENS)
		return "more than 320 tokens in the layout";

	if (*p->pos == '0' || *p->pos == '1')
		cause = ccb_parse_fixed(p, &token);
	else
		cause = ccb_parse_named(p, &token);
	if (!cause && p->pos != end)
		cause = "stray characters at the end";
	cause = cause ?: ccb_record_bits(p, &token);
	if (cause)
		return cause;

	p->frame_len += token.len;
	if (p->frame_len > CCB_MAX_FRAME_BITS)
		return "the frame is longer than 512 bits";
	p->tokens[p->num_frames + p->num_tokens++] = token;

	return NULL;
}

static void ccb_token_error(char *error, unsigned int frame, const char *token, size_t len,
			    const char *cause)
{
	char quoted[CCB_QUOTED_TOKEN + 1] = "";
	size_t i;

	for (i = 0; i < len && i < CCB_QUOTED_TOKEN; i++)
		quoted[i] = isascii(token[i]) && isprint(token[i]) ? token[i] : '?';
	snprintf(error, CCB_LAYOUT_ERROR_SIZE, "frame %u, token '%s': %s", frame + 1, quoted,
		 cause);
}

static bool ccb_parse_frames(struct ccb_parser *p, char *error)
{
	const char *token, *cause;
	size_t len;

	for (;;) {
		p->pos = ccb_skip_separators(p->pos);
		token = p->pos;
		len = ccb_token_length(token);
		if (len) {
			cause = ccb_parse_token(p, token + len);
			if (cause) {
				ccb_token_error(error, p->num_frames, token, len, cause);
				return false;
			}
			continue;
		}

		p->num_frames += p->frame_len > 0;
		p->frame_len = 0;
		if (!*p->pos++)
			return true;
	}
}

/* Check that the layout has display data, and that no control field lacks any of its bits. */
static bool ccb_check_layout(struct ccb_parser *p, char *error)
{
	unsigned int field, width, missing;

	if (bitmap_empty(p->segments, CCB_SEGMENT_BITS)) {
		snprintf(error, CCB_LAYOUT_ERROR_SIZE, "no frame has display data");
		return false;
	}

	for (field = 0; field < CCB_NUM_FIELDS; field++) {
		width = fls(p->seen[field]);
		/* Only these three fields have different widths on different chips. */
		if (width && field != CCB_FIELD_DM && field != CCB_FIELD_P && field != CCB_FIELD_CT)
			width = max_t(unsigned int, ccb_fields[field].bits, 1);

		missing = (BIT(width) - 1) & ~p->seen[field];
		if (missing) {
			snprintf(error, CCB_LAYOUT_ERROR_SIZE, "no frame has %s%d, which %s needs",
				 ccb_field_name(field), fls(missing) - 1 + ccb_field_base(field),
				 ccb_field_name(field));
			return false;
		}
	}

	return true;
}

/**
 * ccb_layout_parse() - read a layout
 * @text: frames, with newlines or semicolons between them
 * @max_segment: the chip's highest D number, at most %CCB_MAX_SEGMENT
 * @error: %CCB_LAYOUT_ERROR_SIZE bytes, for the cause of an -EINVAL
 *
 * Return: a layout to kfree(), or an error pointer.
 */
struct ccb_layout *ccb_layout_parse(const char *text, unsigned int max_segment, char *error)
{
	struct ccb_parser *p = kzalloc(sizeof(*p), GFP_KERNEL);
	struct ccb_layout *layout = ERR_PTR(-EINVAL);

	if (!p)
		return ERR_PTR(-ENOMEM);

	p->pos = text;
	p->max_segment = max_segment;
	if (ccb_parse_frames(p, error) && ccb_check_layout(p, error))
		layout = ccb_layout_create(p->tokens) ?: ERR_PTR(-ENOMEM);
	kfree(p);

	return layout;
}

static int ccb_token_format(const struct ccb_token *token, char *buf, size_t size)
{
	const char *name, *not = token->invert ? "!" : "";
	unsigned int base;

	if (token->field == CCB_FIELD_FIXED && token->len == 1)
		return scnprintf(buf, size, "%d", token->invert);
	if (token->field == CCB_FIELD_FIXED)
		return scnprintf(buf, size, "%d*%u", token->invert, token->len);

	name = ccb_field_name(token->field);
	if (!ccb_field_numbered(token->field))
		return scnprintf(buf, size, "%s%s", not, name);

	base = ccb_field_base(token->field);
	if (token->len == 1)
		return scnprintf(buf, size, "%s%s%u", not, name, base + token->first);

	return scnprintf(buf, size, "%s%u-%s%u", name, base + token->first, name,
			 base + ccb_token_number(token, token->len - 1));
}

/* Print the layout into @buf, one frame per line, and return the length of the text. */
size_t ccb_layout_format(const struct ccb_layout *layout, char *buf, size_t size)
{
	const struct ccb_token *token;
	unsigned int frame;
	size_t len = 0;

	for (frame = 0; frame < layout->num_frames; frame++) {
		ccb_for_each_token(token, layout, frame) {
			len += ccb_token_format(token, buf + len, size - len);
			len += scnprintf(buf + len, size - len, "%c", token[1].len ? ' ' : '\n');
		}
	}

	return len;
}
