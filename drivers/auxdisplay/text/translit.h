/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_TRANSLIT_H
#define _CCB_TRANSLIT_H

#include <linux/types.h>

/* Languages that spell some Cyrillic letters differently. */
enum ccb_language {
	CCB_RUSSIAN,
	CCB_BULGARIAN,
	CCB_SERBIAN,
	CCB_UKRAINIAN,
};

/* A code point, with the visible ones around it, or 0, and the language of its text. */
struct ccb_context {
	u32 before;
	u32 code;
	u32 after;
	enum ccb_language language;
};

enum ccb_language ccb_translit_language(u32 before, u32 code);
bool ccb_translit_in_greek_word(const struct ccb_context *ctx);
const char *ccb_translit(const struct ccb_context *ctx, bool *upper);

#endif /* _CCB_TRANSLIT_H */
