/* SPDX-License-Identifier: GPL-2.0 */
/* Which layout would work in the most worlds, and in which it would not. */
#ifndef DETECT_VERDICT_H
#define DETECT_VERDICT_H

#include "world.h"

struct verdict {
	const struct layout *layout;
	/* The likeliest world without a wrong answer, whose layout may be another. */
	const struct world *favourite;
	/* The worlds in which it would not work: an array to free(). */
	const struct world **rivals;
	size_t num_rivals;
	/* How many of them need no wrong answer. */
	size_t num_open;
};

void verdict_reach(const struct worlds *worlds, struct verdict *verdict);
int verdict_missed(const struct family *family, const struct verdict *verdict,
		   const struct world *world, uint64_t *missed);

#endif
