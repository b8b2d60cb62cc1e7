/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DETECT_CHOOSE_H
#define DETECT_CHOOSE_H

#include "verdict.h"

struct question {
	struct picture picture;
	enum kind kind;
};

/* The questions so far. */
struct past {
	const struct question *const *questions;
	int count;
	/* The last picture has been bright enough to compare with. */
	bool comparable;
};

float choose_question(const struct worlds *worlds, const struct verdict *verdict,
		      const struct past *past, struct question *question);

#endif
