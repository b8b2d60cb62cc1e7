/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_TRANSLIT_H
#define _CCB_TRANSLIT_H

#include <linux/types.h>

/* Languages that differ in how some Cyrillic letters are transliterated. */
enum ccb_language {
	CCB_RUSSIAN,
	CCB_BULGARIAN,
	CCB_SERBIAN,
	CCB_UKRAINIAN,
};

/* A code point, and the context that affects how it is written in ASCII. */
struct ccb_context {
	u32 before;			/* the previous visible code point, or 0 */
	u32 code;			/* the code point to convert */
	u32 after;			/* the next visible code point, or 0 */
	enum ccb_language language;	/* the language of the whole text */
};

enum ccb_language ccb_translit_language(u32 before, u32 code);
bool ccb_translit_in_greek_word(const struct ccb_context *ctx);
const char *ccb_translit(const struct ccb_context *ctx, bool *upper);

#endif /* _CCB_TRANSLIT_H */
