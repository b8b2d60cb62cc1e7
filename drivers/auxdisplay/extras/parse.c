// SPDX-License-Identifier: GPL-2.0
/* Parses what people write to attributes. Letter case and surrounding white space are ignored. */

#include <linux/array_size.h>
#include <linux/kstrtox.h>
#include <linux/string.h>

#include "../core/options.h"

#define CCB_WORD_SIZE	24

/* Return @buf without surrounding white space, stored in @word; or "" if it is too long. */
static const char *ccb_trim(const char *buf, char *word)
{
	buf = skip_spaces(buf);
	if (strscpy(word, buf, CCB_WORD_SIZE) < 0 && *skip_spaces(buf + CCB_WORD_SIZE - 1))
		return "";

	return strim(word);
}

/* Return the index in @names of the word in @buf, ignoring case, or -EINVAL. */
int ccb_parse_name(const char *buf, const char *const *names, unsigned int count)
{
	char copy[CCB_WORD_SIZE];
	const char *word = ccb_trim(buf, copy);
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (!strcasecmp(word, names[i]))
			return i;
	}

	return -EINVAL;
}

/* Return 0, 1 or -EINVAL. kstrtobool() checks too little: it accepts "nonsense" and "10". */
int ccb_parse_bool(const char *buf)
{
	static const char *const words[] = {
		"0", "1", "n", "y", "no", "yes", "off", "on", "false", "true",
	};
	int ret = ccb_parse_name(buf, words, ARRAY_SIZE(words));

	return ret < 0 ? ret : ret % 2;
}

/* Parse a decimal number, or a hexadecimal one after "0x". A leading 0 does not mean octal. */
int ccb_parse_uint(const char *buf, unsigned int max, unsigned int *value)
{
	char copy[CCB_WORD_SIZE];
	const char *word = ccb_trim(buf, copy);
	int ret = kstrtouint(word, strncasecmp(word, "0x", 2) ? 10 : 16, value);

	return !ret && *value > max ? -ERANGE : ret;
}
