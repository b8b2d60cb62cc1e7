// SPDX-License-Identifier: GPL-2.0
/* Reads what people write to attributes. Case and surrounding white space do not matter. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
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
	return strscpy(word, skip_spaces(buf), CCB_WORD_SIZE) < 0 ? "" : strim(word);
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
int ccb_parse_uint(const char *buf, unsigned int max)
{
	char copy[CCB_WORD_SIZE];
	const char *word = ccb_word(buf, copy);
	unsigned int value;
	int ret;

	ret = kstrtouint(word, strncasecmp(word, "0x", 2) ? 10 : 16, &value);
	if (ret)
		return ret;

	return value > max ? -ERANGE : value;
}
