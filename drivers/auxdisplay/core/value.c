// SPDX-License-Identifier: GPL-2.0
/* Reads what people write to attributes. Case and surrounding white space do not matter. */

#include <linux/array_size.h>
#include <linux/bitmap.h>
#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "value.h"

#define CCB_WORD_SIZE	24

/* kstrtobool() looks at one or two letters, and would take "nonsense" and "10". */
static const char *const ccb_booleans[] = {
	"0", "1", "n", "y", "no", "yes", "off", "on", "false", "true",
};

/* Copy a short value without the white space around it; a long one comes out empty. */
static const char *ccb_word(const char *buf, char *word)
{
	buf = skip_spaces(buf);
	if (strscpy(word, buf, CCB_WORD_SIZE) < 0 && *skip_spaces(buf + CCB_WORD_SIZE - 1))
		return "";

	return strim(word);
}

int ccb_parse_name(const char *buf, const char *const *names, unsigned int count)
{
	char copy[CCB_WORD_SIZE];
	const char *word = ccb_word(buf, copy);
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (names[i] && !strcasecmp(word, names[i]))
			return i;
	}

	return -EINVAL;
}

int ccb_parse_bool(const char *buf)
{
	int ret = ccb_parse_name(buf, ccb_booleans, ARRAY_SIZE(ccb_booleans));

	return ret < 0 ? ret : ret % 2;
}

/* Decimal even with a leading zero, or hexadecimal after 0x. */
static int ccb_parse_number(const char *buf, unsigned int *value)
{
	char copy[CCB_WORD_SIZE];
	const char *word = ccb_word(buf, copy);

	return kstrtouint(word, strncasecmp(word, "0x", 2) ? 10 : 16, value);
}

int ccb_parse_uint(const char *buf, unsigned int max)
{
	unsigned int value;

	return ccb_parse_number(buf, &value) ?: value > max ? -ERANGE : (int)value;
}

/* linedisp takes any 32 bits for a time. 24 days are as good as 49. */
int ccb_parse_step(const char *buf)
{
	unsigned int value;

	return ccb_parse_number(buf, &value) ?: (int)min_t(unsigned int, value, INT_MAX);
}

/* As bitmap_parselist(), but that would end at the first newline. */
int ccb_parse_list(const char *buf, unsigned long *bitmap, unsigned int bits)
{
	char *list = kstrdup(buf, GFP_KERNEL);
	int ret;

	if (!list)
		return -ENOMEM;

	strreplace(list, '\n', ',');
	ret = bitmap_parselist(list, bitmap, bits);
	kfree(list);

	return ret == -EOVERFLOW ? -ERANGE : ret;
}
